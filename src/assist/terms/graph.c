#include "assist/terms/graph.h"

void graph_clear(Graph *graph) {
  graph->nodes.count = graph->arguments.count = graph->trail.count = graph->max_target = 0;
  map_free(&graph->shared);
}

/* Node 0 is reserved. */
static Node add_node(Graph *graph, NodeEntry entry) {
  if (graph->nodes.count == 0)
    vec_push(&graph->nodes, (NodeEntry){});
  vec_push(&graph->nodes, entry);
  return graph->nodes.count - 1;
}

void graph_release(Graph *graph) {
  vec_free(&graph->nodes);
  vec_free(&graph->arguments);
  vec_free(&graph->trail);
  vec_free(&graph->terms);
  map_free(&graph->shared);
  vec_free(&graph->values);
  vec_free(&graph->value_uses);
  vec_free(&graph->stack);
  vec_free(&graph->pairs);
}

Checkpoint graph_get_checkpoint(const Graph *graph) {
  return (Checkpoint){graph->nodes.count, graph->arguments.count, graph->trail.count};
}

void graph_restore(Graph *graph, Checkpoint checkpoint) {
  while (graph->trail.count > checkpoint.trail) {
    uint32_t entry = vec_pop(&graph->trail);
    graph_get_node(graph, entry >> 2)->links[entry & 3] = 0;
  }
  graph->nodes.count = checkpoint.nodes;
  graph->arguments.count = checkpoint.arguments;
}

void graph_set_link(Graph *graph, Node node, NodeLink link, Node target) {
  graph_get_node(graph, node)->links[link] = target;
  vec_push(&graph->trail, node << 2 | link);
}

TermEntry *graph_load_term(Graph *graph, TermId term) {
  while (graph->terms.count <= term)
    vec_push(&graph->terms, (TermEntry){});
  TermEntry *entry = &graph->terms.items[term];
  *entry = graph->theory->get_term(graph->context, term);
  if (graph->keeps_folded)
    *entry = (TermEntry){entry->kind, .arity = entry->arity};
  entry->is_loaded = true;
  entry->rarity = graph->default_rarity;
  return entry;
}

Node graph_add_leaf(Graph *graph, Head head) {
  return add_node(graph, (NodeEntry){head, .ground = !is_bindable(head)});
}

void graph_apply_term(Graph *graph, Head head, U32Vector *stack) {
  const TermEntry *term = graph_get_term(graph, get_head_id(head));
  NodeEntry entry = {head, graph->arguments.count, term->arity + term->dummy_count, .ground = true};
  stack->count -= entry.arity;
  for (uint32_t i = 0; i < entry.arity; i++) {
    Node argument = stack->items[stack->count + i];
    entry.ground &= graph_get_node(graph, argument)->ground;
    vec_push(&graph->arguments, argument);
  }
  vec_push(stack, add_node(graph, entry));
}

KindId graph_get_kind(Graph *graph, Node node) {
  Head head = graph_get_node(graph, node)->head;
  if (get_head_type(head) == HEAD_TERM)
    return graph_get_term(graph, get_head_id(head))->kind;
  return get_head_id(head) ? graph->theory->get_variable_kind(graph->context, get_head_id(head))
                           : 0;
}
