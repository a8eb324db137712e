#include "languages/metamath/grade/definitions.h"

#include "base/memory/scoped.h"
#include "languages/metamath/grammar/definitions.h"
#include "languages/metamath/inspect/soundness.h"

typedef struct {
  Definitions *definitions;
  const Map *foreign;
  Text *out;
} Unfolder;

/* The arguments of a definition whose right side is being written. */
typedef struct Arguments {
  const struct Arguments *outer; /* those under which `use` is written */
  Formula left, use;
} Arguments;

static bool is_own_definition(const Unfolder *unfolder, const Definition *definition) {
  return definition && definition->verdict == DEFINITION_SOUND &&
         map_get(unfolder->foreign, definition->axiom) &&
         map_get(unfolder->foreign,
                 get_formula_rule(unfolder->definitions->grammar, definition->left));
}

static void write_symbol(const Unfolder *unfolder, Symbol symbol) {
  const Database *database = unfolder->definitions->grammar->database;
  Str name = database_get_name(database, symbol);
  budget_spend(&database->session->budget, COST_LOOKUP + get_byte_cost(name.length));
  text_format(unfolder->out, " %S", name);
}

static void write_formula(const Unfolder *unfolder, Formula formula, const Arguments *arguments);

static void write_variable(const Unfolder *unfolder, Formula variable, const Arguments *arguments) {
  const Grammar *grammar = unfolder->definitions->grammar;
  for (uint32_t i = 0; arguments && i < get_formula_arity(grammar, arguments->left); i++) {
    budget_spend(&grammar->database->session->budget, COST_STEP);
    if (get_formula_arguments(grammar, arguments->left)[i] == variable) {
      write_formula(unfolder, get_formula_arguments(grammar, arguments->use)[i], arguments->outer);
      return;
    }
  }
  StatementId floating = get_formula_rule(grammar, variable);
  write_symbol(unfolder,
               database_get_statement(grammar->database, floating)->expression.symbols[1]);
}

static void write_formula(const Unfolder *unfolder, Formula formula, const Arguments *arguments) {
  const Grammar *grammar = unfolder->definitions->grammar;
  Budget *budget = &grammar->database->session->budget;
  if (!budget_spend(budget, COST_LOOKUP) || !budget_enter(budget))
    return;
  const Definition *definition = find_definition(unfolder->definitions, formula);
  if (is_variable_formula(grammar, formula)) {
    write_variable(unfolder, formula, arguments);
  } else if (is_own_definition(unfolder, definition)) {
    write_formula(unfolder, definition->right, &(Arguments){arguments, definition->left, formula});
  } else {
    Expression template =
        get_conclusion_template(get_rule_frame(grammar, get_formula_rule(grammar, formula)));
    for (uint32_t i = 1; i < template.length; i++) {
      Symbol symbol = template.symbols[i];
      if (symbol < TEMPLATE_VARIABLE)
        write_symbol(unfolder, symbol);
      else
        write_formula(unfolder, get_formula_arguments(grammar, formula)[symbol - TEMPLATE_VARIABLE],
                      arguments);
    }
  }
  budget_leave(budget);
}

/* Writes a statement up to its `$=` or `$.`, and returns the offset of that keyword. */
static uint32_t write_statement(const Unfolder *unfolder, StatementId id, Formula formula) {
  const Database *database = unfolder->definitions->grammar->database;
  const Statement *statement = database_get_statement(database, id);
  const Item *item = database_get_item(database, id);
  bool is_theorem = statement->type == STATEMENT_THEOREM;
  uint32_t end = (is_theorem ? database_get_proof_range(database, id).start : item->range.end) - 2;
  text_format(unfolder->out, "%S $%s", database_get_label(database, id),
              is_theorem                           ? "p"
              : statement->type == STATEMENT_AXIOM ? "a"
                                                   : "e");
  write_symbol(unfolder, statement->expression.symbols[0]);
  write_formula(unfolder, formula, nullptr);
  File *file = database->sources.items[0].file;
  uint32_t line = file_get_position(file, item->range.start).line;
  for (uint32_t last = file_get_position(file, end).line; line < last; line++)
    text_add_byte(unfolder->out, '\n');
  text_add_byte(unfolder->out, ' ');
  return end;
}

bool unfold_own_definitions(Database *database, const Map *foreign, Text *out) {
  Unfolder unfolder = {get_definitions(database), foreign, out};
  bool has_definition = false;
  for (uint32_t i = 0; i < unfolder.definitions->axioms.count; i++)
    has_definition |= is_own_definition(&unfolder, &unfolder.definitions->axioms.items[i]);
  if (!has_definition)
    return false;
  Str text = blob_to_str(database->sources.items[0].blob);
  uint32_t copied = 0;
  for (StatementId id = 1; id <= database_count_statements(database); id++) {
    const Item *item = database_get_item(database, id);
    if (item->source != 0 || database_get_statement(database, id)->type < STATEMENT_ESSENTIAL ||
        database_get_info(database, id)->has_syntax_error)
      continue;
    Formula formula = parse_statement(unfolder.definitions->grammar, id);
    if (!formula)
      continue;
    text_append(out, str_slice(text, copied, item->range.start));
    copied = write_statement(&unfolder, id, formula);
  }
  text_append(out, str_slice_from(text, copied));
  return true;
}

/* The first statement before `axiom` that says `|- A = A` for that typecode and equality, or 0. */
static StatementId find_reflexivity(Grammar *grammar, StatementId axiom, StatementId equality) {
  const Database *database = grammar->database;
  Symbol typecode = database_get_statement(database, axiom)->expression.symbols[0];
  for (StatementId id = 1; id < axiom && budget_spend(&database->session->budget, COST_STEP);
       id++) {
    const Statement *statement = database_get_statement(database, id);
    if (statement->frame && statement->expression.symbols[0] == typecode &&
        get_reflexive_rule(grammar, id) == equality)
      return id;
  }
  return 0;
}

bool derive_axiom(Database *database, StatementId axiom, EdgeList *edges) {
  Grammar *grammar = get_grammar(database);
  Expression expression = database_get_statement(database, axiom)->expression;
  Formula formula = parse_formula(grammar, expression, axiom - 1);
  if (!formula)
    return false;
  if (get_formula_typecode(grammar, formula) != expression.symbols[0]) {
    const Formula *sides = get_formula_arguments(grammar, formula);
    StatementId reflexivity =
        get_formula_arity(grammar, formula) == 2 && sides[0] == sides[1]
            ? find_reflexivity(grammar, axiom, get_formula_rule(grammar, formula))
            : 0;
    if (!reflexivity)
      return false;
    edge_list_add(edges, axiom, reflexivity);
  }
  SCOPED(map_free) Map visited = {};
  SCOPED_VEC U32Vector subformulas = {};
  collect_subformulas(grammar, formula, &visited, &subformulas);
  for (uint32_t i = 0; i < subformulas.count; i++) {
    StatementId rule = get_formula_rule(grammar, subformulas.items[i]);
    const Frame *frame = get_rule_frame(grammar, rule);
    if (frame && frame->pair_count > 0)
      return false; /* the parser does not check distinct pairs */
    edge_list_add(edges, axiom, rule);
  }
  return true;
}
