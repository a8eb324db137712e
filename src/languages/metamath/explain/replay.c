#include "languages/metamath/explain/replay.h"

#include "languages/metamath/explain/printer.h"

bool has_readable_proof(const Database *database, StatementId id) {
  return database_get_statement(database, id)->type == STATEMENT_THEOREM &&
         !database_get_info(database, id)->has_syntax_error;
}

void replay_begin(Replay *replay, Database *database, StatementId theorem) {
  *replay =
      (Replay){database, theorem, .proof.keeps_ranges = true, .verifier.kernel = &database->kernel};
  parse_proof(&replay->proof, database, theorem);
  replay_restart(replay);
}

void replay_restart(Replay *replay) {
  replay->result = verifier_begin(&replay->verifier, replay->theorem, replay->proof.citations.items,
                                  replay->proof.citations.count);
}

void replay_free(Replay *replay) {
  proof_free(&replay->proof);
  verifier_free(&replay->verifier);
  vec_free(&replay->instance);
}

bool replay_run_until(Replay *replay, uint32_t end) {
  uint32_t start = replay_get_index(replay);
  if (replay->result == PROOF_OK && start < end)
    replay->result =
        verifier_run(&replay->verifier, replay->proof.steps.items + start, end - start);
  return replay->result == PROOF_OK;
}

StatementId replay_get_cited(const Replay *replay, uint32_t index) {
  uint32_t step = replay->proof.steps.items[index];
  return step < replay->proof.citations.count ? replay->proof.citations.items[step] : 0;
}

Span replay_get_span(const Replay *replay, uint32_t index) {
  return database_make_span(replay->database, database_get_item(replay->database, replay->theorem),
                            replay->proof.step_ranges.items[index]);
}

const Entry *replay_get_arguments(const Replay *replay, StatementId assertion) {
  uint32_t count = database_get_statement(replay->database, assertion)->frame->hypothesis_count;
  uint32_t size = replay->verifier.stack.count;
  return count > 0 && count <= size ? replay->verifier.stack.items + (size - count) : nullptr;
}

Expression replay_instantiate(Replay *replay, StatementId assertion, uint32_t index) {
  const Entry *arguments = replay_get_arguments(replay, assertion);
  const uint32_t *word = database_get_statement(replay->database, assertion)->frame->words;
  for (uint32_t i = 0; i < index; i++)
    word += 1 + max_u32(*word, 1);
  replay->instance.count = 0;
  for (uint32_t i = 1; i <= word[0]; i++) {
    if (!(word[i] & TEMPLATE_VARIABLE)) {
      vec_push(&replay->instance, word[i]);
      continue;
    }
    Entry value = arguments[word[i] & ~TEMPLATE_VARIABLE];
    if (value.length == 0 || !budget_spend(&replay->database->session->budget, value.length))
      return (Expression){};
    u32_append(&replay->instance, verifier_get_expression(&replay->verifier, value).symbols + 1,
               value.length - 1);
  }
  return (Expression){replay->instance.items, replay->instance.count};
}

DisplayExpr replay_display(const Replay *replay, Entry entry) {
  Expression expression =
      entry.length ? verifier_get_expression(&replay->verifier, entry) : (Expression){};
  return display_expression(replay->database, expression, replay->theorem);
}

static void replace_message(Report *report, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report_vreplace_message(report, span, format, arguments);
  va_end(arguments);
}

void replace_step_message(const Replay *replay, Report *report, const char *format, ...) {
  uint32_t index = replay_get_index(replay), number = 1;
  for (uint32_t i = 0; i < index; i++)
    number += replay->proof.steps.items[i] != STEP_SAVE;
  Text reason = {};
  va_list arguments;
  va_start(arguments, format);
  text_vformat(&reason, format, arguments);
  va_end(arguments);
  Span span = replay_get_span(replay, index);
  StatementId cited = replay_get_cited(replay, index);
  replace_message(report, span, "step %u of %q, %q: %S", number,
                  database_get_label(replay->database, replay->theorem),
                  cited ? database_get_label(replay->database, cited) : span_get_text(span),
                  text_to_str(&reason));
  vec_free(&reason);
}
