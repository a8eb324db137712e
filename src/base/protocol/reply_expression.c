#include "base/protocol/reply_expression.h"

#include "base/text/json.h"

static void write_origin(const Request *request, Text *out, uint32_t index) {
  static const char *const FIELDS[] = {"op",     "path",   "name",  "line",
                                       "column", "syntax", "start", "count"};
  json_begin_object(out, "origin");
  for (uint32_t i = 0; i < COUNT_OF(FIELDS); i++)
    if (request_has(request, FIELDS[i]))
      json_add_str(out, FIELDS[i], request_get_str(request, FIELDS[i]));
  json_add_number(out, "index", index);
  json_end_object(out);
}

static bool is_reply_large(const Session *session, const Text *out) {
  constexpr uint32_t MAX_BYTES = 8 << 20;
  constexpr uint32_t MAX_GRAPH_TREE_NODES = 2 << 20;
  return out->count > MAX_BYTES || session->reply.graph.total_node_count > MAX_GRAPH_TREE_NODES;
}

static void write_expression(Session *session, Text *out, const char *key, DisplayExpr expression,
                             DisplayOptions options) {
  constexpr uint32_t FIELDS_PER_EXPRESSION = 16;
  Tuple node = session_has_graph(session) && !is_reply_large(session, out)
                   ? expression_graph_add(&session->reply.graph, expression, options)
                   : 0;
  if (node) {
    budget_spend(&session->budget, COST_OUTPUT);
    json_add_number(out, key, node);
    return;
  }
  /* Past a limit, what was found before it is still shown, but briefly. */
  options.brief = !budget_spend(&session->budget, FIELDS_PER_EXPRESSION * COST_OUTPUT) ||
                  is_reply_large(session, out);
  json_begin_object(out, key);
  expression_write_json(out, expression, options);
  write_origin(&session->request, out, session->reply.expression_count);
  json_end_object(out);
}

void json_add_expression(Session *session, Text *out, const char *key, DisplayExpr expression) {
  const Request *request = &session->request;
  Reply *reply = &session->reply;
  if (reply->expression_count == 0) {
    reply->unfolds_fully = request_has(request, "fully");
    reply->requested_index = request_get_number(request, "index", NOT_FOUND);
  }
  DisplayOptions options = {&session->budget, .fully = reply->unfolds_fully};
  uint32_t requested_index = reply->requested_index;
  if (requested_index == NOT_FOUND) {
    expression.marked &= !options.fully;
    write_expression(session, out, key, expression, options);
  } else if (requested_index == session->reply.expression_count) {
    options.route = request_get_str(request, "route");
    DisplayExpr part = expression_follow_route(expression, options.route, &session->budget);
    if (part.node)
      write_expression(session, &session->reply.unfolded, nullptr, part, options);
  }
  session->reply.expression_count++;
}
