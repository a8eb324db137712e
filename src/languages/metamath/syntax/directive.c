#include "languages/metamath/syntax/directive.h"

Scanner open_directives(Str text, Range comment) {
  Token token = lex_token(text, comment.start + 2);
  while (token.end < comment.end && get_keyword(text, token) != 't' &&
         get_keyword(text, token) != 'j')
    token = lex_token(text, token.end);
  return (Scanner){str_slice(text, 0, comment.end - 2), min_u32(token.end, comment.end - 2)};
}

static bool is_space(uint32_t byte) { return is_metamath_space((char)byte); }

static bool is_word_character(uint32_t byte) {
  return !is_space(byte) && byte != ';' && byte != '\'' && byte != '"';
}

/* False if a comment has no end. */
static bool skip_space(Scanner *scanner) {
  for (scan_while(scanner, is_space); scan_accept(scanner, "/*"); scan_while(scanner, is_space)) {
    for (; !scan_accept(scanner, "*/"); scanner->at++)
      if (scan_is_done(scanner))
        return false;
  }
  return true;
}

static DirectiveToken read_string(Scanner *scanner) {
  uint8_t quote = scan_peek(scanner, 0);
  uint32_t start = ++scanner->at;
  for (; !scan_is_done(scanner); scanner->at++) {
    if (scan_peek(scanner, 0) != quote)
      continue;
    if (scan_peek(scanner, 1) != quote)
      return (DirectiveToken){DIRECTIVE_STRING, {start, scanner->at++}};
    scanner->at++;
  }
  return (DirectiveToken){DIRECTIVE_UNCLOSED, {start - 1, start}};
}

DirectiveToken read_directive_token(Scanner *scanner) {
  uint32_t start = scanner->at;
  if (!skip_space(scanner))
    return (DirectiveToken){DIRECTIVE_UNCLOSED, {start, scanner->at}};
  start = scanner->at;
  uint8_t first = scan_peek(scanner, 0);
  if (first == '\'' || first == '"')
    return read_string(scanner);
  DirectiveTokenType type = scan_accept(scanner, ";")                ? DIRECTIVE_SEMICOLON
                            : scan_accept(scanner, "+")              ? DIRECTIVE_PLUS
                            : scan_while(scanner, is_word_character) ? DIRECTIVE_WORD
                                                                     : DIRECTIVE_END;
  return (DirectiveToken){type, {start, scanner->at}};
}

void skip_directive(Scanner *scanner, DirectiveToken token) {
  while (token.type != DIRECTIVE_SEMICOLON && token.type != DIRECTIVE_END)
    token = read_directive_token(scanner);
}

void append_directive_string(Text *out, const Scanner *scanner, DirectiveToken string) {
  const char *bytes = scanner->text.bytes, quote = bytes[string.range.end];
  for (uint32_t i = string.range.start; i < string.range.end; i += bytes[i] == quote ? 2 : 1)
    text_add_byte(out, bytes[i]);
}
