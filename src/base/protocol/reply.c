#include "base/protocol/reply.h"

#include "base/protocol/find_characters.h"

const char *get_status_name(TheoremStatus status) {
  static const char *const NAMES[] = {"proved", "failed", "rests-on-failed", "well-formed"};
  return NAMES[status];
}

/* A flat row that the loader turns into an object: thousands of them cross after each edit. */
void reply_theorem(Session *session, Str name, TheoremStatus status, Span span) {
  Text *out = &session->reply.theorems;
  Position start = file_get_position(span.file, span.start),
           end = file_get_position(span.file, span.end);
  json_add_str(out, nullptr, name);
  json_add_number(out, nullptr, status);
  json_add_number(out, nullptr, start.line);
  json_add_number(out, nullptr, start.column);
  json_add_number(out, nullptr, end.line - start.line);
  json_add_number(out, nullptr, end.column);
  session->reply.theorem_count++;
  session->reply.failed |= status == STATUS_FAILED || status == STATUS_RESTS_ON_FAILED;
}

/* Opens an object with its role and its name. */
static Text *begin_named_object(Session *session, const char *key, const char *name_key, Str name,
                                Role role) {
  Text *out = &session->reply.value;
  budget_spend(&session->budget, COST_OUTPUT);
  json_begin_object(out, key);
  if (name_key)
    json_add_str(out, name_key, name);
  json_add_string(out, "role", get_role_name(role));
  return out;
}

void reply_tokens(Session *session, File *file, NextHighlight next, void *highlighter) {
  if (str_is(request_get_str(&session->request, "op"), "find-characters")) {
    reply_found_characters(session, file, next, highlighter);
    return;
  }
  Span lines = session_get_lines(session, file);
  Text *out = &session->reply.value;
  json_begin_array(out, nullptr);
  for (Role role = ROLE_PUNCTUATION; role <= ROLE_INVALID; role++)
    json_add_string(out, nullptr, get_role_name(role));
  json_end_array(out);
  for (Highlight token; budget_spend(&session->budget, COST_RECORD) && next(highlighter, &token) &&
                        token.start <= lines.end;) {
    if (token.role == ROLE_PUNCTUATION || token.end <= lines.start)
      continue;
    budget_spend(&session->budget, COST_OUTPUT);
    Position start = file_get_position(file, token.start), end = file_get_position(file, token.end);
    uint32_t row[] = {token.role, start.line, start.column, end.line, end.column};
    /* text_append's copy, whose size is not constant, would be a slow call in WebAssembly. */
    Text *data = &session->reply.data;
    vec_reserve(data, sizeof row);
    memcpy(data->items + data->count, row, sizeof row);
    data->count += sizeof row;
  }
}

void reply_outline_item(Session *session, Str name, Role role, Span span, Span extent) {
  if (request_has(&session->request, "line")) {
    const Request *request = &session->request;
    if (file_get_position(extent.file, extent.end).line < request_get_number(request, "line", 1) ||
        file_get_position(extent.file, extent.start).line >
            request_get_number(request, "endLine", UINT32_MAX))
      return;
  }
  if (!budget_is_ok(&session->budget))
    return;
  Text *out = begin_named_object(session, nullptr, "name", name, role);
  json_add_range_fields(out, span);
  json_begin_object(out, "extent");
  json_add_range_fields(out, extent);
  json_end_object(out);
  json_end_object(out);
}

void reply_name(Session *session, NameInfo name, Span span) {
  constexpr uint32_t MAX_DECLARATION_LENGTH = 4000;
  Text *out = begin_named_object(session, "name", "text", name.text, name.role);
  if (name.kind.length)
    json_add_str(out, "kind", name.kind);
  json_format(out, "declaration", "%S%s", utf8_truncate(name.declaration, MAX_DECLARATION_LENGTH),
              name.declaration.length > MAX_DECLARATION_LENGTH ? "…" : "");
  if (name.description.length)
    json_add_str(out, "description", name.description);
  json_add_span(out, "span", span);
  if (name.declared_at.file)
    json_add_span(out, "declaredAt", name.declared_at);
  json_end_object(out);
}

void reply_completion(Session *session, Str label, Role role, Str detail, DisplayExpr result) {
  Text *out = begin_named_object(session, nullptr, "label", label, role);
  json_add_str(out, "detail", detail);
  json_add_bool(out, "applicable", result.node != 0);
  if (result.node)
    json_add_expression(session, out, "result", result);
  json_end_object(out);
}

void reply_labelled_expression(Session *session, Str label, DisplayExpr expression) {
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  json_add_str(out, "label", label);
  json_add_expression(session, out, "expression", expression);
  json_end_object(out);
}

void reply_fact(Session *session, const char *label, Str text) {
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  json_add_string(out, "label", label);
  json_add_str(out, "text", text);
  json_end_object(out);
}

void reply_begin_step(Session *session, uint32_t number, Str rule, Role role, Span span) {
  Text *out = begin_named_object(session, nullptr, "rule", rule, role);
  json_add_number(out, "number", number);
  if (span.file && !session_has_graph(session))
    json_add_span(out, "span", span);
}
