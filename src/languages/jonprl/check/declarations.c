/* Rules 1.1 to 1.12: from declarations to a signature. */
#include "languages/jonprl/check/parser.h"
#include "languages/jonprl/kernel/kernel.h"

/* Rules 1.1 and 1.4: NAME ':' sort */
static bool parse_parameter(Parser *parser) {
  BindingId id = parse_binder(parser, KIND_SYMBOL, 0);
  if (!id || !expect_token(parser, ':'))
    return false;
  parser->premise = PREMISE_PARAMETER_SORT;
  Sort sort = parse_sort(parser);
  get_binding(parser->signature, id)->valence.sort = sort;
  parser->premise = PREMISE_PARAMETERS;
  return sort && push_item(parser, id);
}

/* Rules 1.2 and 1.6: NAME ':' valence */
static bool parse_metavariable(Parser *parser) {
  BindingId id = parse_binder(parser, KIND_METAVARIABLE, 0);
  if (!id || !expect_token(parser, ':'))
    return false;
  parser->premise = PREMISE_VALENCE;
  Valence valence = {};
  if (!parse_valence(parser, &valence))
    return false;
  get_binding(parser->signature, id)->valence = valence;
  parser->premise = PREMISE_ARGUMENTS;
  return push_item(parser, id);
}

/* Rules 1.3 and 1.5: a list that is left out is empty. */
static bool parse_head_list(Parser *parser, Premise premise, List *bindings) {
  bool parameters = premise == PREMISE_PARAMETERS;
  if (!accept(parser, parameters ? '[' : '('))
    return true;
  parser->premise = premise;
  parser->list++;
  bool ok = parameters ? parse_list(parser, ',', ']', parse_parameter)
                       : parse_list(parser, ',', ')', parse_metavariable);
  *bindings = list_take(parser->signature, &parser->stack, 0);
  enter_scope(parser, *bindings);
  parser->premise = PREMISE_DECLARATION;
  return ok;
}

/* '[' term ']' */
static TermId parse_bracketed(Parser *parser, Premise premise, Sort sort) {
  if (!expect_token(parser, '['))
    return add_hint(parser, (Hint){.kind = HINT_MISSING_BRACKETS});
  parser->premise = premise;
  TermId term = parse_term(parser, sort);
  if (!term || !expect_token(parser, ']'))
    return 0;
  parser->premise = PREMISE_DECLARATION;
  return term;
}

/* Rule 1.8: ':' sort '=' '[' term ']' */
static TermId parse_definition(Parser *parser, Declaration *declaration) {
  if (!expect_token(parser, ':'))
    return 0;
  parser->premise = PREMISE_RESULT_SORT;
  Sort sort = declaration->entry.sort = parse_sort(parser);
  parser->premise = PREMISE_DECLARATION;
  return sort && expect_token(parser, '=') ? parse_bracketed(parser, PREMISE_BODY, sort) : 0;
}

/* Rule 1.9: '=' '[' term ']' */
static TermId parse_tactic(Parser *parser, Declaration *declaration) {
  declaration->entry.sort = SORT_TAC;
  return expect_token(parser, '=') ? parse_bracketed(parser, PREMISE_TACTIC, SORT_TAC) : 0;
}

/* Rule 1.10: ':' '[' term ']' 'by' '[' term ']' */
static TermId parse_theorem(Parser *parser, Declaration *declaration) {
  declaration->entry.sort = SORT_THM;
  TermId goal = expect_token(parser, ':') ? parse_bracketed(parser, PREMISE_GOAL, SORT_EXP) : 0;
  if (!goal)
    return 0;
  if (!accept(parser, TOKEN_BY))
    return fail_expected(parser, "`by`");
  TermId script = parse_bracketed(parser, PREMISE_SCRIPT, SORT_TAC);
  return script ? make_ambient(parser, (Term){.form = FORM_PROVE}, goal, script) : 0;
}

/* Rule 1.7 */
static bool check_new(Parser *parser, BindingId id) {
  Document *document = parser->document;
  BindingId earlier = find_operator(document, get_binding(parser->signature, id)->name);
  if (!earlier)
    return true;
  parser->premise = PREMISE_NEW_OPERATOR;
  add_error(parser, "duplicate-name", get_binding_span(document, id),
            "there is already an operator named %q", get_binding_name(document, id));
  return add_hint(parser, (Hint){HINT_EARLIER_OPERATOR, .binding = earlier});
}

/* All that follows the operator's name, up to and with the dot. */
static bool parse_after_name(Parser *parser, uint8_t keyword, Declaration *declaration) {
  Entry *entry = &declaration->entry;
  if (!check_new(parser, entry->binding) ||
      !parse_head_list(parser, PREMISE_PARAMETERS, &entry->parameters) ||
      !parse_head_list(parser, PREMISE_ARGUMENTS, &entry->arguments))
    return false;
  if (keyword == TOKEN_DEF)
    entry->term = parse_definition(parser, declaration);
  else if (keyword == TOKEN_TAC)
    entry->term = parse_tactic(parser, declaration);
  else
    entry->term = parse_theorem(parser, declaration);
  return entry->term && expect_token(parser, '.');
}

