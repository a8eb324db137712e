/* The rules for categories and lines.

   Degrees are not stored. A term has degree 1 if it ends in a sort, and then no category; degree 2
   if its category ends in a sort; and otherwise degree 3. */
#include "languages/automath/kernel/kernel.h"

void kernel_init(Kernel *kernel, Budget *budget, Dialect dialect) {
  *kernel = (Kernel){.budget = budget, .dialect = dialect};
  vec_push(&kernel->lines, (Line){});
  vec_push(&kernel->terms, nullptr);
  vec_reserve(&kernel->stack, 1);
  kernel->none = term_make(kernel, TERM_SORT, SORT_NONE, 0);
}

void kernel_free(Kernel *kernel) {
  vec_free(&kernel->lines);
  vec_free(&kernel->context);
  vec_free(&kernel->binders);
  vec_free(&kernel->error.path);
  arena_free(&kernel->arena);
  vec_free(&kernel->terms);
  heap_free(kernel->slots);
  vec_free(&kernel->stack);
  tuples_free(&kernel->rebindings);
  vec_free(&kernel->rebound);
  map_free(&kernel->head_forms);
  map_free(&kernel->comparisons);
}

void kernel_set_context(Kernel *kernel, uint32_t context) {
  const Line *lines = kernel->lines.items;
  u32_extend(&kernel->context, lines[context].depth);
  kernel->context.count = lines[context].depth;
  for (uint32_t at = context; at && !kernel_is_in_context(kernel, at); at = lines[at].context) {
    kernel->context.items[lines[at].depth - 1] = at;
    budget_spend(kernel->budget, COST_STEP);
  }
}

static Term reject_term(Kernel *kernel, ErrorKind kind, Term expected, Term found) {
  kernel->error.kind = kind;
  kernel->error.expected = expected;
  kernel->error.found = found;
  return nullptr;
}

/* Records, while the recursion unwinds, which part contains the error. */
static Term record_error_part(Kernel *kernel, uint32_t part) {
  vec_push(&kernel->error.path, part);
  return nullptr;
}

static Term reject_part(Kernel *kernel, uint32_t part, ErrorKind kind, Term found) {
  reject_term(kernel, kind, nullptr, found);
  return record_error_part(kernel, part);
}

static Term check_term(Kernel *kernel, Term term);

/* A term fits a category if its degree is one higher and its own category is equal to that one or,
   at degree 1, included in it. */
static bool check_has_category(Kernel *kernel, Term term, Term expected) {
  Term found = check_term(kernel, term);
  if (!found)
    return false;
  if (!expected)
    return reject_term(kernel, ERROR_MALFORMED, nullptr, nullptr);
  if (found == expected)
    return true;
  if (found == kernel->none || (found->sort == SORT_NONE) != (expected->sort == SORT_NONE))
    return reject_term(kernel, ERROR_DEGREE, expected, found);
  if (found->sort ? term_is_included(kernel, found, expected)
                  : term_is_equal(kernel, found, expected))
    return true;
  return reject_term(kernel, ERROR_MISMATCH, expected, found);
}

/* The category of a variable or a call, as its line or binder has it. */
static Term get_declared_category(Kernel *kernel, Term term) {
  if (term->tag == TERM_BOUND) {
    Term domain = kernel->binders.items[kernel->binders.count - term->loose];
    return term_lift(kernel, domain, term->loose, 0);
  }
  Term category = kernel->lines.items[term->label].category;
  if (term->tag == TERM_VARIABLE)
    return category;
  return term_instantiate(kernel, category, term, term_count_omittable(kernel, term));
}

/* Each argument fits its parameter's category, with the arguments before it substituted. Those
   that are the parameters themselves only have to be in the context. */
