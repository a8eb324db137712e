#include "languages/automath/inspect/inspect.h"

ParsedLine reparse_line(Book *book, const Item *item) {
  ParsedLine parsed = {.book = book, .item = item, .body = NOT_FOUND};
  scope_restore(book, item);
  if (item->category_at)
    reparse_expression(book, item->category_at, &parsed.written);
  if (item->body_at) {
    parsed.body = parsed.written.count;
    reparse_expression(book, item->body_at, &parsed.written);
  }
  if (!budget_is_ok(book->kernel.budget))
    parsed.written.count = 0;
  if (parsed.body >= parsed.written.count)
    parsed.body = NOT_FOUND;
  return parsed;
}

void parsed_line_free(ParsedLine *parsed) { vec_free(&parsed->written); }

uint32_t find_occurrence(const ParsedLine *parsed, uint32_t cursor) {
  uint32_t found = NOT_FOUND;
  for (uint32_t i = 0; i < parsed->written.count; i++) {
    const Occurrence *occurrence = &parsed->written.items[i];
    /* Just after a bracket, the cursor is on what comes next. */
    uint64_t end = (uint64_t)occurrence->end + (occurrence->end == occurrence->name.end);
    bool outermost = occurrence->parent == NOT_FOUND;
    if (occurrence->start <= cursor && (cursor < end || (outermost && cursor == occurrence->end)))
      found = i;
  }
  return found;
}

void occurrence_find_binders(const ParsedLine *parsed, uint32_t at, U32Vector *abstractions) {
  const Occurrence *all = parsed->written.items;
  for (; all[at].parent != NOT_FOUND; at = all[at].parent) {
    budget_spend(parsed->book->kernel.budget, COST_STEP);
    if (all[all[at].parent].body_at && at != all[at].parent + 1)
      vec_push(abstractions, all[at].parent);
  }
}

Term occurrence_get_category(ParsedLine *parsed, uint32_t at, PrintScope *scope) {
  Book *book = parsed->book;
  Kernel *kernel = &book->kernel;
  const Occurrence *all = parsed->written.items;
  SCOPED_VEC U32Vector around = {};
  occurrence_find_binders(parsed, at, &around);
  *scope = make_print_scope(book, parsed->item);
  kernel->binders.count = 0;
  bool valid = true;
  while (around.count) {
    uint32_t abstraction = vec_pop(&around);
    Term domain = all[abstraction + 1].term;
    Term above = valid ? kernel_infer_category(kernel, domain) : nullptr;
    valid = above && above->sort;
    vec_push(&kernel->binders, domain);
    *scope = enter_named_binder(book, *scope, all[abstraction].name.name);
  }
  Term category = valid ? kernel_infer_category(kernel, all[at].term) : nullptr;
  kernel->binders.count = 0;
  return category;
}
