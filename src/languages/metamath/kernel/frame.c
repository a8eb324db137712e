#include "languages/metamath/kernel/frame.h"

#include <string.h>

/* Adds the `$f` of each variable that is not marked in `template_by_symbol`, and marks it. */
static void collect_floatings(Kernel *kernel, Expression expression) {
  budget_spend(kernel->budget, COST_STEP + expression.length / 4);
  for (uint32_t i = 0; i < expression.length; i++) {
    Symbol symbol = expression.symbols[i];
    StatementId floating = kernel->symbols.items[symbol].floating;
    if (floating && !kernel->template_by_symbol.items[symbol]) {
      kernel->template_by_symbol.items[symbol] = TEMPLATE_VARIABLE;
      vec_push(&kernel->mandatory, floating);
    }
  }
}

/* Shell sort: the lists are short, and the C library's qsort takes 5% of a check of set.mm. */
static void sort_ids(StatementId *ids, uint32_t count) {
  uint32_t gap = 1;
  while (gap < count / 9)
    gap = gap * 3 + 1;
  for (; gap > 0; gap /= 3) {
    for (uint32_t i = gap; i < count; i++) {
      StatementId id = ids[i];
      uint32_t slot = i;
      for (; slot >= gap && ids[slot - gap] > id; slot -= gap)
        ids[slot] = ids[slot - gap];
      ids[slot] = id;
    }
  }
}

static void collect_mandatory(Kernel *kernel, Expression conclusion) {
  const U32Vector *essentials = &kernel->active_essentials;
  U32Vector *mandatory = &kernel->mandatory;
  u32_fill_zeros(mandatory, 0);
  u32_append(mandatory, essentials->items, essentials->count);
  collect_floatings(kernel, conclusion);
  for (uint32_t i = 0; i < essentials->count; i++)
    collect_floatings(kernel, kernel_get_statement(kernel, essentials->items[i])->expression);
  sort_ids(mandatory->items, mandatory->count);
}

static void append_template(Kernel *kernel, Expression expression) {
  U32Vector *words = &kernel->frame_words;
  vec_reserve(words, expression.length + 1ULL);
  uint32_t *out = words->items + words->count;
  *out++ = expression.length;
  for (uint32_t i = 0; i < expression.length; i++) {
    uint32_t variable = kernel->template_by_symbol.items[expression.symbols[i]];
    out[i] = variable ? variable : expression.symbols[i];
  }
  words->count += expression.length + 1;
}

/* A `$f` precedes each `$e` that has its variable, so one pass numbers the variables in time. */
static void append_hypotheses(Kernel *kernel) {
  for (uint32_t i = 0; i < kernel->mandatory.count; i++) {
    const Statement *hypothesis = kernel_get_statement(kernel, kernel->mandatory.items[i]);
    const Symbol *symbols = hypothesis->expression.symbols;
    if (hypothesis->type == STATEMENT_ESSENTIAL) {
      append_template(kernel, hypothesis->expression);
      continue;
    }
    kernel->template_by_symbol.items[symbols[1]] = TEMPLATE_VARIABLE | i;
    u32_append(&kernel->frame_words, (uint32_t[]){0, symbols[0]}, 2);
  }
}

/* Sets `group_members` to the hypothesis indices of the group's mandatory variables. */
static void collect_members(Kernel *kernel, Expression variables) {
  kernel->group_members.count = 0;
  for (uint32_t i = 0; i < variables.length; i++) {
    uint32_t variable = kernel->template_by_symbol.items[variables.symbols[i]];
    if (variable)
      vec_push(&kernel->group_members, variable & ~TEMPLATE_VARIABLE);
  }
}

/* Groups overlap, so `pair_matrix` has a bit for each pair that has been appended. */
static void append_pairs(Kernel *kernel) {
  const U32Vector *members = &kernel->group_members;
  uint32_t row_size = kernel->mandatory.count / 32 + 1;
  uint64_t matrix_size = (uint64_t)row_size * kernel->mandatory.count;
  if (!kernel->active_distinct || !budget_spend(kernel->budget, matrix_size))
    return;
  u32_fill_zeros(&kernel->pair_matrix, (uint32_t)matrix_size);
  for (const DistinctGroup *group = kernel->active_distinct; group; group = group->previous) {
    collect_members(kernel, group->variables);
    uint64_t pair_count = (uint64_t)members->count * members->count / 2;
    if (!budget_spend(kernel->budget, COST_STEP + group->variables.length / 4 + pair_count))
      return;
    for (uint32_t i = 0; i < members->count && budget_is_ok(kernel->budget); i++) {
      for (uint32_t j = 0; j < i; j++) {
        uint32_t low = min_u32(members->items[i], members->items[j]);
        uint32_t high = max_u32(members->items[i], members->items[j]);
        uint32_t *bits = &kernel->pair_matrix.items[low * row_size + high / 32];
        if (!(*bits >> high % 32 & 1))
          u32_append(&kernel->frame_words, (uint32_t[]){low, high}, 2);
        *bits |= 1U << high % 32;
      }
    }
  }
}

static void clear_marks(Kernel *kernel) {
  for (uint32_t i = 0; i < kernel->mandatory.count; i++) {
    const Statement *hypothesis = kernel_get_statement(kernel, kernel->mandatory.items[i]);
    if (hypothesis->type == STATEMENT_FLOATING)
      kernel->template_by_symbol.items[hypothesis->expression.symbols[1]] = 0;
  }
}

bool build_frame(Kernel *kernel, Statement *assertion) {
  U32Vector *words = &kernel->frame_words;
  words->count = 0;
  collect_mandatory(kernel, assertion->expression);
  append_hypotheses(kernel);
  append_template(kernel, assertion->expression);
  uint32_t pairs_start = words->count;
  append_pairs(kernel);
  clear_marks(kernel);
  if (!budget_spend(kernel->budget, COST_RECORD + kernel->mandatory.count))
    return false;

  Frame *frame = arena_alloc_raw(&kernel->arena, sizeof *frame + sizeof(uint32_t) * words->count);
  frame->hypothesis_count = kernel->mandatory.count;
  frame->pair_count = (words->count - pairs_start) / 2;
  frame->word_count = words->count;
  memcpy(frame->words, words->items, sizeof(uint32_t) * words->count);
  assertion->frame = frame;
  assertion->hypotheses =
      arena_copy_items(&kernel->arena, kernel->mandatory.items, kernel->mandatory.count);
  assertion->distinct = kernel->active_distinct;
  return true;
}
