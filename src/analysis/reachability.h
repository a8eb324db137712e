/* Breadth-first search, which yields a shortest chain to each declaration that it reaches. */
#pragma once

#include "analysis/graph.h"

/* A zeroed one is empty. After reachability_run it can be resumed from further roots. */
typedef struct {
  U32Vector reached; /* the declarations, nearest first */
  /* By node: the declaration that it was reached from, itself for a root, or 0 if unreached. */
  U32Vector parents;
  uint32_t expanded_count;
} Reachability;

static inline uint32_t reachability_get_parent(const Reachability *search, uint32_t node) {
  return node < search->parents.count ? search->parents.items[node] : 0;
}

void reachability_add_root(Reachability *search, uint32_t node);
void reachability_run(Reachability *search, const DependencyGraph *graph);
void reachability_free(Reachability *search);

/* The search from `root`, which reaches nothing if `root` is 0. */
Reachability find_dependencies(const DependencyGraph *graph, uint32_t root);

/* The search from `roots` along reversed edges, so each node's parent is one of its dependencies.
   With no roots it takes constant time, and `parents` is empty. */
Reachability find_dependents(const DependencyGraph *graph, const U32Vector *roots);

/* The reached `node`, its parent, and so on to the root. The caller frees it. */
U32Vector get_parent_chain(const Reachability *search, const DependencyGraph *graph, uint32_t node);
