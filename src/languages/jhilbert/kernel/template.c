/* Matches templates against the store, and instantiates them in it. */
#include "languages/jhilbert/kernel/state.h"

Expr *template_begin(Kernel *kernel, const Template *template) {
  constexpr uint32_t CACHED_NODES = 1 << 16; /* in a larger store, nearly each is a cache miss */
  uint32_t index_count = 1 + template->slot_count + template->cell_count;
  uint64_t cost = kernel->nodes.count < CACHED_NODES ? COST_STEP : COST_OUTPUT;
  if (!budget_spend(kernel->budget, index_count * cost))
    return nullptr;
  u32_fill_zeros(&kernel->substitution, index_count);
  return kernel->substitution.items;
}

bool template_assign_root(Kernel *kernel, const Template *template, uint32_t index, Expr expr) {
  return (index > template->slot_count ||
          kernel_require_same_kind(kernel, template->slots[index - 1].kind,
                                   kernel->nodes.items[expr].kind)) &&
         assign_index(kernel->substitution.items, index, expr);
}

bool template_match(Kernel *kernel, const Template *template, uint32_t count) {
  Expr *substitution = kernel->substitution.items;
  const Node *nodes = kernel->nodes.items;
  const Cell *cells = template->cells;
  const Expr *cell_values = &substitution[template->slot_count + 1];
  for (uint32_t i = count; i-- > 0;) {
    const Node *found = &nodes[cell_values[i]];
    if (found->head != cells[i].head || !assign_index(substitution, cells[i].left, found->left) ||
        !assign_index(substitution, cells[i].right, found->right))
      return false;
  }
  return true;
}

void template_build(Kernel *kernel, const Template *template) {
  Expr *substitution = kernel->substitution.items;
  for (uint32_t i = 0; template->has_unassigned && i < template->slot_count; i++)
    if (!substitution[i + 1])
      substitution[i + 1] = store_variable(kernel, template->slots[i].unassigned);
  const Cell *cells = template->cells;
  Expr *cell_values = &substitution[template->slot_count + 1];
  for (uint32_t i = template->hypothesis_cells, end = template->cell_count; i < end; i++)
    cell_values[i] = store_node(kernel, (Node){cells[i].head, substitution[cells[i].left],
                                               substitution[cells[i].right],
                                               kernel->terms.items[cells[i].head].facts.result});
}
