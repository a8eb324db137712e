#include "languages/jhilbert/convert/dag.h"

constexpr uint32_t INITIAL_TABLE_SIZE = 512;

void dag_clear(Dag *dag) {
  dag->nodes.count = dag->children.count = 0;
  vec_push(&dag->nodes, (DagNode){});
  vec_reserve(&dag->children, 1);
  u32_fill_zeros(&dag->table, INITIAL_TABLE_SIZE);
}

void dag_free(Dag *dag) {
  vec_free(&dag->nodes);
  vec_free(&dag->children);
  vec_free(&dag->table);
  vec_free(&dag->values);
  vec_free(&dag->arguments);
}

/* The entry that contains the node, or the free one where it belongs. */
static NodeId *find_entry(Dag *dag, Op head, const NodeId *children, uint32_t child_count) {
  uint32_t hash = head * 0x9E3779B1U;
  for (uint32_t i = 0; i < child_count; i++)
    hash = (hash ^ hash >> 15 ^ children[i]) * 0x85EBCA6BU;
  for (hash ^= hash >> 16;; hash++) {
    NodeId *entry = &dag->table.items[hash & (dag->table.count - 1)];
    if (!*entry)
      return entry;
    bool is_equal = dag->nodes.items[*entry].head == head;
    for (uint32_t i = 0; is_equal && i < child_count; i++)
      is_equal = dag_get_child(dag, *entry, i) == children[i];
    if (is_equal)
      return entry;
    budget_spend(dag->budget, COST_STEP);
  }
}

static void grow_table(Dag *dag) {
  u32_fill_zeros(&dag->table, 2 * dag->table.count);
  for (NodeId id = 1; id < dag->nodes.count; id++) {
    DagNode node = dag->nodes.items[id];
    *find_entry(dag, node.head, &dag->children.items[node.first_child], node.child_count) = id;
  }
}

NodeId dag_add_node(Dag *dag, Op head, const NodeId *children, uint32_t child_count) {
  if (2 * dag->nodes.count >= dag->table.count)
    grow_table(dag);
  NodeId *entry = find_entry(dag, head, children, child_count);
  if (*entry)
    return *entry;
  DagNode node = {head, dag->children.count, child_count, 1};
  for (uint32_t i = 0; i < child_count; i++) {
    node.tree_size = min_u32(node.tree_size + dag->nodes.items[children[i]].tree_size, INT32_MAX);
    vec_push(&dag->children, children[i]);
  }
  *entry = dag->nodes.count;
  vec_push(&dag->nodes, node);
  budget_spend(dag->budget, COST_STEP + child_count);
  return *entry;
}

void dag_count_references(const Dag *dag, U32Vector *counts) {
  for (NodeId node = counts->count; node-- > 1;)
    for (uint32_t i = 0; counts->items[node] && i < dag->nodes.items[node].child_count; i++)
      counts->items[dag_get_child(dag, node, i)]++;
}

Pattern pattern_save(const Dag *dag, uint32_t node_count, Arena *arena) {
  DagNode last = dag->nodes.items[node_count - 1];
  return (Pattern){
      arena_copy_items(arena, dag->nodes.items, node_count),
      arena_copy_items(arena, dag->children.items, last.first_child + last.child_count),
      node_count};
}

NodeId *pattern_begin(Dag *dag, const Pattern *pattern) {
  DagNode last = pattern->nodes[pattern->node_count - 1];
  budget_spend(dag->budget, pattern->node_count + get_byte_cost(last.first_child));
  u32_fill_zeros(&dag->values, pattern->node_count);
  return dag->values.items;
}

bool pattern_match(Dag *dag, const Pattern *pattern) {
  NodeId *values = dag->values.items;
  for (NodeId id = pattern->node_count; id-- > 1;) {
    DagNode node = pattern->nodes[id];
    if (!values[id] || op_get_type(node.head) == OP_VARIABLE)
      continue;
    if (dag->nodes.items[values[id]].head != node.head)
      return false;
    for (uint32_t i = 0; i < node.child_count; i++) {
      NodeId *value = &values[pattern->children[node.first_child + i]];
      NodeId actual = dag_get_child(dag, values[id], i);
      if (*value && *value != actual)
        return false;
      *value = actual;
    }
  }
  return true;
}

void pattern_instantiate(Dag *dag, const Pattern *pattern) {
  NodeId *values = dag->values.items;
  for (NodeId id = 1; id < pattern->node_count; id++) {
    if (values[id])
      continue;
    DagNode node = pattern->nodes[id];
    vec_reserve(&dag->arguments, node.child_count);
    for (uint32_t i = 0; i < node.child_count; i++)
      dag->arguments.items[i] = values[pattern->children[node.first_child + i]];
    values[id] = dag_add_node(dag, node.head, dag->arguments.items, node.child_count);
  }
}
