/* Derives the truth table of each connective from the library.

   A statement or definition that concludes a connective, or its negation, from other formulas gives
   a row for each partial assignment of the arguments under which those formulas are true. So it
   does not matter how a library introduces a connective. */
#include "assist/decide/propositional/circuit.h"

constexpr uint32_t PARAMETER_COST = 8;
constexpr uint32_t TRUTH_COUNT = 3;
constexpr uint32_t MAX_ASSIGNMENTS = 81; /* TRUTH_COUNT to the power MAX_CONNECTIVE_ARITY */

/* An assignment is a number in base TRUTH_COUNT, with a digit for each argument. */
typedef struct {
  TruthTables *tables;
  Prover *prover;
  TermId term;
  uint32_t arity, assignment_count;
  Expr compound;                  /* the term applied to placeholders */
  TruthRow best[MAX_ASSIGNMENTS]; /* by assignment */
} TableBuilder;

/* A parameter stands for a whole proof, so each occurrence counts as several steps. */
static uint32_t estimate_cost(Prover *prover, Proof rule) {
  constexpr uint32_t MAX_MEASURED_SIZE = 1000;
  ProofInfo info = proof_get_info(prover, rule);
  if (!info.has_parameters || info.size > MAX_MEASURED_SIZE)
    return info.size;
  ProofNode node = proof_get_node(prover, rule);
  uint32_t cost = node.type == PROOF_PARAMETER ? PARAMETER_COST : 1;
  for (uint32_t i = 0; i < node.premises.count && prover_spend(prover, COST_STEP); i++)
    cost += estimate_cost(prover, node.premises.words[i]);
  return cost;
}

/* Keeps the cheapest row for each assignment. */
static void add_row(TableBuilder *builder, uint32_t assignment, TruthRow row) {
  if (estimate_cost(builder->prover, row.rule) <
      estimate_cost(builder->prover, builder->best[assignment].rule))
    builder->best[assignment] = row;
}

/* Gate i is argument i of the connective. */
static Circuit create_circuit(const TableBuilder *builder) {
  Circuit circuit = {.tables = builder->tables};
  for (uint32_t i = 0; i < builder->arity; i++)
    circuit_add_formula(&circuit, expr_get_argument(builder->prover, builder->compound, i));
  return circuit;
}

/* Sets the gates of the arguments, and returns a row with the same values. */
static TruthRow assign_arguments(TableBuilder *builder, Circuit *circuit, uint32_t assignment) {
  TruthRow row = {};
  for (uint32_t i = 0; i < builder->arity; i++, assignment /= TRUTH_COUNT) {
    circuit->gates.items[i].value = row.arguments[i] = (Truth)(assignment % TRUTH_COUNT);
    circuit->gates.items[i].proof = proof_make_parameter(builder->prover, i);
  }
  return row;
}

/* Parameter i of `rule` proves `premises[i]` under the context, and `rule` then proves `value`. */
static void add_candidate(TableBuilder *builder, U32Slice premises, Truth value, Proof rule) {
  Prover *prover = builder->prover;
  Circuit circuit = create_circuit(builder);
  uint32_t roots[MAX_PREMISES] = {};
  for (uint32_t i = 0; i < premises.count; i++)
    roots[i] = circuit_add_formula(&circuit, premises.words[i]);
  for (uint32_t assignment = 0; assignment < builder->assignment_count; assignment++) {
    TruthRow row = assign_arguments(builder, &circuit, assignment);
    row.value = value;
    circuit_evaluate(&circuit, false);
    bool holds = true;
    for (uint32_t i = 0; i < premises.count; i++)
      holds &= circuit.gates.items[roots[i]].value == TRUTH_TRUE;
    if (!holds)
      continue;
    circuit_evaluate(&circuit, true);
    Proof proofs[MAX_PREMISES] = {};
    for (uint32_t i = 0; i < premises.count; i++)
      proofs[i] = circuit.gates.items[roots[i]].proof;
    row.rule = proof_instantiate(prover, rule, proofs);
    add_row(builder, assignment, row);
  }
  circuit_free(&circuit);
}

