/* A directed graph in which some edges, the hazards, must not lie on a cycle. */
#pragma once

#include "analysis/reachability.h"

typedef struct {
  uint32_t source, target;
  const void *cause; /* the caller's record of why the edge is a hazard */
} Hazard;

typedef VEC(Hazard) Hazards;

/* Start with `(Graph){.budget = budget}`. */
typedef struct {
  Budget *budget;
  EdgeList edges;
  Hazards hazards;
} HazardGraph;

/* The edge is a hazard unless `cause` is nullptr. */
void hazard_graph_add(HazardGraph *graph, uint32_t source, uint32_t target, const void *cause);
void hazard_graph_free(HazardGraph *graph);

/* The hazards that lie on a cycle. The caller frees them. */
Hazards find_cyclic_hazards(HazardGraph *graph);
