/* Sets of variables, as rows of bits with one bit for each local. */
#include "languages/jhilbert/kernel/state.h"

static uint32_t *get_group_row(const Kernel *kernel, uint32_t local) {
  return &kernel->group_rows.items[local * kernel->row_width];
}

uint32_t *get_hidden_row(const Kernel *kernel, uint32_t local) {
  return &kernel->hidden_rows.items[local * kernel->row_width];
}

uint32_t *get_node_row(const Kernel *kernel, Expr expr) {
  return &kernel->node_rows.items[expr * kernel->row_width];
}

uint32_t row_find_next(const Kernel *kernel, const uint32_t *row, uint32_t local) {
  for (; local < kernel->locals.count; local = (local | 31) + 1)
    if (row[local / 32] >> local % 32)
      return local + (uint32_t)__builtin_ctz(row[local / 32] >> local % 32);
  return kernel->locals.count;
}

static void row_set_union(const Kernel *kernel, uint32_t *row, const uint32_t *a,
                          const uint32_t *b) {
  for (uint32_t i = 0; i < kernel->row_width; i++)
    row[i] = a[i] | b[i];
}

/* Enters the group that starts at `start`, and returns where the next one does. Each member's row
   gets the members before it, so is_grouped tests both rows. */
static uint32_t tabulate_group(Kernel *kernel, uint32_t start) {
  u32_fill_zeros(&kernel->seen_members, kernel->row_width);
  uint32_t *earlier = kernel->seen_members.items;
  const U32Vector *groups = &kernel->groups;
  for (; start < groups->count && groups->items[start]; start++) {
    Expr member = kernel->variables.items[groups->items[start]].expr;
    if (!member)
      continue;
    uint32_t *row = get_group_row(kernel, get_local_index(kernel, member));
    row_set_union(kernel, row, row, earlier);
    row_add(earlier, get_local_index(kernel, member));
  }
  return start + 1;
}

bool tabulate_groups(Kernel *kernel) {
  uint64_t width = kernel->row_width = kernel->locals.count / 32 + 1;
  uint64_t size = (2 * kernel->locals.count + kernel->nodes.count + 1) * width;
  if (size * sizeof(uint32_t) > kernel->budget->limits[LIMIT_MEMORY])
    return budget_exceed(kernel->budget, LIMIT_MEMORY);
  if (!budget_spend(kernel->budget, size + kernel->groups.count * width))
    return false;
  u32_fill_zeros(&kernel->group_rows, kernel->locals.count * kernel->row_width);
  u32_fill_zeros(&kernel->hidden_rows, kernel->locals.count * kernel->row_width);
  u32_fill_zeros(&kernel->node_rows, kernel->nodes.count * kernel->row_width);
  for (uint32_t start = 0; start < kernel->groups.count;)
    start = tabulate_group(kernel, start);
  return true;
}

bool is_grouped(const Kernel *kernel, Expr a, Expr b) {
  uint32_t first = get_local_index(kernel, a), second = get_local_index(kernel, b);
  return row_contains(get_group_row(kernel, first), second) ||
         row_contains(get_group_row(kernel, second), first);
}

void tabulate_nodes(Kernel *kernel) {
  for (Expr expr = 1; expr < kernel->nodes.count; expr++) {
    const Node *node = &kernel->nodes.items[expr];
    uint32_t *row = get_node_row(kernel, expr);
    row_set_union(kernel, row, get_node_row(kernel, node->left), get_node_row(kernel, node->right));
    if (is_variable(kernel, expr))
      row_add(row, get_local_index(kernel, expr));
  }
}