/* If `pattern` is the connective or its negation, binds its variables and returns which it is. */
static Truth match_literal(TableBuilder *builder, Expr pattern) {
  Prover *prover = builder->prover;
  bool is_negated = expr_has_term(prover, pattern, builder->tables->basis->negation);
  Expr atom = is_negated ? expr_get_argument(prover, pattern, 0) : pattern;
  prover->bindings.count = 0;
  if (!expr_has_term(prover, atom, builder->term) || !expr_match(prover, atom, builder->compound))
    return TRUTH_UNKNOWN;
  return is_negated ? TRUTH_FALSE : TRUTH_TRUE;
}

/* Applies the bindings. False if a premise has a variable that the conclusion lacks. */
static bool substitute_premises(Prover *prover, Shape *shape) {
  for (uint32_t i = 0; i < shape->premise_count; i++) {
    shape->premises[i] = expr_substitute(prover, shape->premises[i]);
    if (!shape->premises[i])
      return false;
  }
  return true;
}

/* `proof` proves A → (B → ... literal). */
static void add_introduction(TableBuilder *builder, Expr formula, Proof proof) {
  Prover *prover = builder->prover;
  const Basis *basis = builder->tables->basis;
  Shape shape = {};
  while (shape.premise_count < MAX_PREMISES &&
         expr_has_term(prover, formula, prover->implication)) {
    shape.premises[shape.premise_count++] = expr_get_argument(prover, formula, 0);
    formula = expr_get_argument(prover, formula, 1);
  }
  Truth value = match_literal(builder, formula);
  if (!value || !substitute_premises(prover, &shape))
    return;
  if (shape.premise_count == 0)
    proof = BASIS_APPLY(basis, RULE_WEAKEN, proof);
  for (uint32_t i = 0; i < shape.premise_count; i++)
    proof = BASIS_APPLY(basis, i ? RULE_MODUS_PONENS_UNDER : RULE_SYLLOGISM,
                        proof_make_parameter(prover, i), proof);
  add_candidate(builder, (U32Slice){shape.premises, shape.premise_count}, value, proof);
}

/* `proof` proves literal → A, so the literal is false if A is. */
static void add_elimination(TableBuilder *builder, Expr formula, Proof proof) {
  Prover *prover = builder->prover;
  const Basis *basis = builder->tables->basis;
  Truth value = match_literal(builder, expr_get_argument(prover, formula, 0));
  Expr consequent = value ? expr_substitute(prover, expr_get_argument(prover, formula, 1)) : 0;
  if (!consequent)
    return;
  Expr premise = expr_make_term(prover, basis->negation, &consequent);
  proof = BASIS_APPLY(basis, RULE_SYLLOGISM, proof_make_parameter(prover, 0),
                      BASIS_APPLY(basis, RULE_CONTRAPOSE, proof));
  if (value == TRUTH_FALSE)
    proof = BASIS_APPLY(basis, RULE_SYLLOGISM, proof, basis->rules[RULE_DOUBLE_NEGATION_ELIM]);
  add_candidate(builder, (U32Slice){&premise, 1}, value == TRUTH_TRUE ? TRUTH_FALSE : TRUTH_TRUE,
                proof);
}

/* The form's hypotheses and conclusion must all have the same variable as their antecedent. */
static void add_deduction(TableBuilder *builder, Form form) {
  Prover *prover = builder->prover;
  Shape *shape = &form.shape;
  Expr context = expr_get_argument(prover, shape->conclusion, 0);
  for (uint32_t i = 0; i < shape->premise_count; i++) {
    if (!expr_has_term(prover, shape->premises[i], prover->implication) ||
        expr_get_argument(prover, shape->premises[i], 0) != context)
      return;
    shape->premises[i] = expr_get_argument(prover, shape->premises[i], 1);
  }
  Truth value = match_literal(builder, expr_get_argument(prover, shape->conclusion, 1));
  if (value && !expr_get_term(prover, context) && !expr_substitute(prover, context) &&
      substitute_premises(prover, shape))
    add_candidate(builder, (U32Slice){shape->premises, shape->premise_count}, value, form.proof);
}

