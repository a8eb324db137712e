#include "analysis/graph.h"

void list_direct_dependencies(const DependencyGraph *graph, uint32_t node, U32Vector *out) {
  uint32_t old_count = out->count;
  if (budget_is_ok(graph->budget))
    graph->list_dependencies(graph->context, node, out);
  budget_spend(graph->budget, COST_STEP + out->count - old_count);
}

void edge_list_add(EdgeList *list, uint32_t source, uint32_t target) {
  u32_extend(&list->heads, max_u32(source, target) + 1);
  vec_push(&list->edges, (ListedEdge){target, list->heads.items[source]});
  list->heads.items[source] = list->edges.count;
}

void edge_list_free(EdgeList *list) {
  vec_free(&list->heads);
  vec_free(&list->edges);
}

void edge_list_get_targets(void *list, uint32_t node, U32Vector *out) {
  const EdgeList *self = list;
  for (uint32_t edge = node < self->heads.count ? self->heads.items[node] : 0; edge;
       edge = self->edges.items[edge - 1].next)
    vec_push(out, self->edges.items[edge - 1].target);
}

DependencyGraph edge_list_get_graph(EdgeList *list, Budget *budget) {
  return (DependencyGraph){budget, list, list->heads.count, list->heads.count,
                           .list_dependencies = edge_list_get_targets};
}

EdgeList reverse_edges(const DependencyGraph *graph) {
  EdgeList reversed = {};
  U32Vector dependencies = {};
  u32_fill_zeros(&reversed.heads, graph->node_bound);
  for (uint32_t node = graph->node_bound; node-- > 1; dependencies.count = 0) {
    list_direct_dependencies(graph, node, &dependencies);
    for (uint32_t i = 0; i < dependencies.count; i++)
      edge_list_add(&reversed, dependencies.items[i], node);
  }
  vec_free(&dependencies);
  return reversed;
}
