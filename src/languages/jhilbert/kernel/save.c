/* Makes a template of the current claim. */
#include "languages/jhilbert/kernel/state.h"

void mark_occurrences(Kernel *kernel) {
  u32_fill_zeros(&kernel->occurrences, kernel->nodes.count);
  uint32_t *occurrences = kernel->occurrences.items;
  const U32Vector *roots = &kernel->roots;
  for (uint32_t i = 0; i < roots->count; i++)
    occurrences[roots->items[i]] |= i + 1 < roots->count ? IN_HYPOTHESIS : IN_CONCLUSION;
  for (Expr expr = kernel->claim_nodes - 1; expr > 0; expr--) {
    occurrences[kernel->nodes.items[expr].left] |= occurrences[expr];
    occurrences[kernel->nodes.items[expr].right] |= occurrences[expr];
  }
}

void template_begin_save(Kernel *kernel) {
  mark_occurrences(kernel);
  u32_fill_zeros(&kernel->template_indices, kernel->nodes.count);
  kernel->slots.count = 0;
}

void template_add_slot(Kernel *kernel, Expr variable, Slot slot) {
  vec_push(&kernel->slots, slot);
  kernel->template_indices.items[variable] = kernel->slots.count;
}

/* Copies the nodes that have this `occurrence` and no index yet, which every variable has. */
static void copy_cells(Kernel *kernel, Template *template, uint32_t occurrence) {
  uint32_t *indices = kernel->template_indices.items;
  const uint32_t *occurrences = kernel->occurrences.items;
  for (Expr expr = 1; expr < kernel->claim_nodes; expr++) {
    if (indices[expr] || !(occurrences[expr] & occurrence))
      continue;
    Node node = kernel->nodes.items[expr];
    kernel->cells.items[template->cell_count] =
        (Cell){node.head, indices[node.left], indices[node.right]};
    indices[expr] = template->slot_count + ++template->cell_count;
  }
}

Template template_save(Kernel *kernel) {
  Template template = {.slot_count = kernel->slots.count};
  vec_reserve(&kernel->cells, kernel->claim_nodes);
  /* This pays for the memory that the cells occupy. */
  budget_spend(kernel->budget, kernel->claim_nodes * (uint64_t)COST_LOOKUP);
  copy_cells(kernel, &template, IN_HYPOTHESIS);
  template.hypothesis_cells = template.cell_count;
  copy_cells(kernel, &template, IN_CONCLUSION);
  for (uint32_t i = 0; i < kernel->slots.count; i++)
    template.has_unassigned |=
        kernel->variables.items[kernel->slots.items[i].unassigned].facts.original != 0;
  template.slots = arena_copy_items(&kernel->arena, kernel->slots.items, template.slot_count);
  template.cells = arena_copy_items(&kernel->arena, kernel->cells.items, template.cell_count);
  return template;
}
