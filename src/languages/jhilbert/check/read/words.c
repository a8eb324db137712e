#include "languages/jhilbert/check/read/words.h"

#include "languages/jhilbert/check/link/translate.h"

Word intern_word(Module *module, Str text, Token token) {
  return (Word){module_intern(module, get_token_text(text, token)), get_token_range(token)};
}

static Op make_symbol_op(OpType type, const Symbol *symbol) {
  return symbol && symbol->handle ? make_op(type, symbol->handle) : 0;
}

Lexeme read_lexeme_uncached(Module *module, Str text, uint32_t at) {
  Token token = lex_token(text, at);
  if (token.type != TOKEN_WORD)
    return (Lexeme){token, nullptr};
  Name name = intern_word(module, text, token).name;
  const Symbol *term = module_lookup(module, SPACE_TERM, name);
  Symbol *value = module_lookup(module, SPACE_VALUE, name);
  if (value && !value->handle && !value->broken)
    link_statement(module, value);
  uint64_t key = word_cache_make_key(get_token_text(text, token));
  CachedWord *cached = word_cache_get_slot(&module->reading.cache, key);
  bool is_variable = value && value->type == SYMBOL_VARIABLE;
  cached->key = key;
  cached->term = make_symbol_op(OP_TERM, term);
  cached->step = make_symbol_op(is_variable ? OP_VARIABLE : OP_STATEMENT, value);
  cached->variable = is_variable && !(term && term->broken) ? cached->step : 0;
  /* A label hides a variable or statement of its name, but only in the proof being read. */
  uint32_t label = module_get_meaning(module, name)->label;
  if (label)
    cached->step = make_op(OP_HYPOTHESIS, label - 1);
  cached->generation = key && !label ? module->reading.cache.generation : 0;
  return (Lexeme){token, cached};
}
