/* Reading a term at a known sort. Scripts are in tactics.c, and arguments in applications.c. */
#include "languages/jonprl/check/notation.h"
#include "languages/jonprl/check/parser.h"

TermId make_ambient(Parser *parser, Term term, TermId first, TermId second) {
  TermId children[] = {first, second};
  term.sort = AMBIENT[term.form].sort;
  if (first)
    term.children = list_copy(parser->signature, children, second ? 2 : 1);
  return term_add(parser->signature, term);
}

static TermId finish_enclosed(Parser *parser, Frame *frame, TermId inner) {
  return expect_token(parser, frame->closer) ? inner : 0;
}

TermId parse_enclosed(Parser *parser, Sort sort, char opener, char closer) {
  if (!expect_token(parser, opener))
    return 0;
  push_frame(parser, (Frame){finish_enclosed, .closer = closer});
  return parse_subterm(parser, sort, true);
}

static TermId end_vector(Parser *parser, Frame *frame) {
  if (!accept(parser, ']'))
    return fail_separator(parser, ',', ']');
  frame->term.children = list_take(parser->signature, &parser->stack, frame->base);
  return term_add(parser->signature, frame->term);
}

static TermId parse_element(Parser *parser, const Frame *frame) {
  push_frame(parser, *frame);
  return parse_subterm(parser, frame->term.sort - VEC_OF, true);
}

static TermId resume_vector(Parser *parser, Frame *frame, TermId element) {
  push_item(parser, element);
  return accept(parser, ',') ? parse_element(parser, frame) : end_vector(parser, frame);
}

/* '[' term,* ']' */
TermId parse_vector(Parser *parser, Sort sort) {
  Frame frame = {resume_vector, {.form = FORM_VECTOR, .sort = sort}, .base = parser->stack.count};
  parser->at++;
  return is_next(parser, ']') ? end_vector(parser, &frame) : parse_element(parser, &frame);
}

static TermId finish_species(Parser *parser, Frame *frame, TermId body) {
  TermId property = term_abstract(parser->signature, frame->binders, body);
  leave_scope(parser, frame->outer);
  return expect_token(parser, '}') ? make_ambient(parser, frame->term, frame->first, property) : 0;
}

static TermId resume_species(Parser *parser, Frame *frame, TermId type) {
  if (!expect_token(parser, '|'))
    return 0;
  const Term *written = get_term(parser->signature, type);
  Sort index = written->form == FORM_BASE ? written->index : SORT_EXP;
  get_binding(parser->signature, frame->binders.items[0])->valence.sort = index;
  push_frame(parser, (Frame){finish_species,
                             {.form = FORM_SPECIES, .index = index},
                             .first = type,
                             .binders = frame->binders,
                             .outer = parser->scope});
  enter_scope(parser, frame->binders);
  return parse_subterm(parser, SORT_EXP, true);
}

/* '{' NAME ':' term '|' term '}' */
static TermId parse_species(Parser *parser) {
  parser->at++;
  parser->list++;
  BindingId variable = parse_binder(parser, KIND_VARIABLE, SORT_EXP);
  if (!variable || !expect_token(parser, ':'))
    return 0;
  push_frame(parser,
             (Frame){resume_species, .binders = list_copy(parser->signature, &variable, 1)});
  return parse_subterm(parser, SORT_EXP, true);
}

static bool is_at_species(const Parser *parser) {
  return is_next(parser, '{') && peek_token(parser, 1)->type == TOKEN_NAME &&
         peek_token(parser, 2)->type == ':';
}

/* keyword [ '{' sort '}' ] and its arguments */
static TermId parse_keyword(Parser *parser, Form form) {
  const Ambient *ambient = &AMBIENT[form];
  Term term = {.form = form, .sort = ambient->sort, .index = ambient->default_index};
  advance_as(parser, ROLE_TERM);
  if (term.index && !ambient->takes_symbol && !is_at_species(parser) && accept(parser, '{')) {
    term.index = parse_sort(parser);
    if (!term.index || !expect_token(parser, '}'))
      return 0;
  }
  if (term.sort == SORT_TAC)
    return parse_tactic_form(parser, term);
  return parse_ambient_arguments(parser, term);
}

