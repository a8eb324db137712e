/* A proof is a tuple of its type, its ID and its premises. */
#include "assist/decide/core/prover.h"

constexpr uint32_t PROOF_HEADER = 2;
constexpr uint32_t MAX_PROOF_DEPTH = 1000; /* bounds recursion over proofs */
constexpr uint32_t MAX_PROOF_SIZE = 20000; /* of a proof that is written as a tree */
constexpr uint32_t SATURATED_SIZE = 1 << 30;

/* Pops the words of one proof, which start at `base` of the graph's stack. */
static Proof intern_proof(Prover *prover, uint32_t base) {
  U32Vector *stack = &prover->graph->stack;
  const uint32_t *words = &stack->items[base];
  uint32_t count = stack->count - base;
  stack->count = base;
  ProofInfo info = {1, 1, words[0] == PROOF_PARAMETER};
  for (uint32_t i = PROOF_HEADER; i < count; i++) {
    if (!words[i])
      return 0;
    ProofInfo premise = proof_get_info(prover, words[i]);
    info.size = min_u32(info.size + premise.size, SATURATED_SIZE);
    info.depth = max_u32(info.depth, premise.depth + 1);
    info.has_parameters |= premise.has_parameters;
  }
  if (info.depth > MAX_PROOF_DEPTH)
    return 0;
  prover_spend(prover, COST_RECORD);
  Proof proof = tuples_intern(&prover->proofs, words, count);
  if (proof > prover->proof_infos.count)
    vec_push(&prover->proof_infos, info);
  return proof;
}

static Proof make_proof(Prover *prover, ProofNode node) {
  U32Vector *stack = &prover->graph->stack;
  uint32_t base = stack->count;
  u32_append(stack, (uint32_t[]){node.type, node.id}, PROOF_HEADER);
  for (uint32_t i = 0; i < node.premises.count; i++)
    vec_push(stack, node.premises.words[i]);
  return intern_proof(prover, base);
}

Proof proof_make_hypothesis(Prover *prover, uint32_t index) {
  return make_proof(prover, (ProofNode){PROOF_HYPOTHESIS, .id = index});
}

Proof proof_make_parameter(Prover *prover, uint32_t index) {
  return make_proof(prover, (ProofNode){PROOF_PARAMETER, .id = index});
}

Proof proof_cite(Prover *prover, StatementId statement, U32Slice premises) {
  return make_proof(prover, (ProofNode){PROOF_STATEMENT, statement, premises});
}

ProofNode proof_get_node(const Prover *prover, Proof proof) {
  const uint32_t *words = tuple_get_words(&prover->proofs, proof);
  return (ProofNode){
      (ProofType)words[0],
      words[1],
      {words + PROOF_HEADER, tuple_get_length(&prover->proofs, proof) - PROOF_HEADER}};
}

Proof proof_instantiate(Prover *prover, Proof rule, const Proof *arguments) {
  if (!proof_get_info(prover, rule).has_parameters)
    return rule;
  ProofNode node = proof_get_node(prover, rule);
  if (node.type == PROOF_PARAMETER)
    return arguments[node.id];
  if (!prover_spend(prover, COST_STEP))
    return 0;
  U32Vector *stack = &prover->graph->stack;
  uint32_t base = stack->count;
  u32_append(stack, (uint32_t[]){node.type, node.id}, PROOF_HEADER);
  for (uint32_t i = 0; i < node.premises.count; i++)
    vec_push(stack, proof_instantiate(prover, node.premises.words[i], arguments));
  return intern_proof(prover, base);
}

static void append_steps(Prover *prover, Proof proof, FoundSteps *steps) {
  ProofNode node = proof_get_node(prover, proof);
  for (uint32_t i = 0; i < node.premises.count; i++)
    append_steps(prover, node.premises.words[i], steps);
  vec_push(steps, node.type == PROOF_STATEMENT ? (FoundStep){.statement = node.id}
                                               : (FoundStep){.hypothesis = node.id});
}

bool proof_write_steps(Prover *prover, Proof proof, FoundSteps *steps) {
  steps->count = 0;
  if (proof_get_info(prover, proof).size > MAX_PROOF_SIZE)
    return false;
  append_steps(prover, proof, steps);
  prover_spend(prover, steps->count);
  return true;
}
