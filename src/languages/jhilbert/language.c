/* JHilbert as the session sees it: the table of its answers. */
#include "analysis/components.h"
#include "base/protocol/operations.h"
#include "languages/jhilbert/assist/answer/assist.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/verdict/verdict.h"
#include "languages/jhilbert/convert/certificate.h"
#include "languages/jhilbert/explain/explain.h"
#include "languages/jhilbert/inspect/interface.h"
#include "languages/jhilbert/inspect/library/queries.h"
#include "languages/jhilbert/inspect/queries.h"
#include "languages/jhilbert/inspect/wiki_segments.h"

void handle_check(Session *session, File *file) { verdict_check(session, file, advise_and_reply); }

static void handle_compile(Session *session, File *file) {
  verdict_compile(session, file, explain_and_reply);
}

void handle_inspect(Session *session, File *file) { query_module(session, file, assist_position); }
void handle_complete(Session *session, File *file) {
  query_module(session, file, assist_completions);
}
void handle_axioms(Session *session, File *file) { query_module(session, file, inspect_axioms); }
static void handle_goals(Session *session, File *file) {
  query_module(session, file, assist_goals);
}
static void handle_links(Session *session, File *file) {
  query_module(session, file, inspect_links);
}
static void handle_survey(Session *session, File *file) {
  query_module(session, file, inspect_survey);
}

static void handle_find(Session *session, File *file) { query_module(session, file, inspect_find); }

static const Operation OPERATIONS[] = {
    {"check", handle_check},
    {"inspect", handle_inspect},
    {"complete", handle_complete},
    {"steps", handle_steps},
    {"tokens", handle_tokens},
    {"outline", handle_outline},
    {"axioms", handle_axioms},
    {"links", handle_links},
    {"compile", handle_compile},
    {"interface", handle_interface},
    {"metamath", handle_convert_metamath},
    {"survey", handle_survey},
    {"goals", handle_goals},
    {"fill", assist_fill},
    {"resume", assist_resume},
    {"find", handle_find},
    {"exercises", handle_exercises},
    {"grade", handle_grade},
    {"format", handle_format},
    {"wiki-segments", handle_wiki_segments},
    {"components", handle_components},
};

const Language LANGUAGE = {"jhilbert", OPERATIONS, COUNT_OF(OPERATIONS), workspace_release};