static void add_statement(TableBuilder *builder, LibraryEntry entry) {
  Prover *prover = builder->prover;
  for (uint32_t i = entry.first_form; i < entry.form_end; i++) {
    Form form = prover->forms.items[i];
    if (form.shape.premise_count != entry.hypothesis_count)
      continue;
    bool is_implication = expr_has_term(prover, form.shape.conclusion, prover->implication);
    if (entry.hypothesis_count == 0)
      add_introduction(builder, form.shape.conclusion, form.proof);
    if (is_implication && entry.hypothesis_count == 0)
      add_elimination(builder, form.shape.conclusion, form.proof);
    else if (is_implication)
      add_deduction(builder, form);
  }
}

static void add_definition(TableBuilder *builder) {
  Prover *prover = builder->prover;
  Expr definiens = expr_unfold(prover, builder->compound);
  if (!definiens)
    return;
  Expr negated = expr_make_term(prover, builder->tables->basis->negation, &definiens);
  add_candidate(builder, (U32Slice){&definiens, 1}, TRUTH_TRUE, proof_make_parameter(prover, 0));
  add_candidate(builder, (U32Slice){&negated, 1}, TRUTH_FALSE, proof_make_parameter(prover, 0));
}

/* The first subformula whose head is `term`, or 0. */
static Expr find_application(const Prover *prover, Expr formula, TermId term) {
  Expr found = expr_has_term(prover, formula, term) ? formula : 0;
  U32Slice arguments = expr_get_arguments(prover, formula);
  for (uint32_t i = 0; i < arguments.count && !found; i++)
    found = find_application(prover, arguments.words[i], term);
  return found;
}

/* `refutation` proves (context ∧ literal) → ¬A, and `theorem` proves A. Returns the proof of
   `value` under the context, where the literal has the opposite value. */
static Proof discharge_literal(const Basis *basis, Truth value, Proof refutation, Proof theorem) {
  if (value == TRUTH_FALSE)
    theorem =
        BASIS_APPLY(basis, RULE_MODUS_PONENS, theorem, basis->rules[RULE_DOUBLE_NEGATION_INTRO]);
  Proof transposition =
      basis->rules[value == TRUTH_TRUE ? RULE_TRANSPOSITION : RULE_CONTRAPOSITION];
  return BASIS_APPLY(basis, RULE_DISCHARGE, theorem,
                     BASIS_APPLY(basis, RULE_SYLLOGISM, BASIS_APPLY(basis, RULE_CURRY, refutation),
                                 transposition));
}

/* A theorem with the connective anywhere in it excludes each value that would make it false. */
static void add_implicit_definition(TableBuilder *builder, Form form) {
  Prover *prover = builder->prover;
  const Basis *basis = builder->tables->basis;
  Expr application = find_application(prover, form.shape.conclusion, builder->term);
  Expr instance = application && match_literal(builder, application)
                      ? expr_substitute(prover, form.shape.conclusion)
                      : 0;
  if (!instance)
    return;
  Circuit circuit = create_circuit(builder);
  uint32_t compound = circuit_add_formula(&circuit, builder->compound);
  uint32_t root = circuit_add_formula(&circuit, instance);
  for (uint32_t nth = 0; nth < 2 * builder->assignment_count; nth++) {
    TruthRow row = assign_arguments(builder, &circuit, nth / 2);
    row.value = nth % 2 ? TRUTH_TRUE : TRUTH_FALSE;
    Gate *gates = circuit.gates.items;
    for (uint32_t i = 0; i < builder->arity; i++)
      gates[i].proof = BASIS_APPLY(basis, RULE_EXTEND_CONTEXT, gates[i].proof);
    gates[compound].value = nth % 2 ? TRUTH_FALSE : TRUTH_TRUE;
    gates[compound].proof = basis->rules[RULE_AND_RIGHT];
    circuit_evaluate(&circuit, true);
    if (gates[root].value != TRUTH_FALSE)
      continue;
    row.rule = discharge_literal(basis, row.value, gates[root].proof, form.proof);
    add_row(builder, nth / 2, row);
  }
  circuit_free(&circuit);
}

