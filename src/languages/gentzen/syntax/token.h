/* Tokens. */
#pragma once

#include "base/memory/scoped.h"
#include "base/text/scan.h"
#include "languages/gentzen/kernel/rule.h"

typedef enum {
  /* Symbols, each before any that it starts with. */
  TOKEN_OPEN_PAREN,
  TOKEN_CLOSE_PAREN,
  TOKEN_OPEN_BRACKET,
  TOKEN_CLOSE_BRACKET,
  TOKEN_OPEN_BRACE,
  TOKEN_CLOSE_BRACE,
  TOKEN_COMMA,
  TOKEN_SEMICOLON,
  TOKEN_DOLLAR,
  TOKEN_UNIT,
  TOKEN_PLUS,
  TOKEN_AND,
  TOKEN_SLASH,
  TOKEN_NUMBER_TYPE,
  TOKEN_TURNSTILE,
  TOKEN_MACRO,
  TOKEN_EQUALS,
  TOKEN_SYNONYM,
  TOKEN_COLON,
  TOKEN_OPAQUE,
  TOKEN_ANY,
  TOKEN_STAR,
  TOKEN_PAUSE,
  TOKEN_BLANK,
  TOKEN_NOT,
  TOKEN_OR,
  TOKEN_LIST,
  TOKEN_LOOP,
  TOKEN_DIAMOND,
  TOKEN_IMPORT,
  TOKEN_EXPORT,
  TOKEN_FRESH,
  TOKEN_ATOM,
  TOKEN_AMPERSAND,
  TOKEN_PERCENT,

  TOKEN_NAME,
  TOKEN_NUMBER,
  TOKEN_STRING,
  TOKEN_PARAMETER, /* in the body of a macro */
  TOKEN_COMMENT,
  TOKEN_END,

  TOKEN_BAD_CHARACTER,
  TOKEN_BAD_COMMENT,
  TOKEN_BAD_NUMBER,
  TOKEN_LARGE_NUMBER,
  TOKEN_BAD_QUOTE,
  TOKEN_OPEN_STRING
} TokenKind;

typedef struct {
  TokenKind kind;
  Name text; /* of a name or a literal, once the reader has interned it; a parameter's index */
  Range range;
} Token;

typedef VEC(Token) Tokens;

Token read_token(Scanner *scanner);

/* Only for symbols. */
const char *get_token_text(TokenKind kind);

/* The value of a TOKEN_NUMBER. */
uint64_t parse_number(Str literal);

static inline bool is_opening_token(TokenKind kind) {
  return kind <= TOKEN_CLOSE_BRACE && !(kind & 1);
}
static inline bool is_closing_token(TokenKind kind) {
  return kind <= TOKEN_CLOSE_BRACE && (kind & 1);
}

/* Tokens that come from a macro may be out of order. */
static inline Range range_join(Range first, Range last) {
  return (Range){first.start, max_u32(first.end, last.end)};
}

static inline bool range_contains(Range range, uint32_t offset) {
  return range.start <= offset && offset <= range.end && range.start < range.end;
}
