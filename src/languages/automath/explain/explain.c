#include "languages/automath/explain/explain.h"

/* The state for formatting one finding. */
typedef struct {
  Book *book;
  const Finding *finding;
  PrintScope scope;
  Str text; /* of the invalid term, abbreviated */
} Explainer;

static void set_message(const Explainer *explainer, const char *format, ...) {
  Report *report = &explainer->book->explained;
  va_list arguments;
  va_start(arguments, format);
  report_vreplace_message(report, vec_last(&report->diagnostics).span, format, arguments);
  va_end(arguments);
}

static uint32_t get_degree(const Book *book, Term category) {
  return category == book->kernel.none ? 1 : category->sort ? 2 : 3;
}

static const char *get_degree_name(uint32_t degree) {
  static const char *const NAMES[] = {"a sort", "a type or proposition", "an object or proof"};
  return NAMES[degree - 1];
}

static void note_found(const Explainer *explainer) {
  if (explainer->finding->found != explainer->book->kernel.none)
    report_expression_note(
        &explainer->book->explained, NO_SPAN,
        display_term(explainer->book, explainer->finding->found, explainer->scope),
        "its category is");
}

static void explain_dialect(const Explainer *explainer) {
  Dialect dialect = explainer->book->kernel.dialect, needed = DIALECT_AUT_QE;
  Term term = explainer->finding->term;
  const char *what = get_sort_name(explainer->book, term->sort), *quote = "";
  if (term->tag == TERM_SORT) {
    quote = "`";
    needed = term->sort == SORT_TYPE ? DIALECT_PAL : DIALECT_AUT_QE;
  } else if (dialect < DIALECT_AUT_68) {
    what = term->tag == TERM_ABSTRACTION ? "abstraction" : "application";
    needed = term->sort ? DIALECT_AUT_QE : DIALECT_AUT_68;
  } else {
    what = term->tag == TERM_ABSTRACTION ? "abstraction that ends in a sort"
                                         : "application of anything but an object";
  }
  set_message(explainer, "%s has no %s%s%s", get_dialect_name(dialect), quote, what, quote);
  report_note(&explainer->book->explained, NO_SPAN, "the dialect %s has it",
              get_dialect_name(needed));
}

static void explain_domain(const Explainer *explainer) {
  Report *report = &explainer->book->explained;
  uint32_t degree = get_degree(explainer->book, explainer->finding->found);
  if (degree == 2) {
    set_message(explainer, "a bound variable cannot range over %q, whose sort is `type*`",
                explainer->text);
  } else {
    set_message(explainer, "a bound variable ranges over a type or proposition, but %q is %s",
                explainer->text, get_degree_name(degree));
  }
  if (degree == 3)
    note_found(explainer);
  else
    report_note(
        report, NO_SPAN,
        "only a variable of the context can range over it: declare one on a line of its own");
}

/* Adds a note on the parameter that requires the expected category. */
static void note_expectation(const Explainer *explainer) {
  Book *book = explainer->book;
  if (!explainer->finding->parent || explainer->finding->parent->tag != TERM_CALL)
    return;
  uint32_t parameter = get_line(book, explainer->finding->parent->label)
                           ->self->parts[explainer->finding->part]
                           ->label;
  report_note(&book->explained, line_get_span(book, parameter),
              "it stands for the parameter %q of %q", line_get_name(book, parameter),
              line_get_name(book, explainer->finding->parent->label));
}

static void explain_degree(const Explainer *explainer) {
  Book *book = explainer->book;
  const Finding *finding = explainer->finding;
  uint32_t degree = get_degree(book, finding->found);
  set_message(explainer, "%q is %s, but %s is needed here", explainer->text,
              get_degree_name(degree), get_degree_name(get_degree(book, finding->expected)));
  if (degree == 1)
    report_expression_note(&book->explained, NO_SPAN,
                           display_term(book, finding->expected, explainer->scope),
                           "a sort has no category; the one expected is");
  else
    report_mismatch(&book->explained, display_term(book, finding->expected, explainer->scope),
                    display_term(book, finding->found, explainer->scope));
  note_expectation(explainer);
}

static void explain_mismatch(const Explainer *explainer) {
  Book *book = explainer->book;
  if (!explainer->finding->parent)
    set_message(explainer, "the body of %q does not have the category that its line gives it",
                names_get_str(&book->names, explainer->finding->line_name));
  else if (explainer->finding->parent->tag == TERM_CALL)
    set_message(explainer, "this argument of %q has the wrong category",
                line_get_name(book, explainer->finding->parent->label));
  else
    set_message(explainer,
                "this argument is not in the domain of the function that is applied to it");
  note_expectation(explainer);
  Term expected = explainer->finding->expected, found = explainer->finding->found;
  report_difference(book, (Difference){expected, found, explainer->scope, explainer->scope});
  if (found->sort && term_is_included(&book->kernel, expected, found))
    report_note(&book->explained, NO_SPAN,
                "a category can lose its last binders, but never gain any");
}

static void explain_kernel_error(const Explainer *explainer) {
  switch (explainer->finding->error) {
  case ERROR_DIALECT:
    explain_dialect(explainer);
    break;
  case ERROR_DOMAIN:
    explain_domain(explainer);
    break;
  case ERROR_DEGREE:
    explain_degree(explainer);
    break;
  case ERROR_MISMATCH:
    explain_mismatch(explainer);
    break;
  case ERROR_NOT_A_CATEGORY:
    set_message(explainer, "%q is an object or proof, and so cannot be a category",
                explainer->text);
    note_found(explainer);
    break;
  default:
    set_message(explainer, "%q is applied to an argument, but is not a function", explainer->text);
    note_found(explainer);
    report_note(&explainer->book->explained, NO_SPAN, "the argument comes first: %s",
                explainer->book->lexer.columns ? "`{x}f` applies `f` to `x`"
                                               : "`<x>f` applies `f` to `x`");
  }
}

static void explain_missing_category(const Explainer *explainer) {
  constexpr uint32_t MAX_NODES = 400;
  Book *book = explainer->book;
  DisplayExpr found = display_term(book, explainer->finding->found, explainer->scope);
  report_expression_note(&book->explained, NO_SPAN, found, "its body has this category");
  SCOPED_VEC Text text = {};
  text_append(&text, book->lexer.columns ? STR("  ") : STR(" : "));
  expression_write_text(&text, found, MAX_NODES);
  uint32_t at = explainer->finding->category_at;
  if (is_untruncated(text_to_str(&text)))
    report_fix(&book->explained, book_get_span(book, at, at), text_to_str(&text),
               "add that category");
}

void explain_finding(void *state, const void *attachment) {
  Book *book = state;
  const Finding *finding = attachment;
  Explainer explainer = {
      .book = book, .finding = finding, .scope = make_print_scope(book, &finding->scope)};
  if (finding->kind == FINDING_MISSING_CATEGORY) {
    explain_missing_category(&explainer);
    return;
  }
  for (uint32_t i = 0; i < finding->binder_count; i++)
    explainer.scope = enter_named_binder(book, explainer.scope, finding->binders[i]);
  SCOPED_VEC Text text = {};
  explainer.text = format_term_briefly(book, finding->term, explainer.scope, &text);
  explain_kernel_error(&explainer);
}
