#include "languages/automath/explain/explain.h"

static bool is_free_in(Kernel *kernel, Term term, uint32_t index) {
  return term_lift(kernel, term, 1, index) != term_lift(kernel, term, 1, index + 1);
}

/* An equal term without the bound variable `index`, or nullptr if its normal form contains it. */
static Term strengthen_term(Book *book, Term term, uint32_t index) {
  constexpr uint32_t IMPOSSIBLE = UINT32_MAX;
  Kernel *kernel = &book->kernel;
  if (!is_free_in(kernel, term, index))
    return term;
  uint64_t key = map_make_key(term->id, index);
  uint32_t cached = map_get(&book->strengthened, key), first = kernel->stack.count;
  if (cached)
    return cached == IMPOSSIBLE ? nullptr : kernel->terms.items[cached];
  Term form = term_reduce_head(kernel, term), result = nullptr;
  if (!form || (form->tag == TERM_BOUND && form->label == index) || !budget_enter(kernel->budget))
    return nullptr;
  for (uint32_t i = 0; i < form->count && (i == 0 || vec_last(&kernel->stack)); i++)
    vec_push(&kernel->stack,
             strengthen_term(book, form->parts[i], index + is_under_binder(form, i)));
  budget_leave(kernel->budget);
  if (kernel->stack.count - first == form->count)
    result = term_make(kernel, form->tag, form->label, form->count);
  kernel->stack.count = first;
  map_put(&book->strengthened, key, result ? result->id : IMPOSSIBLE);
  return result;
}

/* On the way to a normal form, eta must also be seen where only reduction inside would show it.
   That costs too much for a term that is merely displayed. A route from such a reply has an `f`. */
static bool is_normal_form_requested(const Book *book) {
  const Request *request = &book->session->request;
  return book->checked_size && (request_has(request, "fully") ||
                                str_find(request_get_str(request, "route"), 0, 'f') != NOT_FOUND);
}

/* The f of an abstraction [x,A]{x}f, or nullptr. */
static Term reduce_eta(Book *book, Term abstraction, bool thorough) {
  Kernel *kernel = &book->kernel;
  if (!budget_enter(kernel->budget))
    return nullptr;
  Term body = abstraction->parts[BODY];
  while (thorough && (body = term_reduce_head(kernel, body)) && body->tag == TERM_ABSTRACTION)
    body = reduce_eta(book, body, true);
  budget_leave(kernel->budget);
  if (!body || body->tag != TERM_APPLICATION)
    return nullptr;
  Term variable = term_make(kernel, TERM_BOUND, 0, 0), argument = body->parts[ARGUMENT];
  Term function = body->parts[FUNCTION];
  if (thorough ? !argument->loose || !term_is_equal(kernel, argument, variable)
               : argument != variable || is_free_in(kernel, function, 0))
    return nullptr;
  return term_substitute(kernel, strengthen_term(book, function, 0), variable);
}

Str get_unfolding_name(Book *book, Term term) {
  if (term->tag == TERM_ABSTRACTION)
    return reduce_eta(book, term, is_normal_form_requested(book)) ? STR("eta") : STR("");
  Term head = get_head(book, term);
  if (head->tag == TERM_ABSTRACTION)
    return STR("beta");
  return term_can_unfold(&book->kernel, head) ? line_get_name(book, head->label) : STR("");
}

Term unfold_once(Book *book, Term term) {
  Kernel *kernel = &book->kernel;
  if (term->tag == TERM_ABSTRACTION)
    return reduce_eta(book, term, is_normal_form_requested(book));
  uint32_t first = kernel->stack.count;
  for (; term->tag == TERM_APPLICATION; term = term->parts[FUNCTION])
    vec_push(&kernel->stack, term->parts[ARGUMENT]);
  if (term->tag == TERM_ABSTRACTION)
    term = term_substitute(kernel, term->parts[BODY], vec_pop(&kernel->stack));
  else
    term = term_unfold(kernel, term);
  while (kernel->stack.count > first) {
    vec_push(&kernel->stack, term);
    term = term_make(kernel, TERM_APPLICATION, 0, 2);
  }
  return term;
}
