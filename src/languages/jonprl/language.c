/* Red JonPRL signatures. Only scopes, arities and sorts are checked: no tactic is ever run. */
#include "base/protocol/explainer.h"
#include "base/protocol/operations.h"
#include "languages/jonprl/explain/explain.h"
#include "languages/jonprl/inspect/inspect.h"

static void explain_callback(void *document, const void *error) { explain_error(document, error); }

void handle_check(Session *session, File *file) {
  Document *document = document_get_partial(session, file);
  reply_explained_report(session, &document->report,
                         (Explainer){&document->explained, explain_callback, document});
  if (!budget_is_ok(&session->budget))
    return;
  reply_verdict(session, document);
  json_begin_object(&session->reply.value, nullptr);
  write_signature(session, document);
  json_end_object(&session->reply.value);
}

static const Operation OPERATIONS[] = {
    {"check", handle_check},     {"tokens", handle_tokens}, {"outline", handle_outline},
    {"inspect", handle_inspect}, {"steps", handle_steps},   {"complete", handle_complete},
};

const Language LANGUAGE = {"jonprl", OPERATIONS, COUNT_OF(OPERATIONS), document_release};
