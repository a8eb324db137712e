#include "analysis/choices.h"

#include "analysis/components.h"

/* Counts down each node's missing dependencies, as in unit propagation for Horn clauses. */
U32Vector find_derivations(const DependencyGraph *graph, uint32_t first_choice,
                           const U32Vector *excluded) {
  U32Vector derivations = {}, missing_counts = {}, queue = {}, dependents = {};
  EdgeList reversed = reverse_edges(graph);
  u32_fill_zeros(&derivations, graph->node_bound);
  u32_fill_zeros(&missing_counts, graph->node_bound);
  for (uint32_t node = 1; node < graph->node_bound; node++)
    edge_list_get_targets(&reversed, node, &dependents);
  for (uint32_t i = 0; i < dependents.count; i++) {
    uint32_t node = dependents.items[i];
    missing_counts.items[node] = node < first_choice ? missing_counts.items[node] + 1 : 1;
  }
  for (uint32_t i = 0; i < excluded->count; i++)
    missing_counts.items[excluded->items[i]] = UINT32_MAX;
  for (uint32_t node = 1; node < graph->node_bound; node++) {
    if (missing_counts.items[node])
      continue;
    derivations.items[node] = node;
    vec_push(&queue, node);
  }
  for (uint32_t next = 0; next < queue.count; next++) {
    dependents.count = 0;
    edge_list_get_targets(&reversed, queue.items[next], &dependents);
    for (uint32_t i = 0; i < dependents.count; i++) {
      uint32_t node = dependents.items[i];
      if (derivations.items[node] || --missing_counts.items[node])
        continue;
      derivations.items[node] = queue.items[next];
      vec_push(&queue, node);
    }
  }
  edge_list_free(&reversed);
  vec_free(&missing_counts);
  vec_free(&queue);
  vec_free(&dependents);
  return derivations;
}

typedef struct {
  const DependencyGraph *graph;
  U32Vector derivations;
} Remainder;

static void list_underived_dependencies(void *context, uint32_t node, U32Vector *out) {
  const Remainder *remainder = context;
  if (!remainder->derivations.items[node])
    remainder->graph->list_dependencies(remainder->graph->context, node, out);
}

Reachability find_unavoidable_dependents(const DependencyGraph *graph, uint32_t first_choice,
                                         const U32Vector *roots) {
  if (!roots->count || first_choice == graph->node_bound)
    return find_dependents(graph, roots);
  Remainder remainder = {graph, find_derivations(graph, first_choice, roots)};
  Reachability search = find_dependents(
      &(DependencyGraph){graph->budget, &remainder, graph->declaration_bound, graph->node_bound,
                         .list_dependencies = list_underived_dependencies},
      roots);
  vec_free(&remainder.derivations);
  return search;
}

EdgeList resolve_choices(const DependencyGraph *graph, uint32_t first_choice) {
  EdgeList resolved = {};
  U32Vector derivations = find_derivations(graph, first_choice, &(U32Vector){}), targets = {};
  Components components = find_components(graph);
  u32_fill_zeros(&resolved.heads, graph->node_bound);
  for (uint32_t node = 1; node < graph->node_bound; node++) {
    list_direct_dependencies(graph, node, &targets);
    uint32_t chosen = derivations.items[node];
    while (targets.count) {
      uint32_t target = vec_pop(&targets);
      if (!chosen && components.ids.items[target] != components.ids.items[node])
        chosen = target;
      if (node < first_choice || target == chosen)
        edge_list_add(&resolved, node, target);
    }
  }
  components_free(&components);
  vec_free(&derivations);
  vec_free(&targets);
  return resolved;
}
