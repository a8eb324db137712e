#include "languages/jhilbert/check/module/symbols.h"

typedef struct {
  const char *noun;
  Space space;
  Role role;
} SymbolInfo;

static const SymbolInfo SYMBOLS[] = {
    [SYMBOL_VARIABLE] = {"a variable", SPACE_VALUE, ROLE_VARIABLE},
    [SYMBOL_AXIOM] = {"a statement", SPACE_VALUE, ROLE_STATEMENT},
    [SYMBOL_THEOREM] = {"a theorem", SPACE_VALUE, ROLE_STATEMENT},
    [SYMBOL_TERM] = {"a term", SPACE_TERM, ROLE_TERM},
    [SYMBOL_DEFINITION] = {"a definition", SPACE_TERM, ROLE_DEFINITION},
    [SYMBOL_KIND] = {"a kind", SPACE_KIND, ROLE_KIND},
    [SYMBOL_PARAMETER] = {"a parameter", SPACE_PARAMETER, ROLE_MODULE},
    [SYMBOL_JOIN] = {"a join", SPACE_KIND, ROLE_KIND},
};

Space get_namespace(SymbolType type) { return SYMBOLS[type].space; }
const char *symbol_get_noun(SymbolType type) { return SYMBOLS[type].noun; }
Role symbol_get_role(SymbolType type) { return SYMBOLS[type].role; }

void symbol_table_free(SymbolTable *table) {
  names_free(&table->names);
  vec_free(&table->meanings);
  vec_free(&table->symbols);
  vec_free(&table->kind_names);
  vec_free(&table->variable_names);
  vec_free(&table->term_symbols);
  vec_free(&table->statement_symbols);
}
