/* What is bound where. A node binds x if its term is a binder, its bound argument is x less any
   same-variable terms, and that argument's kind is atomic. A variable is exposed in an expression
   if it occurs outside the bound argument and the scopes of each node that binds it. */
#include "languages/jhilbert/kernel/state.h"

void binders_begin(Kernel *kernel) {
  kernel->guessing = kernel->guess_declined = false;
  kernel->used_binders.count = 0;
}

bool binders_enable_guesses(Kernel *kernel) {
  bool has_guess = kernel->guess_declined;
  if (has_guess) {
    binders_begin(kernel);
    kernel->guessing = true;
  }
  return has_guess;
}

Slice kernel_get_used_binders(const Kernel *kernel) {
  return (Slice){kernel->used_binders.items, kernel->used_binders.count};
}

bool use_binder(Kernel *kernel, Term term) {
  if (kernel->terms.items[term].binder.guessed && !kernel->guessing) {
    kernel->guess_declined = true;
    return false;
  }
  if (!is_listed(kernel, kernel_get_used_binders(kernel), term))
    vec_push(&kernel->used_binders, term);
  return true;
}

bool check_lifted_variable(Kernel *kernel, Expr expr, Expr variable) {
  const Node *nodes = kernel->nodes.items;
  Expr inner = expr;
  while (!is_variable(kernel, inner) &&
         kernel->terms.items[nodes[inner].head].binder.same_variable &&
         budget_spend(kernel->budget, COST_STEP))
    inner = nodes[inner].left;
  if (inner != variable)
    return false;
  for (; expr != variable; expr = nodes[expr].left)
    use_binder(kernel, nodes[expr].head);
  return true;
}

static void list_arguments(Kernel *kernel, Expr expr) {
  const Node *node = &kernel->nodes.items[expr];
  uint32_t arity = kernel->terms.items[node->head].facts.arity;
  kernel->arguments.count = 0;
  for (uint32_t i = 0; i < arity; i++) {
    vec_push(&kernel->arguments, i == 0 || i + 1 < arity ? node->left : node->right);
    if (i + 2 < arity)
      node = &kernel->nodes.items[node->right];
  }
}

/* Lists a term's `arguments`, and sets `is_covered` for the bound argument and the scopes of each
   binding of the variable `x`, which may be 0. Returns whether the node binds `x`. */
static bool mark_bindings(Kernel *kernel, Expr expr, Expr x) {
  Term term = kernel->nodes.items[expr].head;
  Slice bindings = kernel->terms.items[term].binder.bindings;
  list_arguments(kernel, expr);
  u32_fill_zeros(&kernel->is_covered, kernel->arguments.count);
  budget_spend(kernel->budget, COST_LOOKUP * kernel->arguments.count + bindings.count);
  bool binds_x = false;
  for (uint32_t i = 0; x && i < bindings.count; i += 2) {
    Expr bound = kernel->arguments.items[bindings.words[i]];
    if (!kernel_is_atomic(kernel, kernel->nodes.items[bound].kind) ||
        !check_lifted_variable(kernel, bound, x) || !use_binder(kernel, term))
      continue;
    kernel->is_covered.items[bindings.words[i]] = true;
    kernel->is_covered.items[bindings.words[i + 1]] = true;
    binds_x = true;
  }
  return binds_x;
}

/* walk_exposed, for all the expressions in `worklist`. Each node is visited once. */
static void walk_worklist(Kernel *kernel, Expr x) {
  while (kernel->reached.count > 0)
    kernel->is_reached.items[vec_pop(&kernel->reached)] = false;
  u32_extend(&kernel->is_reached, kernel->nodes.count);
  while (kernel->worklist.count > 0) {
    Expr expr = vec_pop(&kernel->worklist);
    if (kernel->is_reached.items[expr] || !budget_spend(kernel->budget, COST_LOOKUP))
      continue;
    kernel->is_reached.items[expr] = true;
    vec_push(&kernel->reached, expr);
    if (is_variable(kernel, expr))
      continue;
    mark_bindings(kernel, expr, x);
    for (uint32_t i = kernel->arguments.count; i-- > 0;)
      if (!kernel->is_covered.items[i])
        vec_push(&kernel->worklist, kernel->arguments.items[i]);
  }
}

void walk_exposed(Kernel *kernel, Expr x, Expr expr) {
  vec_push(&kernel->worklist, expr);
  walk_worklist(kernel, x);
}

bool is_node_reached(const Kernel *kernel, Expr expr) { return kernel->is_reached.items[expr]; }

static bool search_exposed(Kernel *kernel, Expr x, Expr expr) {
  walk_exposed(kernel, x, expr);
  return is_node_reached(kernel, x);
}

/* Whether `b` is exposed in any argument of a node of `expr` that binds `a`. The annotated scopes
   do not suffice: a term may bind `a` in further arguments, or bind `b` as well. */
static bool search_exposed_under(Kernel *kernel, Expr b, Expr a, Expr expr) {
  walk_exposed(kernel, 0, expr);
  for (uint32_t i = 0; i < kernel->reached.count; i++) {
    Expr node = kernel->reached.items[i];
    if (!is_variable(kernel, node) && mark_bindings(kernel, node, a))
      u32_append(&kernel->worklist, kernel->arguments.items, kernel->arguments.count);
  }
  walk_worklist(kernel, b);
  return is_node_reached(kernel, b);
}

bool check_alpha_renaming(Kernel *kernel, Expr a, Expr b, Expr expr) {
  if (search_exposed(kernel, a, expr) || search_exposed(kernel, b, expr))
    return false;
  if (search_exposed_under(kernel, b, a, expr) || search_exposed_under(kernel, a, b, expr))
    return false;
  return true;
}

bool check_closed(Kernel *kernel, Variable dummy) {
  Expr definiens = store_definiens(kernel, kernel->variables.items[dummy].facts.dummy_of);
  return definiens && !search_exposed(kernel, store_variable(kernel, dummy), definiens);
}
