/* Adds inferred goals and fixes to the diagnostics of a failed proof. No verdict changes. */
#include "languages/jhilbert/assist/answer/assist.h"
#include "languages/jhilbert/assist/infer/display.h"
#include "languages/jhilbert/assist/infer/rewrite.h"
#include "languages/jhilbert/assist/infer/serialize.h"
#include "languages/jhilbert/check/declare/theorem.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/explain/explain.h"

/* The diagnostics of one theorem are consecutive, and share its partial proof. */
typedef struct {
  PartialProof partial;
  Display display;
  bool has_partial;
  uint32_t next_step; /* where to look for the next hole */
  Map unfinished;     /* commands */
} HintState;

static bool has_code(const Diagnostic *diagnostic, const char *code) {
  return str_is(make_str(diagnostic->code), code);
}

/* The errors that other mandatory expressions may fix. */
static bool is_step_error(const Diagnostic *diagnostic) {
  static const char *const CODES[] = {"incomplete",          "mandatory-count",
                                      "kind-mismatch",       "hypothesis-mismatch",
                                      "conclusion-mismatch", "stack-leftover"};
  for (uint32_t i = 0; i < COUNT_OF(CODES); i++)
    if (has_code(diagnostic, CODES[i]))
      return true;
  return false;
}

/* Reports a new error or, with `as_notes`, adds notes to the current diagnostic. */
static void report_inference_error(PartialProof *partial, bool as_notes) {
  static const char *const MESSAGES[][2] = {
      [ERROR_EXPRESSION_BEFORE_HYPOTHESIS] = {"mandatory-count",
                                              "%q stands after an expression that nothing uses"},
      [ERROR_MANDATORY_COUNT] = {"mandatory-count",
                                 "%q needs all of its expressions or none; write `_` for one that "
                                 "is to be inferred"},
      [ERROR_MANDATORY_KIND] = {"kind-mismatch", "%q is given an expression of the wrong kind"},
      [ERROR_UNDERFLOW] = {"stack-underflow", "%q needs more results than the stack holds"},
      [ERROR_HYPOTHESIS] = {"hypothesis-mismatch",
                            "%q cannot take the result on the stack as its hypothesis %u"},
      [ERROR_LEFTOVER] = {"stack-leftover", "the proof of %q must end with exactly one result"},
      [ERROR_CONCLUSION] = {"conclusion-mismatch",
                            "the proof of %q cannot prove its claim, however it is filled in"},
  };
  Module *module = partial->module;
  InferenceError error = partial->error;
  Word theorem = module->draft.words.items[0];
  const Step *step =
      error.step < partial->steps.count ? &partial->steps.items[error.step] : nullptr;
  Range range = step ? step->range : theorem.range;
  Str name = span_get_text(module_make_span(module, range));
  if (as_notes)
    note_range(module, range, MESSAGES[error.fault][1], name, error.index + 1);
  else
    add_error(module, MESSAGES[error.fault][0], range, MESSAGES[error.fault][1], name,
              error.index + 1);
  if (!as_notes && (error.fault == ERROR_UNDERFLOW || error.fault == ERROR_LEFTOVER))
    note(module, "a hole takes nothing from the stack, and puts one result on it");
  Display display = {.partial = partial};
  View expected = error.found ? display_node(&display, error.expected) : 0,
       found = expected ? display_node(&display, error.found) : 0;
  if (found && as_notes) {
    note_view(module, NO_RANGE, expected, "what is needed there is");
    note_view(module, NO_RANGE, found, "what the steps before give is");
  } else if (found) {
    report_mismatch(&module->report, view_to_display(module, expected),
                    view_to_display(module, found));
  }
  display_free(&display);
}

/* Explains the ERROR_DISTINCT of the kernel's last check, which was of the inferred proof. */
static void note_distinct_violation(Module *module) {
  uint32_t count;
  const Violation *violations = kernel_get_violations(module->kernel, &count);
  Slice claim = get_parsed_claim(&module->draft).code;
  for (uint32_t i = 0; i < count && module_spend(module, claim.count); i++) {
    const Variable *pair = violations[i].pair;
    if (violations[i].reason == VIOLATION_UNDECLARED &&
        slice_contains(claim, make_op(OP_VARIABLE, pair[0])) &&
        slice_contains(claim, make_op(OP_VARIABLE, pair[1]))) {
      note(module,
           "the proof also needs %q and %q to be distinct, which the theorem does not declare",
           get_variable_name(module, pair[0]), get_variable_name(module, pair[1]));
      return;
    }
  }
  note(module, "with its expressions filled in, the proof violates a distinct-variable condition");
}

/* Explains a violation that no distinct group repairs, and offers to search for another proof. */
static void note_unrepairable_violation(const PartialProof *partial, uint32_t index) {
  Module *module = partial->module;
  const Violation *violation = find_worst_violation(module);
  if (index < partial->steps.count) {
    const Step *step = &partial->steps.items[index];
    note_range(module, step->range,
               violation->reason == VIOLATION_SAME
                   ? "filling in the expressions would not help: %q needs its %w and %w to have no "
                     "variable in common, but %w would be in both"
                   : "filling in the expressions would not help: %q needs its %w and %w to be "
                     "distinct, which a definition's dummy prevents for %w",
               get_step_name(module, step->op), violation->declared[0], violation->declared[1],
               violation->pair[0]);
    note(module, "a variable counts even where it is bound, or hidden in a definition; use a "
                 "statement without that distinct-variable condition");
  } else {
    note(module,
         "filling in the expressions would not help: the proof needs the dummy %w to be distinct "
         "from another variable, which its definition does not guarantee",
         violation->dummy);
  }
  Range proof = module->draft.proof_range;
  Str source = span_get_text(module_make_span(module, proof));
  if (str_find(source, 0, '#') == NOT_FOUND &&
      str_equal(source, str_slice(module_get_text(module), proof.start, proof.end)))
    add_fix(module, proof.start, proof.end, STR("(?)"),
            "replace the steps by a hole, so that Fill searches for another proof");
}

