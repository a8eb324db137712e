#include "languages/logic/check/verdict.h"
#include "languages/logic/explain/explain.h"

static uint32_t get_line_number(const Machine *m, uint32_t offset) {
  return file_get_position(m->program.file, offset).line;
}

/* Where a run failed outside all calls: at its error, or at the call that led to that. */
static Span get_failing_span(const Machine *m) {
  return m->calls.count ? get_span(m, m->calls.items[0].last)
                        : report_find_first_error(&m->report)->span;
}

/* A dialect that gets further by reading a symbol as a word, and dropping it, is no help. */
static bool is_clean_up_to(const Machine *dry_run, uint32_t line) {
  SCOPED(report_free) Report warnings = {.budget = dry_run->budget};
  report_warnings(dry_run, &warnings);
  bool clean = budget_is_ok(dry_run->budget);
  for (uint32_t i = 0; i < warnings.diagnostics.count; i++)
    clean &= get_line_number(dry_run, warnings.diagnostics.items[i].span.start) > line;
  return clean;
}

typedef enum { FAILS_TOO, FAILS_LATER, PASSES } Outcome;

static Outcome get_outcome(const Machine *dry_run, const Machine *failed) {
  uint32_t line = get_line_number(failed, get_failing_span(failed).end);
  if (!budget_is_ok(dry_run->budget) || !is_clean_up_to(dry_run, line))
    return FAILS_TOO;
  if (!report_find_first_error(&dry_run->report))
    return PASSES;
  return get_line_number(dry_run, get_failing_span(dry_run).start) > line ? FAILS_LATER : FAILS_TOO;
}

/* The dry run has a budget of its own, so that it cannot turn the error into a limit. */
void explain_other_dialect(Machine *m) {
  constexpr uint32_t SHARE_OF_WORK = 10;
  if (!budget_has_spare_work(m->budget))
    return;
  Dialect other = is_described(m) ? DIALECT_EXTENDED : DIALECT_DESCRIBED;
  Budget budget = *m->budget;
  budget.work_left = budget.limits[LIMIT_WORK] / SHARE_OF_WORK;
  Span progress = m->session->progress;
  heap_set_budget(&budget);
  Machine *dry_run = run_uncached(m->session, m->program.file, other, &budget);
  Outcome outcome = get_outcome(dry_run, m);
  machine_free(dry_run);
  heap_set_budget(m->budget);
  m->session->progress = progress;
  if (outcome != FAILS_TOO)
    add_note(m, NO_SPAN, "this is no error with `--dialect %s`, %s", get_dialect_name(other),
             outcome == PASSES ? "which accepts the program" : "which fails further on");
}
