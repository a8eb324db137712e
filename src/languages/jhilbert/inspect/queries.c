/* Runs a query on a file's module, and handles the requests that need no assist/. */
#include "languages/jhilbert/inspect/queries.h"

#include "base/protocol/operations.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/verdict/trace.h"

void query_module(Session *session, File *file, ModuleQuery question) {
  Module *module = workspace_open(session, file);
  Str operation = request_get_str(&session->request, "op");
  bool needs_status = !str_is(operation, "tokens") && !str_is(operation, "outline");
  if (!module || (needs_status && !trace_load(module, str_is(operation, "axioms"))))
    return;
  views_open(module);
  question(session, module);
  views_close(module);
}

void handle_steps(Session *session, File *file) { query_module(session, file, inspect_steps); }
void handle_tokens(Session *session, File *file) { query_module(session, file, inspect_tokens); }
void handle_outline(Session *session, File *file) { query_module(session, file, inspect_outline); }
