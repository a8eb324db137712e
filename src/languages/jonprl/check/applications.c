/* The lists after a name: symbols, arguments, and the binders of an argument. Their lengths are
   known beforehand, and must be met exactly. */
#include "languages/jonprl/check/parser.h"

static Valence get_valence(const Parser *parser, BindingId id) {
  return get_binding(parser->signature, id)->valence;
}

static bool fail_count(Parser *parser, const ItemList *list, Span span, bool too_many) {
  Str name = span_get_text(get_token_span(parser->document, list->name_token));
  SCOPED_VEC Text found = {};
  text_format(&found, too_many ? "more" : list->done ? "only %u" : "none", list->done);
  if (list->argument)
    add_error(parser, "binder-count", span, "the argument %q of %q must bind %u %s%p, but binds %S",
              get_binding_name(parser->document, list->argument), name, list->formals.count,
              list->noun, text_to_str(&found));
  else
    add_error(parser, "arity", span, "%q takes %u %s%p, but is given %S", name, list->formals.count,
              list->noun, text_to_str(&found));
  return add_hint(parser, (Hint){HINT_USAGE, .token = list->name_token});
}

/* An unreadable token is reported as such, and not as a wrong count. */
static bool is_readable(const Parser *parser) {
  return !is_next(parser, TOKEN_END) && !is_next(parser, TOKEN_OPEN_COMMENT) &&
         peek_token(parser, 0)->role != ROLE_INVALID;
}

static bool fail_missing(Parser *parser, const ItemList *list) {
  Span span =
      list->argument ? get_next_span(parser) : get_token_span(parser->document, list->name_token);
  if (!is_readable(parser))
    return expect_token(parser, list->delimiters[0]);
  fail_count(parser, list, span, false);
  return add_hint(parser,
                  (Hint){HINT_BRACKETS, .noun = list->noun, .delimiters = list->delimiters});
}

static uint32_t get_next_formal(const ItemList *list) { return list->formals.items[list->done]; }
static bool is_last_item(const ItemList *list) { return list->done + 1 == list->formals.count; }

static Sort get_next_sort(const Parser *parser, const ItemList *list) {
  return list->declared ? get_valence(parser, get_next_formal(list)).sort : get_next_formal(list);
}

static bool fail_too_few(Parser *parser, const ItemList *list) {
  /* Between empty brackets is where an editor's cursor stands. */
  if (list->done == 0 && !list->argument)
    open_site(parser, list->delimiters[1] == ',' ? EXPECTED_SYMBOL : EXPECTED_TERM,
              get_next_sort(parser, list));
  return fail_count(parser, list, get_next_span(parser), false);
}

static bool fail_unclosed(Parser *parser, const ItemList *list) {
  if (list->done ? is_next(parser, (uint8_t)list->delimiters[1]) : is_readable(parser))
    return fail_count(parser, list, get_next_span(parser), true);
  return expect_token(parser, list->delimiters[2]);
}

/* Moves past the delimiter before the next item, or past the closer. */
static bool read_delimiter(Parser *parser, const ItemList *list) {
  if (list->done == list->formals.count)
    return accept(parser, (uint8_t)list->delimiters[2]) || fail_unclosed(parser, list);
  if (is_next(parser, (uint8_t)list->delimiters[2]))
    return fail_too_few(parser, list);
  if (list->done && !accept(parser, (uint8_t)list->delimiters[1]))
    return fail_separator(parser, list->delimiters[1], list->delimiters[2]);
  return budget_spend(parser->document->budget, COST_STEP);
}

/* An empty list may be left out. */
static bool has_next_item(Parser *parser, ItemList *list) {
  if (list->failed)
    return false;
  if (list->done == 0 && !accept(parser, (uint8_t)list->delimiters[0]))
    list->failed = list->formals.count && !fail_missing(parser, list);
  else
    list->failed = !read_delimiter(parser, list);
  return !list->failed && list->done < list->formals.count;
}

static void add_item(Parser *parser, ItemList *list, uint32_t item) {
  list->failed = !push_item(parser, item);
  list->done++;
}

/* Moves the items off the stack, if the list was read to its end. */
static bool pop_items(Parser *parser, const ItemList *list, List *items) {
  if (!list->failed)
    *items = list_take(parser->signature, &parser->stack, parser->stack.count - list->done);
  return !list->failed;
}

static BindingId read_parameter(Parser *parser, const ItemList *list) {
  parser->formal = get_next_formal(list);
  parser->formal_at = parser->at;
  return parse_symbol(parser, get_valence(parser, get_next_formal(list)).sort);
}

/* Whether a list of names opens here, and is followed as only a binder list can be. */
static bool is_at_binders(const Parser *parser, uint8_t opener, uint8_t closer) {
  if (!is_next(parser, opener))
    return false;
  const Token *token = peek_token(parser, 1);
  while (token->type == TOKEN_NAME || token->type == ',')
    token++;
  return token->type == closer && (token[1].type == '.' || (closer == '}' && token[1].type == '['));
}

/* One list of binders, left on the stack. It is there exactly if the valence asks for it. */
static bool parse_binder_list(Parser *parser, const ItemList *arguments, Kind kind) {
  bool symbols = kind == KIND_SYMBOL;
  Valence valence = get_valence(parser, get_next_formal(arguments));
  ItemList list = {symbols ? "{,}" : "[,]", get_kind_name(kind), arguments->name_token,
                   symbols ? valence.symbols : valence.variables,
                   .argument = get_next_formal(arguments)};
  parser->list++;
  if (list.formals.count) {
    while (has_next_item(parser, &list))
      add_item(parser, &list, parse_binder(parser, kind, get_next_formal(&list)));
    return !list.failed;
  }
  if (!is_at_binders(parser, (uint8_t)list.delimiters[0], (uint8_t)list.delimiters[2]))
    return true;
  add_error(parser, "binder-count", get_next_span(parser),
            "the argument %q binds no %ss, so it has no `%s`",
            get_binding_name(parser->document, list.argument), list.noun, symbols ? "{…}" : "[…]");
  return add_hint(parser, (Hint){HINT_USAGE, .token = list.name_token});
}

