/* A hash-consed graph of unfolded expressions and proof steps. Children precede their parents, so
   a loop visits a graph without recursion. */
#pragma once

#include "base/memory/arena.h"
#include "base/memory/vec.h"
#include "languages/jhilbert/kernel/kernel.h"

typedef uint32_t NodeId; /* 0 is none */

typedef struct {
  Op head; /* without notation; the handle of an OP_STATEMENT is a SymbolId */
  uint32_t first_child, child_count;
  uint32_t tree_size; /* its node count without sharing, saturated */
} DagNode;

typedef struct {
  Budget *budget;
  VEC(DagNode) nodes;
  U32Vector children;
  U32Vector table;  /* open addressing; its size is a power of two */
  U32Vector values; /* by node of the pattern being instantiated: its node here, or 0 */
  U32Vector arguments;
} Dag;

/* A copy of a DAG's first nodes. Each variable node has the head that it gets if unassigned. */
typedef struct {
  DagNode *nodes;
  const NodeId *children;
  uint32_t node_count;
} Pattern;

void dag_clear(Dag *dag);
void dag_free(Dag *dag);

/* `children` must not point into `dag->children`. */
NodeId dag_add_node(Dag *dag, Op head, const NodeId *children, uint32_t child_count);

static inline NodeId dag_add_variable(Dag *dag, Variable variable) {
  return dag_add_node(dag, make_op(OP_VARIABLE, variable), nullptr, 0);
}
static inline NodeId dag_get_child(const Dag *dag, NodeId node, uint32_t index) {
  return dag->children.items[dag->nodes.items[node].first_child + index];
}
/* 0 if the node is not a variable. */
static inline Variable dag_get_variable(const Dag *dag, NodeId node) {
  Op head = dag->nodes.items[node].head;
  return op_get_type(head) == OP_VARIABLE ? op_get_handle(head) : 0;
}

/* For each node with a nonzero count, increments the counts of its children, parents first. */
void dag_count_references(const Dag *dag, U32Vector *counts);

Pattern pattern_save(const Dag *dag, uint32_t node_count, Arena *arena);

/* Empties `values` for one use of the pattern, and returns them. */
NodeId *pattern_begin(Dag *dag, const Pattern *pattern);

/* Propagates `values` to the pattern's variables. False if a head or a value differs. */
bool pattern_match(Dag *dag, const Pattern *pattern);

/* Gives a value to each node of the pattern that has none. */
void pattern_instantiate(Dag *dag, const Pattern *pattern);
