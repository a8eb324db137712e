#include "assist/decide/propositional/deduction.h"

#include "assist/decide/propositional/tautology.h"

constexpr uint32_t MAX_FACTS = 64;

/* A closed form may itself cite rules that need lifting, up to this depth. */
constexpr uint32_t MAX_RULE_NESTING = 3;

static const Fact *find_fact(const Deduction *deduction, Expr formula) {
  for (uint32_t i = 0; i < deduction->facts.count; i++)
    if (deduction->facts.items[i].formula == formula)
      return &deduction->facts.items[i];
  return nullptr;
}

/* Adds the formula and its conjuncts. `proof` proves context → formula. */
static void add_assumption(Deduction *deduction, Expr formula, Proof proof) {
  const Basis *basis = deduction->tables->basis;
  Prover *prover = basis->prover;
  if (!proof || deduction->facts.count >= MAX_FACTS || find_fact(deduction, formula))
    return;
  vec_push(&deduction->facts,
           (Fact){formula, proof_make_parameter(prover, deduction->assumptions.count)});
  vec_push(&deduction->assumptions, proof);
  for (uint32_t side = 0; side < 2 && expr_has_term(prover, formula, basis->conjunction); side++) {
    Proof projection = basis->rules[side ? RULE_AND_RIGHT : RULE_AND_LEFT];
    if (proof != basis->rules[RULE_IDENTITY])
      projection = BASIS_APPLY(basis, RULE_SYLLOGISM, proof, projection);
    add_assumption(deduction, expr_get_argument(prover, formula, side), projection);
  }
}

/* The proof of `context → fact` for an assumption; 0 for an outer fact or nullptr. */
static Proof get_assumption_proof(const Deduction *deduction, const Fact *fact) {
  const Prover *prover = deduction->tables->basis->prover;
  if (!fact || !proof_get_info(prover, fact->proof).has_parameters)
    return 0;
  return deduction->assumptions.items[proof_get_node(prover, fact->proof).id];
}

/* Adds the consequent of each fact whose antecedent is an assumption. */
static void add_consequents(Deduction *deduction) {
  const Basis *basis = deduction->tables->basis;
  Prover *prover = basis->prover;
  for (uint32_t i = 0; i < deduction->facts.count && prover_spend(prover, MAX_FACTS); i++) {
    Fact fact = deduction->facts.items[i];
    if (!expr_has_term(prover, fact.formula, prover->implication))
      continue;
    U32Slice sides = expr_get_arguments(prover, fact.formula);
    Proof minor = get_assumption_proof(deduction, find_fact(deduction, sides.words[0]));
    Proof major = get_assumption_proof(deduction, &fact), proof = fact.proof;
    if (major)
      proof = BASIS_APPLY(basis, RULE_MODUS_PONENS_UNDER, minor, major);
    else if (!minor || minor != basis->rules[RULE_IDENTITY])
      proof = BASIS_APPLY(basis, RULE_SYLLOGISM, minor, proof);
    add_assumption(deduction, sides.words[1], proof);
  }
}

/* Several antecedents form one context, as a conjunction that is nested to the left. */
bool deduction_begin(Deduction *deduction, Facts facts, Expr goal) {
  const Basis *basis = deduction->tables->basis;
  Prover *prover = basis->prover;
  for (uint32_t i = 0; i < facts.count; i++)
    vec_push(&deduction->facts, facts.items[i]);
  for (; expr_has_term(prover, goal, prover->implication);
       goal = expr_get_argument(prover, goal, 1)) {
    bool is_first = deduction->antecedent_count == 0;
    if (!basis->rules[is_first ? RULE_IDENTITY : RULE_CURRY])
      break;
    for (uint32_t i = 0; i < deduction->assumptions.count; i++)
      deduction->assumptions.items[i] =
          BASIS_APPLY(basis, RULE_EXTEND_CONTEXT, deduction->assumptions.items[i]);
    add_assumption(deduction, expr_get_argument(prover, goal, 0),
                   basis->rules[is_first ? RULE_IDENTITY : RULE_AND_RIGHT]);
    add_consequents(deduction);
    deduction->antecedent_count++;
  }
  deduction->goal = goal;
  return deduction->antecedent_count > 0;
}

/* False if the statement is too large for a shape. */
static bool read_shape(Prover *prover, StatementId statement, Shape *shape) {
  U32Vector parts = {};
  expr_read_code(prover, graph_get_assertion(prover->graph, statement).code, &parts);
  bool fits = parts.count > 0 && parts.count <= MAX_PREMISES + 1;
  for (uint32_t i = 0; i < parts.count; i++)
    fits &= parts.items[i] != 0;
  if (fits)
    *shape = (Shape){.premise_count = parts.count - 1, .conclusion = vec_last(&parts)};
  for (uint32_t i = 0; fits && i < shape->premise_count; i++)
    shape->premises[i] = parts.items[i];
  vec_free(&parts);
  return fits;
}

