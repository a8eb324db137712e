#include "languages/jhilbert/explain/explain.h"
#include "languages/jhilbert/check/module/diagnose.h"

constexpr uint32_t MAX_LISTED = 20;

static Range get_failed_range(const Replay *replay) {
  return get_items_range(&replay->module->draft, replay->done, replay->done + 1);
}

static Range get_pending_range(const Replay *replay) {
  return get_items_range(&replay->module->draft, replay->done - replay->pending.count,
                         replay->done);
}

static Range get_last_step(const Replay *replay, Proved proved) {
  return get_items_range(&replay->module->draft, proved.end_item - 1, proved.end_item);
}

static void note_stack(const Replay *replay) {
  for (uint32_t i = 0; i < min_u32(replay->stack.count, MAX_LISTED); i++) {
    Proved proved = replay->stack.items[i];
    note_view(replay->module, get_last_step(replay, proved), proved.view,
              "result %u on the stack is", i + 1);
  }
}

static void explain_mandatory_count(const Replay *replay, Statement statement, Name name) {
  Module *module = replay->module;
  Text variables = {};
  uint32_t count = 0;
  for (Variable variable; (variable = kernel_get_mandatory(module->kernel, statement, count));
       count++)
    if (count < MAX_LISTED)
      text_format(&variables, "%s%q (%S)", count ? ", " : "",
                  module_get_str(module, module->table.variable_names.items[variable]),
                  module_get_kind_name(module, kernel_get_variable(module->kernel, variable).kind));
  if (count == 0)
    replace_message(module, get_failed_range(replay),
                    "%n takes no expression before it, but is given %u", name,
                    replay->pending.count);
  else
    replace_message(module, get_failed_range(replay),
                    "%n takes %u expression%p before it, for %S%s, but is given %u", name, count,
                    text_to_str(&variables), count > MAX_LISTED ? " and more" : "",
                    replay->pending.count);
  vec_free(&variables);
  explain_statement(module, statement);
  note(module, "each variable of the conclusion that is in no hypothesis needs one, left to right");
}

static void explain_mandatory_kind(const Replay *replay, Statement statement, Name name,
                                   uint32_t index) {
  Module *module = replay->module;
  Variable variable = kernel_get_mandatory(module->kernel, statement, index);
  uint32_t item = replay->done - replay->pending.count + index;
  replace_message(module, get_items_range(&replay->module->draft, item, item + 1),
                  "%w of %n must be of kind %k, but this is of kind %k", variable, name,
                  kernel_get_variable(module->kernel, variable).kind,
                  view_get_kind(module, replay->pending.items[index]));
  explain_statement(module, statement);
}

static void explain_underflow(const Replay *replay, Statement statement, Name name) {
  Module *module = replay->module;
  replace_message(
      module, get_failed_range(replay), "%n needs %u proved result%p on the stack, but it holds %u",
      name, get_statement_symbol(module, statement)->written.hypothesis_count, replay->stack.count);
  explain_statement(module, statement);
  note_stack(replay);
}

/* What is expected is the hypothesis as far as the match got. Comparing with that once more finds
   the same difference, but in the proof's own variables. */
static void explain_hypothesis(Replay *replay, Statement statement, Name name) {
  Module *module = replay->module;
  uint32_t count = get_statement_symbol(module, statement)->written.hypothesis_count;
  uint32_t index = min_u32(replay_match_statement(replay, statement), count - 1);
  Proved found = replay->stack.items[replay->stack.count - count + index];
  View expected = replay_instantiate(replay, statement, index, true);
  replace_message(module, get_failed_range(replay),
                  "hypothesis %u of %n does not match the result on the stack", index + 1, name);
  Match match = {module, .rule = MATCH_HOLES};
  match_report(&match, expected, found.view, !match_views(&match, expected, found.view));
  match_free(&match);
  note_range(module, get_last_step(replay, found), "what was found comes from this step");
  explain_statement(module, statement);
  suggest_reordering(replay, count);
}

