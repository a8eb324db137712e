/* Tokens, with what each word means in the module. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* A token, and for a word its meaning. That is good until the next token is read. */
typedef struct {
  Token token;
  const CachedWord *cached;
} Lexeme;

Word intern_word(Module *module, Str text, Token token);

/* The next token from `at` on, by the lexer and the symbol table. It fills the word cache. */
Lexeme read_lexeme_uncached(Module *module, Str text, uint32_t at);

/* The same, but a parenthesis or a cached word is found without the lexer, eight bytes at once.
   The text must be followed by padding, as a Blob's is. Without this set_mm takes a third longer.
 */
static inline Lexeme read_lexeme(Module *module, Str text, uint32_t at) {
  const uint64_t word_ends = 1ULL << ' ' | 1ULL << '\n' | 1ULL << '(' | 1ULL << ')';
  at += text.bytes[at] == ' ';
  if (text.bytes[at] == ')')
    return (Lexeme){{TOKEN_CLOSE, at, at + 1}, nullptr};
  if (text.bytes[at] == '(')
    return (Lexeme){{TOKEN_OPEN, at, at + 1}, nullptr};
  /* The lowest bit of `stops` is in the first byte that is at most ")", or else in the eighth. */
  uint64_t bytes = load_u64(text.bytes + at), stops = find_bytes_below(bytes, ')' + 1) | 1ULL << 63;
  uint64_t key = bytes & (stops ^ (stops - 1)) >> 8;
  uint32_t end = at + (uint32_t)__builtin_ctzll(stops) / 8;
  uint8_t next = (uint8_t)text.bytes[end];
  const CachedWord *cached = word_cache_get_slot(&module->reading.cache, key);
  if (cached->key == key && cached->generation == module->reading.cache.generation && next <= ')' &&
      (word_ends >> next & 1))
    return (Lexeme){{TOKEN_WORD, at, end}, cached};
  Lexeme slow = read_lexeme_uncached(module, text, at);
  return (Lexeme){{slow.token.type, slow.token.start, slow.token.end}, slow.cached};
}
