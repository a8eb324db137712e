#include "languages/automath/check/scope.h"
#include "languages/automath/explain/explain.h"

/* The words of a scope: the outermost has no OUTER and is its own ROOT. A view, which is what the
   Printer calls a node, is a term's id and a scope. */
enum { OUTER, NAME, PRIMES, ROOT };
enum { PARAGRAPH = 1, VISIBLE_END, CONTEXT };

static const uint32_t *get_words(const Book *book, Tuple tuple) {
  return tuple_get_words(&book->views, tuple);
}

static PrintScope get_root(const Book *book, PrintScope scope) {
  return get_words(book, scope)[OUTER] ? get_words(book, scope)[ROOT] : scope;
}

PrintScope make_print_scope(Book *book, const Item *item) {
  uint32_t words[] = {0, item->paragraph, item->visible_end, item->context};
  return tuples_intern(&book->views, words, COUNT_OF(words));
}

static PrintScope intern_print_scope(Book *book, PrintScope scope, Name name, uint32_t primes) {
  uint32_t words[] = {scope, name, primes, get_root(book, scope)};
  return tuples_intern(&book->views, words, COUNT_OF(words));
}

PrintScope enter_named_binder(Book *book, PrintScope scope, Name name) {
  return intern_print_scope(book, scope, name, 0);
}

static void write_primed(const Book *book, Text *out, Name name, uint32_t primes) {
  constexpr uint32_t MAX_PRIMES = 3;
  text_append(out, names_get_str(&book->names, name));
  if (primes > MAX_PRIMES)
    text_format(out, "'%u", primes);
  else
    text_append(out, (Str){"'''", primes});
}

static Name find_primed_name(Book *book, Name name, uint32_t primes) {
  SCOPED_VEC Text text = {};
  write_primed(book, &text, name, primes);
  return names_find(&book->names, text_to_str(&text));
}

/* Whether the first `*visits_left` nodes of `term` include a variable or constant `name`. */
static bool references_name(const Book *book, Term term, Name name, uint32_t *visits_left) {
  if ((term->tag == TERM_VARIABLE || term->tag == TERM_CALL) &&
      book->line_info.items[term->label].name == name)
    return true;
  for (uint32_t i = 0; i < term->count && *visits_left; i++) {
    --*visits_left;
    if (references_name(book, term->parts[i], name, visits_left))
      return true;
  }
  return false;
}

PrintScope enter_abstraction(Book *book, PrintScope scope, Term abstraction) {
  constexpr uint32_t MAX_VISITS = 300;
  constexpr uint32_t MAX_TRIES = 8;
  Name name = abstraction->label;
  uint32_t primes = 0;
  /* Only binders that the abstraction may refer to must stay visible. */
  PrintScope outer = scope;
  for (uint32_t i = 0; i < abstraction->loose && get_words(book, outer)[OUTER]; i++) {
    if (get_words(book, outer)[NAME] == name)
      primes = max_u32(primes, get_words(book, outer)[PRIMES] + 1);
    outer = get_words(book, outer)[OUTER];
  }
  budget_spend(book->kernel.budget, 2 * COST_RECORD + abstraction->loose);
  for (uint32_t tries = 0; tries < MAX_TRIES; tries++, primes++) {
    Name taken = primes ? find_primed_name(book, name, primes) : name;
    uint32_t visits_left = MAX_VISITS;
    if (!taken || !references_name(book, abstraction->parts[BODY], taken, &visits_left))
      break;
  }
  return intern_print_scope(book, scope, name, primes);
}

static uint32_t get_view(Book *book, Term term, PrintScope scope) {
  return term ? tuples_intern(&book->views, (uint32_t[]){term->id, scope}, 2) : 0;
}

const char *get_sort_name(const Book *book, Sort sort) {
  static const char *const COLUMNS[] = {"", "type", "prop", "type*"};
  static const char *const CLASSIC[] = {"", "'type'", "'prop'", "type*"};
  return (book->lexer.columns ? COLUMNS : CLASSIC)[sort];
}

static void lay_out_bound(const Book *book, Layout *layout, PrintScope scope, uint32_t index) {
  for (; index && get_words(book, scope)[OUTER]; index--)
    scope = get_words(book, scope)[OUTER];
  const uint32_t *binder = get_words(book, scope);
  SCOPED_VEC Text text = {};
  if (binder[OUTER])
    write_primed(book, &text, binder[NAME], binder[PRIMES]);
  layout_add_token(layout, ROLE_VARIABLE, text_to_str(&text));
}

