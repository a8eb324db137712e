/* grammar/definitions.c has checked the form of each definition. What is left is that its right
   side must not depend on a dummy: each is distinct from every other variable and is bound, or else
   an earlier theorem proves that the right side equals itself with other dummies. */
#include "languages/metamath/inspect/audit.h"

#include "languages/metamath/inspect/binding.h"
#include "languages/metamath/inspect/query.h"
#include "languages/metamath/inspect/soundness.h"

typedef struct {
  Database *database;
  Grammar *grammar;
  Bindings bindings;
  Definition definition;
  Map parameters;      /* their formulas */
  U32Vector variables; /* the formulas of all variables of the axiom */
  Formula culprits[2];
  Map reflexive_rules;
  U32Vector syntax_axioms;
} Auditor;

static Symbol get_variable(const Auditor *auditor, Formula formula) {
  StatementId floating = get_formula_rule(auditor->grammar, formula);
  return database_get_statement(auditor->database, floating)->expression.symbols[1];
}

static bool is_dummy(const Auditor *auditor, Formula variable) {
  return !map_get(&auditor->parameters, variable);
}

static Formula get_mandatory_variable(Auditor *auditor, const Statement *assertion,
                                      uint32_t index) {
  return make_formula(auditor->grammar, assertion->hypotheses[index], nullptr);
}

static const uint32_t *get_pairs(const Frame *frame) {
  return frame->words + frame->word_count - 2 * frame->pair_count;
}

/* The axiom has no `$e`, so `variables` is in the order of its hypotheses. */
static bool find_missing_pair(Auditor *auditor, const Frame *frame) {
  Map pairs = {};
  for (uint32_t i = 0; i < frame->pair_count; i++)
    map_put(&pairs, map_make_key(get_pairs(frame)[2 * i], get_pairs(frame)[2 * i + 1]), true);
  const Formula *variables = auditor->variables.items;
  uint32_t count = auditor->variables.count;
  bool is_missing = false;
  for (uint32_t a = 0; a < count && !is_missing; a++) {
    for (uint32_t b = 0; b < count && is_dummy(auditor, variables[a]) && !is_missing; b++) {
      is_missing = a != b && !map_get(&pairs, map_make_key(min_u32(a, b), max_u32(a, b)));
      auditor->culprits[0] = variables[a];
      auditor->culprits[1] = variables[b];
    }
  }
  map_free(&pairs);
  return is_missing;
}

static bool find_free_dummy(Auditor *auditor) {
  for (uint32_t i = 0; i < auditor->variables.count; i++) {
    Formula variable = auditor->culprits[0] = auditor->variables.items[i];
    if (is_dummy(auditor, variable) &&
        occurs_unbound(&auditor->bindings, auditor->definition.right, variable, variable))
      return true;
  }
  return false;
}

/* Whether `image` is `formula` with each dummy replaced by a new variable of its own. `renaming`
   maps each dummy to its replacement, and each replacement back. */
static bool is_renaming(Auditor *auditor, Formula formula, Formula image, Map *renaming) {
  const Grammar *grammar = auditor->grammar;
  if (is_variable_formula(grammar, formula)) {
    if (!is_dummy(auditor, formula))
      return image == formula;
    if (map_get(renaming, formula))
      return map_get(renaming, formula) == image;
    for (uint32_t i = 0; i < auditor->variables.count; i++)
      if (auditor->variables.items[i] == image)
        return false;
    bool is_new = is_variable_formula(grammar, image) && !map_get(renaming, image);
    map_put(renaming, formula, image);
    map_put(renaming, image, formula);
    return is_new;
  }
  Budget *budget = &auditor->database->session->budget;
  if (get_formula_rule(grammar, formula) != get_formula_rule(grammar, image) ||
      !budget_enter(budget))
    return false;
  bool is_equal = true;
  for (uint32_t i = 0; is_equal && i < get_formula_arity(grammar, formula); i++)
    is_equal = is_renaming(auditor, get_formula_arguments(grammar, formula)[i],
                           get_formula_arguments(grammar, image)[i], renaming);
  budget_leave(budget);
  return is_equal;
}

/* Whether the theorem says `RIGHT = RIGHT'`, under no condition but pairs that have a dummy. With
   `is_unconditional` it must have no pair at all, as the axiom then lacks one. */
