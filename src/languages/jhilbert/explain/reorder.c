/* The fix for hypotheses that were proved in the wrong order. The kernel checks each order. */
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/explain/explain.h"

constexpr uint32_t MAX_PERMUTED = 5;
constexpr uint32_t MAX_SWAPPED = 24;

typedef struct {
  const Replay *replay;
  const Proved *proved;
  uint32_t count;
  uint32_t order[MAX_SWAPPED], best[MAX_SWAPPED];
  uint32_t reached; /* how far the proof gets in the best order */
  U32Vector proof;
} Search;

static void append_items(Search *search, uint32_t first, uint32_t end) {
  const ParsedCommand *draft = &search->replay->module->draft;
  uint32_t skipped = get_parsed_proof(draft, first).count;
  Slice through = get_parsed_proof(draft, end);
  u32_append(&search->proof, through.words + skipped, through.count - skipped);
}

static void try_order(Search *search) {
  Module *module = search->replay->module;
  if (!budget_has_spare_work(module->budget))
    return;
  search->proof.count = 0;
  append_items(search, 0, search->proved[0].first_item);
  for (uint32_t i = 0; i < search->count; i++)
    append_items(search, search->proved[search->order[i]].first_item,
                 search->proved[search->order[i]].end_item);
  append_items(search, search->proved[search->count - 1].end_item, module->draft.items.count);
  Verdict verdict = kernel_check_proof(module->kernel, get_parsed_claim(&module->draft),
                                       make_slice(&search->proof, 0, search->proof.count));
  uint32_t reached = verdict.step + (verdict.fault == ERROR_NONE);
  if (reached > search->reached) {
    search->reached = reached;
    memcpy(search->best, search->order, sizeof search->best);
  }
}

static void swap_indices(uint32_t *order, uint32_t i, uint32_t j) {
  uint32_t kept = order[i];
  order[i] = order[j];
  order[j] = kept;
}

/* Tries each order that up to `swaps` exchanges from index `from` on can make. */
static void try_swaps(Search *search, uint32_t from, uint32_t swaps) {
  for (uint32_t i = from; swaps > 0 && i < search->count; i++) {
    for (uint32_t j = i + 1; j < search->count; j++) {
      swap_indices(search->order, i, j);
      try_order(search);
      try_swaps(search, i + 1, swaps - 1);
      swap_indices(search->order, i, j);
    }
  }
}

static Span get_subproof_span(const Search *search, uint32_t index) {
  const Module *module = search->replay->module;
  Proved proved = search->proved[index];
  return module_make_span(module,
                          get_items_range(&module->draft, proved.first_item, proved.end_item));
}

/* A part that starts with a parenthesis may touch the word before it; moved, it must not. */
static void replace_subproof(const Search *search, uint32_t index, bool first) {
  Module *module = search->replay->module;
  Span span = get_subproof_span(search, index);
  bool touches = is_word(str_slice(module_get_text(module), span.start - 1, span.start));
  bool touched = is_word((Str){module_get_text(module).bytes + span.end, 1});
  Text text = {};
  text_format(&text, "%s%S%s", touches ? " " : "",
              span_get_text(get_subproof_span(search, search->best[index])), touched ? " " : "");
  if (first)
    add_fix(module, span.start, span.end, text_to_str(&text), "reorder the hypotheses");
  else
    add_edit(module, span.start, span.end, text_to_str(&text));
  vec_free(&text);
}

void suggest_reordering(const Replay *replay, uint32_t count) {
  if (count < 2 || count > MAX_SWAPPED)
    return;
  uint32_t failed = get_parsed_proof(&replay->module->draft, replay->done).count;
  Search search = {replay, &replay->stack.items[replay->stack.count - count], count,
                   .reached = failed};
  for (uint32_t i = 0; i < count; i++)
    search.order[i] = search.best[i] = i;
  try_swaps(&search, 0, count <= MAX_PERMUTED ? count : 1);
  for (uint32_t i = 0, edits = 0; i < count; i++)
    if (search.best[i] != i)
      replace_subproof(&search, i, edits++ == 0);
  vec_free(&search.proof);
}
