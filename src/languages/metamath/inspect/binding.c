#include "languages/metamath/inspect/binding.h"

#include "languages/metamath/syntax/directive.h"

/* free_var 'RULE' with 'VARIABLE'…;  or  free_var_in 'RULE' with 'ARGUMENT' 'VARIABLE'…; */
static void read_free_directives(Bindings *bindings, const Database *database, const Item *item) {
  Scanner scanner = open_directives(database_get_text(database, item), item->range);
  for (DirectiveToken token; (token = read_directive_token(&scanner)).type != DIRECTIVE_END;
       skip_directive(&scanner, token)) {
    if (!is_directive_word(&scanner, token, "free_var") &&
        !is_directive_word(&scanner, token, "free_var_in"))
      continue;
    token = read_directive_token(&scanner);
    StatementId rule = database_find_statement(
        database, names_find(database->names, get_directive_text(&scanner, token)));
    if (!read_directive_word(&scanner, &token, "with"))
      continue;
    while ((token = read_directive_token(&scanner)).type == DIRECTIVE_STRING)
      map_put(&bindings->declared_free,
              map_make_key(rule, names_find(database->names, get_directive_text(&scanner, token))),
              true);
  }
}

void bindings_begin(Bindings *bindings, Definitions *definitions) {
  const Grammar *grammar = definitions->grammar;
  const Database *database = grammar->database;
  *bindings = (Bindings){.definitions = definitions};
  for (StatementId id = 1; id <= database_count_statements(database); id++)
    if (database_get_statement(database, id)->type == STATEMENT_AXIOM)
      map_put(&bindings->compound_typecodes,
              database_get_statement(database, id)->expression.symbols[0], true);
  for (uint32_t i = 0; i < database->items.count; i++)
    if (database->items.items[i].type == ITEM_DIRECTIVE)
      read_free_directives(bindings, database, &database->items.items[i]);
}

void bindings_free(Bindings *bindings) {
  map_free(&bindings->compound_typecodes);
  map_free(&bindings->declared_free);
  map_free(&bindings->assumed_binders);
  map_free(&bindings->binds);
}

static bool primitive_binds(const Bindings *bindings, StatementId rule, uint32_t binder) {
  const Database *database = bindings->definitions->grammar->database;
  const Statement *statement = database_get_statement(database, rule);
  const Symbol *floating =
      database_get_statement(database, statement->hypotheses[binder])->expression.symbols;
  if (map_get(&bindings->compound_typecodes, floating[0]) ||
      map_get(&bindings->declared_free, map_make_key(rule, floating[1])))
    return false;
  for (uint32_t i = 0; i < statement->frame->hypothesis_count; i++)
    if (map_get(&bindings->compound_typecodes,
                database_get_statement(database, statement->hypotheses[i])->expression.symbols[0]))
      return true;
  return false;
}

/* Whether the rule at the root of `formula` binds its argument `binder` in its argument `scope`. */
static bool binds_in(Bindings *bindings, Formula formula, uint32_t binder, uint32_t scope) {
  const Grammar *grammar = bindings->definitions->grammar;
  StatementId rule = get_formula_rule(grammar, formula);
  const Definition *definition = find_definition(bindings->definitions, formula);
  if (!definition) {
    bool binds = primitive_binds(bindings, rule, binder);
    if (binds)
      map_put(&bindings->assumed_binders, rule, true);
    return binds;
  }
  uint64_t key = map_make_key(rule, binder * get_formula_arity(grammar, formula) + scope);
  if (!map_get(&bindings->binds, key)) {
    const Formula *parameters = get_formula_arguments(grammar, definition->left);
    map_put(&bindings->binds, key,
            occurs_unbound(bindings, definition->right, parameters[scope], parameters[binder]) ? 1
                                                                                               : 2);
  }
  return map_get(&bindings->binds, key) == 2;
}

bool occurs_unbound(Bindings *bindings, Formula formula, Formula target, Formula variable) {
  const Grammar *grammar = bindings->definitions->grammar;
  Budget *budget = &grammar->database->session->budget;
  if (formula == target || !budget_enter(budget))
    return true;
  const Formula *arguments = get_formula_arguments(grammar, formula);
  uint32_t arity = get_formula_arity(grammar, formula);
  bool occurs = false;
  for (uint32_t scope = 0; scope < arity && !occurs && budget_spend(budget, arity); scope++) {
    /* A variable that is itself an argument is bound only as that very binder. */
    bool is_bound = arguments[scope] == variable && binds_in(bindings, formula, scope, scope);
    for (uint32_t binder = 0; binder < arity && !is_bound && arguments[scope] != variable; binder++)
      is_bound = arguments[binder] == variable && binds_in(bindings, formula, binder, scope);
    occurs = !is_bound && occurs_unbound(bindings, arguments[scope], target, variable);
  }
  budget_leave(budget);
  return occurs;
}
