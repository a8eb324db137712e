/* The stack at a position in an unfinished proof. */
#include "languages/jhilbert/assist/answer/assist.h"
#include "languages/jhilbert/assist/infer/display.h"

static void rebuild_stack(Replay *replay, PartialProof *partial, uint32_t step_count,
                          uint32_t item_count) {
  Module *module = replay->module;
  Display display = {.partial = partial};
  display_goals(&display);
  U32Vector *results = &partial->stack;
  uint32_t item = 0;
  results->count = replay->stack.count = replay->pending.count = 0;
  for (const Step *step = partial->steps.items; step_count-- > 0; step++) {
    if (op_get_type(step->op) == OP_STATEMENT)
      results->count -=
          get_statement_symbol(module, op_get_handle(step->op))->written.hypothesis_count;
    vec_push(results, step->result);
    item = step->first_item + step->item_count + 1;
  }
  for (uint32_t i = 0; i < results->count; i++)
    vec_push(&replay->stack, (Proved){.view = display_node(&display, results->items[i])});
  for (; item < item_count; item++) {
    if (get_item_op(&module->draft, item) == STEP_BLANK)
      vec_push(&replay->pending, view_make_hole(module, 0, 1));
    else
      view_read_code(module, get_item_code(&module->draft, item), (Interpretation){},
                     &replay->pending);
  }
  replay->done = item_count;
  display_free(&display);
}

/* If the proof is consistent, the later steps and the claim further instantiate earlier results. */
static void infer_past_gaps(Replay *replay, uint32_t command, uint32_t count) {
  PartialProof partial = make_partial_proof(replay->module);
  Op stop = get_item_op(&replay->module->draft, replay->done);
  bool is_gap = stop == STEP_HOLE || stop == STEP_BLANK ||
                (op_get_type(stop) == OP_STATEMENT && replay->pending.count == 0 &&
                 kernel_get_mandatory(replay->module->kernel, op_get_handle(stop), 0));
  if (is_gap && partial_read(&partial, command)) {
    uint32_t steps = 0;
    while (steps < partial.steps.count &&
           partial.steps.items[steps].first_item + partial.steps.items[steps].item_count < count)
      steps++;
    bool is_consistent = replay->module->draft.complete && infer_proof(&partial, INFER_STRICT);
    if (!is_consistent)
      partial.steps.count = steps;
    if (is_consistent || infer_steps(&partial, INFER_STRICT))
      rebuild_stack(replay, &partial, steps, count);
  }
  partial_free(&partial);
}

void assist_position(Session *session, Module *module) {
  inspect_position(session, module, infer_past_gaps);
}
