/* The conditions on variables that a proof's steps have left, and the hidden pairs that its theorem
   gets. A hidden pair (d, v) says that the fresh dummy d is not free in v. */
#include "languages/jhilbert/kernel/state.h"

static void add_violation(Kernel *kernel, ViolationReason reason, const Obligation *obligation,
                          const Local *a, const Local *b, Variable dummy) {
  budget_spend(kernel->budget, COST_RECORD);
  vec_push(&kernel->unmet, (Violation){reason,
                                       obligation->step,
                                       {obligation->declared[0], obligation->declared[1]},
                                       {a->variable, b->variable},
                                       dummy});
}

/* What a variable of the proof is in the theorem, once the result has become the claim. */
static const Local *get_folded(const Kernel *kernel, const Local *local) {
  return local->folded_into ? get_local(kernel, kernel->variables.items[local->folded_into].expr)
                            : local;
}

/* In its unfolded form. */
static bool is_in_theorem(const Kernel *kernel, const Local *local) {
  return kernel->occurrences.items[local->expr] != 0;
}

static void hide_dummy(Kernel *kernel, const Local *dummy, const Local *other) {
  if (is_fresh(kernel, dummy->variable))
    row_add(get_hidden_row(kernel, get_local_index(kernel, dummy->expr)),
            get_local_index(kernel, other->expr));
}

/* Of two fresh dummies, neither may be free in the other. */
static void hide_pair(Kernel *kernel, const Local *a, const Local *b) {
  hide_dummy(kernel, a, b);
  hide_dummy(kernel, b, a);
}

/* A pair can be declared only if both of its variables have names. */
static void require_group(Kernel *kernel, const Obligation *obligation, const Local *a,
                          const Local *b) {
  if (is_grouped(kernel, a->expr, b->expr))
    return;
  bool nameless = kernel->variables.items[a->variable].facts.original ||
                  kernel->variables.items[b->variable].facts.original;
  add_violation(kernel, nameless ? VIOLATION_NAMELESS : VIOLATION_UNDECLARED, obligation, a, b, 0);
}

/* Every written pair must be declared. If it folds into a fresh dummy, the theorem keeps it as a
   hidden pair. It cannot if the dummy is loose, as a compound can be substituted for that. */
static void check_written_pair(Kernel *kernel, const Obligation *obligation, const Local *a,
                               const Local *b) {
  if (a->folded_into && !is_fresh(kernel, a->folded_into) && (b->written || b->folded_into))
    add_violation(kernel, VIOLATION_FOLDED, obligation, a, b, a->folded_into);
  if (b->folded_into && !is_fresh(kernel, b->folded_into) && (a->written || a->folded_into))
    add_violation(kernel, VIOLATION_FOLDED, obligation, a, b, b->folded_into);
  require_group(kernel, obligation, a, b);
  if ((a->folded_into || b->folded_into) && is_in_theorem(kernel, get_folded(kernel, a)) &&
      is_in_theorem(kernel, get_folded(kernel, b)))
    hide_pair(kernel, get_folded(kernel, a), get_folded(kernel, b));
}

/* A pair that derives from a hidden one. A variable outside the theorem can be renamed apart from
   all others. Two that become one fresh dummy are left to check_merging. */
static void check_derived_pair(Kernel *kernel, const Obligation *obligation, const Local *a,
                               const Local *b) {
  const Local *first = get_folded(kernel, a), *second = get_folded(kernel, b);
  if (!is_in_theorem(kernel, first) || !is_in_theorem(kernel, second))
    return;
  if (!is_fresh(kernel, first->variable) && !is_fresh(kernel, second->variable))
    require_group(kernel, obligation, first, second);
  else if (first != second)
    hide_pair(kernel, first, second);
  else
    get_local(kernel, (a == first ? b : a)->expr)->merges = true;
}

/* A violation at a step replaces all others. Always false. */
static bool fail_step(Kernel *kernel, const Obligation *obligation, const Local *shared) {
  kernel->unmet.count = 0;
  add_violation(kernel, obligation->hidden ? VIOLATION_CAPTURED : VIOLATION_SAME, obligation,
                shared, shared, 0);
  return false;
}

