/* The Logic Language as the session sees it: joins checking, explaining and inspection. */
#include "base/protocol/operations.h"
#include "languages/logic/check/verdict.h"
#include "languages/logic/explain/display.h"
#include "languages/logic/explain/explain.h"
#include "languages/logic/run/printed.h"

static Machine *check_and_reply(Session *session, File *file) {
  Machine *m = get_printable_machine(session, file);
  explain_error(m);
  reply_verdict(m, write_assertion_name);
  return m;
}

void handle_check(Session *session, File *file) {
  Machine *m = check_and_reply(session, file);
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  reply_output_json(m);
  uint32_t unreached = count_unreached(m);
  if (unreached)
    json_add_number(out, "unreached", unreached);
  json_end_object(out);
}

void handle_run(Session *session, File *file) { reply_output_text(check_and_reply(session, file)); }

static const Operation OPERATIONS[] = {
    {"check", handle_check},       {"run", handle_run},         {"format", handle_format},
    {"tokens", handle_tokens},     {"outline", handle_outline}, {"inspect", handle_inspect},
    {"complete", handle_complete}, {"steps", handle_steps},
};

const Language LANGUAGE = {"logic", OPERATIONS, COUNT_OF(OPERATIONS), machine_free};
