#include "analysis/reachability.h"

void reachability_add_root(Reachability *search, uint32_t node) {
  if (!node || reachability_get_parent(search, node))
    return;
  u32_extend(&search->parents, node + 1);
  search->parents.items[node] = node;
  vec_push(&search->reached, node);
}

void reachability_run(Reachability *search, const DependencyGraph *graph) {
  U32Vector pending = {};
  if (search->parents.count < graph->node_bound)
    budget_spend(graph->budget, get_byte_cost(graph->node_bound));
  u32_extend(&search->parents, graph->node_bound);
  for (; search->expanded_count < search->reached.count; pending.count = 0) {
    uint32_t parent = search->reached.items[search->expanded_count++];
    list_direct_dependencies(graph, parent, &pending);
    for (uint32_t i = 0; i < pending.count; i++) {
      uint32_t node = pending.items[i];
      if (!node || search->parents.items[node])
        continue;
      search->parents.items[node] = parent;
      if (node < graph->declaration_bound)
        vec_push(&search->reached, node);
      else
        list_direct_dependencies(graph, node, &pending);
    }
  }
  vec_free(&pending);
}

void reachability_free(Reachability *search) {
  vec_free(&search->reached);
  vec_free(&search->parents);
}

Reachability find_dependencies(const DependencyGraph *graph, uint32_t root) {
  Reachability search = {};
  reachability_add_root(&search, root);
  reachability_run(&search, graph);
  return search;
}

Reachability find_dependents(const DependencyGraph *graph, const U32Vector *roots) {
  Reachability search = {};
  if (!roots->count)
    return search;
  EdgeList edges = reverse_edges(graph);
  DependencyGraph reversed = edge_list_get_graph(&edges, graph->budget);
  reversed.declaration_bound = graph->declaration_bound;
  for (uint32_t i = 0; i < roots->count; i++)
    reachability_add_root(&search, roots->items[i]);
  reachability_run(&search, &reversed);
  edge_list_free(&edges);
  return search;
}

U32Vector get_parent_chain(const Reachability *search, const DependencyGraph *graph,
                           uint32_t node) {
  U32Vector chain = {};
  for (; !chain.count || node != vec_last(&chain); node = search->parents.items[node])
    vec_push(&chain, node);
  budget_spend(graph->budget, chain.count);
  return chain;
}
