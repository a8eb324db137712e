/* Expressions as one graph, in which equal nodes are one. The steps of a proof repeat most of their
   subexpressions, so this is far smaller than their trees, and the host lays each node out once. */
#pragma once

#include "base/display/expression.h"
#include "base/text/tuples.h"

/* Of a node unfolded to a tree. */
typedef struct {
  uint32_t node_count, text_length, height;
} TreeSize;

/* A zeroed one is empty. */
typedef struct {
  Names frames; /* a frame is a node's JSON with 0 in place of each child */
  Tuples nodes; /* a frame, and then its children */
  VEC(TreeSize) sizes;
  Map nodes_by_handle;
  bool has_stable_handles;   /* whether `nodes_by_handle` stays valid for the next expression */
  uint32_t total_node_count; /* of the trees of all the expressions that were added */
} ExpressionGraph;

/* The expression's node, from 1. It is 0 if the expression is marked or must be truncated. */
Tuple expression_graph_add(ExpressionGraph *graph, DisplayExpr expression, DisplayOptions options);

/* Declares that, until the next call, all expressions have one printer, whose handles keep their
   meaning. Each handle is then described only once. */
void expression_graph_begin_table(ExpressionGraph *graph);

/* Writes `frames` into the open JSON object, and appends the words of each node to `data`. */
void expression_graph_write(const ExpressionGraph *graph, Text *out, Text *data);

void expression_graph_free(ExpressionGraph *graph);
