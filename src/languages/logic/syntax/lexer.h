/* Text to tokens, for the interpreter, the formatter and the highlighter alike. */
#pragma once

#include "base/text/names.h"
#include "base/text/scan.h"
#include "languages/logic/syntax/dialect.h"

typedef struct {
  Symbol symbol;
  uint32_t start, end;
  uint32_t detail; /* in a program: a word's Name, or for `{` the index of its `}`, else 0 */
} Token;

/* An index of the spellings: chains of those whose first characters end in the same byte. */
typedef struct {
  Budget *budget;
  uint8_t first[256];
  uint8_t next[SYMBOL_COUNT * SPELLING_COUNT];
} Lexer;

void lexer_init(Lexer *lexer, Budget *budget, Dialect dialect);

/* The first token at or after an offset; SYMBOL_END if there is none, or a limit is exceeded. */
Token lexer_read_token(const Lexer *lexer, Str text, uint32_t offset);

/* Moves an opener's end past the whole comment. False if that is never closed. */
bool lexer_skip_comment(const Lexer *lexer, Str text, Token *opener);

static inline Str get_token_text(Str text, Token token) {
  return str_slice(text, token.start, token.end);
}

static inline bool is_logical_word(Str word) { return word.bytes[0] == '\''; }
