#include "languages/jonprl/explain/explain.h"

#include "base/diagnostics/suggest.h"

#define IN_SCOPE "Θ ▷ Υ_Σ ⊕ Υ ‖ · ⊢ "

static const struct {
  const char *judgement, *meaning;
} PREMISES[] = {
    [PREMISE_DECLARATION] = {"Σ ⊢ sigdec ⟹ (ϑ, D)",
                             "a signature is a list of declarations, each followed by a dot"},
    [PREMISE_NEW_OPERATOR] = {"ϑ ∉ dom(Σ)", "the name of an operator must be new"},
    [PREMISE_PARAMETERS] = {"Σ ⊢ symbind ⟹ (a, τ)",
                            "each parameter is a new name, a colon and a sort"},
    [PREMISE_PARAMETER_SORT] = {"Σ ⊢ sortid ⟹ τ", "the sort of a parameter must exist"},
    [PREMISE_ARGUMENTS] = {"Σ ⊢ metabind ⟹ (m, v)",
                           "each argument is a new name, a colon and a valence"},
    [PREMISE_VALENCE] = {"Σ ⊢ valence ⟹ v",
                         "a valence is made of sorts that exist, as in `{exp}[exp, lvl].tac`"},
    [PREMISE_RESULT_SORT] = {"Σ ⊢ sortid ⟹ τ", "the sort of the result must exist"},
    [PREMISE_BODY] = {IN_SCOPE "M : τ",
                      "the body must have the declared sort, and no free variables"},
    [PREMISE_TACTIC] = {IN_SCOPE "M : tac", "the body must be a tactic, with no free variables"},
    [PREMISE_GOAL] = {IN_SCOPE "P : exp", "the goal must be an expression, with no free variables"},
    [PREMISE_SCRIPT] = {IN_SCOPE "M : tac", "the script must be a tactic, with no free variables"},
};

static void note_premise(Document *document, const ErrorContext *error) {
  Premise premise = error->premise;
  const char *judgement = PREMISES[premise].judgement, *meaning = PREMISES[premise].meaning;
  const char *code = vec_last(&document->explained.diagnostics).code;
  if (premise >= PREMISE_BODY && str_is(make_str(code), "syntax")) {
    judgement = premise == PREMISE_GOAL ? "Σ ⊢ term ⟹ P" : "Σ ⊢ term ⟹ M";
    meaning = "the brackets must hold one term";
  }
  report_note(&document->explained, NO_SPAN, "the premise `%s` fails: %s", judgement, meaning);
}

/* The span of the token that the parser stopped at. */
static Span get_error_span(const Document *document, const ErrorContext *error) {
  return get_token_span(document, error->stopped_at);
}

static Span get_previous_end(const Document *document, const ErrorContext *error) {
  Span span = get_token_span(document, error->stopped_at - 1);
  return (Span){span.file, span.end, span.end};
}

static void explain_character(Document *document, const ErrorContext *error) {
  Report *report = &document->explained;
  Span span = get_error_span(document, error);
  uint32_t character = utf8_decode_next(span_get_text(span), &(uint32_t){});
  if (is_blank_character(character))
    report_fix(report, span, STR(" "), "change it to a plain space");
  else if (is_unprintable(character))
    report_fix(report, span, STR(""), "remove it");
  else
    report_note(report, NO_SPAN,
                "a name is made of letters, digits, `_`, `'` and characters outside ASCII, with "
                "single hyphens between them");
}

/* These are names, so the error is at one or, as in `u ← id`, just before it. */
static void add_ascii_fix(Document *document, const ErrorContext *error) {
  static const char *const TYPED_AS[][2] = {{"←", "<-"}, {"≤", "<="}, {"∼", "~"}, {"‖", "||"}};
  for (uint32_t token = error->stopped_at; token <= error->stopped_at + 1; token++) {
    Span span = get_token_span(document, token);
    for (uint32_t i = 0; i < COUNT_OF(TYPED_AS); i++)
      if (str_is(span_get_text(span), TYPED_AS[i][0]))
        report_fix(&document->explained, span, make_str(TYPED_AS[i][1]), "change %q to `%s`",
                   span_get_text(span), TYPED_AS[i][1]);
  }
}

/* The term reaches to the `by`, or to the dot that ends the declaration. */
static void add_bracket_fix(Document *document, const ErrorContext *error) {
  const Token *tokens = document->tokens.items;
  uint32_t end = error->stopped_at, opened = 0, closed = 0;
  for (; end < error->resumed_at && tokens[end].type != TOKEN_BY; end++) {
    opened += tokens[end].type == '[';
    closed += tokens[end].type == ']';
  }
  end -= tokens[end - 1].type == '.';
  if (end <= error->stopped_at)
    return;
  Span span = get_range_span(document, error->stopped_at, end);
  SCOPED_VEC Text fixed = {};
  text_format(&fixed, "[%S%s", span_get_text(span), closed > opened ? "" : "]");
  report_fix(&document->explained, span, text_to_str(&fixed), "put it in brackets: %q",
             text_to_str(&fixed));
}

