#include "languages/metamath/grammar/definitions.h"

#include "languages/metamath/syntax/directive.h"

/* What the axioms so far have used, each mapped to the first of them that did. */
typedef struct {
  Definitions *definitions;
  Database *database;
  Map equalities, axiom_by_rule;
  Map axiom_by_constant; /* of those that have no parse */
  Map visited;
  U32Vector subformulas;
} Classifier;

/* equality 'RULE' from …; */
static void read_equality_directives(Classifier *classifier, const Item *item) {
  const Database *database = classifier->database;
  Scanner scanner = open_directives(database_get_text(database, item), item->range);
  for (DirectiveToken token; (token = read_directive_token(&scanner)).type != DIRECTIVE_END;
       skip_directive(&scanner, token)) {
    if (!is_directive_word(&scanner, token, "equality"))
      continue;
    token = read_directive_token(&scanner);
    Name label = names_find(database->names, get_directive_text(&scanner, token));
    map_put(&classifier->equalities, database_find_statement(database, label), true);
  }
}

static bool is_equality(const Classifier *classifier, Formula formula) {
  const Grammar *grammar = classifier->definitions->grammar;
  StatementId rule = get_formula_rule(grammar, formula);
  if (get_formula_arity(grammar, formula) != 2)
    return false;
  if (map_get(&classifier->equalities, rule))
    return true;
  Expression expression = database_get_statement(classifier->database, rule)->expression;
  Str middle = database_get_name(classifier->database, expression.symbols[expression.length / 2]);
  Str first = database_get_name(classifier->database, expression.symbols[1]);
  return (str_is(middle, "=") || str_is(middle, "<->")) &&
         (expression.length == 4 || (expression.length == 6 && str_is(first, "(")));
}

static bool is_plain_application(const Grammar *grammar, Formula formula) {
  const Formula *arguments = get_formula_arguments(grammar, formula);
  Map seen = {};
  bool is_plain = !is_variable_formula(grammar, formula);
  for (uint32_t i = 0; is_plain && i < get_formula_arity(grammar, formula); i++) {
    is_plain = is_variable_formula(grammar, arguments[i]) && !map_get(&seen, arguments[i]);
    map_put(&seen, arguments[i], true);
  }
  map_free(&seen);
  return is_plain;
}

/* Whether `rule` occurs in `formula`; with `unfolds`, also by way of the definitions so far. */
static bool contains_rule(const Definitions *definitions, Formula formula, StatementId rule,
                          bool unfolds) {
  Map visited = {};
  U32Vector subformulas = {};
  collect_subformulas(definitions->grammar, formula, &visited, &subformulas);
  bool is_found = false;
  for (uint32_t i = 0; i < subformulas.count && !is_found; i++) {
    is_found = get_formula_rule(definitions->grammar, subformulas.items[i]) == rule;
    const Definition *definition = find_definition(definitions, subformulas.items[i]);
    if (unfolds && definition)
      collect_subformulas(definitions->grammar, definition->right, &visited, &subformulas);
  }
  map_free(&visited);
  vec_free(&subformulas);
  return is_found;
}

/* An earlier axiom that may use `rule`, or an earlier rule that already gives its formulas; or 0.
 */
static StatementId find_earlier_use(const Classifier *classifier, StatementId rule) {
  Grammar *grammar = classifier->definitions->grammar;
  StatementId user = map_get(&classifier->axiom_by_rule, rule);
  if (user)
    return user;
  Expression expression = database_get_statement(classifier->database, rule)->expression;
  Formula without_rule = parse_formula(grammar, expression, rule - 1);
  if (without_rule)
    return get_formula_rule(grammar, without_rule);
  for (uint32_t i = 1; i < expression.length; i++) {
    if (kernel_is_variable(&classifier->database->kernel, expression.symbols[i]))
      continue;
    user = map_get(&classifier->axiom_by_constant, expression.symbols[i]);
    if (!user)
      break;
  }
  return user;
}

bool has_essential_hypothesis(const Database *database, const Statement *assertion) {
  for (uint32_t i = 0; i < assertion->frame->hypothesis_count; i++)
    if (database_get_statement(database, assertion->hypotheses[i])->type == STATEMENT_ESSENTIAL)
      return true;
  return false;
}

