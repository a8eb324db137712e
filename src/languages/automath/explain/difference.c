#include "languages/automath/explain/explain.h"

/* Descends into the first unequal subterms while both terms have the same head. */
static void descend_to_difference(Book *book, Difference *at, U32Vector *path) {
  Kernel *kernel = &book->kernel;
  while (is_same_head(at->expected, at->found) && budget_spend(kernel->budget, COST_LOOKUP)) {
    Term expected = at->expected, found = at->found;
    uint32_t part = 0;
    while (part < found->count && term_is_equal(kernel, expected->parts[part], found->parts[part]))
      part++;
    /* Applications whose functions differ are told apart by those. */
    if (found->tag == TERM_APPLICATION &&
        !term_is_equal(kernel, expected->parts[FUNCTION], found->parts[FUNCTION]))
      part = FUNCTION;
    if (part == found->count)
      return;
    if (is_under_binder(found, part)) {
      at->expected_scope = enter_abstraction(book, at->expected_scope, expected);
      at->found_scope = enter_abstraction(book, at->found_scope, found);
    }
    at->expected = expected->parts[part];
    at->found = found->parts[part];
    vec_push(path, part);
  }
}

/* Beta first, and then the later definition, as the kernel does. 0 if nothing unfolds. */
static uint32_t get_unfolding_priority(Book *book, Term term) {
  Term head = get_head(book, term);
  if (head->tag == TERM_ABSTRACTION)
    return head == term ? 0 : UINT32_MAX;
  return term_can_unfold(&book->kernel, head) ? head->label : 0;
}

/* Unfolds one side until the heads match, within `*steps_left`. Returns whether they do. */
static bool unfold_to_same_head(Book *book, Difference *at, uint32_t *steps_left) {
  while (!is_same_head(at->expected, at->found) ||
         (at->found->tag == TERM_APPLICATION && (get_unfolding_priority(book, at->expected) ||
                                                 get_unfolding_priority(book, at->found)))) {
    uint32_t expected = get_unfolding_priority(book, at->expected),
             found = get_unfolding_priority(book, at->found);
    if ((!expected && !found) || *steps_left == 0)
      return false;
    --*steps_left;
    Term *side = expected > found ? &at->expected : &at->found;
    PrintScope scope = expected > found ? at->expected_scope : at->found_scope;
    Term unfolded = unfold_once(book, *side);
    if (!unfolded)
      return false;
    report_unfolding(&book->explained, get_unfolding_name(book, *side),
                     display_term(book, *side, scope), display_term(book, unfolded, scope));
    *side = unfolded;
  }
  return true;
}

static void note_opaque(Book *book, Term term) {
  Term head = get_head(book, term);
  const Line *line = get_line(book, head->tag == TERM_CALL ? head->label : 0);
  if (line->kind == LINE_DEFINITION && !line->unfolds && !line->broken)
    report_note(&book->explained, line_get_span(book, head->label),
                "%q has a `~`, and so never unfolds", line_get_name(book, head->label));
}

static void report_unfoldings(Book *book, Difference at, U32Vector *path) {
  constexpr uint32_t MAX_UNFOLDINGS = 4;
  uint32_t steps_left = MAX_UNFOLDINGS;
  Difference innermost = {};
  for (uint32_t before = steps_left;
       unfold_to_same_head(book, &at, &steps_left) && steps_left < before; before = steps_left) {
    descend_to_difference(book, &at, path);
    innermost = at;
  }
  note_opaque(book, at.expected);
  note_opaque(book, at.found);
  if (!innermost.found)
    return;
  SCOPED_VEC Text expected = {}, found = {};
  report_note(&book->explained, NO_SPAN, "once unfolded, they differ in %q where %q is expected",
              format_term_briefly(book, innermost.found, innermost.found_scope, &found),
              format_term_briefly(book, innermost.expected, innermost.expected_scope, &expected));
}

static DisplayExpr display_marked_term(Book *book, Term term, PrintScope scope,
                                       const U32Vector *path) {
  DisplayExpr plain = display_term(book, term, scope);
  return (DisplayExpr){plain.printer, plain.node, true, path->items, path->count};
}

void report_difference(Book *book, Difference whole) {
  Difference at = whole;
  SCOPED_VEC U32Vector path = {};
  vec_reserve(&path, 1);
  descend_to_difference(book, &at, &path);
  report_mismatch(&book->explained,
                  display_marked_term(book, whole.expected, whole.expected_scope, &path),
                  display_marked_term(book, whole.found, whole.found_scope, &path));
  report_unfoldings(book, at, &path);
}
