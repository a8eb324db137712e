/* A discrimination tree: finds the indexed expressions that may unify with a query.

   The key of an expression is its first symbols when unfolded, in breadth-first order, so that a
   query with an early unknown is still discriminated by its other parts. */
#pragma once

#include "assist/terms/graph.h"

typedef struct {
  uint32_t arity; /* of the symbol that leads here */
  uint32_t child, sibling, entry;
} Branch;

/* A zeroed index is empty. */
typedef struct {
  VEC(Branch) branches;
  Map children;      /* from a branch and a symbol, where 0 is an unknown */
  U32Vector entries; /* a value, then the index of its branch's next entry plus 1 */
} Index;

void index_add(Index *index, Graph *graph, Node node, uint32_t value);

/* Replaces `found` by the values of all that unify with the node, and of some that do not. */
void index_find(const Index *index, Graph *graph, Node node, U32Vector *found);

void index_free(Index *index);
