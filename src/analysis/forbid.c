#include "analysis/forbid.h"

#include "base/protocol/reply.h"

static constexpr uint32_t MAX_CHAINS = 100;
static constexpr uint32_t MAX_NOTES = 50;

U32Vector list_forbidden(const DependencyGraph *graph, Session *session) {
  U32Vector roots = {};
  Str name;
  for (uint32_t cursor = 0; request_find_next(&session->request, "forbid", &cursor, &name);) {
    uint32_t old_count = roots.count;
    graph->find_named(graph->context, name, &roots);
    if (roots.count > old_count)
      reply_forbidden(session, name);
  }
  return roots;
}

Reachability find_forbidden(const DependencyGraph *graph, Session *session) {
  U32Vector roots = list_forbidden(graph, session);
  Reachability forbidden = find_dependents(graph, &roots);
  vec_free(&roots);
  return forbidden;
}

void report_forbidden_chain(Report *report, const DependencyGraph *graph, NodeInfo subject,
                            const U32Vector *chain, const char *reason) {
  if (!chain->count) {
    report_error(report, "forbidden", subject.span, "%q %s", subject.name, reason);
    return;
  }
  NodeInfo last = graph->describe_node(graph->context, vec_last(chain));
  report_error(
      report, "forbidden", subject.span, "%q rests on %q, which %s", subject.name, last.name,
      last.is_unverified ? "does not check, so the statements that it uses are unknown" : reason);
  for (uint32_t i = 0; i < min_u32(chain->count, MAX_NOTES); i++) {
    NodeInfo dependency = graph->describe_node(graph->context, chain->items[i]);
    if (dependency.is_unverified)
      report_note(report, dependency.span, "%q is exported by a file with this error",
                  subject.name);
    else if (i && str_equal(subject.name, dependency.name))
      report_note(report, dependency.span, "%q is proved here", subject.name);
    else
      report_note(report, dependency.span, "%q uses %q", subject.name, dependency.name);
    subject = dependency;
  }
  if (chain->count > MAX_NOTES)
    report_note(report, last.span, "and so on, to %q", last.name);
}

void report_forbidden_nodes(Report *report, const DependencyGraph *graph,
                            const Reachability *forbidden, const U32Vector *violators,
                            const char *noun) {
  for (uint32_t i = 0; i < min_u32(violators->count, MAX_CHAINS); i++) {
    uint32_t node = violators->items[i], parent = forbidden->parents.items[node];
    U32Vector chain = parent == node ? (U32Vector){} : get_parent_chain(forbidden, graph, parent);
    report_forbidden_chain(report, graph, graph->describe_node(graph->context, node), &chain,
                           "is forbidden");
    vec_free(&chain);
  }
  if (violators->count > MAX_CHAINS)
    report_error(report, "forbidden",
                 graph->describe_node(graph->context, violators->items[MAX_CHAINS]).span,
                 "a forbidden declaration is also a dependency of %u more %s%p, starting here",
                 violators->count - MAX_CHAINS, noun);
}
