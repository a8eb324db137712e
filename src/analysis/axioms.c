#include "analysis/axioms.h"

#include "base/protocol/reply.h"

static void add_node_name(Text *out, const char *key, const DependencyGraph *graph, uint32_t node) {
  NodeInfo info = graph->describe_node(graph->context, node);
  budget_spend(graph->budget, COST_LOOKUP + (uint64_t)info.qualifier.length + info.name.length);
  json_format(out, key, "%S%S", info.qualifier, info.name);
}

void reply_assumption(Text *out, const DependencyGraph *graph, const Reachability *search,
                      AssumptionEntry entry) {
  json_begin_object(out, nullptr);
  if (entry.name.length || !entry.node)
    json_add_str(out, "name", entry.name);
  else
    add_node_name(out, "name", graph, entry.node);
  json_add_string(out, "type", entry.type);
  if (entry.is_unchecked)
    json_add_bool(out, "unchecked", true);
  if (entry.detail.length)
    json_add_str(out, "detail", entry.detail);
  if (entry.span.file)
    json_add_span(out, "span", entry.span);
  json_add_str(out, "source", entry.source);
  json_begin_array(out, "chain");
  if (entry.node) {
    U32Vector chain = get_parent_chain(search, graph, entry.node);
    while (chain.count && budget_is_ok(graph->budget))
      add_node_name(out, nullptr, graph, vec_pop(&chain));
    vec_free(&chain);
  } else {
    json_add_str(out, nullptr, entry.subject);
    json_add_str(out, nullptr, entry.name);
  }
  json_end_array(out);
  json_end_object(out);
}
