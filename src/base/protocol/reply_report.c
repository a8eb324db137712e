#include "base/protocol/reply_report.h"

#include "base/protocol/reply_expression.h"
#include "base/text/json.h"

static void write_edits(Text *out, const Detail *fix) {
  json_begin_array(out, "edits");
  for (const Detail *edit = fix->next; edit && edit->type == DETAIL_EDIT; edit = edit->next) {
    json_begin_object(out, nullptr);
    json_add_span_fields(out, edit->span);
    json_add_str(out, "text", edit->text);
    json_end_object(out);
  }
  json_end_array(out);
}

static void write_detail(Session *session, Text *out, const Detail *detail) {
  json_begin_object(out, nullptr);
  if (detail->type == DETAIL_NOTE) {
    json_add_str(out, "message", detail->text);
    if (detail->span.file)
      json_add_span_fields(out, detail->span);
    if (detail->shown[0].node)
      json_add_expression(session, out, "expression", detail->shown[0]);
  } else if (detail->type == DETAIL_FIX) {
    json_add_str(out, "title", detail->text);
    write_edits(out, detail);
  } else {
    json_add_str(out, "definition", detail->text);
    json_add_expression(session, out, "from", detail->shown[0]);
    json_add_expression(session, out, "to", detail->shown[1]);
  }
  json_end_object(out);
}

static void write_details(Session *session, const char *key, const Detail *detail,
                          DetailType type) {
  Text *out = &session->reply.diagnostics;
  json_begin_array(out, key);
  for (; detail; detail = detail->next)
    if (detail->type == type)
      write_detail(session, out, detail);
  json_end_array(out);
}

void report_reply_one(Session *session, const Diagnostic *diagnostic) {
  static const char *const SEVERITIES[] = {"error", "warning", "info"};
  Text *out = &session->reply.diagnostics;
  session->reply.failed |= diagnostic->severity == SEVERITY_ERROR;
  json_begin_object(out, nullptr);
  json_add_string(out, "severity", SEVERITIES[diagnostic->severity]);
  json_add_string(out, "code", diagnostic->code);
  json_add_str(out, "message", diagnostic->message);
  json_add_span_fields(out, diagnostic->span);
  write_details(session, "notes", diagnostic->first_detail, DETAIL_NOTE);
  write_details(session, "fixes", diagnostic->first_detail, DETAIL_FIX);
  for (const Detail *detail = diagnostic->first_detail; detail; detail = detail->next) {
    if (detail->type != DETAIL_MISMATCH)
      continue;
    json_add_expression(session, out, "expected", detail->shown[0]);
    json_add_expression(session, out, "found", detail->shown[1]);
    write_details(session, "unfoldings", diagnostic->first_detail, DETAIL_UNFOLDING);
  }
  json_end_object(out);
}

void report_reply(Session *session, const Report *report) {
  for (uint32_t i = 0; i < report->diagnostics.count; i++)
    report_reply_one(session, &report->diagnostics.items[i]);
}
