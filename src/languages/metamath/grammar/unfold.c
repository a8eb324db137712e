/* Replaces a defined rule by the right side of its definition, for display. */
#include "languages/metamath/grammar/definitions.h"

static Symbol get_variable(const Grammar *grammar, StatementId floating) {
  return database_get_statement(grammar->database, floating)->expression.symbols[1];
}

static void mark_variables(const Grammar *grammar, const U32Vector *subformulas, Map *symbols) {
  for (uint32_t i = 0; i < subformulas->count; i++)
    if (is_variable_formula(grammar, subformulas->items[i]))
      map_put(symbols, get_variable(grammar, get_formula_rule(grammar, subformulas->items[i])), 1);
}

/* `dummy` itself if it is not in `taken`, and else a variable of its typecode that is not; or 0. */
static Formula claim_variable(Grammar *grammar, Formula dummy, Map *taken) {
  StatementId floating = get_formula_rule(grammar, dummy);
  for (uint32_t i = 1; map_get(taken, get_variable(grammar, floating)); i++) {
    if (i == grammar->floatings.count || !budget_spend(&grammar->database->session->budget, 1))
      return 0;
    StatementId candidate = (StatementId)grammar->floatings.items[i];
    if (database_get_statement(grammar->database, candidate)->expression.symbols[0] ==
        get_formula_typecode(grammar, dummy))
      floating = candidate;
  }
  map_put(taken, get_variable(grammar, floating), 1);
  return make_formula(grammar, floating, nullptr);
}

Formula unfold_formula(Definitions *definitions, Formula formula) {
  Grammar *grammar = definitions->grammar;
  const Definition *definition = find_definition(definitions, formula);
  Map visited = {}, taken = {}, images = {};
  U32Vector subformulas = {}, arguments = {};
  collect_subformulas(grammar, formula, &visited, &subformulas);
  mark_variables(grammar, &subformulas, &taken);
  for (uint32_t i = 0; i < get_formula_arity(grammar, formula); i++)
    map_put(&images, get_formula_arguments(grammar, definition->left)[i],
            get_formula_arguments(grammar, formula)[i]);

  map_free(&visited);
  subformulas.count = 0;
  collect_subformulas(grammar, definition->right, &visited, &subformulas);
  Formula image = 0;
  for (uint32_t i = 0; i < subformulas.count; i++) {
    Formula node = subformulas.items[i];
    arguments.count = 0;
    for (uint32_t j = 0; j < get_formula_arity(grammar, node); j++)
      vec_push(&arguments, map_get(&images, get_formula_arguments(grammar, node)[j]));
    image = map_get(&images, node);
    if (!image)
      image = is_variable_formula(grammar, node)
                  ? claim_variable(grammar, node, &taken)
                  : make_formula(grammar, get_formula_rule(grammar, node), arguments.items);
    if (!image)
      break;
    map_put(&images, node, image);
  }
  map_free(&visited);
  map_free(&taken);
  map_free(&images);
  vec_free(&subformulas);
  vec_free(&arguments);
  return budget_is_ok(&grammar->database->session->budget) ? image : 0;
}
