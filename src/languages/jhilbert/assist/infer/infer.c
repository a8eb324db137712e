/* Replays a proof with unknowns for omitted expressions, and unification instead of matching. */
#include "languages/jhilbert/assist/infer/partial_proof.h"

static void record_error(PartialProof *partial, InferenceError error) {
  if (!partial->error.fault)
    partial->error = error;
}

bool infer_item(PartialProof *partial, uint32_t item, Node node) {
  Graph *graph = &partial->graph;
  Slice code = get_item_code(&partial->module->draft, item);
  if (code.words[0] == STEP_BLANK)
    return true;
  graph_read_code(graph, to_u32_slice(code), READ_RIGID, &graph->stack);
  Node written = vec_pop(&graph->stack);
  if (get_head_type(graph_get_node(graph, written)->head) == HEAD_VARIABLE) {
    Slice claim = get_parsed_claim(&partial->module->draft).code;
    graph_spend(graph, get_byte_cost(claim.count));
    graph_get_node(graph, written)->fixed = slice_contains(claim, code.words[0]);
  }
  return graph_unify(graph, node, written);
}

static bool assign_item(PartialProof *partial, uint32_t item, Mandatory *mandatory) {
  bool fits = infer_item(partial, item, mandatory->value);
  mandatory->item = item + 1;
  mandatory->is_kept = fits && get_item_code(&partial->module->draft, item).words[0] != STEP_BLANK;
  return fits;
}

/* With the right count, expressions are assigned by position; otherwise each goes to the next
   mandatory variable that unifies. Returns whether all were assigned and unified. */
static bool assign_items(PartialProof *partial, const Step *step) {
  bool by_position = step->item_count == step->mandatory_count, all_fit = true;
  for (uint32_t i = 0, next = 0; i < step->item_count && !step->was_found; i++) {
    bool fits = false;
    for (uint32_t position = by_position ? i : next; position < step->mandatory_count && !fits;
         position++) {
      Mandatory *mandatory = &partial->mandatory.items[step->first_mandatory + position];
      fits = assign_item(partial, step->first_item + i, mandatory);
      if (by_position || !budget_is_ok(partial->graph.budget))
        break;
      if (fits)
        next = position + 1;
      else
        mandatory->item = 0;
    }
    all_fit &= fits;
  }
  return all_fit;
}

static void apply_statement(PartialProof *partial, uint32_t index, InferenceMode mode,
                            bool with_pairs) {
  Graph *graph = &partial->graph;
  Step *step = &partial->steps.items[index];
  Statement statement = op_get_handle(step->op);
  Claim claim = get_statement_symbol(partial->module, statement)->written;
  uint32_t depth = partial->stack.count, expected_count = claim.hypothesis_count;
  graph_read_code(graph, to_u32_slice(claim.code), READ_STATEMENT, &partial->stack);
  if (with_pairs)
    graph_list_distinct_pairs(graph, to_u32_slice(claim.groups), &partial->pairs);
  for (Variable variable;
       (variable = kernel_get_mandatory(partial->module->kernel, statement, step->mandatory_count));
       step->mandatory_count++)
    vec_push(&partial->mandatory, (Mandatory){.value = graph_get_value(graph, variable)});
  if (mode == INFER_STRICT && step->item_count > 0) {
    if (step->item_count != step->mandatory_count)
      record_error(partial, (InferenceError){ERROR_MANDATORY_COUNT, .step = index});
    else if (!assign_items(partial, step))
      record_error(partial, (InferenceError){ERROR_MANDATORY_KIND, .step = index});
  }
  if (depth < expected_count)
    record_error(partial, (InferenceError){ERROR_UNDERFLOW, .step = index});
  for (uint32_t i = 0; depth >= expected_count && i < expected_count; i++) {
    Node expected = partial->stack.items[depth + i],
         found = partial->stack.items[depth - expected_count + i];
    if (!graph_unify(graph, expected, found))
      record_error(partial, (InferenceError){ERROR_HYPOTHESIS, index, i, expected, found});
  }
  step->result = vec_last(&partial->stack);
  partial->stack.count = depth - min_u32(depth, expected_count);
}