/* Puts the conclusion, and the premises whose bits are in `mask`, under a context. */
static Shape lift_shape(Prover *prover, Shape shape, uint32_t mask) {
  Expr context = expr_make_placeholder(prover, 0);
  for (uint32_t i = 0; i < shape.premise_count; i++)
    if (mask >> i & 1)
      shape.premises[i] = expr_make_binary(prover, prover->implication, context, shape.premises[i]);
  shape.conclusion = expr_make_binary(prover, prover->implication, context, shape.conclusion);
  return shape;
}

/* The basis has modus ponens under a context even if the library does not. */
static Proof lift_modus_ponens(const Basis *basis, const Shape *shape, uint32_t mask) {
  Prover *prover = basis->prover;
  for (uint32_t minor = 0; minor < 2 && shape->premise_count == 2; minor++) {
    uint32_t major = 1 - minor;
    if (shape->premises[major] !=
        expr_make_binary(prover, prover->implication, shape->premises[minor], shape->conclusion))
      continue;
    BasisRule rule = mask >> minor & 1 ? RULE_MODUS_PONENS_UNDER : RULE_DISCHARGE;
    return BASIS_APPLY(basis, mask >> major & 1 ? rule : RULE_SYLLOGISM,
                       proof_make_parameter(prover, minor), proof_make_parameter(prover, major));
  }
  return 0;
}

/* A template for lift_shape(shape, mask), from one statement or else by propositional logic. */
static Proof find_lifted_rule(Deduction *deduction, const Shape *shape, uint32_t mask) {
  const Basis *basis = deduction->tables->basis;
  Prover *prover = basis->prover;
  Proof rule = lift_modus_ponens(basis, shape, mask);
  Shape lifted = lift_shape(prover, *shape, mask);
  rule = rule ? rule : library_find_rule(prover, &lifted);
  if (rule)
    return rule;
  Proof premises[MAX_PREMISES] = {};
  Fact facts[MAX_PREMISES] = {};
  for (uint32_t i = 0; i < shape->premise_count; i++) {
    facts[i] = (Fact){lifted.premises[i], proof_make_parameter(prover, i)};
    premises[i] = mask >> i & 1 ? facts[i].proof : BASIS_APPLY(basis, RULE_WEAKEN, facts[i].proof);
  }
  Shape fully_lifted = lift_shape(prover, *shape, UINT32_MAX);
  rule = proof_instantiate(prover, library_find_rule(prover, &fully_lifted), premises);
  if (rule || library_find_closed_rule(prover, shape))
    return rule;
  return tautology_prove(deduction->tables, (Facts){facts, shape->premise_count},
                         lifted.conclusion);
}

static Proof lift_proof(Deduction *deduction, Proof proof, uint32_t nesting);

static Proof lift_step(Deduction *deduction, ProofNode node, uint32_t nesting) {
  Prover *prover = deduction->tables->basis->prover;
  Shape shape = {};
  if (!read_shape(prover, node.id, &shape))
    return 0;
  Proof premises[MAX_PREMISES] = {};
  uint32_t mask = 0;
  for (uint32_t i = 0; i < shape.premise_count; i++) {
    premises[i] = node.premises.words[i];
    if (proof_get_info(prover, premises[i]).has_parameters) {
      mask |= 1U << i;
      premises[i] = lift_proof(deduction, premises[i], nesting);
    }
  }
  uint64_t key = map_make_key(node.id, mask);
  if (!map_get(&deduction->lifted_rules, key))
    map_put(&deduction->lifted_rules, key, find_lifted_rule(deduction, &shape, mask) + 1);
  Proof rule = map_get(&deduction->lifted_rules, key) - 1;
  if (rule || nesting == MAX_RULE_NESTING)
    return proof_instantiate(prover, rule, premises);
  Proof closed = library_find_closed_rule(prover, &shape);
  return lift_proof(deduction, proof_instantiate(prover, closed, node.premises.words), nesting + 1);
}

/* From a proof of A, proves context → A. */
static Proof lift_proof(Deduction *deduction, Proof proof, uint32_t nesting) {
  const Basis *basis = deduction->tables->basis;
  Prover *prover = basis->prover;
  if (!proof || !prover_spend(prover, COST_LOOKUP))
    return 0;
  if (!proof_get_info(prover, proof).has_parameters)
    return BASIS_APPLY(basis, RULE_WEAKEN, proof);
  ProofNode node = proof_get_node(prover, proof);
  if (node.type == PROOF_PARAMETER)
    return deduction->assumptions.items[node.id];
  if (!map_get(&deduction->lifted_proofs, proof))
    map_put(&deduction->lifted_proofs, proof, lift_step(deduction, node, nesting) + 1);
  return map_get(&deduction->lifted_proofs, proof) - 1;
}

Proof deduction_finish(Deduction *deduction, Proof proof) {
  proof = lift_proof(deduction, proof, 0);
  for (uint32_t i = 1; i < deduction->antecedent_count; i++)
    proof = BASIS_APPLY(deduction->tables->basis, RULE_CURRY, proof);
  return proof;
}

void deduction_free(Deduction *deduction) {
  vec_free(&deduction->facts);
  vec_free(&deduction->assumptions);
  map_free(&deduction->lifted_proofs);
  map_free(&deduction->lifted_rules);
}
