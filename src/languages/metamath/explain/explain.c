#include "languages/metamath/explain/explain.h"

#include "base/diagnostics/suggest.h"
#include "base/protocol/explainer.h"
#include "languages/metamath/check/verify.h"
#include "languages/metamath/explain/distinct.h"
#include "languages/metamath/explain/printer.h"

static void suggest_label(const Replay *replay, Report *report) {
  const Database *database = replay->database;
  Span span = database_make_span(database, database_get_item(database, replay->theorem),
                                 replay->proof.error_range);
  if (!budget_has_spare_work(report->budget) || !budget_spend(report->budget, replay->theorem))
    return;
  Suggestion suggestion;
  suggest_begin(&suggestion, report->budget, span_get_text(span));
  for (StatementId id = replay->theorem - 1; id > 0; id--)
    if (kernel_can_cite(&database->kernel, replay->theorem, id))
      suggest_consider(&suggestion, database_get_label(database, id));
  suggest_report(&suggestion, report, span);
}

static void explain_hypothesis(Replay *replay, Report *report, StatementId assertion) {
  Database *database = replay->database;
  uint32_t index = replay->verifier.failed_index;
  StatementId hypothesis = database_get_statement(database, assertion)->hypotheses[index];
  DisplayExpr found = replay_display(replay, replay_get_arguments(replay, assertion)[index]);
  bool is_floating = database_get_statement(database, hypothesis)->type == STATEMENT_FLOATING;
  replace_step_message(replay, report,
                       is_floating ? "the argument for its hypothesis %q has the wrong typecode"
                                   : "the argument for its hypothesis %q does not match",
                       database_get_label(database, hypothesis));
  if (is_floating)
    report_mismatch(report, display_statement(database, hypothesis), found);
  else
    report_difference(
        report, database,
        display_expression(database, replay_instantiate(replay, assertion, index), replay->theorem),
        found);
  report_note(report, database_get_label_span(database, hypothesis), "%q is stated here",
              database_get_label(database, hypothesis));
}

static void explain_stack(const Replay *replay, Report *report) {
  constexpr uint32_t MAX_LISTED = 4;
  uint32_t count = replay->verifier.stack.count;
  for (uint32_t i = count - min_u32(count, MAX_LISTED); i < count; i++)
    report_expression_note(report, NO_SPAN, replay_display(replay, replay->verifier.stack.items[i]),
                           "entry %u of %u on the stack", i + 1, count);
}

static void explain_step(Replay *replay, Report *report) {
  const Verifier *verifier = &replay->verifier;
  StatementId cited = replay_get_cited(replay, replay_get_index(replay));
  if (replay->result == PROOF_INVALID_STEP) {
    replace_step_message(
        replay, report,
        "its number is %u, but only %u hypotheses, labels and saved steps precede it",
        replay->proof.steps.items[replay_get_index(replay)] + 1, verifier->operands.count);
  } else if (replay->result == PROOF_STACK_UNDERFLOW && cited) {
    replace_step_message(replay, report, "it takes %u argument%p, but the stack has %u",
                         database_get_statement(replay->database, cited)->frame->hypothesis_count,
                         verifier->stack.count);
    explain_stack(replay, report);
  } else if (replay->result == PROOF_HYPOTHESIS_MISMATCH) {
    explain_hypothesis(replay, report, cited);
  } else if (replay->result == PROOF_DISTINCT_VIOLATION) {
    explain_distinct_violation(replay, report, cited);
  }
}

static void explain_failure(void *state, const void *finding) {
  Database *database = state;
  const ProofFailure *failure = finding;
  Report *report = &database->explained;
  Replay replay;
  replay_begin(&replay, database, failure->theorem);
  if (replay.proof.error == PROOF_SYNTAX_UNKNOWN_LABEL)
    suggest_label(&replay, report);
  if (!replay.proof.error && replay.result == PROOF_OK) {
    if (!replay_run_until(&replay, replay.proof.steps.count))
      explain_step(&replay, report);
    else if (failure->result == PROOF_STACK_SIZE)
      explain_stack(&replay, report);
    else if (failure->result == PROOF_CONCLUSION_MISMATCH)
      report_difference(report, database, display_statement(database, failure->theorem),
                        replay_display(&replay, replay.verifier.stack.items[0]));
    else if (failure->result == PROOF_DISTINCT_MISSING)
      explain_missing_pairs(&replay, report);
  }
  replay_free(&replay);
}

void reply_diagnostics(Database *database) {
  reply_explained_report(database->session, &database->report,
                         (Explainer){&database->explained, explain_failure, database});
}
