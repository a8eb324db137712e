/* Scripts and their steps, elaborated into seq, all, each and focus. */
#include "base/text/scan.h"
#include "languages/jonprl/check/parser.h"

static TermId make_form(Parser *parser, Form form, TermId first, TermId second) {
  return make_ambient(parser, (Term){.form = form}, first, second);
}

static TermId to_multitactic(Parser *parser, TermId step) {
  return get_term(parser->signature, step)->sort == SORT_MTAC
             ? step
             : make_form(parser, FORM_ALL, step, 0);
}

/* `binders <- step; rest`. If `rest` is 0 the step is the last. */
static TermId make_sequence(Parser *parser, List binders, TermId step, TermId rest) {
  if (!rest && binders.count == 0 && get_term(parser->signature, step)->sort == SORT_TAC)
    return step;
  rest = term_abstract(parser->signature, binders, rest ? rest : make_form(parser, FORM_ID, 0, 0));
  return make_form(parser, FORM_SEQ, to_multitactic(parser, step), rest);
}

static Name parse_number(Parser *parser) {
  if (!is_next(parser, TOKEN_NAME) || !is_numeral(span_get_text(get_next_span(parser))))
    return fail_expected(parser, "a number");
  Name digits = peek_token(parser, 0)->name;
  advance_as(parser, ROLE_NUMBER);
  return digits;
}

/* NAME | '[' NAME [ ':' sort ] ']' */
static TermId parse_hypothesis(Parser *parser, Term term) {
  bool bracketed = accept(parser, '[');
  uint32_t name = parser->at;
  BindingId symbol = parse_symbol(parser, 0);
  bool annotated = symbol && bracketed && accept(parser, ':');
  if (annotated)
    term.index = parse_sort(parser);
  if (!symbol || !term.index)
    return 0;
  Sort found = get_binding(parser->signature, symbol)->valence.sort;
  if (found != term.index) {
    fail_sort(parser, name, symbol, found, term.index);
    return add_hint(parser, (Hint){HINT_ANNOTATE_SYMBOL, name, symbol, .found = found});
  }
  term.symbols = list_copy(parser->signature, &symbol, 1);
  return !bracketed || expect_token(parser, ']') ? make_ambient(parser, term, 0, 0) : 0;
}

/* Completes the frame's term, whose last argument this is. */
static TermId finish_ambient(Parser *parser, Frame *frame, TermId last) {
  return frame->first ? make_ambient(parser, frame->term, frame->first, last)
                      : make_ambient(parser, frame->term, last, 0);
}

/* '{' script '}' */
static TermId parse_braced(Parser *parser) { return parse_enclosed(parser, SORT_TAC, '{', '}'); }

static TermId finish_recursion(Parser *parser, Frame *frame, TermId body) {
  leave_scope(parser, frame->outer);
  return make_form(parser, FORM_REC, term_abstract(parser->signature, frame->binders, body), 0);
}

/* NAME '.' '{' script '}' */
static TermId parse_recursion(Parser *parser) {
  parser->list++;
  BindingId variable = parse_binder(parser, KIND_VARIABLE, SORT_TAC), outer = parser->scope;
  if (!variable || !expect_token(parser, '.'))
    return 0;
  List binders = list_copy(parser->signature, &variable, 1);
  enter_scope(parser, binders);
  push_frame(parser, (Frame){finish_recursion, .binders = binders, .outer = outer});
  return parse_braced(parser);
}

TermId parse_tactic_form(Parser *parser, Term term) {
  if (term.form == FORM_REC)
    return parse_recursion(parser);
  if (AMBIENT[term.form].takes_symbol)
    return parse_hypothesis(parser, term);
  if (AMBIENT[term.form].arity) {
    push_frame(parser, (Frame){finish_ambient, .term = term});
    return parse_subterm(parser, term.index, false);
  }
  if ((term.form == FORM_EQ || term.form == FORM_CSTEP) && accept(parser, '{')) {
    term.literal = parse_number(parser);
    if (!term.literal || !expect_token(parser, '}'))
      return 0;
  }
  return parse_ambient_arguments(parser, term);
}

/* NUM '{' script '}' */
static TermId parse_focus(Parser *parser) {
  Term term = {.form = FORM_FOCUS, .literal = parse_number(parser)};
  if (!term.literal)
    return 0;
  push_frame(parser, (Frame){finish_ambient, .term = term});
  return parse_braced(parser);
}

static TermId resume_orelse(Parser *parser, Frame *frame, TermId first) {
  if (!accept(parser, TOKEN_ORELSE)) {
    fail_expected(parser, "`||`");
    return add_hint(parser, (Hint){.kind = HINT_BRACES});
  }
  push_frame(parser, (Frame){finish_ambient, frame->term, .first = first});
  return parse_braced(parser);
}

/* '{' script '}' '||' '{' script '}' */
static TermId parse_orelse(Parser *parser) {
  push_frame(parser, (Frame){resume_orelse, .term.form = FORM_ORELSE});
  return parse_braced(parser);
}

