/* Metamath as the session sees it: the table of its operations. */
#include "base/protocol/operations.h"
#include "languages/metamath/assist/assist.h"
#include "languages/metamath/check/load.h"
#include "languages/metamath/check/verdict.h"
#include "languages/metamath/explain/explain.h"
#include "languages/metamath/inspect/audit.h"
#include "languages/metamath/inspect/library/dependencies.h"
#include "languages/metamath/inspect/library/operations.h"
#include "languages/metamath/inspect/publish.h"

void handle_check(Session *session, File *file) {
  Database *database = load_database(session, file);
  if (!database)
    return;
  reply_diagnostics(database);
  Report violations = {.budget = &session->budget};
  U32Vector statuses = apply_restrictions(database, &violations);
  report_reply(session, &violations);
  reply_verdict(database);
  restore_statuses(database, &statuses);
  report_free(&violations);
}

/* Runs an operation that reports a theorem's status, which must be the one that `check` gives. */
static void run_restricted(Session *session, File *file, void (*handle)(Session *, File *)) {
  Database *database = load_database(session, file);
  if (!database)
    return;
  U32Vector statuses = apply_restrictions(database, &(Report){&session->budget, .muted = true});
  handle(session, file);
  restore_statuses(database, &statuses);
}

static void handle_restricted_steps(Session *session, File *file) {
  run_restricted(session, file, handle_steps);
}

static void handle_restricted_axioms(Session *session, File *file) {
  run_restricted(session, file, handle_axioms);
}

static const Operation OPERATIONS[] = {
    {"check", handle_check},
    {"inspect", handle_inspect},
    {"complete", handle_assisted_complete},
    {"goals", handle_goals},
    {"fill", handle_fill},
    {"resume", handle_resume},
    {"steps", handle_restricted_steps},
    {"tokens", handle_tokens},
    {"outline", handle_outline},
    {"definitions", handle_definitions},
    {"axioms", handle_restricted_axioms},
    {"find", handle_find},
    {"exercises", handle_exercises},
    {"grade", handle_grade},
    {"find-name", handle_find_name},
    {"references", handle_references},
    {"lint", handle_lint},
    {"slice", handle_slice},
    {"contents", handle_contents},
};

const Language LANGUAGE = {"metamath", OPERATIONS, COUNT_OF(OPERATIONS), release_loader};