static Term check_call(Kernel *kernel, Term call) {
  const Line *lines = kernel->lines.items, *constant = &lines[call->label];
  if (constant->kind == LINE_VARIABLE || call->count != constant->depth)
    return reject_term(kernel, ERROR_MALFORMED, nullptr, nullptr);
  uint32_t omittable = term_count_omittable(kernel, call);
  if (omittable && !kernel_is_in_context(kernel, call->parts[omittable - 1]->label))
    return reject_term(kernel, ERROR_MALFORMED, nullptr, nullptr);
  for (uint32_t i = omittable; i < call->count; i++) {
    Term expected = lines[constant->self->parts[i]->label].category;
    if (!check_has_category(kernel, call->parts[i],
                            term_instantiate(kernel, expected, call, omittable)))
      return record_error_part(kernel, i);
  }
  return term_instantiate(kernel, constant->category, call, omittable);
}

/* In [x,A]B the domain has degree 2 and is not of sort type*. The category is [x,A]cat(B). */
static Term check_abstraction(Kernel *kernel, Term term) {
  if (kernel->dialect < DIALECT_AUT_68 || (kernel->dialect == DIALECT_AUT_68 && term->sort))
    return reject_term(kernel, ERROR_DIALECT, nullptr, nullptr);
  Term domain = term->parts[DOMAIN], of_domain = check_term(kernel, domain);
  if (!of_domain)
    return record_error_part(kernel, DOMAIN);
  if (of_domain->sort != SORT_TYPE && of_domain->sort != SORT_PROP)
    return reject_part(kernel, DOMAIN, ERROR_DOMAIN, of_domain);
  vec_push(&kernel->binders, domain);
  Term of_body = check_term(kernel, term->parts[BODY]);
  kernel->binders.count--;
  if (!of_body)
    return record_error_part(kernel, BODY);
  if (of_body == kernel->none || (kernel->dialect == DIALECT_AUT_68 && of_body->sort))
    return of_body;
  return term_make_pair(kernel, TERM_ABSTRACTION, term->label, domain, of_body);
}

/* The category, in head form, of a well-formed term of degree 2 that is stuck at its head. */
static Term get_stuck_category(Kernel *kernel, Term term) {
  if (term->tag != TERM_APPLICATION)
    return term_reduce_head(kernel, get_declared_category(kernel, term));
  if (!budget_enter(kernel->budget))
    return nullptr;
  Term family = get_stuck_category(kernel, term->parts[FUNCTION]);
  budget_leave(kernel->budget);
  if (!family || family->tag != TERM_ABSTRACTION)
    return nullptr;
  return term_reduce_head(kernel,
                          term_substitute(kernel, family->parts[BODY], term->parts[ARGUMENT]));
}

/* In {a}f, the argument fits the domain A that is found in one of three ways:
     f has degree 1 and is [x,A]B;
     cat(f) is [x,A]B, and the category is B with a for x;
     f has degree 3 and cat(f) is a family F of category [x,A]B, and the category is {a}F. */
static Term check_application(Kernel *kernel, Term term) {
  if (kernel->dialect < DIALECT_AUT_68)
    return reject_term(kernel, ERROR_DIALECT, nullptr, nullptr);
  Term argument = term->parts[ARGUMENT], function = term->parts[FUNCTION];
  Term of_function = check_term(kernel, function);
  if (!of_function)
    return record_error_part(kernel, FUNCTION);
  if (kernel->dialect == DIALECT_AUT_68 && (function->sort || of_function->sort))
    return reject_term(kernel, ERROR_DIALECT, nullptr, nullptr);
  Term form = term_reduce_head(kernel, function->sort ? function : of_function), binder = form;
  if (form && form->tag != TERM_ABSTRACTION && !form->sort)
    binder = get_stuck_category(kernel, form);
  if (!binder || binder->tag != TERM_ABSTRACTION)
    return reject_part(kernel, FUNCTION, ERROR_NOT_A_FUNCTION, of_function);
  if (!check_has_category(kernel, argument, binder->parts[DOMAIN]))
    return record_error_part(kernel, ARGUMENT);
  if (function->sort)
    return kernel->none;
  if (binder == form)
    return term_substitute(kernel, form->parts[BODY], argument);
  return term_make_pair(kernel, TERM_APPLICATION, 0, argument, form);
}

