#include "base/protocol/explainer.h"

void reply_explained_report(Session *session, const Report *checked, Explainer explainer) {
  const Diagnostics *found = &checked->diagnostics;
  Report *explained = explainer.explained;
  Budget before = session->budget;
  if (!budget_is_ok(&before))
    budget_start(&session->budget);
  for (uint32_t i = explained->diagnostics.count; i < found->count; i++) {
    report_copy(explained, &found->items[i]);
    if (found->items[i].finding)
      explainer.explain(explainer.state, found->items[i].finding);
    if (!budget_is_ok(&session->budget)) {
      report_truncate(explained, i);
      if (budget_is_ok(&before))
        session->progress = found->items[i].span;
      break;
    }
  }
  if (!budget_is_ok(&before))
    session->budget = before;
  report_reply(session, explained);
  for (uint32_t i = explained->diagnostics.count; i < found->count; i++)
    report_reply_one(session, &found->items[i]);
}
