/* First-order unification through definitions, in time that grows with the graph, not the tree. */
#include "assist/terms/graph.h"

/* Most unifications end before memoizing the compared pairs would save time. */
constexpr uint32_t MEMOIZATION_THRESHOLD = 200;

static bool has_occurrence(Graph *graph, Node unknown, Node term) {
  if (graph_get_node(graph, term)->ground || unknown > max_u32(term, graph->max_target))
    return false;
  U32Vector *worklist = &graph->stack;
  uint32_t base = worklist->count;
  bool found = false;
  graph_begin_visit(graph);
  vec_push(worklist, term);
  while (worklist->count > base && !found) {
    Node node = graph_resolve(graph, vec_pop(worklist));
    const NodeEntry *entry = graph_get_node(graph, node);
    found = node == unknown || !graph_spend(graph, COST_STEP);
    if (!entry->ground && graph_mark_visited(graph, node))
      for (uint32_t i = 0; i < entry->arity; i++)
        vec_push(worklist, graph_get_argument(graph, node, i));
  }
  worklist->count = base;
  return found;
}

static void push_pair(Graph *graph, Node a, Node b) {
  vec_push(&graph->pairs, a);
  vec_push(&graph->pairs, b);
}

static bool can_substitute(const Graph *graph, Node substitute, Node other) {
  const NodeEntry *entry = graph_get_node(graph, other);
  return get_head_type(entry->head) == HEAD_VARIABLE
             ? !entry->fixed
             : entry->head == graph_get_node(graph, substitute)->head;
}

static bool bind_unknown(Graph *graph, Node unknown, Node value) {
  bool is_valid = graph->can_bind ? graph->can_bind(graph, unknown, value)
                  : get_head_type(graph_get_node(graph, unknown)->head) == HEAD_SUBSTITUTE
                      ? can_substitute(graph, unknown, value)
                      : !has_occurrence(graph, unknown, value);
  if (is_valid) {
    graph_set_link(graph, unknown, LINK_VALUE, value);
    if (value > unknown)
      graph->max_target = max_u32(graph->max_target, value);
  } else if (is_definition(graph, graph_get_node(graph, value)->head)) {
    push_pair(graph, unknown, graph_unfold(graph, value)); /* unfolding may drop the occurrence */
    return true;
  }
  return is_valid;
}

static Node find_representative(Graph *graph, Node node) {
  while (graph_get_node(graph, node)->links[LINK_SAME] && graph_spend(graph, COST_STEP))
    node = graph_get_node(graph, node)->links[LINK_SAME];
  return node;
}

/* Two applications of one definition are equal exactly if the arguments that it keeps are. */
static void push_arguments(Graph *graph, Node a, Node b, bool memoizes) {
  TermId handle = get_head_id(graph_get_node(graph, a)->head);
  const TermEntry *term = graph_get_term(graph, handle);
  if (memoizes) {
    Node first = find_representative(graph, a), second = find_representative(graph, b);
    if (first == second)
      return;
    graph_set_link(graph, max_u32(first, second), LINK_SAME, min_u32(first, second));
  }
  graph->evidence += term->rarity;
  for (uint32_t i = graph_get_node(graph, a)->arity; i-- > 0;)
    if (!term->drops_input || i >= term->arity ||
        graph->theory->keeps_input(graph->context, handle, i))
      push_pair(graph, graph_get_argument(graph, a, i), graph_get_argument(graph, b, i));
}

static void unfold_against(Graph *graph, Node definition, Node other) {
  Node unfolded = graph_unfold(graph, definition);
  const NodeEntry *entry = graph_get_node(graph, other);
  if (!entry->ground && !entry->links[LINK_FOLDED] && !is_definition(graph, entry->head) &&
      unfolded > definition)
    graph_set_link(graph, other, LINK_FOLDED, definition);
  push_pair(graph, unfolded, other);
}

static bool unify_heads(Graph *graph, Node a, Node b, bool memoizes) {
  Head first = strip_notation(graph_get_node(graph, a)->head),
       second = strip_notation(graph_get_node(graph, b)->head);
  /* Of two unknowns the older remains, and so keeps its name, if it has one. */
  bool second_remains = !get_head_id(first) || (get_head_id(second) && a > b);
  if (get_head_type(first) == HEAD_UNKNOWN &&
      (get_head_type(second) != HEAD_UNKNOWN || second_remains))
    return bind_unknown(graph, a, b);
  if (is_bindable(second))
    return bind_unknown(graph, b, a);
  if (is_bindable(first))
    return bind_unknown(graph, a, b);
  if (first == second) {
    if (get_head_type(first) == HEAD_TERM)
      push_arguments(graph, a, b, memoizes);
    else
      graph->evidence += VARIABLE_RARITY;
    return true;
  }
  /* A definition can unfold only to earlier ones, so the later is unfolded first. */
  bool first_unfolds = is_definition(graph, first), second_unfolds = is_definition(graph, second);
  if (first_unfolds && (!second_unfolds || first > second))
    unfold_against(graph, a, b);
  else if (second_unfolds)
    unfold_against(graph, b, a);
  return first_unfolds || second_unfolds;
}

/* Kinds can differ only at the top: below equal heads they are the same. */
static bool have_same_kind(Graph *graph, Node a, Node b) {
  KindId first = graph_get_kind(graph, a), second = graph_get_kind(graph, b);
  return first == second || !first || !second ||
         graph->theory->are_kinds_joined(graph->context, first, second);
}

bool graph_unify(Graph *graph, Node a, Node b) {
  Checkpoint before = graph_get_checkpoint(graph);
  float evidence = graph->evidence;
  bool is_unified = have_same_kind(graph, graph_resolve(graph, a), graph_resolve(graph, b));
  graph->pairs.count = 0;
  push_pair(graph, a, b);
  for (uint32_t steps = 0; is_unified && graph->pairs.count > 0; steps++) {
    b = graph_resolve(graph, vec_pop(&graph->pairs));
    a = graph_resolve(graph, vec_pop(&graph->pairs));
    is_unified = graph_spend(graph, 2 * COST_STEP) &&
                 (a == b || unify_heads(graph, a, b, steps > MEMOIZATION_THRESHOLD));
  }
  if (!is_unified) {
    graph_restore(graph, before);
    graph->evidence = evidence;
  }
  return is_unified;
}
