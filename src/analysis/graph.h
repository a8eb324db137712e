/* The dependency graph of a file's declarations, which a language describes by callbacks.

   Nodes are numbered from 1. Those from `declaration_bound` on are anonymous: they stand for
   dependencies that several declarations share, such as a subterm, and appear in no chain.
   Every algorithm here is iterative, and its result is incomplete once a limit is exceeded. */
#pragma once

#include "base/memory/budget.h"
#include "base/text/file.h"

typedef struct {
  Str name;
  Span span;          /* may be NO_SPAN */
  Str qualifier;      /* precedes `name` in the reply of `axioms`; usually empty */
  bool is_unverified; /* it stands for a file that does not check */
} NodeInfo;

typedef struct {
  Budget *budget;
  void *context; /* the first argument of each callback */
  uint32_t declaration_bound, node_bound;
  /* Appends the direct dependencies of `node`. Duplicates and zeros are ignored. */
  void (*list_dependencies)(void *context, uint32_t node, U32Vector *out);
  /* Needed only to print chains. */
  NodeInfo (*describe_node)(void *context, uint32_t node);
  /* Needed only by `forbid`: appends the declarations that a user's `name` denotes. */
  void (*find_named)(void *context, Str name, U32Vector *out);
} DependencyGraph;

/* Calls `list_dependencies`, and charges the budget. */
void list_direct_dependencies(const DependencyGraph *graph, uint32_t node, U32Vector *out);

typedef struct {
  uint32_t target, next; /* `next` is an index in `edges` plus 1, or 0 */
} ListedEdge;

/* Adjacency lists, for a graph that is stored explicitly. A zeroed one is empty. */
typedef struct {
  U32Vector heads; /* by node: the index of its latest edge plus 1, or 0 */
  VEC(ListedEdge) edges;
} EdgeList;

void edge_list_add(EdgeList *list, uint32_t source, uint32_t target);
void edge_list_free(EdgeList *list);

/* Appends the targets of the edges from `node`, latest first. `list` is an EdgeList. */
void edge_list_get_targets(void *list, uint32_t node, U32Vector *out);

/* A view of `list`, valid until an edge is added. */
DependencyGraph edge_list_get_graph(EdgeList *list, Budget *budget);

/* The edges from each node to its direct dependents. */
EdgeList reverse_edges(const DependencyGraph *graph);