static Node build_stated_node(PartialProof *partial, uint32_t number) {
  Graph *graph = &partial->graph;
  Slice code = get_stated_formula(&partial->module->draft, number);
  Slice claim = get_parsed_claim(&partial->module->draft).code;
  graph_read_code(graph, to_u32_slice(code), READ_RIGID, &graph->stack);
  graph_spend(graph, claim.count);
  for (uint32_t i = 0; i < claim.count; i++) {
    bool is_variable = op_get_type(claim.words[i]) == OP_VARIABLE;
    Node leaf = is_variable ? graph_get_value(graph, op_get_handle(claim.words[i])) : 0;
    if (leaf)
      graph_get_node(graph, leaf)->fixed = true;
  }
  return vec_pop(&graph->stack);
}

static void unify_stated_formula(PartialProof *partial, uint32_t index) {
  const Step *step = &partial->steps.items[index];
  Node formula = build_stated_node(partial, step->stated);
  if (!graph_unify(&partial->graph, step->result, formula))
    record_error(partial, (InferenceError){ERROR_CONCLUSION, index, 0, formula, step->result});
}

static bool run_inference(PartialProof *partial, InferenceMode mode, bool concludes) {
  Graph *graph = &partial->graph;
  const Budget *budget = graph->budget;
  bool has_holes = partial_count_holes(partial) > 0;
  graph_clear(graph);
  partial->claim.count = partial->stack.count = partial->mandatory.count = partial->pairs.count = 0;
  partial->error = (InferenceError){};
  graph_read_code(graph, to_u32_slice(get_parsed_claim(&partial->module->draft).code), READ_GOAL,
                  &partial->claim);
  for (uint32_t i = 0; i < partial->steps.count; i++) {
    Step *step = &partial->steps.items[i];
    step->first_mandatory = partial->mandatory.count;
    step->mandatory_count = 0;
    if (step->op == STEP_HOLE || !budget_is_ok(budget))
      step->result = graph_add_leaf(graph, make_head(HEAD_UNKNOWN, 0));
    else if (step->cited)
      step->result = build_stated_node(partial, step->cited);
    else if (op_get_type(step->op) == OP_HYPOTHESIS)
      step->result = partial->claim.items[op_get_handle(step->op)];
    else
      apply_statement(partial, i, mode, has_holes);
    if (mode == INFER_STRICT && op_get_type(step->op) == OP_HYPOTHESIS && step->item_count > 0)
      record_error(partial, (InferenceError){ERROR_EXPRESSION_BEFORE_HYPOTHESIS, .step = i});
    if (step->stated && budget_is_ok(budget))
      unify_stated_formula(partial, i);
    if (!concludes || !is_hint(partial, step))
      vec_push(&partial->stack, step->result);
  }
  if (concludes) {
    InferenceError error = {ERROR_LEFTOVER, .step = partial->steps.count,
                            .expected = vec_last(&partial->claim)};
    if (partial->stack.count != 1 || (mode == INFER_STRICT && partial->pending_count > 0))
      record_error(partial, error);
    error.fault = ERROR_CONCLUSION;
    error.found = partial->stack.count ? vec_last(&partial->stack) : 0;
    if (error.found && !graph_unify(graph, error.found, error.expected))
      record_error(partial, error);
  }
  for (uint32_t i = 0; mode == INFER_LENIENT && i < partial->steps.count; i++)
    assign_items(partial, &partial->steps.items[i]);
  return !partial->error.fault && budget_is_ok(budget);
}

bool infer_steps(PartialProof *partial, InferenceMode mode) {
  return run_inference(partial, mode, false);
}
bool infer_proof(PartialProof *partial, InferenceMode mode) {
  return run_inference(partial, mode, true);
}

bool infer_with_fallback(PartialProof *partial) {
  return infer_proof(partial, INFER_STRICT) || infer_proof(partial, INFER_LENIENT);
}
