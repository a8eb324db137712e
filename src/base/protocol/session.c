#include "base/protocol/session.h"

#include "base/protocol/find_characters.h"
#include "base/protocol/reply_report.h"
#include "base/text/json.h"

[[gnu::weak]] const bool SUPPORTS_GRAPHS = true;

static void reply_free(Reply *reply) {
  vec_free(&reply->value);
  vec_free(&reply->data);
  vec_free(&reply->diagnostics);
  vec_free(&reply->theorems);
  vec_free(&reply->forbidden);
  vec_free(&reply->assumes);
  vec_free(&reply->unfinished);
  vec_free(&reply->unfolded);
  if (SUPPORTS_GRAPHS)
    expression_graph_free(&reply->graph);
  *reply = (Reply){};
}

static void release_state(Session *session) {
  if (session->state)
    LANGUAGE.release(session->state);
  session->state = nullptr;
}

static void begin_request(Session *session, Request request) {
  reply_free(&session->reply);
  vec_free(&session->out);
  session->request = request;
  session->reply.has_graph = request_has(&request, "graph");
  session->vfs.required_file = nullptr;
  for (Limit limit = LIMIT_NONE + 1; limit < LIMIT_COUNT; limit++)
    session->budget.limits[limit] =
        request_get_number(&request, LIMITS[limit].option, LIMITS[limit].default_value);
  int64_t work_left = session->budget.work_left;
  budget_start(&session->budget);
  /* A request that is repeated after loading a file keeps its remaining work budget. */
  if (request_has(&request, "again"))
    session->budget.work_left = work_left;
}

/* The paths that requests about a file have depended on. */
static void handle_consulted(Session *session) {
  const Vfs *vfs = &session->vfs;
  U32Vector paths = vfs_list_consulted(vfs, request_has(&session->request, "direct"));
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < paths.count; i++)
    json_add_str(&session->reply.value, nullptr, names_get_str(&vfs->paths, paths.items[i]));
  json_end_array(&session->reply.value);
  vec_free(&paths);
}

static void dispatch_request(Session *session, File *file) {
  /* A running program has had the file's warning already. */
  Str name = request_get_str(&session->request, "op");
  Report report = {.budget = &session->budget, .muted = str_is(name, "resume")};
  bool readable = check_file_readable(&report, file, session->progress);
  report_reply(session, &report);
  report_free(&report);
  if (str_is(name, "consulted"))
    handle_consulted(session);
  if (str_is(name, "find-characters") && has_requested_character(session, file))
    name = STR("tokens"); /* reply_tokens then gives the highlighter to reply_found_characters */
  for (uint32_t i = 0; readable && i < LANGUAGE.operation_count; i++)
    if (str_is(name, LANGUAGE.operations[i].name))
      LANGUAGE.operations[i].answer(session, file);
}

static void write_limit(Session *session) {
  const Budget *budget = &session->budget;
  const LimitInfo *limit = &LIMITS[budget->exceeded];
  Text *out = &session->out;
  json_begin_object(out, "limit");
  json_add_string(out, "severity", "error");
  json_add_string(out, "code", "limit");
  if (budget->out_of_stack)
    json_add_string(out, "message", "the checker ran out of stack, short of the `nesting` limit");
  else
    json_format(out, "message", "%s %u %s, the `%s` limit", limit->excess,
                budget->limits[budget->exceeded], limit->unit, limit->option);
  json_add_span_fields(out, session->progress);
  json_add_raw(out, "notes", STR("[]"));
  json_add_raw(out, "fixes", STR("[]"));
  json_add_string(out, "limit", limit->option);
  json_end_object(out);
}

static void write_list(Text *out, const char *key, const Text *items) {
  json_begin_array(out, key);
  text_append(out, text_to_str(items));
  json_end_array(out);
}

static void write_reply(Session *session) {
  Reply *reply = &session->reply;
  Text *out = &session->out;
  bool within_limits = budget_is_ok(&session->budget);
  json_add_bool(out, "ok", within_limits && !reply->failed);
  json_add_bool(out, "fileMissing", reply->file_missing);
  /* Tests compare this, since unlike time it does not depend on the machine. */
  if (request_has(&session->request, "countWork"))
    json_add_number(out, "work", session->budget.limits[LIMIT_WORK] - session->budget.work_left);
  write_list(out, "diagnostics", &reply->diagnostics);
  write_list(out, "theorems", &reply->theorems);
  write_list(out, "forbidden", &reply->forbidden);
  if (reply->assumes.count)
    write_list(out, "assumes", &reply->assumes);
  if (reply->unfinished.count)
    write_list(out, "unfinished", &reply->unfinished);
  if (session_has_graph(session) && within_limits)
    expression_graph_write(&reply->graph, out, &reply->data);
  const Text *value = request_has(&session->request, "index") ? &reply->unfolded : &reply->value;
  if (!within_limits)
    write_limit(session); /* the value may have been left half written */
  else if (value->count)
    json_add_raw(out, "value", text_to_str(value));
}

static void write_file_request(Session *session) {
  json_begin_object(&session->out, "requiredFile");
  json_add_str(&session->out, "path", session->vfs.required_file->path);
  json_add_str(&session->out, "root", text_to_str(&session->vfs.requested_root));
  json_end_object(&session->out);
}

Str session_handle_request(Session *session, Request request) {
  begin_request(session, request);
  File *file = vfs_get_file(&session->vfs, request_get_str(&request, "path"));
  session->vfs.subject = names_find(&session->vfs.paths, file->path);
  session->progress = (Span){file, 0, 0};
  heap_set_budget(&session->budget);
  dispatch_request(session, file);
  heap_set_budget(nullptr);
  /* State that a limit cut short must never be used again. */
  if (!budget_is_ok(&session->budget))
    release_state(session);

  json_begin_object(&session->out, nullptr);
  json_add_string(&session->out, "language", LANGUAGE.name);
  if (session->vfs.required_file && budget_is_ok(&session->budget))
    write_file_request(session);
  else
    write_reply(session);
  json_end_object(&session->out);
  return text_to_str(&session->out);
}

void session_free(Session *session) {
  release_state(session);
  reply_free(&session->reply);
  vec_free(&session->out);
  vfs_free(&session->vfs);
  *session = (Session){};
}

uint32_t session_get_cursor(Session *session, File *file) {
  const Request *request = &session->request;
  Position at = {request_get_number(request, "line", 1), request_get_number(request, "column", 1)};
  return file_get_offset(file, at);
}

Span session_get_lines(Session *session, File *file) {
  const Request *request = &session->request;
  Position start = {request_get_number(request, "line", 1), 1};
  Position end = {request_get_number(request, "endLine", UINT32_MAX), UINT32_MAX};
  return (Span){file, file_get_offset(file, start), file_get_offset(file, end)};
}