static void add_table(TruthTables *tables, TermId term, const TruthRow *rows, uint32_t count) {
  map_put(&tables->first_rows, term, tables->rows.count + 1);
  for (uint32_t i = 0; i < count; i++)
    if (rows[i].rule)
      vec_push(&tables->rows, rows[i]);
  vec_push(&tables->rows, (TruthRow){});
}

/* Whether every total assignment has a row. */
static bool is_complete(const TableBuilder *builder) {
  for (uint32_t assignment = 0; assignment < builder->assignment_count; assignment++) {
    bool is_total = true;
    for (uint32_t i = 0, digits = assignment; i < builder->arity; i++, digits /= TRUTH_COUNT)
      is_total &= digits % TRUTH_COUNT != TRUTH_UNKNOWN;
    if (is_total && !builder->best[assignment].rule)
      return false;
  }
  return true;
}

/* With `is_last_resort`, implicit definitions are used too, although their proofs are long. */
static void build_table(TruthTables *tables, TermId term, bool is_last_resort) {
  Prover *prover = tables->basis->prover;
  uint32_t arity = graph_get_term(prover->graph, term)->arity;
  if (arity > MAX_CONNECTIVE_ARITY || map_get(&tables->first_rows, term))
    return;
  TableBuilder builder = {tables, prover, term, arity, .assignment_count = 1};
  Expr arguments[MAX_CONNECTIVE_ARITY] = {};
  for (uint32_t i = 0; i < arity; i++) {
    arguments[i] = expr_make_placeholder(prover, i);
    builder.assignment_count *= TRUTH_COUNT;
  }
  builder.compound = expr_make_term(prover, term, arguments);
  for (uint32_t i = 0; i < prover->library.count && prover_spend(prover, COST_STEP); i++)
    if (prover->library.items[i].is_propositional &&
        prover->library.items[i].signature & get_term_bit(term))
      add_statement(&builder, library_load_forms(prover, i));
  add_definition(&builder);
  for (uint32_t i = 0; is_last_resort && !is_complete(&builder) && i < prover->library.count; i++) {
    LibraryEntry entry = prover->library.items[i];
    if (entry.has_forms && entry.is_propositional && entry.hypothesis_count == 0 &&
        entry.first_form < entry.form_end && prover_spend(prover, COST_RECORD))
      add_implicit_definition(&builder, prover->forms.items[entry.first_form]);
  }
  if (is_complete(&builder))
    add_table(tables, term, builder.best, builder.assignment_count);
}

void tables_build(TruthTables *tables) {
  const Basis *basis = tables->basis;
  Prover *prover = basis->prover;
  Proof first = proof_make_parameter(prover, 0), second = proof_make_parameter(prover, 1);
  const TruthRow negation[] = {{{TRUTH_FALSE}, TRUTH_TRUE, first},
                               {{TRUTH_TRUE}, TRUTH_FALSE, basis->rules[RULE_NEGATION_FALSE]}};
  const TruthRow implication[] = {
      {{TRUTH_UNKNOWN, TRUTH_TRUE}, TRUTH_TRUE, BASIS_APPLY(basis, RULE_CONSEQUENT_TRUE, second)},
      {{TRUTH_FALSE}, TRUTH_TRUE, basis->rules[RULE_ANTECEDENT_FALSE]},
      {{TRUTH_TRUE, TRUTH_FALSE}, TRUTH_FALSE, basis->rules[RULE_IMPLICATION_FALSE]}};
  add_table(tables, basis->negation, negation, COUNT_OF(negation));
  add_table(tables, prover->implication, implication, COUNT_OF(implication));
  /* A connective may be specified in terms of a later one. */
  const U32Vector *terms = &prover->connectives;
  for (uint32_t table_count = 0; table_count != tables->first_rows.count;) {
    table_count = tables->first_rows.count;
    for (uint32_t i = 0; i < terms->count && prover_spend(prover, COST_STEP); i++)
      build_table(tables, terms->items[i], false);
    for (uint32_t i = 0; i < terms->count && table_count == tables->first_rows.count &&
                         prover_spend(prover, COST_STEP);
         i++)
      build_table(tables, terms->items[i], true);
  }
}

void tables_free(TruthTables *tables) {
  vec_free(&tables->rows);
  map_free(&tables->first_rows);
}
