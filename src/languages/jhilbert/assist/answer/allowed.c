#include "languages/jhilbert/assist/answer/allowed.h"

#include "languages/jhilbert/check/verdict/depends.h"

/* Those of every theorem, since one that cites the shortened theorem inherits its dependencies. */
static void list_avoided_statements(Module *module, U32Vector *out) {
  const Annotations *all = &module->source.annotations;
  for (uint32_t i = 0; i < all->list.count && module_spend(module, COST_STEP); i++) {
    const Annotation *annotation = &all->list.items[i];
    if (annotation->type != ANNOTATION_AVOIDS)
      continue;
    Str line = str_slice(module_get_text(module), 0, annotation->range.end);
    for (Token word = annotation_get_subject(line, annotation); word.type == TOKEN_WORD;
         word = lex_token(line, word.end))
      find_statements(module, get_token_text(line, word), out);
  }
}

/* All but the theorems that are proved with no unchecked assumption of their own. */
static void list_assumed_symbols(Module *module, U32Vector *out) {
  module_spend(module, module->table.symbols.count);
  for (SymbolId id = 1; id < module->table.symbols.count; id++) {
    const Symbol *symbol = module_get_symbol(module, id);
    if (symbol->type != SYMBOL_THEOREM || symbol->command >= module->commands.count ||
        !module->commands.items[symbol->command].proved ||
        module->commands.items[symbol->command].assumes)
      vec_push(out, id);
  }
}

AllowedSymbols find_allowed_symbols(Module *module, uint32_t theorem) {
  DependencyGraph graph = get_dependency_graph(module);
  AllowedSymbols allowed = {.dependencies =
                                find_dependencies(&graph, module->commands.items[theorem].symbols)};
  U32Vector candidates = {}, roots = {};
  list_assumed_symbols(module, &candidates);
  list_avoided_statements(module, &candidates);
  for (uint32_t i = 0; i < candidates.count; i++)
    if (!reachability_get_parent(&allowed.dependencies, candidates.items[i]))
      vec_push(&roots, candidates.items[i]);
  allowed.excluded = find_dependents(&graph, &roots);
  vec_free(&candidates);
  vec_free(&roots);
  return allowed;
}

void allowed_symbols_free(AllowedSymbols *allowed) {
  reachability_free(&allowed->dependencies);
  reachability_free(&allowed->excluded);
}
