#include "languages/logic/explain/explain.h"

#include "languages/logic/check/evaluate.h"
#include "languages/logic/explain/display.h"

static void explain_unassigned(Machine *m, Entry entry) {
  uint32_t word = find_unassigned_word(m, entry);
  if (!word)
    return;
  add_note(m, NO_SPAN, "%q has no value here, so it is a numeric variable", get_text(m, word));
  suggest_name(m, word, m->scope);
}

static void explain_value(Machine *m, Entry entry) {
  Value value = entry.value;
  if (find_unassigned_word(m, entry))
    explain_unassigned(m, entry);
  else if (value.sort & IS_PHRASE)
    report_expression_note(&m->report, NO_SPAN, display_phrase(m, value.handle), "it was given");
  else if (value.sort == IS_LIST)
    add_note(m, NO_SPAN, "it was given a list of %u phrase%p", value.length);
}

static void explain_call(Machine *m, const Call *call) {
  SCOPED_VEC Text message = {};
  if (get_symbol(m, call->first) == SYMBOL_WORD)
    text_format(&message, "in this call of %q", get_text(m, call->first));
  else
    text_format(&message, "in this call");
  Value argument = call->argument.value;
  Span span = get_span(m, call->first);
  if (argument.sort == IS_LIST)
    add_note(m, span, "%S, on a list of %u phrase%p", text_to_str(&message), argument.length);
  else
    report_expression_note(&m->report, span, display_phrase(m, argument.handle), "%S, on",
                           text_to_str(&message));
}

static void explain_calls(Machine *m) {
  constexpr uint32_t CALLS_PER_END = 10;
  uint32_t count = m->calls.count;
  for (uint32_t i = count; i-- > 0;) {
    if (i < CALLS_PER_END || count - i <= CALLS_PER_END)
      explain_call(m, &m->calls.items[i]);
    else if (i == CALLS_PER_END)
      add_note(m, NO_SPAN, "in %u more call%p", count - 2 * CALLS_PER_END);
  }
}

static void explain_missing_part(Machine *m, Phrase phrase) {
  Node node = get_node(m, phrase);
  const char *parts = "no parts";
  if (node.right)
    parts = "two parts, `↙` and `↘`";
  else if (node.left)
    parts = "one part, `↓`";
  report_expression_note(&m->report, NO_SPAN, display_bare(m, phrase), "this phrase has %s", parts);
}

static void explain_run_error(Machine *m, RunError error) {
  Report *report = &m->report;
  switch (error.kind) {
  case ERROR_NONE:
    break;
  case ERROR_OPERAND:
    explain_value(m, error.operand);
    break;
  case ERROR_SORTS:
    explain_unassigned(m, error.operand);
    break;
  case ERROR_UNKNOWN_NAME:
    suggest_name(m, error.token, error.scope);
    break;
  case ERROR_CAPTURE:
    report_expression_note(report, NO_SPAN, display_phrase(m, error.phrase), "the replacement is");
    report_note(report, NO_SPAN, "nothing is renamed for you: use another variable in one of them");
    break;
  case ERROR_UNPROVEN:
  case ERROR_UNPROVEN_IMPLICATION:
  case ERROR_UNPROVEN_ANTECEDENT:
    explain_unassigned_in(m, error.phrase);
    explain_unproven(m, error.phrase);
    if (error.kind == ERROR_UNPROVEN_IMPLICATION)
      explain_missing_search(m, error.operand);
    if (error.kind == ERROR_UNPROVEN_ANTECEDENT)
      report_expression_note(report, NO_SPAN, display_bare(m, error.operand.value.handle),
                             "the implication is");
    break;
  case ERROR_NO_MATCH:
    explain_difference(m, error.pattern, error.phrase, true);
    explain_unassigned(m, error.operand);
    break;
  case ERROR_NO_PART:
    explain_missing_part(m, error.phrase);
    explain_unassigned(m, error.operand);
    break;
  case ERROR_CUT_SORT:
    report_expression_note(report, NO_SPAN, display_phrase(m, error.phrase),
                           "the path leads to this");
    break;
  }
}

void explain_error(Machine *m) {
  if (m->explained || !m->report.diagnostics.count || !budget_is_ok(m->budget))
    return;
  m->explained = true;
  explain_run_error(m, m->error);
  explain_calls(m);
  explain_other_dialect(m);
}
