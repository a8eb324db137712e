/* Which statements are proved. A status only ever rises, and only on statements that are already
   established, so no cycle of replacements and citations can prove anything. */
#include "languages/jhilbert/kernel/state.h"

#include <string.h>

StatementStatus kernel_get_status(const Kernel *kernel, Statement statement) {
  return kernel->statements.items[statement].status;
}

#define HAS_SAME_ITEMS(a, b, items, count)                                                         \
  ((a)->count == (b)->count && memcmp((a)->items, (b)->items, (a)->count * sizeof *(a)->items) == 0)

static bool is_same_template(const Template *a, const Template *b) {
  if (a->slot_count != b->slot_count)
    return false;
  for (uint32_t i = 0; i < a->slot_count; i++)
    if (a->slots[i].variable != b->slots[i].variable)
      return false;
  return HAS_SAME_ITEMS(a, b, cells, cell_count);
}

/* A hidden pair has a dummy and a written one has none, so equal pairs are of the same sort. */
static bool is_same_statement(const StatementEntry *a, const StatementEntry *b) {
  return is_same_template(&a->template, &b->template) && a->conclusion == b->conclusion &&
         HAS_SAME_ITEMS(a, b, hypotheses, hypothesis_count) &&
         HAS_SAME_ITEMS(a, b, mandatory, mandatory_count) &&
         HAS_SAME_ITEMS(a, b, pairs, pair_count);
}

bool kernel_replace_statement(Kernel *kernel, Statement original, Statement replacement) {
  StatementEntry *entries = kernel->statements.items;
  if (replacement <= original || !is_same_statement(&entries[original], &entries[replacement]))
    return false;
  entries[original].replacement = replacement;
  return true;
}

void kernel_update_status(Kernel *kernel, Statement statement) {
  StatementEntry *entries = kernel->statements.items, *entry = &entries[statement];
  if (entry->status != STATEMENT_DEPENDS_ON_FAILED)
    return;
  for (; entry->unproved_count > 0; entry->unproved_count--) {
    Statement *cited = &entry->unproved_citations[entry->unproved_count - 1];
    while (!is_established(&entries[*cited]) && entries[*cited].replacement)
      *cited = entries[*cited].replacement;
    if (!is_established(&entries[*cited]))
      return;
  }
  entry->status = STATEMENT_PROVED;
}
