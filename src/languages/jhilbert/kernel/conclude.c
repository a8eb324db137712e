/* The end of a proof, where variables may turn into dummies. */
#include "languages/jhilbert/kernel/state.h"

/* A variable of the result that is not fixed may become a dummy of its kind, and a dummy may
   receive only one variable besides itself. */
static bool fold_into_dummy(Kernel *kernel, Expr variable, Expr target) {
  if (get_local(kernel, variable)->fixed || !is_variable(kernel, target))
    return false;
  Local *dummy = get_local(kernel, target);
  if (!is_dummy(kernel, dummy->variable) || dummy->is_target)
    return false;
  dummy->is_target = true;
  get_local(kernel, variable)->folded_into = dummy->variable;
  const Node *nodes = kernel->nodes.items;
  return kernel_require_same_kind(kernel, nodes[variable].kind, nodes[target].kind);
}

/* The claim must be an instance of the result. What is written in the theorem is fixed, and so is
   every variable of its unfolded hypotheses. */
bool match_conclusion(Kernel *kernel, Expr result, Expr claim) {
  if (result == claim)
    return true;
  mark_occurrences(kernel);
  for (uint32_t i = 0; i < kernel->claim_locals; i++)
    if (kernel->occurrences.items[kernel->locals.items[i].expr] & IN_HYPOTHESIS)
      kernel->locals.items[i].fixed = true;
  u32_fill_zeros(&kernel->claim_matches, result + 1);
  Expr *matches = kernel->claim_matches.items;
  matches[result] = claim;
  for (Expr expr = result; expr > 0; expr--) {
    if (!matches[expr])
      continue;
    Node actual = kernel->nodes.items[expr], expected = kernel->nodes.items[matches[expr]];
    if (is_variable(kernel, expr)) {
      if (matches[expr] != expr && !fold_into_dummy(kernel, expr, matches[expr]))
        return false;
    } else if (actual.head != expected.head || !assign_index(matches, actual.left, expected.left) ||
               !assign_index(matches, actual.right, expected.right)) {
      return false;
    }
  }
  return true;
}
