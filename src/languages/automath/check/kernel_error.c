/* Converts a kernel error to a diagnostic: whether to report it, its code and its span. */
#include "languages/automath/check/reader.h"

/* Follows the error's path through the term and, by parsing the line again, through its text. */
static Span locate_error(Reader *reader, Finding *finding) {
  Book *book = reader->book;
  KernelError error = book->kernel.error;
  SCOPED_VEC Occurrences written = {};
  SCOPED_VEC U32Vector binders = {};
  reparse_expression(book, error.in_body ? reader->item.body_at : reader->item.category_at,
                     &written);
  uint32_t at = 0;
  for (uint32_t level = error.path.count; level-- > 0 && budget_is_ok(book->kernel.budget);) {
    finding->parent = finding->term;
    finding->part = error.path.items[level];
    finding->term = finding->parent->parts[finding->part];
    if (is_under_binder(finding->parent, finding->part))
      vec_push(&binders, finding->parent->label);
    uint32_t child = at + 1;
    while (child < written.items[at].after && written.items[child].part != finding->part)
      child = written.items[child].after;
    if (child < written.items[at].after)
      at = child;
  }
  Span span = NO_SPAN;
  if (budget_is_ok(book->kernel.budget))
    span = book_get_span(book, written.items[at].start, written.items[at].end);
  finding->binders = arena_copy_items(&book->report.arena, binders.items, binders.count);
  finding->binder_count = binders.count;
  return span;
}

/* Whether a term takes its category from an invalid line, whose category may be the error. */
static bool has_category_of_broken_line(const Book *book, Term term) {
  while (term->tag == TERM_ABSTRACTION || term->tag == TERM_APPLICATION)
    term = term->parts[BODY];
  return term->tag == TERM_CALL && get_line(book, term->label)->broken;
}

/* Whether a term's head is an invalid definition, which does not unfold. */
static bool is_stuck_on_broken(Book *book, Term term) {
  term = term_reduce_head(&book->kernel, term);
  term = term ? get_head(book, term) : nullptr;
  return term && term->tag == TERM_CALL && get_line(book, term->label)->broken;
}

/* Whether `expected` and `found` might be equal if an earlier invalid definition were fixed. This
 * follows the kernel's comparison down to the subterms where it failed. */
static bool is_mismatch_inherited(Book *book, Term expected, Term found) {
  Kernel *kernel = &book->kernel;
  while ((expected->tainted || found->tainted) && budget_spend(kernel->budget, 2 * COST_LOOKUP)) {
    if (is_stuck_on_broken(book, expected) || is_stuck_on_broken(book, found))
      return true;
    Term a = term_reduce_head(kernel, expected), b = term_reduce_head(kernel, found);
    if (!a || !b)
      return false;
    if ((a->tag == TERM_ABSTRACTION) != (b->tag == TERM_ABSTRACTION)) {
      Term other = term_lift(kernel, a->tag == TERM_ABSTRACTION ? b : a, 1, 0);
      expected = (a->tag == TERM_ABSTRACTION ? a : b)->parts[BODY];
      found =
          term_make_pair(kernel, TERM_APPLICATION, 0, term_make(kernel, TERM_BOUND, 0, 0), other);
      if (!found)
        return false;
      continue;
    }
    uint32_t part = 0;
    while (is_same_head(a, b) && part < a->count &&
           term_is_equal(kernel, a->parts[part], b->parts[part]))
      part++;
    if (!is_same_head(a, b) || part == a->count)
      return false;
    expected = a->parts[part];
    found = b->parts[part];
  }
  return false;
}

static bool is_inherited(Book *book, const Finding *finding) {
  if (finding->error == ERROR_DIALECT)
    return false;
  if (has_category_of_broken_line(book, finding->term) ||
      (finding->parent && has_category_of_broken_line(book, finding->parent)))
    return true;
  if (finding->error == ERROR_NOT_A_FUNCTION)
    return is_stuck_on_broken(book, finding->found);
  return finding->error == ERROR_MISMATCH &&
         is_mismatch_inherited(book, finding->expected, finding->found);
}

/* Fallback messages, used only if a limit is exceeded before explain/ replaces them. */
static const struct {
  const char *code, *message;
} ERRORS[] = {
    [ERROR_DIALECT] = {"dialect", "the dialect does not allow this"},
    [ERROR_NOT_A_CATEGORY] = {"not-a-category", "this cannot be a category"},
    [ERROR_DOMAIN] = {"bad-domain", "a bound variable cannot range over this"},
    [ERROR_DEGREE] = {"degree-mismatch", "this has the wrong degree"},
    [ERROR_MISMATCH] = {"category-mismatch", "this has the wrong category"},
    [ERROR_NOT_A_FUNCTION] = {"not-a-function", "this is not a function"},
};

void report_kernel_error(Reader *reader, const WrittenLine *written_line) {
  Book *book = reader->book;
  const KernelError *error = &book->kernel.error;
  if (error->kind == ERROR_MALFORMED) {
    /* That follows from an earlier error. Should there be none, the line must still not pass. */
    if (!report_find_first_error(&book->report))
      add_error(reader, "syntax", get_token_span(reader, written_line->name),
                "this line is malformed");
    return;
  }
  Finding finding = reader_make_finding(reader, FINDING_KERNEL_ERROR);
  finding.error = error->kind;
  finding.line_name = written_line->name.name;
  finding.term = error->in_body ? written_line->body : written_line->category;
  finding.expected = error->expected;
  finding.found = error->found;
  Span span = locate_error(reader, &finding);
  if (!budget_is_ok(book->kernel.budget) || is_inherited(book, &finding))
    return;
  add_error(reader, ERRORS[finding.error].code, span, "%s", ERRORS[finding.error].message);
  report_attach(&book->report, &finding, sizeof finding);
}
