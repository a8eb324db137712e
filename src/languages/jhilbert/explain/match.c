#include "languages/jhilbert/explain/match.h"

void match_free(Match *match) {
  map_free(&match->assignment);
  map_free(&match->sources);
  map_free(&match->nodes);
  vec_free(&match->unknowns);
  vec_free(&match->path);
}

bool op_is_dummy(const Module *module, Op op) {
  return op_get_type(op) == OP_VARIABLE &&
         kernel_get_variable(module->kernel, op_get_handle(op)).dummy_of;
}

bool match_can_vary(const Match *match, Op op) {
  if (op_get_type(op) != OP_VARIABLE)
    return op_get_type(op) == VIEW_HOLE;
  if (match->rule == MATCH_CONCLUSION)
    return !kernel_is_fixed(match->module->kernel, op_get_handle(op));
  return match->rule != MATCH_HOLES || op_is_dummy(match->module, op);
}

/* The operands of a view's node: a term's arguments and then its dummies. 0 past the last. */
static View get_operand(Module *module, View view, uint32_t index) {
  Op op = view_get_op(module, view);
  Slice arguments = view_get_arguments(module, view);
  if (op_get_type(op) != VIEW_HOLE && index < arguments.count)
    return arguments.words[index];
  if (op_get_type(op) != OP_TERM)
    return 0;
  Variable dummy = kernel_get_dummy(module->kernel, op_get_handle(op), index - arguments.count);
  return dummy ? view_make_variable(module, dummy) : 0;
}

static Node convert_view(Match *match, View root, bool rigid);

static Node convert_leaf(Match *match, View view, bool rigid) {
  Graph *graph = &match->module->views->graph;
  Op op = view_get_op(match->module, view);
  if (rigid || !match_can_vary(match, op))
    return graph_add_leaf(graph, make_head(HEAD_VARIABLE, op_get_handle(op)));
  if (map_get(&match->assignment, op))
    return convert_view(match, map_get(&match->assignment, op), true);
  vec_push(&match->unknowns, view);
  return graph_add_leaf(graph, make_head(HEAD_UNKNOWN, op_get_handle(op)));
}

/* Iterative, since a proof's results can be deeper than the nesting limit. 0 past a limit. */
static Node convert_view(Match *match, View root, bool rigid) {
  Module *module = match->module;
  Views *views = module->views;
  Map *nodes = rigid ? &views->rigid_nodes : &match->nodes;
  U32Vector worklist = {}, operands = {};
  vec_push(&worklist, root);
  while (worklist.count > 0 && module_spend(module, COST_LOOKUP)) {
    View view = vec_pop(&worklist), operand;
    if (map_get(nodes, view))
      continue;
    uint32_t height = worklist.count;
    vec_push(&worklist, view); /* revisited once its operands have nodes */
    for (operands.count = 0; (operand = get_operand(module, view, operands.count));) {
      vec_push(&operands, map_get(nodes, operand));
      if (!vec_last(&operands))
        vec_push(&worklist, operand);
    }
    if (worklist.count > height + 1)
      continue;
    worklist.count = height;
    if (op_get_type(view_get_op(module, view)) == OP_TERM)
      graph_apply_term(&views->graph, view_get_op(module, view), &operands);
    else
      vec_push(&operands, convert_leaf(match, view, rigid));
    if (operands.items[0])
      map_put(nodes, view, operands.items[0]);
    if (rigid)
      map_put(&views->node_views, operands.items[0], view);
  }
  vec_free(&worklist);
  vec_free(&operands);
  return map_get(nodes, root);
}

/* The view of a ground node; only those made by unfolding have none yet. 0 past a limit. */
static View convert_node(Module *module, Node node) {
  Graph *graph = &module->views->graph;
  View view = map_get(&module->views->node_views, node);
  if (view || !module_spend(module, COST_RECORD) || !budget_enter(module->budget))
    return view;
  Op op = graph_get_node(graph, node)->head;
  bool is_term = op_get_type(op) == OP_TERM;
  U32Vector arguments = {};
  for (uint32_t i = 0; is_term && i < graph_get_term(graph, op_get_handle(op))->arity; i++)
    vec_push(&arguments, convert_node(module, graph_get_argument(graph, node, i)));
  if (budget_is_ok(module->budget)) {
    view = view_make_compound(module, is_term ? view_apply_placement(module, op) : op,
                              make_slice(&arguments, 0, arguments.count));
    map_put(&module->views->node_views, node, view);
  }
  vec_free(&arguments);
  budget_leave(module->budget);
  return view;
}

View match_get_source(const Match *match, Op target) {
  const Graph *graph = &match->module->views->graph;
  Node unknown = map_get(&match->sources, target);
  /* A failed unification undoes its bindings, but leaves their entries in `sources`. */
  if (!unknown || graph_get_node(graph, graph_resolve(graph, unknown))->head != target)
    return 0;
  return view_make_variable(match->module, get_head_id(graph_get_node(graph, unknown)->head));
}