static DefinitionVerdict classify_axiom(const Classifier *classifier, Definition *definition) {
  Grammar *grammar = classifier->definitions->grammar;
  Formula formula = parse_statement(grammar, definition->axiom);
  if (!formula)
    return DEFINITION_NO_PARSE;
  if (!is_equality(classifier, formula))
    return DEFINITION_NOT_EQUALITY;
  definition->left = get_written_argument(grammar, formula, 0);
  definition->right = get_written_argument(grammar, formula, 1);
  if (!is_plain_application(grammar, definition->left))
    return DEFINITION_LEFT_NOT_PLAIN;
  StatementId rule = get_formula_rule(grammar, definition->left);
  definition->earlier_use =
      rule == get_formula_rule(grammar, formula) ? rule : find_earlier_use(classifier, rule);
  bool is_redefined = find_definition(classifier->definitions, definition->left);
  if (!is_redefined &&
      contains_rule(classifier->definitions, definition->right, rule, definition->earlier_use != 0))
    return DEFINITION_CIRCULAR;
  if (definition->earlier_use)
    return DEFINITION_SYMBOL_NOT_NEW;
  return has_essential_hypothesis(classifier->database,
                                  database_get_statement(classifier->database, definition->axiom))
             ? DEFINITION_HAS_HYPOTHESIS
             : DEFINITION_SOUND;
}

static void put_if_absent(Map *map, uint32_t key, uint32_t value) {
  if (!map_get(map, key))
    map_put(map, key, value);
}

static void record_uses(Classifier *classifier, StatementId id, StatementId axiom) {
  Grammar *grammar = classifier->definitions->grammar;
  Formula formula = parse_statement(grammar, id);
  Expression expression = database_get_statement(classifier->database, id)->expression;
  classifier->subformulas.count = 0;
  if (formula)
    collect_subformulas(grammar, formula, &classifier->visited, &classifier->subformulas);
  for (uint32_t i = 0; i < classifier->subformulas.count; i++)
    put_if_absent(&classifier->axiom_by_rule,
                  get_formula_rule(grammar, classifier->subformulas.items[i]), axiom);
  for (uint32_t i = 1; !formula && i < expression.length; i++)
    put_if_absent(&classifier->axiom_by_constant, expression.symbols[i], axiom);
}

static void add_axiom(Classifier *classifier, StatementId id, const Statement *axiom) {
  Definitions *definitions = classifier->definitions;
  Definition definition = {.axiom = id};
  definition.verdict = classify_axiom(classifier, &definition);
  vec_push(&definitions->axioms, definition);
  if (definition.verdict == DEFINITION_SOUND)
    map_put(&definitions->number_by_rule, get_formula_rule(definitions->grammar, definition.left),
            definitions->axioms.count);
  record_uses(classifier, id, id);
  for (uint32_t i = 0; i < axiom->frame->hypothesis_count; i++)
    record_uses(classifier, axiom->hypotheses[i], id);
}

static void release_definitions(void *cache) {
  Definitions *definitions = cache;
  vec_free(&definitions->axioms);
  map_free(&definitions->number_by_rule);
}

Definitions *get_definitions(Database *database) {
  static const CacheType DEFINITIONS_CACHE = {sizeof(Definitions), release_definitions};
  Definitions *definitions = database_get_cache(database, &DEFINITIONS_CACHE);
  if (definitions->grammar)
    return definitions;
  definitions->grammar = get_grammar(database);
  Classifier classifier = {definitions, .database = database};
  for (uint32_t i = 0; i < database->items.count; i++)
    if (database->items.items[i].type == ITEM_DIRECTIVE)
      read_equality_directives(&classifier, &database->items.items[i]);
  for (StatementId id = 1;
       id <= database_count_statements(database) && budget_is_ok(&database->session->budget);
       id++) {
    const Statement *axiom = database_get_statement(database, id);
    if (axiom->type == STATEMENT_AXIOM &&
        is_logical_typecode(definitions->grammar, axiom->expression.symbols[0]))
      add_axiom(&classifier, id, axiom);
  }
  map_free(&classifier.equalities);
  map_free(&classifier.axiom_by_rule);
  map_free(&classifier.axiom_by_constant);
  map_free(&classifier.visited);
  vec_free(&classifier.subformulas);
  return definitions;
}

const Definition *find_definition(const Definitions *definitions, Formula formula) {
  uint32_t number =
      map_get(&definitions->number_by_rule, get_formula_rule(definitions->grammar, formula));
  return number ? &definitions->axioms.items[number - 1] : nullptr;
}