/* A term of sort tac or of sort mtac. */
static TermId parse_step(Parser *parser, Sort expected_sort) {
  if (is_next(parser, '[')) {
    push_frame(parser, (Frame){finish_ambient, .term.form = FORM_EACH});
    return parse_vector(parser, VEC_OF + SORT_TAC);
  }
  if (accept(parser, '#'))
    return parse_focus(parser);
  if (is_next(parser, '('))
    return parse_enclosed(parser, SORT_TAC, '(', ')');
  return is_next(parser, '{') ? parse_orelse(parser) : parse_named(parser, expected_sort);
}

static TermId finish_single_step(Parser *parser, Frame *frame, TermId step) {
  return frame->term.sort == SORT_MTAC ? to_multitactic(parser, step)
                                       : make_sequence(parser, (List){}, step, 0);
}

TermId parse_step_as(Parser *parser, Sort sort) {
  push_frame(parser, (Frame){finish_single_step, .term.sort = sort});
  return parse_step(parser, sort);
}

/* Whether names and commas lead to a `<-`, or to the `:` that only a binder has. A failure is
   remembered, or each of n branches `[a, b, ...]` would look at all that follow it. */
static bool is_at_symbol_binders(Parser *parser) {
  if (parser->at < parser->no_binders_before)
    return false;
  uint32_t ahead = 0;
  while (peek_token(parser, ahead)->type == TOKEN_NAME &&
         peek_token(parser, ahead + 1)->type == ',')
    ahead += 2;
  parser->no_binders_before = parser->at + ahead;
  uint8_t after = peek_token(parser, ahead + 1)->type;
  return peek_token(parser, ahead)->type == TOKEN_NAME && (after == TOKEN_ARROW || after == ':');
}

/* NAME [ ':' sort ] { ',' NAME [ ':' sort ] } '<-' */
static bool parse_symbol_binders(Parser *parser, List *binders) {
  uint32_t first = parser->stack.count;
  parser->list++;
  do {
    BindingId id = parse_binder(parser, KIND_SYMBOL, SORT_EXP);
    Sort sort = id && accept(parser, ':') ? parse_sort(parser) : SORT_EXP;
    if (!sort || !push_item(parser, id) || !budget_spend(parser->document->budget, COST_STEP))
      return false;
    get_binding(parser->signature, id)->valence.sort = sort;
  } while (accept(parser, ','));
  *binders = list_take(parser->signature, &parser->stack, first);
  return accept(parser, TOKEN_ARROW) || fail_expected(parser, "`<-`");
}

/* Moves past a `;`, and tells whether a step follows it. */
static bool accept_step_separator(Parser *parser) {
  if (!accept(parser, ';'))
    return false;
  uint8_t next = peek_token(parser, 0)->type;
  if (next != ')' && next != ']' && next != '}' && next != ',')
    return true;
  close_site(parser, open_site(parser, EXPECTED_TERM, SORT_TAC), 0); /* a site for one more step */
  return false;
}

/* Nothing but a step could start here, so a `;` was forgotten. */
static bool check_script_ended(Parser *parser) {
  if (!is_next(parser, TOKEN_NAME) && !is_next(parser, TOKEN_KEYWORD) && !is_next(parser, '#'))
    return true;
  fail_expected(parser, "`;` or the end of the script");
  return add_hint(parser, (Hint){.kind = HINT_MISSING_SEMICOLON});
}

/* `rest` is 0 after the last step. */
static TermId finish_script(Parser *parser, Frame *frame, TermId rest) {
  leave_scope(parser, frame->outer);
  if (!budget_spend(parser->document->budget, COST_LOOKUP))
    return 0;
  return make_sequence(parser, frame->binders, frame->first, rest);
}

/* The step's symbols are in scope after it, not in it. */
static TermId resume_script(Parser *parser, Frame *frame, TermId step) {
  close_site(parser, frame->site, step);
  Frame rest = {finish_script, .first = step, .binders = frame->binders, .outer = parser->scope};
  enter_scope(parser, frame->binders);
  if (!accept_step_separator(parser))
    return check_script_ended(parser) ? finish_script(parser, &rest, 0) : 0;
  push_frame(parser, rest);
  return parse_script(parser);
}

/* script = [ binders '<-' ] step [ ';' [script] ]. Its length does not count as nesting. */
TermId parse_script(Parser *parser) {
  parser->session->progress = get_next_span(parser);
  List binders = {};
  if (!budget_spend(parser->document->budget, COST_RECORD) ||
      (is_at_symbol_binders(parser) && !parse_symbol_binders(parser, &binders)))
    return 0;
  uint32_t site = open_site(parser, EXPECTED_TERM, SORT_TAC);
  push_frame(parser, (Frame){resume_script, .binders = binders, .site = site});
  return parse_step(parser, SORT_TAC);
}
