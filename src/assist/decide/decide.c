#include "assist/decide/decide.h"

#include "assist/decide/equations/equations.h"
#include "assist/decide/propositional/tautology.h"

constexpr uint32_t MAX_INNER_CODE_LENGTH = 4000;
constexpr uint32_t LIFTING_WORK = 2000000;

/* The procedures that know nothing of antecedents, other than the one for tautologies. */
static Proof prove_directly(Prover *prover, Facts facts, Expr goal) {
  for (uint32_t i = 0; i < facts.count && prover_spend(prover, COST_STEP); i++)
    if (facts.items[i].formula == goal)
      return facts.items[i].proof;
  return equations_prove(prover, facts, goal);
}

static bool append_code(const Prover *prover, Expr expr, U32Vector *code) {
  U32Slice arguments = expr_get_arguments(prover, expr);
  for (uint32_t i = 0; i < arguments.count; i++)
    if (!append_code(prover, arguments.words[i], code))
      return false;
  vec_push(code, expr_get_head(prover, expr));
  return code->count <= MAX_INNER_CODE_LENGTH;
}

static void write_inner_code(Decision *decision) {
  const Deduction *deduction = &decision->deduction;
  bool fits = true;
  for (uint32_t i = 0; fits && i < deduction->facts.count; i++)
    fits = append_code(&decision->prover, deduction->facts.items[i].formula, &decision->inner_code);
  if (!fits || !append_code(&decision->prover, deduction->goal, &decision->inner_code))
    decision->inner_code.count = 0;
}

static Proof prove_by_deduction(Decision *decision, Facts facts, Expr goal) {
  Deduction *deduction = &decision->deduction;
  if (!deduction_begin(deduction, facts, goal))
    return 0;
  Facts inner_facts = {deduction->facts.items, deduction->facts.count};
  Proof proof = prove_directly(&decision->prover, inner_facts, deduction->goal);
  decision->prover.work_end = decision->prover.graph->work + LIFTING_WORK;
  proof = deduction_finish(deduction, proof);
  if (!proof)
    write_inner_code(decision);
  return proof;
}

/* Whether the formula has arguments, and all of them are formulas. */
static bool is_compound_formula(Prover *prover, Expr formula) {
  U32Slice arguments = expr_get_arguments(prover, formula);
  KindId kind = get_head_kind(prover->graph, expr_get_head(prover, formula));
  for (uint32_t i = 0; i < arguments.count; i++)
    if (!has_kind(prover->graph, expr_get_head(prover, arguments.words[i]), kind))
      return false;
  return arguments.count > 0;
}

static Proof run_procedures(Decision *decision, Facts facts, Expr goal) {
  Prover *prover = &decision->prover;
  basis_init(&decision->basis, prover);
  decision->tables.basis = &decision->basis;
  decision->deduction.tables = &decision->tables;
  /* A lookup that ran out of work does not show that a rule is absent. */
  const char *missing_rule = prover_spend(prover, COST_STEP) && is_compound_formula(prover, goal)
                                 ? basis_get_missing_rule(&decision->basis)
                                 : nullptr;
  /* For an implication, what the procedure for its consequent lacks takes precedence. */
  if (!expr_has_term(prover, goal, prover->implication))
    prover_report_missing(prover, missing_rule);
  Proof proof = tautology_prove(&decision->tables, facts, goal);
  if (!proof)
    proof = prove_by_deduction(decision, facts, goal);
  if (!proof && decision->deduction.antecedent_count == 0)
    proof = prove_directly(prover, facts, goal);
  prover_report_missing(prover, missing_rule);
  return proof;
}

void decide_goal(Graph *graph, const DecisionProblem *problem, Decision *decision) {
  Prover *prover = &decision->prover;
  prover_init(prover, graph, problem->statements, problem->work_limit);
  U32Vector claim = {};
  VEC(Fact) facts = {};
  expr_read_code(prover, problem->claim.code, &claim);
  for (uint32_t i = 0; i + 1 < claim.count; i++)
    if (claim.items[i])
      vec_push(&facts, (Fact){claim.items[i], proof_make_hypothesis(prover, i)});
  for (uint32_t i = 0; i < problem->claim.groups.count; i++)
    vec_push(&decision->inner_groups, problem->claim.groups.words[i]);
  Expr goal = expr_read_node(prover, problem->graph, problem->goal);
  Proof proof = goal ? run_procedures(decision, (Facts){facts.items, facts.count}, goal) : 0;
  if (!proof_write_steps(prover, proof, &decision->steps))
    decision->missing_rule = prover->missing_rule;
  vec_free(&claim);
  vec_free(&facts);
}

bool decision_lift_steps(Decision *decision, const FoundSteps *inner_steps) {
  Prover *prover = &decision->prover;
  prover->work_end = prover->graph->work + LIFTING_WORK;
  U32Vector stack = {};
  u32_fill_zeros(&stack, 0);
  for (uint32_t i = 0; i < inner_steps->count; i++) {
    FoundStep step = inner_steps->items[i];
    if (!step.statement) {
      vec_push(&stack, decision->deduction.facts.items[step.hypothesis].proof);
      continue;
    }
    uint32_t count = graph_get_assertion(prover->graph, step.statement).hypothesis_count;
    stack.count -= count;
    U32Slice premises = {&stack.items[stack.count], count};
    vec_push(&stack, proof_cite(prover, step.statement, premises));
  }
  Proof proof = stack.count == 1 ? deduction_finish(&decision->deduction, stack.items[0]) : 0;
  vec_free(&stack);
  return proof_write_steps(prover, proof, &decision->steps);
}

void decision_free(Decision *decision) {
  vec_free(&decision->steps);
  vec_free(&decision->inner_code);
  vec_free(&decision->inner_groups);
  deduction_free(&decision->deduction);
  tables_free(&decision->tables);
  prover_free(&decision->prover);
}
