/* Builds nodes from postfix code: statements, expressions in proofs, and definientia. */
#include "assist/terms/graph.h"

Node graph_get_value(const Graph *graph, VariableId variable) {
  bool has_value =
      variable < graph->values.count && graph->value_uses.items[variable] == graph->use;
  return has_value ? graph->values.items[variable] : 0;
}

static Node set_value(Graph *graph, VariableId variable, Node value) {
  if (variable >= graph->values.count) {
    u32_extend(&graph->values, variable + 1);
    u32_extend(&graph->value_uses, variable + 1);
  }
  graph->value_uses.items[variable] = graph->use;
  return graph->values.items[variable] = value;
}

/* The variable's node; on first use, a new leaf of `type`. */
static Node get_or_add_value(Graph *graph, VariableId variable, HeadType type) {
  Node value = graph_get_value(graph, variable);
  return value ? value
               : set_value(graph, variable, graph_add_leaf(graph, make_head(type, variable)));
}

static uint32_t find_conclusion_start(Graph *graph, U32Slice code) {
  uint32_t start = code.count;
  for (uint64_t needed = 1; needed > 0 && start > 0; needed--) {
    Head op = code.words[--start];
    needed += get_head_type(op) == HEAD_TERM ? graph_get_term(graph, get_head_id(op))->arity : 0;
  }
  return start;
}

static Node read_dummy(Graph *graph, VariableId dummy, ReadMode mode, bool in_conclusion) {
  if (mode == READ_GOAL && in_conclusion)
    return graph_add_leaf(graph, make_head(HEAD_SUBSTITUTE, dummy));
  bool is_matched = mode == READ_STATEMENT && !in_conclusion;
  return get_or_add_value(graph, dummy, is_matched ? HEAD_UNKNOWN : HEAD_VARIABLE);
}

/* Hash-consing. Without it, comparing nested definitions takes exponential time. */
static void intern_last_node(Graph *graph, U32Vector *nodes) {
  Node added = vec_last(nodes);
  NodeEntry entry = *graph_get_node(graph, added);
  uint32_t hash = 0;
  for (uint32_t i = 0; i < entry.arity; i++)
    hash = hash_u64(map_make_key(hash, graph_get_argument(graph, added, i)));
  uint64_t key = map_make_key(strip_notation(entry.head), hash);
  Node earlier = map_get(&graph->shared, key);
  bool same = earlier && earlier < added &&
              strip_notation(graph_get_node(graph, earlier)->head) == strip_notation(entry.head);
  for (uint32_t i = 0; same && i < entry.arity; i++)
    same = graph_get_argument(graph, earlier, i) == graph_get_argument(graph, added, i);
  if (same)
    vec_last(nodes) = earlier;
  else
    map_put(&graph->shared, key, added);
}

static void read_code(Graph *graph, U32Slice code, ReadMode mode, bool interns, U32Vector *nodes) {
  uint32_t conclusion = NOT_FOUND;
  graph_spend(graph, code.count * (interns ? COST_RECORD : COST_STEP));
  for (uint32_t i = 0; i < code.count; i++) {
    uint32_t handle = get_head_id(code.words[i]);
    if (get_head_type(code.words[i]) == HEAD_VARIABLE) {
      Node leaf =
          get_or_add_value(graph, handle, mode == READ_STATEMENT ? HEAD_UNKNOWN : HEAD_VARIABLE);
      graph_get_node(graph, leaf)->fixed |= mode == READ_GOAL;
      vec_push(nodes, leaf);
      continue;
    }
    uint32_t dummy_count = graph_get_term(graph, handle)->dummy_count;
    if (dummy_count > 0 && !graph_spend(graph, dummy_count * COST_LOOKUP)) {
      /* Past a limit only the number of nodes matters. */
      nodes->count -= graph_get_term(graph, handle)->arity;
      vec_push(nodes, graph_add_leaf(graph, make_head(HEAD_UNKNOWN, 0)));
      continue;
    }
    if (dummy_count > 0 && conclusion == NOT_FOUND)
      conclusion = find_conclusion_start(graph, code);
    for (uint32_t nth = 0, original; nth < dummy_count; nth++) {
      VariableId dummy = graph->theory->get_dummy(graph->context, handle, nth, &original);
      vec_push(nodes, read_dummy(graph, dummy, mode, i >= conclusion));
    }
    graph_apply_term(graph, code.words[i], nodes);
    if (interns)
      intern_last_node(graph, nodes);
  }
}

void graph_read_code(Graph *graph, U32Slice code, ReadMode mode, U32Vector *nodes) {
  graph->use++;
  read_code(graph, code, mode, false, nodes);
}

void graph_list_distinct_pairs(Graph *graph, U32Slice groups, U32Vector *pairs) {
  for (uint32_t i = 0; i < groups.count; i++) {
    Node first = graph_get_value(graph, groups.words[i]);
    for (uint32_t j = i + 1; first && groups.words[j] && graph_spend(graph, COST_STEP); j++) {
      Node pair[2] = {first, graph_get_value(graph, groups.words[j])};
      if (pair[1])
        u32_append(pairs, pair, 2);
    }
  }
}

Node graph_unfold(Graph *graph, Node node) {
  if (graph_get_node(graph, node)->links[LINK_VALUE])
    return graph_get_node(graph, node)->links[LINK_VALUE];
  TermId id = get_head_id(graph_get_node(graph, node)->head);
  TermEntry term = *graph_get_term(graph, id);
  graph->use++;
  for (uint32_t i = 0; i < term.arity; i++)
    set_value(graph, term.parameters.words[i], graph_get_argument(graph, node, i));
  for (uint32_t i = 0, original; i < term.dummy_count; i++) {
    Node value = graph_get_argument(graph, node, term.arity + i);
    set_value(graph, graph->theory->get_dummy(graph->context, id, i, &original), value);
    set_value(graph, original, value);
  }
  read_code(graph, term.definiens, READ_RIGID, true, &graph->stack);
  Node unfolded = vec_pop(&graph->stack);
  graph_set_link(graph, node, LINK_VALUE, unfolded);
  return unfolded;
}

Node graph_unfold_head(Graph *graph, Node node) {
  node = graph_resolve(graph, node);
  while (is_definition(graph, graph_get_node(graph, node)->head) && graph_spend(graph, COST_STEP))
    node = graph_resolve(graph, graph_unfold(graph, node));
  return node;
}
