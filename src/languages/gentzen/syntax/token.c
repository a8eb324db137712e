#include "languages/gentzen/syntax/token.h"

#include <stdckdint.h>

static const char TOKEN_TEXTS[TOKEN_NAME][4] = {
    "(", ")",    "[",  "]",  "{",  "}",  ",",  ";",   "$", "++", "+",   "/\\",
    "/", "|\\|", "|-", "==", "=",  ":=", ":",  "???", "?", "*",  "_|_", "_",
    "~", "\\/",  "..", "@",  "<>", "<-", "->", "!?",  "!", "&",  "%"};

const char *get_token_text(TokenKind kind) { return TOKEN_TEXTS[kind]; }

static TokenKind read_number(Str literal, int64_t *value) {
  uint32_t base = str_starts_with(literal, STR("0x"))   ? 16
                  : str_starts_with(literal, STR("0o")) ? 8
                                                        : 10;
  Str digits = str_slice_from(literal, base == 10 ? 0 : 2);
  TokenKind kind = digits.length ? TOKEN_NUMBER : TOKEN_BAD_NUMBER;
  *value = 0;
  for (uint32_t i = 0; i < digits.length; i++) {
    uint32_t c = (uint8_t)digits.bytes[i];
    uint32_t digit = is_digit(c) ? c - '0' : c >= 'A' && c <= 'F' ? c - 'A' + 10 : base;
    if (digit >= base)
      return TOKEN_BAD_NUMBER;
    if (ckd_mul(value, *value, base) || ckd_add(value, *value, digit))
      kind = TOKEN_LARGE_NUMBER;
  }
  return kind;
}

uint64_t parse_number(Str literal) {
  if (literal.bytes[0] == '\'')
    return (uint8_t)literal.bytes[1];
  int64_t value;
  read_number(literal, &value);
  return value;
}

static TokenKind scan_character(Scanner *scanner) {
  uint8_t c = scan_peek(scanner, 1);
  if (c < 0x80 && c != '\n' && scan_peek(scanner, 2) == '\'') {
    scanner->at += 3;
    return TOKEN_NUMBER;
  }
  /* What was probably meant as one literal makes one error. */
  uint32_t length = 1;
  while (length < 8 && scan_peek(scanner, length) > ' ' && scan_peek(scanner, length) != '\'')
    length++;
  scanner->at += scan_peek(scanner, length) == '\'' ? length + 1 : 1;
  return TOKEN_BAD_QUOTE;
}

static TokenKind scan_string(Scanner *scanner) {
  uint32_t end = str_find(scanner->text, scanner->at + 1, '"');
  scanner->at = end == NOT_FOUND ? scanner->text.length : end + 1;
  return end == NOT_FOUND ? TOKEN_OPEN_STRING : TOKEN_STRING;
}

static TokenKind scan_token(Scanner *scanner) {
  uint32_t start = scanner->at;
  uint8_t first = scan_peek(scanner, 0), second = scan_peek(scanner, 1);
  int64_t value;
  if (scan_is_done(scanner))
    return TOKEN_END;
  if (is_word_byte(first) && (first != '_' || is_word_byte(second))) {
    scan_while(scanner, is_word_byte);
    return is_digit(first) ? read_number(str_slice(scanner->text, start, scanner->at), &value)
                           : TOKEN_NAME;
  }
  if (first == '\'')
    return scan_character(scanner);
  if (first == '"')
    return scan_string(scanner);
  if (first == '#') {
    bool is_comment = second == ' ' || second == '!' || scan_accept(scanner, "#\u00A0");
    scan_rest_of_line(scanner);
    return is_comment ? TOKEN_COMMENT : TOKEN_BAD_COMMENT;
  }
  for (TokenKind kind = 0; kind < TOKEN_NAME; kind++)
    if ((uint8_t)TOKEN_TEXTS[kind][0] == first && scan_accept(scanner, TOKEN_TEXTS[kind]))
      return kind;
  utf8_decode_next(scanner->text, &scanner->at);
  return TOKEN_BAD_CHARACTER;
}

Token read_token(Scanner *scanner) {
  do
    scan_while(scanner, is_ascii_space);
  while (scan_peek(scanner, 0) == 0xC2 && scan_accept(scanner, "\xC2\xA0"));
  uint32_t start = scanner->at;
  TokenKind kind = scan_token(scanner);
  return (Token){.kind = kind, .range = {start, scanner->at}};
}
