/* Definitional equality: beta, eta and delta, with as little reduction as will decide it. */
#include "languages/automath/kernel/kernel.h"

Term term_unfold(Kernel *kernel, Term call) {
  Term body = kernel->lines.items[call->label].body;
  if (!budget_spend(kernel->budget, 2 * COST_STEP + call->count))
    return nullptr;
  return term_instantiate(kernel, body, call, term_count_omittable(kernel, call));
}

/* Beta at the head, until the term is no application or its function is stuck. */
static Term reduce_applications(Kernel *kernel, Term term) {
  while (term && term->tag == TERM_APPLICATION && budget_spend(kernel->budget, 2 * COST_STEP)) {
    Term function = term_reduce_head(kernel, term->parts[FUNCTION]);
    if (!function || function->tag != TERM_ABSTRACTION)
      return term_make_pair(kernel, TERM_APPLICATION, 0, term->parts[ARGUMENT], function);
    term = term_substitute(kernel, function->parts[BODY], term->parts[ARGUMENT]);
  }
  return budget_is_ok(kernel->budget) ? term : nullptr;
}

Term term_reduce_head(Kernel *kernel, Term term) {
  if (!term || (term->tag != TERM_APPLICATION && !term_can_unfold(kernel, term)))
    return term;
  uint32_t cached = map_get(&kernel->head_forms, term->id);
  if (cached)
    return kernel->terms.items[cached];
  if (!budget_spend(kernel->budget, 2 * COST_LOOKUP) || !budget_enter(kernel->budget))
    return nullptr;
  Term form = reduce_applications(kernel, term);
  while (form && term_can_unfold(kernel, form))
    form = reduce_applications(kernel, term_unfold(kernel, form));
  budget_leave(kernel->budget);
  if (form)
    map_put(&kernel->head_forms, term->id, form->id);
  return form;
}

static bool are_parts_equal(Kernel *kernel, Term a, Term b) {
  for (uint32_t i = 0; i < a->count; i++)
    if (!term_is_equal(kernel, a->parts[i], b->parts[i]))
      return false;
  return true;
}

/* Eta: [x,A]B = f if B = {x}f. */
static bool is_eta_equal(Kernel *kernel, Term abstraction, Term other) {
  Term variable = term_make(kernel, TERM_BOUND, 0, 0);
  Term applied =
      term_make_pair(kernel, TERM_APPLICATION, 0, variable, term_lift(kernel, other, 1, 0));
  return term_is_equal(kernel, abstraction->parts[BODY], applied);
}

static bool compare_terms(Kernel *kernel, Term a, Term b) {
  for (;;) {
    a = reduce_applications(kernel, a);
    b = reduce_applications(kernel, b);
    if (!a || !b || !budget_spend(kernel->budget, a->count))
      return false;
    if (a == b || (is_same_head(a, b) && are_parts_equal(kernel, a, b)))
      return true;
    /* Of two definitions the later unfolds, since it may be made of the earlier. */
    bool a_unfolds = term_can_unfold(kernel, a), b_unfolds = term_can_unfold(kernel, b);
    if (!a_unfolds && !b_unfolds)
      break;
    bool unfold_a = a_unfolds && (!b_unfolds || a->label >= b->label);
    bool unfold_b = b_unfolds && (!a_unfolds || b->label >= a->label);
    a = unfold_a ? term_unfold(kernel, a) : a;
    b = unfold_b ? term_unfold(kernel, b) : b;
  }
  if (a->tag == TERM_ABSTRACTION)
    return b->tag != TERM_ABSTRACTION && is_eta_equal(kernel, a, b);
  return b->tag == TERM_ABSTRACTION && is_eta_equal(kernel, b, a);
}

/* Failures are cached too: unfolding reaches the same pair of arguments again and again, and a
   wrong book would take exponential time. Equality uses no category, so it needs no context. */
bool term_is_equal(Kernel *kernel, Term a, Term b) {
  enum { UNKNOWN, EQUAL, UNEQUAL };
  constexpr uint32_t MIN_CACHED_WORK = 12 * COST_RECORD; /* less is cheaper to repeat */
  if (!a || !b)
    return false;
  if (a == b)
    return true;
  uint64_t pair = map_make_key(min_u32(a->id, b->id), max_u32(a->id, b->id));
  uint32_t cached = map_get(&kernel->comparisons, pair);
  if (cached != UNKNOWN)
    return cached == EQUAL;
  if (!budget_spend(kernel->budget, COST_RECORD) || !budget_enter(kernel->budget))
    return false;
  int64_t work_before = kernel->budget->work_left;
  bool equal = compare_terms(kernel, a, b);
  budget_leave(kernel->budget);
  if (work_before - kernel->budget->work_left > MIN_CACHED_WORK)
    map_put(&kernel->comparisons, pair, equal ? EQUAL : UNEQUAL);
  return equal;
}

/* The last binders may be forgotten: [x,A][y,B]prop is included in [x,A]prop, and that in prop. */
bool term_is_included(Kernel *kernel, Term narrow, Term wide) {
  while (budget_spend(kernel->budget, 2 * COST_STEP)) {
    narrow = term_reduce_head(kernel, narrow);
    wide = term_reduce_head(kernel, wide);
    if (!narrow || !wide)
      return false;
    if (wide->tag == TERM_SORT)
      return narrow->sort == wide->sort;
    if (narrow->tag != TERM_ABSTRACTION || wide->tag != TERM_ABSTRACTION ||
        !term_is_equal(kernel, narrow->parts[DOMAIN], wide->parts[DOMAIN]))
      return false;
    narrow = narrow->parts[BODY];
    wide = wide->parts[BODY];
  }
  return false;
}
