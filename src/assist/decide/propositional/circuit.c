#include "assist/decide/propositional/circuit.h"

static uint32_t add_gate(Circuit *circuit, Expr formula, uint32_t depth) {
  Prover *prover = circuit->tables->basis->prover;
  uint32_t existing = map_get(&circuit->indices, formula);
  if (existing)
    return existing - 1;
  bool is_expanded = depth < 2 * MAX_EXPR_DEPTH && prover_spend(prover, COST_RECORD);
  Gate gate = {};
  if (is_expanded)
    gate.first_row = map_get(&circuit->tables->first_rows, expr_get_term(prover, formula));
  Expr unfolded = is_expanded && !gate.first_row ? expr_unfold(prover, formula) : 0;
  U32Slice arguments = expr_get_arguments(prover, formula);
  for (; gate.first_row && gate.input_count < arguments.count; gate.input_count++)
    gate.inputs[gate.input_count] = add_gate(circuit, arguments.words[gate.input_count], depth + 1);
  uint32_t index = unfolded ? add_gate(circuit, unfolded, depth + 1) : circuit->gates.count;
  if (!unfolded)
    vec_push(&circuit->gates, gate);
  map_put(&circuit->indices, formula, index + 1);
  return index;
}

uint32_t circuit_add_formula(Circuit *circuit, Expr formula) {
  return add_gate(circuit, formula, 0);
}

static bool matches_row(const Circuit *circuit, const Gate *gate, const TruthRow *row) {
  for (uint32_t i = 0; i < gate->input_count; i++)
    if (row->arguments[i] && row->arguments[i] != circuit->gates.items[gate->inputs[i]].value)
      return false;
  return true;
}

/* Of the rows that match, the one with the smallest proof is used. */
static void evaluate_gate(Circuit *circuit, Gate *gate, bool builds_proofs) {
  Prover *prover = circuit->tables->basis->prover;
  Proof inputs[MAX_CONNECTIVE_ARITY] = {};
  for (uint32_t i = 0; i < gate->input_count; i++)
    inputs[i] = circuit->gates.items[gate->inputs[i]].proof;
  gate->value = TRUTH_UNKNOWN;
  gate->proof = 0;
  for (const TruthRow *row = &circuit->tables->rows.items[gate->first_row - 1]; row->value; row++) {
    if (!matches_row(circuit, gate, row))
      continue;
    Proof proof = builds_proofs ? proof_instantiate(prover, row->rule, inputs) : 0;
    if (!gate->value ||
        proof_get_info(prover, proof).size < proof_get_info(prover, gate->proof).size) {
      gate->value = row->value;
      gate->proof = proof;
    }
  }
}

void circuit_evaluate(Circuit *circuit, bool builds_proofs) {
  prover_spend(circuit->tables->basis->prover, circuit->gates.count * COST_LOOKUP);
  for (uint32_t i = 0; i < circuit->gates.count; i++)
    if (circuit->gates.items[i].first_row)
      evaluate_gate(circuit, &circuit->gates.items[i], builds_proofs);
}

void circuit_free(Circuit *circuit) {
  vec_free(&circuit->gates);
  map_free(&circuit->indices);
}