static Term check_leaf(Kernel *kernel, Term term) {
  if (term->tag == TERM_SORT) {
    Dialect first = term->sort == SORT_TYPE ? DIALECT_PAL : DIALECT_AUT_QE;
    bool allowed = term->sort && kernel->dialect >= first;
    return allowed ? kernel->none : reject_term(kernel, ERROR_DIALECT, nullptr, nullptr);
  }
  bool in_scope = term->tag == TERM_BOUND ? term->loose <= kernel->binders.count
                                          : kernel_is_in_context(kernel, term->label);
  return in_scope ? get_declared_category(kernel, term) : nullptr;
}

/* The category of a term, if it is well formed. */
static Term check_term(Kernel *kernel, Term term) {
  if (term->category && (!term->latest || kernel_is_in_context(kernel, term->latest)))
    return term->category;
  if (!budget_enter(kernel->budget))
    return nullptr;
  Term category = term->tag == TERM_CALL          ? check_call(kernel, term)
                  : term->tag == TERM_ABSTRACTION ? check_abstraction(kernel, term)
                  : term->tag == TERM_APPLICATION ? check_application(kernel, term)
                                                  : check_leaf(kernel, term);
  budget_leave(kernel->budget);
  if (category && !term->loose)
    term->category = category;
  return category;
}

/* A failure that sets no error kind is reported as malformed. */
static void reset_error(Kernel *kernel, bool in_body) {
  reject_term(kernel, ERROR_MALFORMED, nullptr, nullptr);
  kernel->error.in_body = in_body;
  kernel->error.path.count = 0;
}

Term kernel_infer_category(Kernel *kernel, Term term) {
  reset_error(kernel, false);
  return term ? check_term(kernel, term) : nullptr;
}

/* A line's category has degree 1 or 2. In SEMIPAL there is none. */
static bool is_category(Kernel *kernel, Term category) {
  if (category == kernel->none && kernel->dialect == DIALECT_SEMIPAL)
    return true;
  Term above = kernel_infer_category(kernel, category);
  if (!above)
    return false;
  return category->sort || above->sort || reject_term(kernel, ERROR_NOT_A_CATEGORY, nullptr, above);
}

static Term make_self(Kernel *kernel, uint32_t number) {
  const Line *lines = kernel->lines.items;
  if (lines[number].kind == LINE_VARIABLE)
    return term_make(kernel, TERM_VARIABLE, number, 0);
  for (uint32_t i = 0; i < kernel->context.count; i++)
    vec_push(&kernel->stack, lines[kernel->context.items[i]].self);
  return term_make(kernel, TERM_CALL, number, kernel->context.count);
}

uint32_t kernel_add_line(Kernel *kernel, LineKind kind, Term category, Term body, bool opaque) {
  Line line = {.kind = kind, .context = kernel_get_context(kernel), .body = body};
  line.depth = kind == LINE_VARIABLE ? kernel->context.count + 1 : kernel->context.count;
  kernel->binders.count = 0;
  bool passed = is_category(kernel, category);
  line.category = passed ? category : nullptr;
  if (passed && kind == LINE_DEFINITION) {
    reset_error(kernel, true);
    passed = body && check_has_category(kernel, body, category);
  }
  line.broken = !passed || !budget_is_ok(kernel->budget);
  if (!line.broken)
    kernel->error.kind = ERROR_NONE;
  line.unfolds = kind == LINE_DEFINITION && !line.broken && !opaque;
  line.tainted = line.broken || kernel->lines.items[line.context].tainted || category->tainted ||
                 (body && body->tainted);
  vec_push(&kernel->lines, line);
  uint32_t number = kernel->lines.count - 1;
  kernel->lines.items[number].self = make_self(kernel, number);
  return number;
}