/* Whether the plain name would mean something else here, or nothing. */
static bool needs_paragraph(const Book *book, uint32_t constant, const uint32_t *root) {
  constexpr uint32_t MAX_VISITS = 100;
  const LineInfo *entry = &book->line_info.items[constant];
  if (book->lexer.columns || constant >= root[VISIBLE_END])
    return false;
  uint32_t visits = 0;
  for (uint32_t variable = root[CONTEXT]; variable && visits++ < MAX_VISITS;
       variable = get_line(book, variable)->context)
    if (book->line_info.items[variable].name == entry->name)
      return true;
  for (uint32_t paragraph = root[PARAGRAPH]; paragraph != entry->paragraph;
       paragraph = book->paragraphs.items[paragraph].parent)
    if (!paragraph || visits++ > 2 * MAX_VISITS ||
        scope_find_member_before(book, paragraph, entry->name, root[VISIBLE_END]))
      return true;
  return false;
}

static void lay_out_call(Book *book, Layout *layout, Term call, PrintScope scope) {
  constexpr uint32_t MAX_ARGUMENTS = 500;
  const uint32_t *root = get_words(book, get_root(book, scope));
  layout_add_token(layout, line_get_role(book, call->label), line_get_name(book, call->label));
  if (needs_paragraph(book, call->label, root)) {
    SCOPED_VEC Text text = {};
    scope_write_qualifier(book, &text, book->line_info.items[call->label].paragraph,
                          root[PARAGRAPH]);
    if (text.count)
      layout_add_token(layout, ROLE_MODULE, text_to_str(&text));
  }
  for (uint32_t i = 0; i < min_u32(call->count, MAX_ARGUMENTS); i++) {
    layout_add_punctuation(layout, i ? "," : "(");
    layout_add_child(layout, get_view(book, call->parts[i], scope));
  }
  if (call->count)
    layout_add_punctuation(layout, call->count > MAX_ARGUMENTS ? ",…)" : ")");
}

static void lay_out_abstraction(Book *book, Layout *layout, Term term, PrintScope scope) {
  PrintScope inside = enter_abstraction(book, scope, term);
  layout_add_punctuation(layout, "[");
  lay_out_bound(book, layout, inside, 0);
  layout_add_punctuation(layout, book->lexer.columns ? "," : ":");
  layout_add_child(layout, get_view(book, term->parts[DOMAIN], scope));
  layout_add_punctuation(layout, "]");
  layout_add_child(layout, get_view(book, term->parts[BODY], inside));
}

static void lay_out_application(Book *book, Layout *layout, Term term, PrintScope scope) {
  layout_add_punctuation(layout, book->lexer.columns ? "{" : "<");
  layout_add_child(layout, get_view(book, term->parts[ARGUMENT], scope));
  layout_add_punctuation(layout, book->lexer.columns ? "}" : ">");
  layout_add_child(layout, get_view(book, term->parts[FUNCTION], scope));
}

static void describe_view(void *context, uint32_t view, Layout *layout) {
  Book *book = context;
  Term term = book->kernel.terms.items[get_words(book, view)[0]];
  PrintScope scope = get_words(book, view)[1];
  if (term->tag == TERM_SORT)
    layout_add_token(layout, ROLE_KIND, make_str(get_sort_name(book, term->sort)));
  else if (term->tag == TERM_VARIABLE)
    layout_add_token(layout, ROLE_VARIABLE, line_get_name(book, term->label));
  else if (term->tag == TERM_BOUND)
    lay_out_bound(book, layout, scope, term->label);
  else if (term->tag == TERM_CALL)
    lay_out_call(book, layout, term, scope);
  else if (term->tag == TERM_ABSTRACTION)
    lay_out_abstraction(book, layout, term, scope);
  else
    lay_out_application(book, layout, term, scope);
  layout->definition = get_unfolding_name(book, term);
}

static uint32_t unfold_view(void *context, uint32_t view) {
  Book *book = context;
  Term term = book->kernel.terms.items[get_words(book, view)[0]];
  return get_view(book, unfold_once(book, term), get_words(book, view)[1]);
}

DisplayExpr display_term(Book *book, Term term, PrintScope scope) {
  book->printer = (Printer){book, describe_view, unfold_view};
  return make_display_expr(&book->printer, get_view(book, term, scope));
}

Str format_term_briefly(Book *book, Term term, PrintScope scope, Text *buffer) {
  buffer->count = 0;
  if (term)
    expression_write_text(buffer, display_term(book, term, scope), 16);
  return text_to_str(buffer);
}

bool is_untruncated(Str text) {
  for (uint32_t at = 0; at < text.length; at++)
    if (str_starts_with(str_slice_from(text, at), STR("…")))
      return false;
  return true;
}
