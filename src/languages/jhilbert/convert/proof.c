/* Runs a JHilbert proof, to find the substitution that Metamath requires at each step. */
#include "languages/jhilbert/convert/converter.h"

/* A compressed proof shares subexpressions, but a verifier expands them. */
constexpr uint32_t MAX_FORMULA_SIZE = 1 << 20;

static void append_values(U32Vector *out, const NodeId *values, Slice nodes) {
  for (uint32_t i = 0; i < nodes.count; i++)
    vec_push(out, values[nodes.words[i]]);
}

static Failure apply_statement(Converter *converter, Statement statement) {
  Dag *dag = &converter->dag;
  U32Vector *operands = &converter->operands, *formulas = &converter->formulas,
            *steps = &converter->steps;
  SymbolId id = converter->module->table.statement_symbols.items[statement];
  const StatementRecord *cited = &converter->assertions[id];
  if (!cited->is_established) /* a verifier would confirm a proof that cites a `?` */
    return FAILURE_CITATION;
  uint32_t hypothesis_count = cited->roots.count - 1;
  if (operands->count != cited->mandatory.count || formulas->count < hypothesis_count)
    return FAILURE_REPLAY;
  NodeId *values = pattern_begin(dag, &cited->pattern);
  for (uint32_t i = 0; i < operands->count; i++)
    values[cited->mandatory.words[i]] = operands->items[i];
  formulas->count = steps->count -= hypothesis_count;
  for (uint32_t i = 0; i < hypothesis_count; i++)
    values[cited->roots.words[i]] = formulas->items[formulas->count + i];
  if (!pattern_match(dag, &cited->pattern))
    return FAILURE_REPLAY;
  pattern_instantiate(dag, &cited->pattern);
  append_values(&converter->obligations, values, cited->pairs);

  /* The step's children are Metamath's mandatory hypotheses: first `$f`, then `$e`. */
  operands->count = 0;
  append_values(operands, values, cited->frame);
  for (uint32_t i = 0; i < hypothesis_count; i++)
    vec_push(operands, steps->items[steps->count + i]);
  vec_push(steps, dag_add_node(dag, make_op(OP_STATEMENT, id), operands->items, operands->count));
  vec_push(formulas, values[cited->roots.words[hypothesis_count]]);
  operands->count = 0;
  if (!module_spend(converter->module, cited->pairs.count + hypothesis_count))
    return FAILURE_REPLAY;
  return dag->nodes.items[vec_last(formulas)].tree_size > MAX_FORMULA_SIZE ? FAILURE_SIZE
                                                                           : FAILURE_NONE;
}

static Failure execute_op(Converter *converter, Op op) {
  if (op_get_type(op) == OP_STATEMENT)
    return apply_statement(converter, op_get_handle(op));
  if (op_get_type(op) != OP_HYPOTHESIS)
    return unfold_op(converter, op) ? FAILURE_NONE : FAILURE_REPLAY;
  uint32_t index = op_get_handle(op);
  vec_push(&converter->formulas, converter->roots.items[index]);
  vec_push(&converter->steps,
           dag_add_node(&converter->dag, make_op(OP_HYPOTHESIS, index), nullptr, 0));
  return FAILURE_NONE;
}

/* JHilbert turns variables of the result into dummies of the claim. Metamath has no such step, so
   they are renamed in the whole proof. */
static Failure assign_variables(Converter *converter) {
  Dag *dag = &converter->dag;
  const U32Vector *roots = &converter->roots;
  Pattern proof = {dag->nodes.items, dag->children.items, dag->nodes.count};
  NodeId *targets = pattern_begin(dag, &proof);
  for (uint32_t i = 0; i + 1 < roots->count; i++)
    targets[roots->items[i]] = roots->items[i];
  targets[converter->formulas.items[0]] = vec_last(roots);
  if (!pattern_match(dag, &proof))
    return FAILURE_REPLAY;

  u32_fill_zeros(&converter->reference_counts, dag->nodes.count);
  converter->reference_counts.items[converter->steps.items[0]] = 1;
  dag_count_references(dag, &converter->reference_counts);
  u32_fill_zeros(&converter->proof_variables, dag->nodes.count);
  for (NodeId node = 1; node < dag->nodes.count; node++) {
    if (!dag_get_variable(dag, node) || !converter->reference_counts.items[node])
      continue;
    Variable variable = dag_get_variable(dag, targets[node] ? targets[node] : node);
    if (!variable)
      return FAILURE_REPLAY;
    /* A dummy that is not in the result must stay apart from the variable that is renamed to it. */
    bool is_displaced = !targets[node] && is_in_claim(converter, node);
    converter->proof_variables.items[node] = declare_variable(converter, variable, is_displaced);
  }
  return FAILURE_NONE;
}

Failure translate_proof(Converter *converter, Slice proof) {
  converter->operands.count = converter->formulas.count = converter->steps.count = 0;
  converter->obligations.count = 0;
  for (uint32_t i = 0; i < proof.count; i++) {
    Failure failure = execute_op(converter, proof.words[i]);
    if (failure)
      return failure;
  }
  return converter->steps.count == 1 ? assign_variables(converter) : FAILURE_REPLAY;
}