static TermId parse_bound(Parser *parser, Sort sort) {
  static const Form FORMS[] = {[KIND_VARIABLE] = FORM_VARIABLE,
                               [KIND_METAVARIABLE] = FORM_METAVARIABLE,
                               [KIND_OPERATOR] = FORM_OPERATOR};
  BindingId head = resolve_term(parser, sort);
  if (!head)
    return 0;
  Term term = {.form = FORMS[get_binding(parser->signature, head)->kind],
               .sort = get_term_sort(parser->document, head),
               .head = head};
  advance_over_use(parser, head);
  /* The head of its declaration has an error, so there is no telling how it is applied. */
  if (!term.sort) {
    parser->failed = true;
    return 0;
  }
  if (!is_sort_accepted(term.sort, sort))
    return fail_sort(parser, parser->at - 1, head, term.sort, sort);
  return parse_bound_use(parser, term);
}

static bool fail_no_term(Parser *parser, Sort sort) {
  SCOPED_VEC Text expected_sort = {};
  write_sort(&expected_sort, sort);
  if (!is_next(parser, '['))
    return fail_expected(parser, "a term of sort %q", text_to_str(&expected_sort));
  return add_error(
      parser, "sort-mismatch", get_next_span(parser),
      "`[` starts a vector or a list of branches, but a term of sort %q is needed here",
      text_to_str(&expected_sort));
}

TermId parse_named(Parser *parser, Sort sort) {
  const Token *token = peek_token(parser, 0);
  Form keyword = get_keyword(token);
  if (keyword != KEYWORD_COUNT && is_sort_accepted(AMBIENT[keyword].sort, sort))
    return parse_keyword(parser, keyword);
  if (token->type == TOKEN_NAME)
    return parse_bound(parser, sort);
  if (keyword != KEYWORD_COUNT)
    return fail_sort(parser, parser->at, 0, AMBIENT[keyword].sort, sort);
  if (is_at_species(parser))
    return fail_sort(parser, parser->at, 0, SORT_EXP, sort);
  if (token->type != TOKEN_STRING)
    return fail_no_term(parser, sort);
  if (sort != SORT_STR)
    return fail_sort(parser, parser->at, 0, SORT_STR, sort);
  parser->at++;
  return make_ambient(parser, (Term){.form = FORM_STRING, .literal = token->name}, 0, 0);
}

static TermId parse_plain(Parser *parser, Sort sort) {
  if (is_next(parser, '('))
    return parse_enclosed(parser, sort, '(', ')');
  if (sort > VEC_OF && is_next(parser, '['))
    return parse_vector(parser, sort);
  if (sort == SORT_EXP && is_next(parser, '{'))
    return parse_species(parser);
  return parse_named(parser, sort);
}

static void leave_term(Parser *parser) {
  parser->open_terms--;
  budget_leave(parser->document->budget);
}

static TermId end_term(Parser *parser, Frame *frame, TermId term) {
  leave_term(parser);
  return close_site(parser, frame->site, term);
}

static TermId begin_term(Parser *parser, Frame *frame, TermId pending) {
  (void)pending;
  if (!enter_nesting(parser))
    return 0;
  parser->open_terms++;
  Sort sort = frame->term.sort;
  push_frame(parser, (Frame){end_term, .site = open_site(parser, EXPECTED_TERM, sort)});
  if (sort != SORT_TAC && sort != SORT_MTAC)
    return parse_plain(parser, sort);
  return sort == SORT_TAC && frame->is_script ? parse_script(parser) : parse_step_as(parser, sort);
}

void push_frame(Parser *parser, Frame frame) { vec_push(&parser->frames, frame); }

TermId parse_subterm(Parser *parser, Sort sort, bool is_script) {
  push_frame(parser, (Frame){begin_term, {.sort = sort}, .is_script = is_script});
  return TERM_PENDING;
}

TermId parse_term(Parser *parser, Sort sort) {
  TermId result = parse_subterm(parser, sort, true);
  while (result && parser->frames.count) {
    Frame frame = vec_pop(&parser->frames);
    result = frame.resume(parser, &frame, result);
  }
  /* An error abandons the constructs that are open. */
  parser->frames.count = 0;
  while (parser->open_terms)
    leave_term(parser);
  return result;
}
