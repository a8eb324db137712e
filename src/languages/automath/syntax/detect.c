#include "languages/automath/syntax/detect.h"

#include "languages/automath/syntax/lexer.h"

/* `name := definition :`, on however many lines and whatever comments lie between. */
static bool starts_as_classic(Lexer *lexer) {
  constexpr uint32_t TOKENS = 4;
  TokenKind kinds[TOKENS];
  for (uint32_t i = 0; i < TOKENS; i++) {
    lexer_advance(lexer);
    kinds[i] = lexer->token.kind;
  }
  return kinds[0] == TOKEN_NAME && kinds[1] == TOKEN_DEFINE && is_category_separator(kinds[3]);
}

static bool has_category_separator(Str text, uint32_t offset) {
  for (Scanner scanner = {text, offset}; !scan_is_done(&scanner); scanner.at++) {
    uint8_t c = scan_peek(&scanner, 0);
    if (is_line_end(c) || c == '#' || c == '%')
      break;
    if (c == ';' || c == ':' || scan_accept(&scanner, "'E'"))
      return true;
  }
  return false;
}

/* Names and bars, then `:=` or, after a name, `PN` or a dash; and no category separator. */
static bool starts_as_columns(Lexer *lexer) {
  constexpr uint32_t MAX_TOKENS = 1000;
  bool named = false;
  for (uint32_t count = 0; count < MAX_TOKENS;) {
    lexer_advance(lexer);
    Token token = lexer->token;
    if (token.kind == TOKEN_LINE_END && !count)
      continue;
    if (token.kind == TOKEN_DEFINE ||
        (named && (token.kind == TOKEN_PN || token.kind == TOKEN_EB) &&
         lexer_peek(lexer) != TOKEN_DEFINE))
      return !has_category_separator(lexer->text, token.end);
    if (!token.name && token.kind != TOKEN_BAR)
      return false;
    named = token.name != 0;
    count++;
  }
  return false;
}

static bool test_syntax(Str text, bool columns, bool (*test)(Lexer *)) {
  SCOPED(names_free) Names names = {};
  Lexer lexer = lexer_new(text, &names, columns);
  lexer.accepts_invisible = true;
  return test(&lexer);
}

bool is_in_columns(Str text) {
  return test_syntax(text, true, starts_as_columns) && !test_syntax(text, false, starts_as_classic);
}
