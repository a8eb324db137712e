#include "languages/gentzen/check/verdict/graph.h"

#include "analysis/components.h"
#include "base/memory/scoped.h"

void hazard_graph_add(HazardGraph *graph, uint32_t source, uint32_t target, const void *cause) {
  budget_spend(graph->budget, COST_STEP);
  edge_list_add(&graph->edges, source, target);
  if (cause)
    vec_push(&graph->hazards, (Hazard){source, target, cause});
}

void hazard_graph_free(HazardGraph *graph) {
  edge_list_free(&graph->edges);
  vec_free(&graph->hazards);
}

Hazards find_cyclic_hazards(HazardGraph *graph) {
  Hazards cyclic = {};
  if (!graph->hazards.count)
    return cyclic;
  DependencyGraph view = edge_list_get_graph(&graph->edges, graph->budget);
  SCOPED(components_free) Components components = find_components(&view);
  for (uint32_t i = 0; i < graph->hazards.count; i++) {
    Hazard hazard = graph->hazards.items[i];
    if (components.ids.items[hazard.source] == components.ids.items[hazard.target])
      vec_push(&cyclic, hazard);
  }
  return cyclic;
}