/* Every variable of one side against every variable of the other. False if they share one. */
static bool check_all_variables(Kernel *kernel, const Obligation *obligation, bool concluded) {
  const uint32_t *left = get_node_row(kernel, obligation->sides[0]),
                 *right = get_node_row(kernel, obligation->sides[1]);
  const Local *locals = kernel->locals.items;
  uint32_t end = kernel->locals.count;
  for (uint32_t a = row_find_next(kernel, left, 0); a < end;
       a = row_find_next(kernel, left, a + 1)) {
    if (row_contains(right, a))
      return fail_step(kernel, obligation, &locals[a]);
    if (!budget_spend(kernel->budget, get_byte_cost(kernel->row_width)))
      return false;
    for (uint32_t b = row_find_next(kernel, right, 0);
         concluded && b < end && budget_spend(kernel->budget, COST_STEP);
         b = row_find_next(kernel, right, b + 1)) {
      if (obligation->hidden)
        check_derived_pair(kernel, obligation, &locals[a], &locals[b]);
      else
        check_written_pair(kernel, obligation, &locals[a], &locals[b]);
    }
  }
  return budget_spend(kernel->budget, get_byte_cost(kernel->row_width));
}

/* The variable that a dummy stands for, against those that are exposed on the other side. */
static bool check_exposed_variables(Kernel *kernel, const Obligation *obligation, bool concluded) {
  const Local *dummy = get_local(kernel, obligation->sides[0]);
  walk_exposed(kernel, dummy->expr, obligation->sides[1]);
  if (is_node_reached(kernel, dummy->expr))
    return fail_step(kernel, obligation, dummy);
  for (uint32_t i = 0; concluded && i < kernel->reached.count; i++)
    if (is_variable(kernel, kernel->reached.items[i]))
      check_derived_pair(kernel, obligation, dummy, get_local(kernel, kernel->reached.items[i]));
  return budget_is_ok(kernel->budget);
}

/* A variable that must be distinct from a dummy may still turn into it, but only as a bound
   variable is renamed. That is safe only while the dummy is free in no other variable. */
static void check_merging(Kernel *kernel, const Local *local, Expr result, const Obligation *end) {
  const Local *dummy = get_folded(kernel, local), *locals = kernel->locals.items;
  if (!check_alpha_renaming(kernel, local->expr, dummy->expr, result))
    add_violation(kernel, VIOLATION_RENAMED, end, local, dummy, dummy->variable);
  for (uint32_t i = 0; i < kernel->claim_locals && budget_spend(kernel->budget, COST_STEP); i++)
    if (&locals[i] != dummy && is_in_theorem(kernel, &locals[i]))
      hide_pair(kernel, dummy, &locals[i]);
}

static void list_hidden_pairs(Kernel *kernel) {
  for (uint32_t dummy = 0; dummy < kernel->claim_locals; dummy++) {
    const uint32_t *row = get_hidden_row(kernel, dummy);
    for (uint32_t other = row_find_next(kernel, row, 0); other < kernel->locals.count;
         other = row_find_next(kernel, row, other + 1))
      vec_push(&kernel->hidden_pairs, (SlotPair){dummy + 1, other + 1});
  }
}

/* Only a dummy that its definition does not depend on can be renamed apart from other variables.
   This adds to the store, which invalidates the rows. */
static void require_closed(Kernel *kernel, const Obligation *end) {
  const SlotPair *pairs = kernel->hidden_pairs.items;
  for (uint32_t i = 0; i < kernel->hidden_pairs.count; i++) {
    Local dummy = kernel->locals.items[pairs[i].first - 1],
          other = kernel->locals.items[pairs[i].second - 1];
    bool is_first = i == 0 || pairs[i].first != pairs[i - 1].first;
    if (is_first && !check_closed(kernel, dummy.variable))
      add_violation(kernel, VIOLATION_UNBOUND, end, &dummy, &other, dummy.variable);
  }
}

static void try_obligations(Kernel *kernel, Expr result, const Obligation *end) {
  kernel->unmet.count = kernel->hidden_pairs.count = 0;
  if (!tabulate_groups(kernel))
    return;
  tabulate_nodes(kernel);
  mark_occurrences(kernel);
  for (uint32_t i = 0; i < kernel->obligations.count; i++) {
    const Obligation *obligation = &kernel->obligations.items[i];
    bool by_exposure = obligation->hidden && is_variable(kernel, obligation->sides[0]);
    if (!(by_exposure ? check_exposed_variables : check_all_variables)(kernel, obligation,
                                                                       result != 0))
      return;
  }
  if (!result)
    return;
  for (uint32_t i = 0; i < kernel->locals.count; i++)
    if (kernel->locals.items[i].merges)
      check_merging(kernel, &kernel->locals.items[i], result, end);
  list_hidden_pairs(kernel);
  require_closed(kernel, end);
}

void check_obligations(Kernel *kernel, Expr result, uint32_t proof_length) {
  if (kernel->obligations.count == 0)
    return;
  do
    try_obligations(kernel, result, &(Obligation){.step = proof_length});
  while (kernel->unmet.count > 0 && binders_enable_guesses(kernel));
}

const Violation *kernel_get_violations(const Kernel *kernel, uint32_t *count) {
  *count = kernel->unmet.count;
  return kernel->unmet.items;
}
