#include "base/protocol/operations.h"

#include "base/protocol/reply_report.h"

void reply_begin_theorem_result(Session *session, Str name, TheoremStatus status, Span span) {
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  json_add_str(out, "name", name);
  json_add_string(out, "status", get_status_name(status));
  if (span.file)
    json_add_span(out, "span", span);
}

void reply_error(Session *session, const char *code, const char *message, const char *note) {
  Report report = {.budget = &session->budget};
  report_error(&report, code, session->progress, "%s", message);
  if (note)
    report_note(&report, NO_SPAN, "%s", note);
  report_reply(session, &report);
  report_free(&report);
}
