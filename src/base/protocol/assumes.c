#include "base/protocol/assumes.h"

#include "base/text/json.h"

Severity get_unchecked_severity(const Session *session, const char *code) {
  Str allowed;
  for (uint32_t cursor = 0; request_find_next(&session->request, "allow", &cursor, &allowed);)
    if (str_is(allowed, code))
      return SEVERITY_WARNING;
  return SEVERITY_ERROR;
}

uint32_t select_rejected(const Session *session, Assumes assumes) {
  uint32_t rejected = 0;
  for (uint32_t i = 0, rest = assumes.members; rest; i++, rest >>= 1)
    if (rest & 1 && get_unchecked_severity(session, assumes.codes[i]) == SEVERITY_ERROR)
      rejected |= 1U << i;
  return rejected;
}

TheoremStatus downgrade_status(const Session *session, TheoremStatus status, Assumes assumes) {
  return status == STATUS_PROVED && select_rejected(session, assumes) ? STATUS_FAILED : status;
}

/* Few theorems have any, so they go in a list of their own: an index, a code, an index… */
void reply_assumes(Session *session, Assumes assumes) {
  for (uint32_t i = 0, rest = assumes.members; rest; i++, rest >>= 1) {
    if (rest & 1) {
      json_add_number(&session->reply.assumes, nullptr, session->reply.theorem_count - 1);
      json_add_string(&session->reply.assumes, nullptr, assumes.codes[i]);
    }
  }
}

void json_add_assumes(Text *out, Assumes assumes) {
  if (!assumes.members)
    return;
  json_begin_array(out, "assumes");
  for (uint32_t i = 0, rest = assumes.members; rest; i++, rest >>= 1)
    if (rest & 1)
      json_add_string(out, nullptr, assumes.codes[i]);
  json_end_array(out);
}
