#include "languages/metamath/inspect/soundness.h"

StatementId get_reflexive_rule(Grammar *grammar, StatementId id) {
  constexpr uint32_t MAX_LENGTH = 8;
  const Statement *statement = database_get_statement(grammar->database, id);
  if (statement->frame->hypothesis_count != 1 || statement->expression.length > MAX_LENGTH)
    return 0;
  Formula formula = parse_statement(grammar, id);
  if (!formula || get_formula_arity(grammar, formula) != 2)
    return 0;
  const Formula *sides = get_formula_arguments(grammar, formula);
  return sides[0] == sides[1] && is_variable_formula(grammar, sides[0])
             ? get_formula_rule(grammar, formula)
             : 0;
}

Map find_reflexive_rules(Grammar *grammar) {
  const Database *database = grammar->database;
  Map rules = {};
  U32Vector last_axioms = {};
  u32_fill_zeros(&last_axioms, database_count_statements(database) + 1);
  for (StatementId id = 1; id < last_axioms.count; id++) {
    const Statement *statement = database_get_statement(database, id);
    const StatementInfo *info = database_get_info(database, id);
    if (!statement->frame || !is_logical_typecode(grammar, statement->expression.symbols[0]))
      continue;
    StatementId last = 0;
    for (uint32_t i = 0; i < info->citation_count; i++)
      last = max_u32(last, last_axioms.items[info->citations[i]]);
    last_axioms.items[id] = info->is_theorem ? last : id;
    StatementId rule = info->status == STATUS_PROVED ? get_reflexive_rule(grammar, id) : 0;
    if (rule && (!map_get(&rules, rule) || last < map_get(&rules, rule)))
      map_put(&rules, rule, last + 1);
  }
  vec_free(&last_axioms);
  return rules;
}

/* The symbol at `index` of a syntax axiom; for a variable, TEMPLATE_VARIABLE with its typecode. */
static Symbol get_typed_symbol(const Grammar *grammar, StatementId id, uint32_t index) {
  Symbol symbol = database_get_statement(grammar->database, id)->expression.symbols[index];
  if (!kernel_is_variable(&grammar->database->kernel, symbol))
    return symbol;
  StatementId floating = find_floating(grammar, symbol, id);
  return TEMPLATE_VARIABLE |
         database_get_statement(grammar->database, floating)->expression.symbols[0];
}

static uint32_t get_length(const Grammar *grammar, StatementId id) {
  return database_get_statement(grammar->database, id)->expression.length;
}

typedef struct {
  StatementId id;
  uint32_t index;
} Suffix;

/* Whether `variable` can stand for the symbols of `suffix` that precede `end`. */
static bool can_substitute(Grammar *grammar, Symbol variable, Suffix suffix, uint32_t end) {
  U32Vector symbols = {};
  vec_push(&symbols, variable - TEMPLATE_VARIABLE);
  for (uint32_t i = suffix.index; i < end; i++)
    vec_push(&symbols, get_typed_symbol(grammar, suffix.id, i));
  Formula formula = parse_formula(grammar, (Expression){symbols.items, symbols.count},
                                  database_count_statements(grammar->database));
  vec_free(&symbols);
  return formula != 0;
}

static bool have_common_instance(Grammar *grammar, Suffix left, Suffix right);

/* The case that `left` starts with a variable, which stands for a prefix of `right`. */
static bool matches_variable(Grammar *grammar, Suffix left, Suffix right) {
  Symbol variable = get_typed_symbol(grammar, left.id, left.index);
  if (variable < TEMPLATE_VARIABLE)
    return false;
  for (uint32_t end = right.index + 1; end <= get_length(grammar, right.id); end++)
    if (have_common_instance(grammar, (Suffix){left.id, left.index + 1}, (Suffix){right.id, end}) &&
        can_substitute(grammar, variable, right, end))
      return true;
  return false;
}

static bool have_common_instance(Grammar *grammar, Suffix left, Suffix right) {
  Budget *budget = &grammar->database->session->budget;
  bool is_left_empty = left.index == get_length(grammar, left.id);
  bool is_right_empty = right.index == get_length(grammar, right.id);
  if (is_left_empty || is_right_empty)
    return is_left_empty && is_right_empty;
  if (!budget_spend(budget, COST_STEP) || !budget_enter(budget))
    return false;
  bool has_instance = (get_typed_symbol(grammar, left.id, left.index) ==
                           get_typed_symbol(grammar, right.id, right.index) &&
                       have_common_instance(grammar, (Suffix){left.id, left.index + 1},
                                            (Suffix){right.id, right.index + 1})) ||
                      // NOLINTNEXTLINE(readability-suspicious-call-argument): the symmetric case
                      matches_variable(grammar, left, right) ||
                      matches_variable(grammar, right, left);
  budget_leave(budget);
  return has_instance;
}

/* Whether `prefix` ends, and `postfix` starts, with a formula of their own typecode: `-. p \/ q`.
 */
static bool compete_for_operand(const Grammar *grammar, StatementId prefix, StatementId postfix) {
  Symbol operand = TEMPLATE_VARIABLE | get_typed_symbol(grammar, prefix, 0);
  return get_typed_symbol(grammar, postfix, 1) == operand &&
         get_typed_symbol(grammar, prefix, get_length(grammar, prefix) - 1) == operand;
}

StatementId find_ambiguous_rule(Grammar *grammar, const U32Vector *syntax_axioms,
                                StatementId rule) {
  Symbol typecode = get_typed_symbol(grammar, rule, 0);
  for (uint32_t i = 0; i < syntax_axioms->count; i++) {
    StatementId other = syntax_axioms->items[i];
    if (get_length(grammar, other) > 1 && get_typed_symbol(grammar, other, 0) == typecode &&
        (compete_for_operand(grammar, rule, other) || compete_for_operand(grammar, other, rule) ||
         (other != rule && have_common_instance(grammar, (Suffix){rule, 1}, (Suffix){other, 1}))))
      return other;
  }
  return 0;
}
