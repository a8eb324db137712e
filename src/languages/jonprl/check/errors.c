/* Reporting errors of syntax and of sorts. Each names the rule of the Definition that fails. */
#include "languages/jonprl/check/notation.h"
#include "languages/jonprl/check/parser.h"

static const char *get_premise_rule(Premise premise) {
  static const char *const RULES[] = {
      [PREMISE_DECLARATION] = "1.12", [PREMISE_NEW_OPERATOR] = "1.7",
      [PREMISE_PARAMETERS] = "1.4",   [PREMISE_PARAMETER_SORT] = "1.1",
      [PREMISE_ARGUMENTS] = "1.6",    [PREMISE_VALENCE] = "1.2",
      [PREMISE_RESULT_SORT] = "1.8",  [PREMISE_BODY] = "1.8",
      [PREMISE_TACTIC] = "1.9",       [PREMISE_GOAL] = "1.10",
      [PREMISE_SCRIPT] = "1.10"};
  return RULES[premise];
}

bool add_hint(Parser *parser, Hint hint) {
  vec_push(&parser->document->hints, hint);
  return false;
}

bool add_error(Parser *parser, const char *code, Span span, const char *format, ...) {
  parser->failed = true;
  parser->error.premise = parser->premise;
  parser->error.scope = parser->scope;
  SCOPED_VEC Text message = {};
  va_list arguments;
  va_start(arguments, format);
  text_vformat(&message, format, arguments);
  va_end(arguments);
  return report_error(parser->report, code, span, "%S (rule %s)", text_to_str(&message),
                      get_premise_rule(parser->premise));
}

static void fail_character(Parser *parser) {
  Span span = get_next_span(parser);
  uint32_t character = utf8_decode_next(span_get_text(span), &(uint32_t){});
  if (is_unprintable(character))
    add_error(parser, "syntax", span, "the character %U has no meaning here", character);
  else
    add_error(parser, "syntax", span, "the character %q (%U) has no meaning here",
              span_get_text(span), character);
  add_hint(parser, (Hint){.kind = HINT_INVALID_CHARACTER});
}

static Span find_invalid_escape(Span string) {
  Str text = file_get_text(string.file);
  uint32_t at = str_find(text, string.start, '\\');
  while (decode_escape((uint8_t)text.bytes[at + 1]))
    at = str_find(text, at + 2, '\\');
  Span escape = {string.file, at, at + 1};
  utf8_decode_next(text, &escape.end);
  return escape;
}

/* Reports the next token if it is a lexical error. */
static bool report_lexical_error(Parser *parser) {
  Span span = get_next_span(parser);
  switch (peek_token(parser, 0)->type) {
  case TOKEN_INVALID_CHARACTER:
    fail_character(parser);
    return true;
  case TOKEN_INVALID_ESCAPE:
    span = find_invalid_escape(span);
    add_error(parser, "syntax", span,
              "%q is no escape; a string has `\\\"`, `\\\\`, `\\n` and `\\t`", span_get_text(span));
    return true;
  case TOKEN_OPEN_STRING:
    add_error(parser, "syntax", span, "this string is not closed on its line");
    return true;
  case TOKEN_OPEN_COMMENT:
    span.end = span.start + 2;
    add_error(parser, "syntax", span, "this comment is never closed");
    add_hint(parser, (Hint){.kind = HINT_OPEN_COMMENT});
    return true;
  default:
    return false;
  }
}

static void add_hints_for_expected(Parser *parser, Str expected) {
  const Token *token = peek_token(parser, 0);
  Str last = str_slice_from(expected, expected.length - min_u32(expected.length, 3));
  if (str_is(last, "`)`") || str_is(last, "`]`") || str_is(last, "`}`"))
    add_hint(parser, (Hint){.kind = HINT_OPEN_BRACKET});
  if (str_is(expected, "`.`") && (token->type == TOKEN_END || starts_declaration(token)))
    add_hint(parser, (Hint){.kind = HINT_MISSING_DOT});
  if (str_is(expected, "`by`"))
    add_hint(parser, (Hint){.kind = HINT_NOT_BY});
  if (str_starts_with(expected, STR("`Def`")))
    add_hint(parser, (Hint){.kind = HINT_NOT_DECLARATION});
}

bool fail_expected(Parser *parser, const char *format, ...) {
  if (report_lexical_error(parser))
    return false;
  SCOPED_VEC Text expected = {};
  va_list arguments;
  va_start(arguments, format);
  text_vformat(&expected, format, arguments);
  va_end(arguments);
  if (is_next(parser, TOKEN_END))
    add_error(parser, "syntax", get_token_span(parser->document, parser->at - 1),
              "expected %S after this, but the file ends", text_to_str(&expected));
  else
    add_error(parser, "syntax", get_next_span(parser), "expected %S, but found %s%q",
              text_to_str(&expected),
              peek_token(parser, 0)->role == ROLE_KEYWORD ? "the reserved word " : "",
              span_get_text(get_next_span(parser)));
  add_hints_for_expected(parser, text_to_str(&expected));
  return false;
}

bool fail_separator(Parser *parser, char separator, char closer) {
  fail_expected(parser, "%q or %q", (Str){&separator, 1}, (Str){&closer, 1});
  if (is_next(parser, ',') || is_next(parser, ';'))
    add_hint(parser, (Hint){HINT_SEPARATOR, .separator = separator});
  return false;
}

bool fail_sort(Parser *parser, uint32_t token, BindingId id, Sort found, Sort expected_sort) {
  Span span = get_token_span(parser->document, token);
  const Site *site = &vec_last(&parser->document->sites);
  const char *noun = site->expected == EXPECTED_TERM ? "term" : "symbol";
  SCOPED_VEC Text has = {}, needs = {};
  write_sort(&has, found);
  write_sort(&needs, expected_sort);
  add_error(parser, "sort-mismatch", span, "%s%q has sort %q, but a %s of sort %q is needed here",
            str_is(span_get_text(span), "{") ? "the species at " : "", span_get_text(span),
            text_to_str(&has), noun, text_to_str(&needs));
  add_hint(parser, (Hint){HINT_SORTS, .found = found, .expected_sort = expected_sort});
  if (id)
    add_hint(parser, (Hint){HINT_DECLARED, .binding = id});
  if (parser->formal && parser->formal_at == token)
    add_hint(parser, (Hint){HINT_FORMAL, .binding = parser->formal});
  return false;
}