/* The graph's `can_bind` under MATCH_CONCLUSION and MATCH_RENAMING. */
static bool can_rename(Graph *graph, Node unknown, Node value) {
  Match *match = ((Module *)graph->context)->views->match;
  Op source = make_op(OP_VARIABLE, get_head_id(graph_get_node(graph, unknown)->head));
  Op target = graph_get_node(graph, value)->head;
  if (match->rule == MATCH_CONCLUSION && (target == source || !op_is_dummy(match->module, target)))
    return target == source;
  if (op_get_type(target) != OP_VARIABLE || match_get_source(match, target))
    return false;
  map_put(&match->sources, target, unknown);
  return true;
}

/* Extends the assignment, or changes nothing if the pair does not match. */
static bool unify_pair(Match *match, MatchPair pair) {
  Module *module = match->module;
  Graph *graph = &module->views->graph;
  if (op_get_type(view_get_op(module, pair.pattern)) == VIEW_SEQUENT ||
      op_get_type(view_get_op(module, pair.target)) == VIEW_SEQUENT)
    return false; /* a sequent has no node: match_views descends into its parts */
  Node pattern = convert_view(match, pair.pattern, pair.rigid);
  Node target = convert_view(match, pair.target, true);
  module->views->match = match;
  graph->can_bind = match->rule >= MATCH_CONCLUSION ? can_rename : nullptr;
  if (!budget_is_ok(module->budget) || !graph_unify(graph, pattern, target))
    return false;
  for (uint32_t i = 0; i < match->unknowns.count && module_spend(module, COST_LOOKUP); i++) {
    Node unknown = map_get(&match->nodes, match->unknowns.items[i]);
    Node node = graph_resolve(graph, unknown);
    View value = node != unknown ? convert_node(module, node) : 0;
    if (value)
      map_put(&match->assignment, view_get_op(module, match->unknowns.items[i]), value);
  }
  return true;
}

/* The first pair of operands that does not match; its `pattern` is 0 if all do. */
static MatchPair find_mismatched_operand(Match *match, MatchPair parent) {
  Module *module = match->module;
  Op op = view_get_op(module, parent.pattern);
  uint32_t arity = view_get_arguments(module, parent.pattern).count;
  for (uint32_t i = 0;; i++) {
    MatchPair pair = {get_operand(module, parent.pattern, i), get_operand(module, parent.target, i),
                      parent.rigid, i < arity ? EDGE_ARGUMENT : EDGE_DUMMY, i};
    bool is_dropped = op_get_type(op) == OP_TERM && i < arity &&
                      !kernel_is_input_used(module->kernel, op_get_handle(op), i);
    if (!pair.pattern || (!is_dropped && !unify_pair(match, pair)))
      return pair;
  }
}

/* Substitutes or unfolds one side of a pair whose heads differ. A side is 0 if neither applies. */
static MatchPair expand_pair(const Match *match, MatchPair pair, bool varies) {
  Module *module = match->module;
  Op pattern_op = view_get_op(module, pair.pattern);
  View value = varies ? map_get(&match->assignment, pattern_op) : 0;
  if (value)
    return (MatchPair){value, pair.target, true, .edge = EDGE_ASSIGNED};
  /* The later definition is unfolded first, since it may be defined by the earlier. */
  bool pattern_first =
      view_can_unfold(module, pair.pattern) &&
      (!view_can_unfold(module, pair.target) ||
       op_get_handle(pattern_op) > op_get_handle(view_get_op(module, pair.target)));
  View *side = pattern_first ? &pair.pattern : &pair.target;
  bool unfolds = view_can_unfold(module, *side) && (!varies || match->rule >= MATCH_CONCLUSION);
  *side = unfolds ? view_unfold(module, *side) : 0;
  pair.edge = pattern_first ? EDGE_PATTERN_UNFOLDS : EDGE_TARGET_UNFOLDS;
  return pair;
}

bool match_views(Match *match, View pattern, View target) {
  Module *module = match->module;
  MatchPair pair = {pattern, .target = target};
  match->path.count = 0;
  if (unify_pair(match, pair))
    return true;
  do {
    vec_push(&match->path, pair);
    Op op = view_get_op(module, pair.pattern);
    bool varies = !pair.rigid && match_can_vary(match, op);
    bool heads_equal =
        !varies &&
        op_set_placement(op, 0) == op_set_placement(view_get_op(module, pair.target), 0) &&
        view_get_arguments(module, pair.pattern).count ==
            view_get_arguments(module, pair.target).count;
    pair = heads_equal ? find_mismatched_operand(match, pair) : expand_pair(match, pair, varies);
    if (heads_equal && !pair.pattern)
      return true;
  } while (pair.pattern && pair.target && module_spend(module, COST_RECORD));
  return false;
}
