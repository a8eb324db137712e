/* The tokens of both syntaxes. */
#pragma once

#include "base/memory/scoped.h"
#include "base/text/names.h"
#include "base/text/scan.h"

typedef enum {
  TOKEN_INVALID,
  TOKEN_END,
  TOKEN_LINE_END, /* column syntax only */
  TOKEN_COMMENT,  /* only if asked for */
  TOKEN_SPACE,    /* never given to a caller */
  TOKEN_UNCLOSED_COMMENT,
  TOKEN_NAME,
  TOKEN_EB,
  TOKEN_PN,
  TOKEN_ZERO,
  TOKEN_TYPE,
  TOKEN_PROP,
  TOKEN_TYPE_STAR,
  TOKEN_DEFINE,
  TOKEN_COLON,
  TOKEN_SEMICOLON,
  TOKEN_IS,
  TOKEN_AT,
  TOKEN_STAR,
  TOKEN_PLUS,
  TOKEN_MINUS,
  TOKEN_TWO_MINUSES,
  TOKEN_DOT,
  TOKEN_QUOTE,
  TOKEN_TILDE,
  TOKEN_BAR,
  TOKEN_COMMA,
  TOKEN_OPEN_ARGUMENTS,
  TOKEN_CLOSE_ARGUMENTS,
  TOKEN_OPEN_BINDER,
  TOKEN_CLOSE_BINDER,
  TOKEN_OPEN_APPLICATION,
  TOKEN_CLOSE_APPLICATION
} TokenKind;

typedef struct {
  TokenKind kind;
  Name name;
  uint32_t start, end;
} Token;

/* A copy saves the position. */
typedef struct {
  Str text; /* a file's, so zeros follow it */
  Names *names;
  bool columns, keeps_comments;
  bool accepts_invisible; /* else a token that contains one is TOKEN_INVALID, from there on */
  Token token;
  uint32_t previous_start, previous_end; /* of the token before it */
  uint32_t comment_end;                  /* of the latest comment */
} Lexer;

/* `names` must be empty. No token is read yet. */
Lexer lexer_new(Str text, Names *names, bool columns);

void lexer_advance(Lexer *lexer);

/* Reads the token at or after `offset`. */
void lexer_seek(Lexer *lexer, uint32_t offset);

/* The kind of the token after the current one. */
TokenKind lexer_peek(const Lexer *lexer);

/* The name that touches the offset, reading on from a token's start. If none does, an empty token
   there, which in a comment is a TOKEN_COMMENT. */
Token lexer_find_word(const Lexer *lexer, uint32_t from, uint32_t offset);

/* The previous token, with only its offsets set. */
static inline Token lexer_get_previous(const Lexer *lexer) {
  return (Token){.start = lexer->previous_start, .end = lexer->previous_end};
}

/* Whether a comment lies between the current token and the one before. */
static inline bool lexer_has_skipped_comment(const Lexer *lexer) {
  return lexer->comment_end > lexer->previous_end;
}

static inline bool is_classic_name_byte(uint32_t c) {
  return is_word_byte(c) || c == '\'' || c == '`';
}

static inline bool is_marker(TokenKind kind) { return kind == TOKEN_AT || kind == TOKEN_STAR; }

static inline bool is_category_separator(TokenKind kind) {
  return kind == TOKEN_COLON || kind == TOKEN_SEMICOLON || kind == TOKEN_IS;
}
