#include "languages/gentzen/syntax/parser.h"

bool report_expected(Parser *parser, const char *what) {
  Token token = *parser->token;
  if (token.kind == TOKEN_END)
    return source_add_error(parser->source, "syntax", token.range,
                            "expected %s, but the definition ends here", what);
  Str found = token.kind < TOKEN_NAME ? make_str(get_token_text(token.kind))
                                      : names_get_str(parser->source->names, token.text);
  return source_add_error(parser->source, "syntax", token.range, "expected %s, but found %q", what,
                          found);
}

bool expect_token(Parser *parser, TokenKind kind) {
  if (accept_token(parser, kind))
    return true;
  if (kind >= TOKEN_NAME)
    return report_expected(parser, kind == TOKEN_NAME ? "a name" : "a number");
  SCOPED_VEC Text what = {};
  text_format(&what, "`%s`", get_token_text(kind));
  text_add_byte(&what, '\0');
  return report_expected(parser, what.items);
}

bool parse_name(Parser *parser, Id *id) {
  *id = (Id){.name = parser->token->text, .range = parser->token->range};
  return expect_token(parser, TOKEN_NAME);
}

bool parse_id(Parser *parser, Id *id) {
  if (!parse_name(parser, id))
    return false;
  if (!accept_token(parser, TOKEN_SLASH))
    return true;
  id->variant = parser->token->text;
  id->range = range_join(id->range, parser->token->range);
  return expect_token(parser, TOKEN_NAME);
}