static void note_open_bracket(Document *document, const ErrorContext *error) {
  uint32_t closed = 0;
  for (uint32_t i = error->stopped_at; i-- > 0;) {
    uint8_t type = document->tokens.items[i].type;
    if (type == ')' || type == ']' || type == '}')
      closed++;
    if ((type == '(' || type == '[' || type == '{') && closed-- == 0) {
      Span span = get_token_span(document, i);
      report_note(&document->explained, span, "this %q is still open", span_get_text(span));
      return;
    }
  }
}

static void suggest_reserved(Document *document, const ErrorContext *error, Name first, Name last) {
  Suggestion suggestion;
  suggest_begin(&suggestion, document->budget, span_get_text(get_error_span(document, error)));
  for (Name name = first; name <= last; name++)
    suggest_consider(&suggestion, names_get_str(&document->names, name));
  suggest_report(&suggestion, &document->explained, get_error_span(document, error));
}

static void note_declared(Document *document, BindingId id) {
  SCOPED_VEC Text text = {};
  write_binding(&text, document, id);
  report_note(&document->explained, get_binding_span(document, id), "this declares the %s %q",
              get_kind_name(get_binding(&document->signature, id)->kind), text_to_str(&text));
}

/* Marks the two sorts from where they stop sharing a `vec`. */
static void report_sorts(Report *report, Sort found, Sort expected_sort) {
  SCOPED_VEC U32Vector path = {};
  u32_fill_zeros(&path, min_u32(found, expected_sort) / VEC_OF);
  report_mismatch(report, (DisplayExpr){&SORT_PRINTER, expected_sort, true, path.items, path.count},
                  (DisplayExpr){&SORT_PRINTER, found, true, path.items, path.count});
}

/* The most common cause: the name is bound in this declaration, but is out of scope here. */
static bool note_out_of_scope(Document *document, const ErrorContext *error) {
  for (BindingId id = error->last_binding; id > error->first_binding; id--) {
    const Binding *binding = get_binding(&document->signature, id);
    if (binding->name != document->tokens.items[error->stopped_at].name)
      continue;
    report_note(&document->explained, get_binding_span(document, id),
                "this %s of that name is not in scope there%s", get_kind_name(binding->kind),
                binding->kind == KIND_SYMBOL ? "; `<-` binds for the steps after its own" : "");
    return true;
  }
  return false;
}

static void note_usage(Document *document, const Token *name) {
  if (name->binding) {
    note_declared(document, name->binding);
    return;
  }
  SCOPED_VEC Text usage = {};
  write_keyword(&usage, get_keyword(name));
  report_note(&document->explained, NO_SPAN, "the ambient signature has `%S`", text_to_str(&usage));
}

static void add_annotation_fix(Document *document, const ErrorContext *error, Hint hint) {
  bool bracketed = document->tokens.items[hint.token - 1].type == '[';
  SCOPED_VEC Text fixed = {};
  text_format(&fixed, bracketed ? "%S : " : "[%S : ", get_binding_name(document, hint.binding));
  write_sort(&fixed, hint.found);
  text_format(&fixed, bracketed ? "" : "]");
  report_fix(&document->explained, get_range_span(document, hint.token, error->stopped_at),
             text_to_str(&fixed), "give the symbol's sort: %q", text_to_str(&fixed));
}

/* By name: the bindings of a kind in scope at the error. Operators are among the symbols. */
static U32Vector list_visible(const Document *document, const ErrorContext *error, Kind kind) {
  U32Vector visible = {};
  u32_fill_zeros(&visible, document->operators.count);
  for (BindingId id = error->scope; id; id = get_origin(document, id)->outer) {
    const Binding *binding = get_binding(&document->signature, id);
    if (binding->kind == kind && !visible.items[binding->name])
      visible.items[binding->name] = id;
  }
  for (Name name = 1; kind == KIND_SYMBOL && name < visible.count; name++)
    if (!visible.items[name] && find_operator(document, name) < error->first_binding)
      visible.items[name] = find_operator(document, name);
  return visible;
}

static void consider_visible(Document *document, const ErrorContext *error, Suggestion *suggestion,
                             Kind kind, Sort expected_sort) {
  SCOPED_VEC U32Vector visible = list_visible(document, error, kind);
  for (Name name = 1; name < visible.count; name++) {
    BindingId id = visible.items[name];
    bool is_term = id && get_binding(&document->signature, id)->kind != KIND_SYMBOL;
    if (expected_sort ? is_term && is_sort_accepted(get_term_sort(document, id), expected_sort)
                      : id != 0)
      suggest_consider(suggestion, names_get_str(&document->names, name));
  }
}