/* No term is ever followed by an opening bracket, so that was meant as one more list. */
static bool check_no_more_lists(Parser *parser, uint32_t name_token, const char *takes) {
  if (!is_next(parser, '(') && !is_next(parser, '[') && !is_next(parser, '{'))
    return true;
  add_error(parser, "arity", get_next_span(parser), "%q cannot be given a list in %q here: %s",
            span_get_text(get_token_span(parser->document, name_token)),
            span_get_text(get_next_span(parser)), takes);
  return add_hint(parser, (Hint){HINT_USAGE, .token = name_token});
}

static TermId end_application(Parser *parser, Frame *frame) {
  uint32_t name = frame->list.name_token;
  if (!pop_items(parser, &frame->list, &frame->term.children))
    return 0;
  if (frame->term.form == FORM_METAVARIABLE &&
      !check_no_more_lists(parser, name, "a metavariable is used as `M{symbols}[terms]`"))
    return 0;
  if (frame->term.form == FORM_OPERATOR &&
      !check_no_more_lists(parser, name, "an operator is used as `f[symbols](arguments)`"))
    return 0;
  return term_add(parser->signature, frame->term);
}

/* [ '{' NAME,* '}' ] [ '[' NAME,* ']' ] [ '.' ] before the body of a defined operator's argument */
static bool parse_argument_binders(Parser *parser, const ItemList *list, List *binders) {
  uint32_t first = parser->stack.count;
  if (!parse_binder_list(parser, list, KIND_SYMBOL) ||
      !parse_binder_list(parser, list, KIND_VARIABLE) ||
      (has_binders(get_valence(parser, get_next_formal(list))) && !expect_token(parser, '.')))
    return false;
  *binders = list_take(parser->signature, &parser->stack, first);
  enter_scope(parser, *binders);
  parser->formal = get_next_formal(list);
  parser->formal_at = parser->at;
  return true;
}

static TermId parse_next_argument(Parser *parser, Frame *frame) {
  ItemList *list = &frame->list;
  if (!has_next_item(parser, list))
    return end_application(parser, frame);
  if (list->declared && !parse_argument_binders(parser, list, &frame->binders))
    return 0;
  push_frame(parser, *frame);
  return parse_subterm(parser, get_next_sort(parser, list), is_last_item(list));
}

static TermId resume_arguments(Parser *parser, Frame *frame, TermId body) {
  leave_scope(parser, frame->outer);
  add_item(parser, &frame->list, term_abstract(parser->signature, frame->binders, body));
  return parse_next_argument(parser, frame);
}

static TermId parse_arguments(Parser *parser, Term term, ItemList list) {
  Frame frame = {resume_arguments, term, list, .outer = parser->scope};
  return parse_next_argument(parser, &frame);
}

/* M '{' symbol,* '}' '[' term;* ']' */
static TermId parse_metavariable_use(Parser *parser, uint32_t name, Term term) {
  Valence valence = get_valence(parser, term.head);
  ItemList symbols = {"{,}", "symbol", name, .formals = valence.symbols};
  while (has_next_item(parser, &symbols))
    add_item(parser, &symbols, parse_symbol(parser, get_next_formal(&symbols)));
  if (!pop_items(parser, &symbols, &term.symbols))
    return 0;
  return parse_arguments(parser, term,
                         (ItemList){"[;]", "term", name, .formals = valence.variables});
}

/* f '[' symbol,* ']' '(' argument;* ')' */
static TermId parse_operator_use(Parser *parser, uint32_t name, Term term) {
  const Entry *entry = &get_declaration(parser->document, term.head)->entry;
  ItemList symbols = {"[,]", "symbol", name, entry->parameters, .declared = true};
  while (has_next_item(parser, &symbols))
    add_item(parser, &symbols, read_parameter(parser, &symbols));
  if (!pop_items(parser, &symbols, &term.symbols))
    return 0;
  return parse_arguments(parser, term,
                         (ItemList){"(;)", "argument", name, entry->arguments, .declared = true});
}

static TermId parse_no_arguments(Parser *parser, uint32_t name, Term term, const char *takes) {
  return check_no_more_lists(parser, name, takes) ? term_add(parser->signature, term) : 0;
}

TermId parse_bound_use(Parser *parser, Term term) {
  uint32_t name = parser->at - 1;
  if (term.form == FORM_VARIABLE)
    return parse_no_arguments(parser, name, term, "a variable takes nothing");
  return term.form == FORM_OPERATOR ? parse_operator_use(parser, name, term)
                                    : parse_metavariable_use(parser, name, term);
}

TermId parse_ambient_arguments(Parser *parser, Term term) {
  uint32_t name = parser->at - 1, arity = AMBIENT[term.form].arity;
  while (get_keyword(&parser->document->tokens.items[name]) != term.form)
    name--; /* back over the index */
  if (arity == 0)
    return parse_no_arguments(parser, name, term, "it takes no arguments");
  Sort sorts[COUNT_OF(AMBIENT->arguments)];
  for (uint32_t i = 0; i < arity; i++)
    sorts[i] = get_argument_sort(term.form, i, term.index);
  const char *delimiters = term.form == FORM_UNIV && is_next(parser, '{') ? "{;}" : "(;)";
  List formals = list_copy(parser->signature, sorts, arity);
  return parse_arguments(parser, term,
                         (ItemList){delimiters, "argument", name, .formals = formals});
}