static void explain_statement_step(Replay *replay, Verdict verdict) {
  Module *module = replay->module;
  Statement statement = op_get_handle(get_item_op(&module->draft, replay->done));
  Name name = get_statement_symbol(module, statement)->name;
  if (verdict.fault == ERROR_MANDATORY_COUNT)
    explain_mandatory_count(replay, statement, name);
  else if (verdict.fault == ERROR_MANDATORY_KIND)
    explain_mandatory_kind(replay, statement, name, verdict.index);
  else if (verdict.fault == ERROR_UNDERFLOW)
    explain_underflow(replay, statement, name);
  else
    explain_hypothesis(replay, statement, name);
}

static void explain_early_expression(const Replay *replay) {
  Module *module = replay->module;
  uint32_t index = op_get_handle(get_item_op(&module->draft, replay->done));
  replace_message(module, get_failed_range(replay),
                  "the hypothesis %n stands after an expression that no statement has used",
                  module->draft.words.items[index + 1].name);
  note_range(module, get_pending_range(replay),
             "expressions go right before their statement, after all of its hypotheses");
}

static void explain_leftover(const Replay *replay) {
  Module *module = replay->module;
  if (replay->pending.count > 0) {
    replace_message(module, get_pending_range(replay),
                    "the proof ends with %u expression%p that no statement uses",
                    replay->pending.count);
  } else if (replay->stack.count == 0) {
    replace_message(module, module->draft.proof_range, "the proof is empty");
  } else {
    replace_message(module, get_last_step(replay, replay->stack.items[0]),
                    "the proof ends with %u results on the stack, but must leave exactly one",
                    replay->stack.count);
    note_stack(replay);
  }
  note_view(module, NO_RANGE, vec_last(&replay->claim), "the goal is");
}

/* The text of the claim's subexpression at the end of a path. */
static Range get_claim_range(const Module *module, const U32Vector *path) {
  const ParsedCommand *draft = &module->draft;
  uint32_t at = draft->claim_length - 1;
  for (uint32_t level = 0; level < path->count; level++) {
    uint32_t arity = kernel_get_term(module->kernel, op_get_handle(draft->code.items[at])).arity;
    at--;
    /* In postfix order the last argument comes just before its term. */
    for (uint32_t skipped = path->items[level] + 1; skipped < arity; skipped++)
      for (uint32_t start = draft->ranges.items[at].start; draft->ranges.items[at].start >= start;)
        at--;
  }
  return draft->ranges.items[at];
}

static void explain_conclusion(const Replay *replay) {
  Module *module = replay->module;
  Proved result = replay->stack.items[0];
  Match match = {module, .rule = MATCH_CONCLUSION};
  bool differ = !match_views(&match, result.view, vec_last(&replay->claim));
  U32Vector path = {};
  if (differ)
    match_get_target_path(&match, &path);
  replace_message(module, get_claim_range(module, &path),
                  "the proof of %n proves something other than its claim",
                  module->draft.words.items[0].name);
  match_report(&match, result.view, vec_last(&replay->claim), differ);
  note_range(module, get_last_step(replay, result), "what was found comes from this step");
  vec_free(&path);
  match_free(&match);
}

static void explain_error(Replay *replay, Verdict verdict) {
  if (verdict.fault == ERROR_EXPRESSION_BEFORE_HYPOTHESIS)
    explain_early_expression(replay);
  else if (verdict.fault == ERROR_LEFTOVER)
    explain_leftover(replay);
  else if (verdict.fault == ERROR_CONCLUSION)
    explain_conclusion(replay);
  else
    explain_statement_step(replay, verdict);
}

/* The kernel checks the proof again, to say where it stops. */
void explain_proof(Module *module, uint32_t command) {
  const ParsedCommand *draft = &module->draft;
  if (!reopen_theorem(module, command))
    return;
  Verdict verdict = kernel_check_proof(module->kernel, get_parsed_claim(draft),
                                       get_parsed_proof(draft, draft->items.count));
  if (verdict.fault == ERROR_NONE || verdict.fault == ERROR_REJECTED)
    return;
  Replay replay;
  replay_begin(&replay, module, command);
  if (verdict.fault == ERROR_DISTINCT)
    explain_violations(&replay);
  else if (replay_until(&replay, verdict.step))
    explain_error(&replay, verdict);
  replay_free(&replay);
}