/* Where a keyword has the sort needed, its name means the keyword. */
static void warn_if_unreachable(Parser *parser, Entry entry) {
  Document *document = parser->document;
  Form keyword = get_keyword(&document->tokens.items[get_origin(document, entry.binding)->token]);
  /* A warning must not be what makes a file exceed a limit. */
  if (keyword == KEYWORD_COUNT || !is_sort_accepted(AMBIENT[keyword].sort, entry.sort) ||
      parser->report->diagnostics.count >= document->budget->limits[LIMIT_DIAGNOSTICS] / 2)
    return;
  Span span = get_binding_span(document, entry.binding);
  report_add(parser->report, SEVERITY_WARNING, "unreachable-operator", span,
             "this operator can never be used: in a term of its sort, %q always means the built-in",
             span_get_text(span));
  report_note(parser->report, NO_SPAN, "give it another name");
}

/* Rule 1.12. A declaration that depends on a failed one is parsed, but not added. */
static bool extend_signature(Parser *parser, Entry entry) {
  Document *document = parser->document;
  Span span = parser->session->progress = get_binding_span(document, entry.binding);
  if (!parser->depends_on_failed && !kernel_extend(parser->signature, document->budget, entry)) {
    parser->at = document->tokens.count - 2; /* the kernel takes nothing more */
    return add_error(parser, "sort-mismatch", span, "the kernel finds %q ill-sorted",
                     span_get_text(span));
  }
  warn_if_unreachable(parser, entry);
  return true;
}

/* The operator is in scope only from here on. One that has failed is too, so that its uses are
   not further errors. */
static void register_operator(Parser *parser, BindingId id) {
  Name name = get_binding(parser->signature, id)->name;
  if (!find_operator(parser->document, name))
    parser->document->operators.items[name] = parser->visible[KIND_SYMBOL].items[name] = id;
}

static bool parse_declaration(Parser *parser) {
  Document *document = parser->document;
  const Token *keyword = peek_token(parser, 0);
  if (!starts_declaration(keyword))
    return fail_expected(parser, "`Def`, `Tac` or `Thm`");
  uint32_t first = parser->at++;
  parser->list++;
  BindingId id = parse_binder(parser, KIND_OPERATOR, SORT_OPID);
  if (!id)
    return false;
  get_origin(document, id)->declaration = document->declarations.count;
  vec_push(&document->declarations, (Declaration){.first = first, .entry.binding = id});
  Declaration *declaration = &vec_last(&document->declarations);
  bool ok = parse_after_name(parser, keyword->type, declaration);
  leave_scope(parser, 0);
  ok = ok && extend_signature(parser, declaration->entry);
  declaration->end = parser->at;
  register_operator(parser, id);
  return ok;
}

/* A reserved word that is out of place, as in `f(Def : exp)`, does not start a declaration. */
static bool is_resume_point(const Token *token) {
  return token->type == TOKEN_END ||
         (starts_declaration(token) && (token[1].type == TOKEN_NAME || token[-1].type == '.'));
}

/* Records the error of the declaration at token `first`, and skips to the next declaration. */
static void recover_from_error(Parser *parser, uint32_t first, uint32_t first_site, bool reported) {
  Document *document = parser->document;
  ErrorContext *error = &parser->error;
  error->stopped_at = parser->at;
  error->last_binding = parser->signature->bindings.count;
  error->end_hint = document->hints.count;
  for (uint32_t i = first_site; i < document->sites.count; i++)
    document->sites.items[i].stopped_at = parser->at;
  while (parser->at == first || !is_resume_point(peek_token(parser, 0)))
    parser->at++;
  error->resumed_at = parser->at;
  vec_push(&document->skipped, (Skipped){error->stopped_at, parser->at});
  if (reported)
    report_attach(parser->report, error, sizeof *error);
  if (document->declarations.count && vec_last(&document->declarations).first == first) {
    vec_last(&document->declarations).end = parser->at;
    vec_last(&document->declarations).has_error = reported;
  }
}

static void parse_next(Parser *parser) {
  Document *document = parser->document;
  uint32_t first = parser->at, first_site = document->sites.count;
  uint32_t reported = parser->report->diagnostics.count;
  parser->session->progress = get_next_span(parser);
  parser->premise = PREMISE_DECLARATION;
  parser->failed = parser->depends_on_failed = false;
  parser->stack.count = 0;
  parser->error = (ErrorContext){.first_binding = parser->signature->bindings.count + 1,
                                 .first_hint = document->hints.count};
  if (!parse_declaration(parser))
    recover_from_error(parser, first, first_site, parser->report->diagnostics.count > reported);
}

static void find_declarations(Parser *parser) {
  const Tokens *tokens = &parser->document->tokens;
  for (uint32_t i = tokens->count - 1; i > 0; i--)
    if (tokens->items[i].type == TOKEN_NAME && starts_declaration(&tokens->items[i - 1]))
      parser->declared_at.items[tokens->items[i].name] = i;
}

/* Rule 1.11: it all starts from the empty signature. */
void elaborate_file(Session *session, Document *document) {
  Parser parser = {.session = session,
                   .document = document,
                   .signature = &document->signature,
                   .report = &document->report};
  uint32_t names = names_get_bound(&document->names);
  u32_fill_zeros(&document->operators, names);
  u32_fill_zeros(&parser.listed_in, names);
  u32_fill_zeros(&parser.declared_at, names);
  for (uint32_t kind = 0; kind < COUNT_OF(parser.visible); kind++)
    u32_fill_zeros(&parser.visible[kind], names);
  find_declarations(&parser);
  while (!is_next(&parser, TOKEN_END) && budget_is_ok(document->budget))
    parse_next(&parser);
  for (uint32_t kind = 0; kind < COUNT_OF(parser.visible); kind++)
    vec_free(&parser.visible[kind]);
  vec_free(&parser.listed_in);
  vec_free(&parser.declared_at);
  vec_free(&parser.stack);
  vec_free(&parser.frames);
}
