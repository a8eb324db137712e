/* Writes a node as JSON. Only expression.c and graph.c use this. */
#pragma once

#include "base/display/expression.h"

/* A larger expression is truncated. */
constexpr uint32_t MAX_NODES = 4000;
constexpr uint32_t MAX_TEXT_LENGTH = 64 << 10;
constexpr uint32_t MAX_DEPTH = 200; /* bounds the recursion here, and in the tree's consumers */

typedef struct {
  DisplayExpr expression;
  Budget *budget; /* needed only to unfold */
  bool fully;
  Layout layout; /* a stack: each node's parts lie above its parent's */
  uint32_t depth_limit, nodes_left;
  bool overflowed;
  Text tree, text, route;
  uint32_t mark_start, mark_end;
  U32Vector *children; /* if set, each child is appended to it and is written as 0 */
} Writer;

/* Appends the node to `tree` and to `text`. `on_path` is whether it contains the marked part. */
void write_node(Writer *writer, uint32_t node, uint32_t level, uint32_t depth, bool on_path);

void writer_free(Writer *writer);
