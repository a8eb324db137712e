/* Errors for names that do not resolve as required. */
#include "languages/jonprl/check/parser.h"

/* Reports the next name if it is that of the present declaration, or of a later one. */
static bool report_forward_reference(Parser *parser) {
  Name name = peek_token(parser, 0)->name;
  if (!parser->declared_at.items[name])
    return false;
  uint32_t at = parser->declared_at.items[name] - 1;
  Span span = get_next_span(parser);
  const Declaration *current = &vec_last(&parser->document->declarations);
  if (at == current->first)
    add_error(parser, "recursive-definition", span, "%q is used in its own declaration",
              span_get_text(span));
  else
    add_error(parser, "forward-reference", span, "%q is used before its declaration",
              span_get_text(span));
  add_hint(parser, (Hint){HINT_DECLARED_LATER, .token = at + 1});
  if (at == current->first && current->entry.sort == SORT_TAC)
    add_hint(parser, (Hint){.kind = HINT_RECURSIVE_TACTIC});
  return true;
}

static bool fail_unknown(Parser *parser, Sort expected_sort) {
  if (report_forward_reference(parser))
    return false;
  add_error(parser, "unknown-name", get_next_span(parser), "there is no %s named %q here",
            expected_sort ? "variable, metavariable or operator" : "symbol",
            span_get_text(get_next_span(parser)));
  return add_hint(parser, (Hint){HINT_UNKNOWN_NAME, .expected_sort = expected_sort});
}

bool fail_not_a_term(Parser *parser, Sort expected_sort) {
  const Token *token = peek_token(parser, 0);
  Span span = get_next_span(parser);
  BindingId symbol = find_visible(parser, KIND_SYMBOL, token->name);
  if (!symbol && get_keyword(token) != KEYWORD_COUNT)
    return fail_sort(parser, parser->at, 0, AMBIENT[get_keyword(token)].sort, expected_sort);
  if (!symbol)
    return fail_unknown(parser, expected_sort);
  BindingId hidden = find_operator(parser->document, token->name);
  if (hidden) {
    add_error(parser, "hidden-operator", span,
              "the operator %q is hidden here by a symbol of its name", span_get_text(span));
    add_hint(parser, (Hint){HINT_DECLARED, .binding = symbol});
    return add_hint(parser, (Hint){HINT_DECLARED, .binding = hidden});
  }
  add_error(parser, "misused-name", span, "%q is a symbol, and a symbol is never a term",
            span_get_text(span));
  add_hint(parser, (Hint){HINT_DECLARED, .binding = symbol});
  return add_hint(parser, (Hint){.kind = HINT_SYMBOL_AS_TERM});
}

bool fail_not_a_symbol(Parser *parser) {
  Name name = peek_token(parser, 0)->name;
  BindingId id = find_visible(parser, KIND_VARIABLE, name);
  if (!id)
    id = find_visible(parser, KIND_METAVARIABLE, name);
  if (!id)
    return fail_unknown(parser, 0);
  add_error(parser, "misused-name", get_next_span(parser),
            "%q is a %s, but a symbol is needed here", span_get_text(get_next_span(parser)),
            get_kind_name(get_binding(parser->signature, id)->kind));
  add_hint(parser, (Hint){HINT_DECLARED, .binding = id});
  return add_hint(parser, (Hint){.kind = HINT_TERM_AS_SYMBOL});
}

bool fail_not_a_sort(Parser *parser) {
  if (!is_next(parser, TOKEN_NAME))
    return fail_expected(parser, "a sort");
  Span span = get_next_span(parser);
  peek_token(parser, 0)->role = ROLE_INVALID;
  add_error(parser, "unknown-sort", span, "%q is not a sort", span_get_text(span));
  return add_hint(parser, (Hint){.kind = HINT_UNKNOWN_SORT});
}