/* Returns the kernel's result for the fixed proof. A missing pair gets a separate fix
   afterwards. */
static ProofError add_expression_fix(PartialProof *partial, bool only_adds) {
  Module *module = partial->module;
  Rewrite rewrite = {};
  ProofError fault = rewrite_proof(partial, &rewrite);
  bool needs_pair =
      fault == ERROR_DISTINCT && find_worst_violation(module)->reason == VIOLATION_UNDECLARED;
  if (needs_pair)
    note_distinct_violation(module);
  else if (fault == ERROR_DISTINCT)
    note_unrepairable_violation(partial, rewrite.failed_step);
  bool helps = !fault || (needs_pair && only_adds);
  for (uint32_t i = 0; helps && i < rewrite.edits.count; i++) {
    Range range = rewrite.edits.items[i].range;
    if (i == 0)
      add_fix(module, range.start, range.end, rewrite_get_text(&rewrite, i), "%s",
              only_adds ? "fill in the expressions" : "write the expressions that the proof needs");
    else
      add_edit(module, range.start, range.end, rewrite_get_text(&rewrite, i));
  }
  rewrite_free(&rewrite);
  return fault;
}

static void note_goal(HintState *hints, const Diagnostic *diagnostic) {
  const PartialProof *partial = &hints->partial;
  for (; hints->next_step < partial->steps.count; hints->next_step++) {
    const Step *step = &partial->steps.items[hints->next_step];
    if (step->range.start < diagnostic->span.start)
      continue;
    View goal = step->op == STEP_HOLE ? display_node(&hints->display, step->result) : 0;
    if (goal) {
      replace_message(partial->module, step->range, "%v is still to be proved", goal);
      note_view(partial->module, NO_RANGE, goal, "the goal here is");
    }
    return;
  }
}

/* The kernel stops at the first gap, so a later error is found only here. */
static void add_first_hint(HintState *hints, const Diagnostic *diagnostic) {
  PartialProof *partial = &hints->partial;
  Module *module = partial->module;
  bool is_gap = has_code(diagnostic, "incomplete"), has_holes = partial_count_holes(partial) > 0;
  bool is_incomplete = infer_proof(partial, INFER_STRICT);
  bool is_consistent = is_incomplete || infer_proof(partial, INFER_LENIENT);
  bool is_repaired = is_consistent && !has_holes && !add_expression_fix(partial, is_incomplete);
  if (is_incomplete && (has_holes || is_repaired))
    map_put(&hints->unfinished, partial->command, 1);
  if (!is_consistent && partial->error.fault && has_code(diagnostic, "mandatory-count")) {
    note(module, "no expressions would make this proof right");
    report_inference_error(partial, true);
  }
  display_goals(&hints->display);
  if (is_gap)
    note_goal(hints, diagnostic);
  if (is_gap && !is_incomplete) {
    infer_proof(partial, INFER_STRICT);
    if (partial->error.fault)
      report_inference_error(partial, false);
    infer_proof(partial, INFER_LENIENT); /* as it was, for the goals of the later holes */
  }
}

static void add_hint(void *context, const Diagnostic *diagnostic) {
  HintState *hints = context;
  PartialProof *partial = &hints->partial;
  const Finding *finding = diagnostic->finding;
  if (finding->type != FINDING_PROOF || !is_step_error(diagnostic))
    return;
  if (hints->has_partial && partial->command == finding->command) {
    note_goal(hints, diagnostic);
    return;
  }
  display_free(&hints->display);
  hints->next_step = 0;
  hints->has_partial = partial_read(partial, finding->command) && partial->module->draft.complete;
  if (hints->has_partial)
    add_first_hint(hints, diagnostic);
}

/* A theorem with any other error, such as a name that is taken, is more than unfinished. */
static void reply_unfinished(Module *module, const HintState *hints,
                             const Diagnostics *diagnostics) {
  Map invalid = {};
  for (uint32_t i = 0; i < diagnostics->count; i++) {
    const Diagnostic *diagnostic = &diagnostics->items[i];
    if (diagnostic->severity == SEVERITY_ERROR &&
        !(diagnostic->finding && is_step_error(diagnostic)))
      map_put(&invalid, module_find_command(module, diagnostic->span.start), 1);
  }
  Reply *reply = &module->context->session->reply;
  for (uint32_t i = 0, index = 0; i < module->commands.count && index < reply->theorem_count; i++) {
    const Command *command = &module->commands.items[i];
    if (map_get(&hints->unfinished, i) && !map_get(&invalid, i))
      json_add_number(&reply->unfinished, nullptr, index);
    index += command->keyword == KEYWORD_THM && command->name.name;
  }
  map_free(&invalid);
}

void advise_and_reply(Module *module, const Diagnostics *diagnostics) {
  HintState hints = {make_partial_proof(module), .display.partial = &hints.partial};
  explain_with_advice(module, diagnostics, (Adviser){&hints, add_hint});
  if (hints.unfinished.count > 0)
    reply_unfinished(module, &hints, diagnostics);
  partial_free(&hints.partial);
  display_free(&hints.display);
  map_free(&hints.unfinished);
}
