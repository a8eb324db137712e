/* Splits on atoms until the goal is true or a fact is false, as DPLL does. The context of a branch
   is the conjunction of its literals, nested to the left. */
#include "assist/decide/propositional/tautology.h"

constexpr uint32_t MAX_SPLITS = 200; /* on one branch */

typedef struct {
  Basis *basis;
  Circuit circuit;
  Facts facts;
  U32Vector roots;       /* the gates of the facts, and then that of the goal */
  U32Vector literals;    /* the assigned atoms, outermost first */
  U32Vector is_relevant; /* by gate; see mark_relevant_gates */
} Solver;

static Gate *get_gate(const Solver *solver, uint32_t index) {
  return &solver->circuit.gates.items[index];
}

/* Whether the root at `index` closes the branch. */
static bool is_closing_root(const Solver *solver, uint32_t index) {
  Truth value = get_gate(solver, solver->roots.items[index])->value;
  return value == (index < solver->facts.count ? TRUTH_FALSE : TRUTH_TRUE);
}

/* Evaluates the circuit, and returns whether the branch is closed. */
static bool evaluate_branch(Solver *solver) {
  circuit_evaluate(&solver->circuit, false);
  for (uint32_t i = 0; i < solver->roots.count; i++)
    if (is_closing_root(solver, i))
      return true;
  return false;
}

/* Marks and counts the undecided gates that a root reaches through undecided gates. */
static uint32_t mark_relevant_gates(Solver *solver) {
  u32_fill_zeros(&solver->is_relevant, solver->circuit.gates.count);
  uint32_t *is_relevant = solver->is_relevant.items;
  uint32_t count = 0;
  for (uint32_t i = 0; i < solver->roots.count; i++)
    is_relevant[solver->roots.items[i]] = true;
  for (uint32_t i = solver->circuit.gates.count; i-- > 0;) {
    const Gate *gate = get_gate(solver, i);
    is_relevant[i] &= gate->value == TRUTH_UNKNOWN;
    count += is_relevant[i];
    for (uint32_t nth = 0; nth < gate->input_count; nth++)
      is_relevant[gate->inputs[nth]] |= is_relevant[i];
  }
  return count;
}

/* The atom whose two values leave the fewest relevant gates, or NOT_FOUND if there is none. */
static uint32_t choose_atom(Solver *solver) {
  U32Vector atoms = {};
  mark_relevant_gates(solver);
  for (uint32_t i = 0; i < solver->circuit.gates.count; i++)
    if (solver->is_relevant.items[i] && !get_gate(solver, i)->first_row)
      vec_push(&atoms, i);
  uint32_t best = NOT_FOUND, best_score = UINT32_MAX;
  for (uint32_t i = 0; i < atoms.count && prover_spend(solver->basis->prover, COST_STEP); i++) {
    Gate *atom = get_gate(solver, atoms.items[i]);
    uint32_t score = 0;
    for (atom->value = TRUTH_TRUE; atom->value <= TRUTH_FALSE; atom->value++)
      score += evaluate_branch(solver) ? 0 : 1 + mark_relevant_gates(solver);
    atom->value = TRUTH_UNKNOWN;
    if (score < best_score) {
      best = atoms.items[i];
      best_score = score;
    }
  }
  vec_free(&atoms);
  return best;
}

/* Proves context → goal for a closed branch. */
static Proof close_branch(Solver *solver) {
  const Basis *basis = solver->basis;
  for (uint32_t i = 0; i < solver->literals.count; i++) {
    Proof proof = basis->rules[i ? RULE_AND_RIGHT : RULE_IDENTITY];
    for (uint32_t later = i + 1; later < solver->literals.count; later++)
      proof = BASIS_APPLY(basis, RULE_EXTEND_CONTEXT, proof);
    get_gate(solver, solver->literals.items[i])->proof = proof;
  }
  circuit_evaluate(&solver->circuit, true);
  Proof best = 0;
  for (uint32_t i = 0; i < solver->roots.count; i++) {
    if (!is_closing_root(solver, i))
      continue;
    Proof proof = get_gate(solver, solver->roots.items[i])->proof;
    if (i < solver->facts.count)
      proof = BASIS_APPLY(basis, RULE_EXPLODE_UNDER,
                          BASIS_APPLY(basis, RULE_WEAKEN, solver->facts.items[i].proof), proof);
    if (proof_get_info(basis->prover, proof).size < proof_get_info(basis->prover, best).size)
      best = proof;
  }
  return best;
}

/* Proves context → goal, or the goal itself if there are no literals. */
static Proof prove_branch(Solver *solver) {
  const Basis *basis = solver->basis;
  bool has_context = solver->literals.count > 0;
  if (evaluate_branch(solver)) {
    Proof proof = close_branch(solver);
    return has_context ? proof
                       : BASIS_APPLY(basis, RULE_MODUS_PONENS, basis->rules[RULE_IDENTITY], proof);
  }
  uint32_t atom = solver->literals.count < MAX_SPLITS ? choose_atom(solver) : NOT_FOUND;
  if (atom == NOT_FOUND)
    return 0;
  vec_push(&solver->literals, atom);
  get_gate(solver, atom)->value = TRUTH_TRUE;
  Proof if_true = prove_branch(solver);
  get_gate(solver, atom)->value = TRUTH_FALSE;
  Proof if_false = if_true ? prove_branch(solver) : 0;
  get_gate(solver, atom)->value = TRUTH_UNKNOWN;
  solver->literals.count--;
  return BASIS_APPLY(basis, has_context ? RULE_CASES_UNDER : RULE_CASES, if_true, if_false);
}

Proof tautology_prove(TruthTables *tables, Facts facts, Expr goal) {
  if (basis_get_missing_rule(tables->basis))
    return 0;
  if (tables->rows.count == 0)
    tables_build(tables);
  Solver solver = {tables->basis, {.tables = tables}, .facts = facts};
  for (uint32_t i = 0; i < facts.count; i++)
    vec_push(&solver.roots, circuit_add_formula(&solver.circuit, facts.items[i].formula));
  vec_push(&solver.roots, circuit_add_formula(&solver.circuit, goal));
  Proof proof = prove_branch(&solver);
  circuit_free(&solver.circuit);
  vec_free(&solver.roots);
  vec_free(&solver.literals);
  vec_free(&solver.is_relevant);
  return proof;
}
