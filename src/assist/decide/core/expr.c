#include "assist/decide/core/prover.h"

/* Replaces the top `arity` expressions of `stack` by the head applied to them, or by 0 if one of
   them is 0. */
static void apply_head(Prover *prover, Head head, uint32_t arity, U32Vector *stack) {
  vec_push(stack, 0);
  uint32_t *words = &stack->items[stack->count - arity - 1];
  bool is_complete = true;
  for (uint32_t i = arity; i > 0; i--) {
    words[i] = words[i - 1];
    is_complete &= words[i] != 0;
  }
  words[0] = strip_notation(head);
  prover_spend(prover, COST_LOOKUP + arity);
  words[0] = is_complete ? tuples_intern(&prover->exprs, words, arity + 1) : 0;
  stack->count -= arity;
}

static uint32_t get_arity(Graph *graph, Head head) {
  return get_head_type(head) == HEAD_TERM ? graph_get_term(graph, get_head_id(head))->arity : 0;
}

Expr expr_make_term(Prover *prover, TermId term, const Expr *arguments) {
  U32Vector *stack = &prover->graph->stack;
  Head head = make_head(HEAD_TERM, term);
  uint32_t arity = get_arity(prover->graph, head);
  for (uint32_t i = 0; i < arity; i++)
    vec_push(stack, arguments[i]);
  apply_head(prover, head, arity, stack);
  return vec_pop(stack);
}

Expr expr_make_leaf(Prover *prover, Head head) { return tuples_intern(&prover->exprs, &head, 1); }

void expr_read_code(Prover *prover, U32Slice code, U32Vector *exprs) {
  U32Vector depths = {};
  for (uint32_t i = 0; i < code.count; i++) {
    uint32_t arity = get_arity(prover->graph, code.words[i]), depth = 0;
    for (uint32_t nth = 0; nth < arity && depths.count > 0; nth++)
      depth = max_u32(depth, vec_pop(&depths) + 1);
    vec_push(&depths, depth);
    apply_head(prover, code.words[i], arity, exprs);
    if (depth > MAX_EXPR_DEPTH)
      vec_last(exprs) = 0;
  }
  vec_free(&depths);
}

/* Pushes one expression on `stack`. */
static void read_node(Prover *prover, Graph *graph, Node node, uint32_t depth, U32Vector *stack) {
  node = graph_resolve(graph, node);
  Head head = graph_get_node(graph, node)->head;
  if (get_head_type(head) == HEAD_UNKNOWN || depth > MAX_EXPR_DEPTH ||
      !prover_spend(prover, COST_STEP)) {
    vec_push(stack, 0);
    return;
  }
  if (get_head_type(head) == HEAD_SUBSTITUTE)
    head = make_head(HEAD_VARIABLE, get_head_id(head));
  uint32_t arity = get_arity(graph, head);
  for (uint32_t i = 0; i < arity; i++)
    read_node(prover, graph, graph_get_argument(graph, node, i), depth + 1, stack);
  apply_head(prover, head, arity, stack);
}

Expr expr_read_node(Prover *prover, Graph *graph, Node node) {
  read_node(prover, graph, node, 0, &prover->graph->stack);
  return vec_pop(&prover->graph->stack);
}

static Expr get_binding(const Prover *prover, Expr variable) {
  for (uint32_t i = 0; i < prover->bindings.count; i += 2)
    if (prover->bindings.items[i] == variable)
      return prover->bindings.items[i + 1];
  return 0;
}

bool expr_match(Prover *prover, Expr pattern, Expr target) {
  prover_spend(prover, COST_STEP);
  if (!expr_get_term(prover, pattern)) {
    Expr value = get_binding(prover, pattern);
    if (!value)
      u32_append(&prover->bindings, (Expr[]){pattern, target}, 2);
    return !value || value == target;
  }
  if (expr_get_head(prover, pattern) != expr_get_head(prover, target))
    return false;
  U32Slice arguments = expr_get_arguments(prover, pattern);
  for (uint32_t i = 0; i < arguments.count; i++)
    if (!expr_match(prover, arguments.words[i], expr_get_argument(prover, target, i)))
      return false;
  return true;
}

Expr expr_substitute(Prover *prover, Expr pattern) {
  if (!expr_get_term(prover, pattern))
    return get_binding(prover, pattern);
  U32Vector *stack = &prover->graph->stack;
  U32Slice arguments = expr_get_arguments(prover, pattern);
  for (uint32_t i = 0; i < arguments.count; i++)
    vec_push(stack, expr_substitute(prover, arguments.words[i]));
  apply_head(prover, expr_get_head(prover, pattern), arguments.count, stack);
  return vec_pop(stack);
}

Expr expr_unfold(Prover *prover, Expr expr) {
  prover->bindings.count = 0;
  if (!is_definition(prover->graph, expr_get_head(prover, expr)))
    return 0;
  TermEntry term = *graph_get_term(prover->graph, expr_get_term(prover, expr));
  if (term.dummy_count > 0)
    return 0;
  for (uint32_t i = 0; i < term.arity; i++) {
    vec_push(&prover->bindings,
             expr_make_leaf(prover, make_head(HEAD_VARIABLE, term.parameters.words[i])));
    vec_push(&prover->bindings, expr_get_argument(prover, expr, i));
  }
  expr_read_code(prover, term.definiens, &prover->graph->stack);
  Expr definiens = vec_pop(&prover->graph->stack);
  Expr unfolded = definiens ? expr_substitute(prover, definiens) : 0;
  prover->bindings.count = 0;
  return unfolded;
}
