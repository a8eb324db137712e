#include "languages/logic/check/verdict.h"

/* One entry for each `⊦` that ran, however often. Those still on the stack were not carried out. */
static void reply_assertions(Machine *m, AssertionNamer write_name) {
  constexpr uint32_t MAX_AFTER_LIMIT = 10000;
  uint32_t past_limit = 0;
  SCOPED(map_free) Map unfinished = {};
  for (uint32_t i = 0; i < m->stack.count; i++)
    if (m->stack.items[i].symbol == SYMBOL_ASSERT)
      map_put(&unfinished, m->stack.items[i].first, true);
  SCOPED_VEC Text name = {};
  for (uint32_t token = 1; m->traces && token < m->program.tokens.count; token++) {
    if (get_symbol(m, token) != SYMBOL_ASSERT || !m->traces[token].names.scope)
      continue;
    uint32_t last = get_assertion_end(m, token);
    bool proved = !map_get(&unfinished, token) && m->traces[token].value.sort;
    name.count = 0;
    write_name(m, token, &name);
    if (!budget_spend(m->budget, 3 * COST_OUTPUT + (uint64_t)name.count * COST_LOOKUP) &&
        past_limit++ == MAX_AFTER_LIMIT)
      break;
    Assumes assumes = make_assumes(m->traces[token].unchecked);
    reply_theorem(m->session, text_to_str(&name),
                  downgrade_status(m->session, proved ? STATUS_PROVED : STATUS_FAILED, assumes),
                  join_spans(m, min_u32(token + 1, last), last));
    reply_assumes(m->session, assumes);
  }
}

void reply_verdict(Machine *m, AssertionNamer write_name) {
  report_reply(m->session, &m->report);
  SCOPED(report_free) Report warnings = {.budget = m->budget};
  report_warnings(m, &warnings);
  report_reply(m->session, &warnings);
  reply_assertions(m, write_name);
}

uint32_t count_unreached(const Machine *m) {
  if (m->report.diagnostics.count || !budget_is_ok(m->budget))
    return 0;
  uint32_t count = 0;
  for (uint32_t token = 1; token < m->program.tokens.count; token++)
    count += get_symbol(m, token) == SYMBOL_ASSERT && !m->traces[token].names.scope;
  return count;
}
