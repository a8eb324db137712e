/* Answers many queries of the form "does this node depend on that one?" together. */
#pragma once

#include "analysis/graph.h"

typedef struct {
  uint32_t source, target;
  bool is_reachable; /* a node is reachable from itself */
} ReachabilityQuery;

typedef VEC(ReachabilityQuery) ReachabilityQueries;

/* Sets `is_reachable` of each query. Two topological orders refute most queries in constant time.
   The others share one traversal of the dependents of every 64 distinct targets. */
void answer_reachability_queries(const DependencyGraph *graph, ReachabilityQueries *queries);
