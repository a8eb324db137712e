/* Metamath's tokens and comments. Every `text` is that of a file, so it is followed by padding. */
#pragma once

#include "base/text/chunk.h"
#include "base/text/text.h"

/* Byte offsets; `end` is exclusive. */
typedef struct {
  uint32_t start, end;
} Range;

typedef enum {
  TOKEN_END,
  TOKEN_WORD,
  TOKEN_KEYWORD, /* `$` and one more character */
  TOKEN_INVALID  /* has a character that Metamath does not allow */
} TokenType;

typedef struct {
  TokenType type;
  uint32_t start, end;
} Token;

static inline bool is_metamath_space(char byte) {
  return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t' || byte == '\f';
}

static inline bool is_printable(char byte) { return byte > ' ' && byte < 127; }

static inline Str get_token_text(Str text, Token token) {
  return str_slice(text, token.start, token.end);
}

/* The character after the `$` of a keyword, or 0 for any other token. */
static inline char get_keyword(Str text, Token token) {
  return token.type == TOKEN_KEYWORD ? text.bytes[token.start + 1] : '\0';
}

/* Extends a token that has a character which is not allowed at `offset` up to white space. */
Token lex_invalid_token(Str text, uint32_t start, uint32_t offset);

/* The first token at or after `offset`. `$(` is a keyword here; see lex_comment. */
static inline Token lex_token(Str text, uint32_t offset) {
  while (is_metamath_space(text.bytes[offset]))
    offset++;
  if (offset >= text.length)
    return (Token){TOKEN_END, text.length, text.length};
  uint32_t start = offset, delimiters;
  for (;; offset += CHUNK_SIZE) {
    Chunk chunk = load_chunk(text.bytes + offset);
    delimiters = get_match_bits((Chunk)(chunk - '!') > '~' - '!');
    if (delimiters)
      break;
  }
  offset += find_first_match(delimiters);
  if (!is_metamath_space(text.bytes[offset]) && offset < text.length)
    return lex_invalid_token(text, start, offset);
  bool is_keyword = text.bytes[start] == '$' && offset == start + 2;
  return (Token){is_keyword ? TOKEN_KEYWORD : TOKEN_WORD, start, offset};
}

/* The offset of the next `$` or character that is not allowed, or the length of the text. */
uint32_t find_dollar_or_invalid(Str text, uint32_t offset);

/* The offset of the first character in the token that is not allowed. */
uint32_t find_invalid_character(Str text, Token token);

typedef enum {
  COMMENT_PLAIN,
  COMMENT_HEADING,     /* starts with a line of `####`, `#*#*`, `=-=-` or `-.-.` */
  COMMENT_TYPESETTING, /* has the token `$t` */
  COMMENT_DIRECTIVE    /* has the token `$j` */
} CommentType;

typedef enum {
  COMMENT_OK,
  COMMENT_INVALID_CHARACTER,
  COMMENT_NESTED,
  COMMENT_UNDELIMITED_END, /* its `$)` touches other text */
  COMMENT_UNCLOSED
} CommentError;

typedef struct {
  CommentType type;
  uint32_t end;
  CommentError error; /* the first one */
  uint32_t error_offset;
} Comment;

/* Scans the comment whose `$(` is at `start`. */
Comment lex_comment(Str text, uint32_t start);

/* From 1 for a part to 4 for a subsubsection, or 0 if `line` starts with no heading marker. */
uint32_t get_heading_level(Str line);

/* Like lex_token, but skips comments, and ignores their errors. */
static inline Token lex_code_token(Str text, uint32_t offset) {
  Token token = lex_token(text, offset);
  while (get_keyword(text, token) == '(')
    token = lex_token(text, lex_comment(text, token.start).end);
  return token;
}

/* The run of characters other than white space that ends last before `offset`. */
Token find_previous_token(Str text, uint32_t offset);

/* Whether it has only letters, digits, `-`, `_` and `.`. */
bool is_valid_label(Str label);