static bool is_justification(Auditor *auditor, StatementId id, bool is_unconditional) {
  Grammar *grammar = auditor->grammar;
  const Statement *theorem = database_get_statement(auditor->database, id);
  Formula axiom = parse_statement(grammar, auditor->definition.axiom);
  Symbol typecode =
      database_get_statement(auditor->database, auditor->definition.axiom)->expression.symbols[0];
  if (theorem->type != STATEMENT_THEOREM || theorem->expression.symbols[0] != typecode ||
      database_get_info(auditor->database, id)->status != STATUS_PROVED ||
      has_essential_hypothesis(auditor->database, theorem))
    return false;
  Formula formula = parse_statement(grammar, id);
  if (!formula || get_formula_rule(grammar, formula) != get_formula_rule(grammar, axiom) ||
      get_written_argument(grammar, formula, 0) != auditor->definition.right)
    return false;
  for (uint32_t i = 0; i < theorem->frame->pair_count; i++) {
    const uint32_t *pair = get_pairs(theorem->frame) + 2 * i;
    if (is_unconditional ||
        (!is_dummy(auditor, get_mandatory_variable(auditor, theorem, pair[0])) &&
         !is_dummy(auditor, get_mandatory_variable(auditor, theorem, pair[1]))))
      return false;
  }
  Map renaming = {};
  bool is_justified = is_renaming(auditor, auditor->definition.right,
                                  get_written_argument(grammar, formula, 1), &renaming);
  map_free(&renaming);
  return is_justified;
}

static bool has_justification(Auditor *auditor, bool is_unconditional) {
  Budget *budget = &auditor->database->session->budget;
  for (StatementId id = auditor->definition.axiom - 1; id > 0 && budget_spend(budget, COST_STEP);
       id--)
    if (is_justification(auditor, id, is_unconditional))
      return true;
  return false;
}

static DefinitionVerdict check_dummies(Auditor *auditor) {
  const Grammar *grammar = auditor->grammar;
  const Statement *axiom = database_get_statement(auditor->database, auditor->definition.axiom);
  map_free(&auditor->parameters);
  for (uint32_t i = 0; i < get_formula_arity(grammar, auditor->definition.left); i++)
    map_put(&auditor->parameters, get_formula_arguments(grammar, auditor->definition.left)[i],
            true);
  auditor->variables.count = 0;
  for (uint32_t i = 0; i < axiom->frame->hypothesis_count; i++)
    vec_push(&auditor->variables, get_mandatory_variable(auditor, axiom, i));
  if (find_missing_pair(auditor, axiom->frame))
    return has_justification(auditor, true) ? DEFINITION_SOUND : DEFINITION_DUMMY_NOT_DISTINCT;
  return find_free_dummy(auditor) && !has_justification(auditor, false) ? DEFINITION_DUMMY_FREE
                                                                        : DEFINITION_SOUND;
}

static DefinitionVerdict check_definition(Auditor *auditor) {
  Grammar *grammar = auditor->grammar;
  Definition *definition = &auditor->definition;
  definition->earlier_use = find_ambiguous_rule(grammar, &auditor->syntax_axioms,
                                                get_formula_rule(grammar, definition->left));
  if (definition->earlier_use)
    return DEFINITION_AMBIGUOUS;
  StatementId equality = get_formula_rule(grammar, parse_statement(grammar, definition->axiom));
  StatementId reflexive_from = map_get(&auditor->reflexive_rules, equality);
  return reflexive_from && reflexive_from <= definition->axiom ? check_dummies(auditor)
                                                               : DEFINITION_NOT_REFLEXIVE;
}

static void begin_entry(const Database *database, StatementId id, const char *type) {
  Text *out = &database->session->reply.value;
  json_begin_object(out, nullptr);
  json_add_str(out, "name", database_get_label(database, id));
  json_add_string(out, "type", type);
  json_add_span(out, "span", database_get_label_span(database, id));
}

/* The assumed binders, and each `$f` of a logical typecode, which makes every formula provable. */
static void reply_other_assumptions(const Auditor *auditor) {
  for (StatementId id = 1; id <= database_count_statements(auditor->database); id++) {
    const Statement *statement = database_get_statement(auditor->database, id);
    bool is_binder = map_get(&auditor->bindings.assumed_binders, id);
    if (is_binder || (statement->type == STATEMENT_FLOATING &&
                      is_logical_typecode(auditor->grammar, statement->expression.symbols[0]))) {
      begin_entry(auditor->database, id, is_binder ? "binder" : "axiom");
      json_end_object(&auditor->database->session->reply.value);
    }
  }
}

