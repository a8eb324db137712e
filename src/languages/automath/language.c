/* AUTOMATH as the session sees it: checking joined to explaining, and the table of operations. */
#include "base/protocol/explainer.h"
#include "base/protocol/operations.h"
#include "languages/automath/check/check.h"
#include "languages/automath/explain/explain.h"

void handle_check(Session *session, File *file) {
  bool complete = get_checked_book(session, file);
  Book *book = session->state;
  SCOPED(report_free) Report forbidden = {.budget = &session->budget};
  SCOPED_VEC U32Vector forbidden_links = {};
  if (complete)
    report_forbidden(book, &forbidden, &forbidden_links);
  reply_explained_report(session, &book->report,
                         (Explainer){&book->explained, explain_finding, book});
  report_reply(session, &forbidden);
  reply_definitions(book, &forbidden_links);
  reply_primitives(book);
}

static const Operation OPERATIONS[] = {{"check", handle_check},   {"outline", handle_outline},
                                       {"tokens", handle_tokens}, {"inspect", handle_inspect},
                                       {"steps", handle_steps},   {"complete", handle_complete},
                                       {"axioms", handle_axioms}};

const Language LANGUAGE = {"automath", OPERATIONS, COUNT_OF(OPERATIONS), book_free};
