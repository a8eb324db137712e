/* JHilbert for a page that is only read: it checks and explains, but does not help with writing.
   It replaces src/languages/jhilbert/language.c in the module that the embed starts with.
 */
#include "base/protocol/operations.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/verdict/verdict.h"
#include "languages/jhilbert/explain/explain.h"
#include "languages/jhilbert/inspect/queries.h"
#include "languages/jhilbert/inspect/wiki_segments.h"

const bool SUPPORTS_GRAPHS = false;

void handle_check(Session *session, File *file) { verdict_check(session, file, explain_and_reply); }

static void stop_at_gap(Replay *replay, uint32_t command, uint32_t count) {
  (void)replay, (void)command, (void)count;
}

static void inspect_up_to_gap(Session *session, Module *module) {
  inspect_position(session, module, stop_at_gap);
}

void handle_inspect(Session *session, File *file) {
  query_module(session, file, inspect_up_to_gap);
}
static void answer_links(Session *session, File *file) {
  query_module(session, file, inspect_links);
}

static const Operation OPERATIONS[] = {
    {"check", handle_check},
    {"inspect", handle_inspect},
    {"steps", handle_steps},
    {"tokens", handle_tokens},
    {"outline", handle_outline},
    {"links", answer_links},
    {"wiki-segments", handle_wiki_segments},
};

const Language LANGUAGE = {"jhilbert", OPERATIONS, COUNT_OF(OPERATIONS), workspace_release};