/* Suggests the nearest term of `expected_sort` or, if that is 0, the nearest symbol. */
static void suggest_name(Document *document, const ErrorContext *error, Sort expected_sort) {
  if (!budget_has_spare_work(document->budget) ||
      !budget_spend(document->budget, COST_STEP * (uint64_t)document->operators.count))
    return;
  Suggestion suggestion;
  suggest_begin(&suggestion, document->budget, span_get_text(get_error_span(document, error)));
  if (expected_sort) {
    consider_visible(document, error, &suggestion, KIND_VARIABLE, expected_sort);
    consider_visible(document, error, &suggestion, KIND_METAVARIABLE, expected_sort);
  }
  consider_visible(document, error, &suggestion, KIND_SYMBOL, expected_sort);
  for (Form form = 0; form < KEYWORD_COUNT; form++)
    if (is_sort_accepted(AMBIENT[form].sort, expected_sort))
      suggest_consider(&suggestion, make_str(AMBIENT[form].name));
  suggest_report(&suggestion, &document->explained, get_error_span(document, error));
}

static const char SYMBOL_AS_TERM_NOTE[] =
    "a symbol can only be passed on, as in `f[u]`, `M{u}` or `hyp u`; to "
    "take a term, declare an argument in parentheses";

/* The notes that do not depend on the source text. */
static const char *const NOTES[HINT_COUNT] = {
    [HINT_OPEN_COMMENT] = "comments nest, so each `(*` needs a `*)` of its own",
    [HINT_BRACES] = "braces make `{…} || {…}`; to group, use parentheses",
    [HINT_RECURSIVE_TACTIC] = "a tactic repeats itself with `rec again. { …; again }`",
    [HINT_UNKNOWN_SORT] = "the sorts are exp, tac, mtac, thm, opid, lvl, str, and `vec` of a sort",
    [HINT_SYMBOL_AS_TERM] = SYMBOL_AS_TERM_NOTE,
    [HINT_TERM_AS_SYMBOL] =
        "symbols are parameters, earlier operators, and names bound in `{…}.` or by `<-`",
};

static void explain_syntax(Document *document, const ErrorContext *error, Hint hint) {
  Report *report = &document->explained;
  Str separator = {&hint.separator, 1};
  switch (hint.kind) {
  case HINT_INVALID_CHARACTER:
    explain_character(document, error);
    break;
  case HINT_OPEN_BRACKET:
    note_open_bracket(document, error);
    break;
  case HINT_MISSING_BRACKETS:
    add_bracket_fix(document, error);
    break;
  case HINT_MISSING_DOT:
    report_fix(report, get_previous_end(document, error), STR("."), "add the dot");
    break;
  case HINT_MISSING_SEMICOLON:
    report_fix(report, get_previous_end(document, error), STR(";"), "put `;` between the steps");
    break;
  case HINT_NOT_BY:
    suggest_reserved(document, error, NAME_BY, NAME_BY);
    break;
  case HINT_NOT_DECLARATION:
    suggest_reserved(document, error, NAME_DEF, NAME_THM);
    break;
  case HINT_UNKNOWN_SORT:
    suggest_reserved(document, error, SORT_EXP, NAME_VEC);
    break;
  case HINT_SEPARATOR:
    report_fix(report, get_error_span(document, error), separator, "separate these with %q",
               separator);
    break;
  case HINT_BRACKETS:
    report_note(report, NO_SPAN, "the %ss go in `%S…%S`", hint.noun, (Str){hint.delimiters, 1},
                (Str){hint.delimiters + 2, 1});
    break;
  default:
    break;
  }
}

static void explain_hint(Document *document, const ErrorContext *error, Hint hint) {
  Report *report = &document->explained;
  if (NOTES[hint.kind])
    report_note(report, NO_SPAN, "%s", NOTES[hint.kind]);
  switch (hint.kind) {
  case HINT_USAGE:
    note_usage(document, &document->tokens.items[hint.token]);
    break;
  case HINT_DECLARED:
    note_declared(document, hint.binding);
    break;
  case HINT_EARLIER_OPERATOR:
    report_note(report, get_binding_span(document, hint.binding), "%q is declared here",
                get_binding_name(document, hint.binding));
    break;
  case HINT_FIRST_BOUND:
    report_note(report, get_binding_span(document, hint.binding), "it is first bound here");
    break;
  case HINT_SORTS:
    report_sorts(report, hint.found, hint.expected_sort);
    break;
  case HINT_FORMAL:
    report_note(report, get_binding_span(document, hint.binding),
                "it is given for %q, which asks for that sort",
                get_binding_name(document, hint.binding));
    break;
  case HINT_ANNOTATE_SYMBOL:
    add_annotation_fix(document, error, hint);
    break;
  case HINT_DECLARED_LATER:
    report_note(report, get_token_span(document, hint.token),
                "by rule 1.12, it joins the signature only after this declaration");
    break;
  case HINT_UNKNOWN_NAME:
    if (!note_out_of_scope(document, error))
      suggest_name(document, error, hint.expected_sort);
    break;
  default:
    explain_syntax(document, error, hint);
  }
}

void explain_error(Document *document, const ErrorContext *error) {
  note_premise(document, error);
  for (uint32_t i = error->first_hint; i < error->end_hint; i++)
    explain_hint(document, error, document->hints.items[i]);
  add_ascii_fix(document, error);
}