static void reply_reason(const Auditor *auditor, DefinitionVerdict verdict) {
  static const struct {
    const char *code, *format;
  } REASONS[] = {
      [DEFINITION_NO_PARSE] = {"no-parse", "the syntax axioms before it do not parse it"},
      [DEFINITION_NOT_EQUALITY] = {"not-equality",
                                   "it is not an equality or equivalence, so it has no left side"},
      [DEFINITION_LEFT_NOT_PLAIN] = {"left-not-plain",
                                     "the left side is not a plain application of "
                                     "one syntax axiom to distinct variables"},
      [DEFINITION_CIRCULAR] = {"circular", "it is circular: its right side depends on %q"},
      [DEFINITION_SYMBOL_NOT_NEW] = {"not-new", "the symbol of %q is not new: %q has it already"},
      [DEFINITION_HAS_HYPOTHESIS] = {"has-hypothesis", "it has a `$e` hypothesis"},
      [DEFINITION_NOT_REFLEXIVE] =
          {"not-reflexive",
           "no statement that is independent of it says that its equality is reflexive"},
      [DEFINITION_AMBIGUOUS] = {"ambiguous", "%q and %q give one formula two parses"},
      [DEFINITION_DUMMY_NOT_DISTINCT] = {"dummy-not-distinct",
                                         "no `$d` makes the dummy %q distinct from %q"},
      [DEFINITION_DUMMY_FREE] = {"dummy-free", "the dummy %q is free in the right side"},
  };
  const Database *database = auditor->database;
  Str names[2] = {};
  for (uint32_t i = 0; i < 2 && verdict >= DEFINITION_DUMMY_NOT_DISTINCT; i++)
    names[i] = database_get_name(database, get_variable(auditor, auditor->culprits[i]));
  bool has_conflict = verdict == DEFINITION_SYMBOL_NOT_NEW || verdict == DEFINITION_AMBIGUOUS;
  if (verdict == DEFINITION_CIRCULAR || has_conflict)
    names[0] =
        database_get_label(database, get_formula_rule(auditor->grammar, auditor->definition.left));
  if (has_conflict)
    names[1] = database_get_label(database, auditor->definition.earlier_use);
  Text *out = &database->session->reply.value;
  json_add_string(out, "reason", REASONS[verdict].code);
  json_format(out, "message", REASONS[verdict].format, names[0], names[1]);
}

void handle_definitions(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Definitions *definitions = get_definitions(database);
  Auditor auditor = {database, .grammar = definitions->grammar};
  bindings_begin(&auditor.bindings, definitions);
  auditor.reflexive_rules = find_reflexive_rules(auditor.grammar);
  for (StatementId id = 1; id <= database_count_statements(database); id++) {
    const Statement *axiom = database_get_statement(database, id);
    if (axiom->type == STATEMENT_AXIOM &&
        !is_logical_typecode(auditor.grammar, axiom->expression.symbols[0]))
      vec_push(&auditor.syntax_axioms, id);
  }
  Text *out = &session->reply.value;
  json_begin_array(out, nullptr);
  for (uint32_t i = 0; i < definitions->axioms.count && budget_spend(&session->budget, COST_OUTPUT);
       i++) {
    auditor.definition = definitions->axioms.items[i];
    DefinitionVerdict verdict = auditor.definition.verdict;
    if (verdict == DEFINITION_SOUND)
      verdict = check_definition(&auditor);
    Str label = database_get_label(database, auditor.definition.axiom);
    begin_entry(database, auditor.definition.axiom,
                verdict == DEFINITION_SOUND ? "definition" : "axiom");
    if (verdict != DEFINITION_SOUND && str_starts_with(label, STR("df-")))
      reply_reason(&auditor, verdict);
    json_end_object(out);
  }
  reply_other_assumptions(&auditor);
  json_end_array(out);
  map_free(&auditor.reflexive_rules);
  vec_free(&auditor.syntax_axioms);
  bindings_free(&auditor.bindings);
  map_free(&auditor.parameters);
  vec_free(&auditor.variables);
}
