#include "languages/logic/check/machine.h"

#include "languages/logic/check/evaluate.h"
#include "languages/logic/check/unchecked.h"

static void init_machine(Machine *m) {
  m->traces = heap_alloc_zeroed(sizeof *m->traces * (uint64_t)m->program.tokens.count);
  u32_fill_zeros(&m->proved_at, kernel_count_theorems(m->kernel) + 1);
  Value zero = make_value(m, phrase_make(&m->phrases, PHRASE_ZERO, 0, 0));
  scope_bind(&m->scopes, TOP_SCOPE, (Binding){.name = NAME_ZERO, .value = zero, .inherited = true});
  m->traces[0].names = scope_get_snapshot(&m->scopes, TOP_SCOPE);
  vec_push(&m->stack, (Entry){.symbol = SYMBOL_END});
  m->scope = TOP_SCOPE;
  m->next = 1;
  m->end = m->program.tokens.count - 1;
}

static Machine *run_program(Machine *m, Session *session, File *file, Dialect dialect,
                            Budget *budget) {
  m->session = session;
  m->budget = m->report.budget = budget;

  bool read = program_read(&m->program, file, dialect, &m->report);
  phrases_init(&m->phrases, m->budget);
  scopes_init(&m->scopes, m->budget, &m->program.names);
  m->kernel = kernel_new(&m->phrases);
  /* A file may have so many tokens that their traces alone would pass the memory limit. */
  if (heap_get_usage() + sizeof *m->traces * (uint64_t)m->program.tokens.count >
      m->budget->limits[LIMIT_MEMORY])
    budget_exceed(m->budget, LIMIT_MEMORY);
  if (!budget_is_ok(m->budget))
    return m;
  init_machine(m);
  find_look_alikes(m);
  if (read)
    evaluate_program(m);
  return m;
}

void machine_free(void *state) {
  Machine *m = state;
  program_free(&m->program);
  report_free(&m->report);
  kernel_free(m->kernel);
  phrases_free(&m->phrases);
  scopes_free(&m->scopes);
  map_free(&m->disjunctions);
  vec_free(&m->assertions);
  map_free(&m->assignments);
  heap_free(m->traces);
  vec_free(&m->fingerprints);
  vec_free(&m->cells);
  vec_free(&m->functions);
  vec_free(&m->stack);
  vec_free(&m->calls);
  vec_free(&m->proved_at);
  vec_free(&m->printed);
  vec_free(&m->lines);
  vec_free(&m->dropped);
  vec_free(&m->look_alikes);
  heap_free(m);
}

Machine *get_checked_machine(Session *session, File *file) {
  Machine *m = cache_get_state(session, file);
  Dialect dialect = get_requested_dialect(&session->request);
  if (m && m->program.dialect == dialect)
    return m;
  return run_program(cache_renew(session, file, sizeof *m), session, file, dialect,
                     &session->budget);
}

Machine *run_uncached(Session *session, File *file, Dialect dialect, Budget *budget) {
  return run_program(heap_alloc_zeroed(sizeof(Machine)), session, file, dialect, budget);
}
