/* The tokens of one file as the reader needs them, with lexical errors reported on the way. */
#pragma once

#include "languages/metamath/check/database.h"

typedef struct {
  Report *report;
  File *file;
  uint32_t source; /* the file's index in the database's `sources` */
  Str text;
  uint32_t offset; /* just after the last token that was read */
} Cursor;

static inline Span cursor_make_span(const Cursor *cursor, Token token) {
  return (Span){cursor->file, token.start, token.end};
}

void report_invalid_token(Cursor *cursor, Token token);

/* Moves past the comment that `opener` starts. */
Comment cursor_read_comment(Cursor *cursor, Token opener);

/* The next token, which may be a `$(`. */
static inline Token cursor_read_raw_token(Cursor *cursor) {
  Token token = lex_token(cursor->text, cursor->offset);
  cursor->offset = token.end;
  if (token.type == TOKEN_INVALID)
    report_invalid_token(cursor, token);
  return token;
}

/* The next token outside comments. */
static inline Token cursor_read_token(Cursor *cursor) {
  Token token = cursor_read_raw_token(cursor);
  for (; get_keyword(cursor->text, token) == '('; token = cursor_read_raw_token(cursor))
    cursor_read_comment(cursor, token);
  return token;
}

/* The next keyword outside comments, or the end. It passes over words without tokenizing them. */
Token cursor_read_keyword(Cursor *cursor);

/* Reports a word that has a `$`, and returns false; returns true for any other word. */
bool check_no_dollar(Cursor *cursor, Token word);
