#include "languages/automath/syntax/lexer.h"

#include "base/text/invisible.h"

typedef struct {
  const char *text;
  TokenKind kind;
} TokenText;

/* Interned first, so that a keyword's Name is its index here, plus 1. */
static const TokenText CLASSIC_WORDS[] = {
    {"EB", TOKEN_EB},     {"'eb'", TOKEN_EB},     {"PN", TOKEN_PN},     {"'pn'", TOKEN_PN},
    {"PRIM", TOKEN_PN},   {"'prim'", TOKEN_PN},   {"TYPE", TOKEN_TYPE}, {"'type'", TOKEN_TYPE},
    {"PROP", TOKEN_PROP}, {"'prop'", TOKEN_PROP}, {"'E'", TOKEN_IS}};
static const TokenText COLUMN_WORDS[] = {{"EB", TOKEN_EB},
                                         {"PN", TOKEN_PN},
                                         {"0", TOKEN_ZERO},
                                         {"type", TOKEN_TYPE},
                                         {"type*", TOKEN_TYPE_STAR}};

/* Longer ones first; each list ends with an empty one. */
static const TokenText CLASSIC_SYMBOLS[] = {
    {"---", TOKEN_EB}, {"--", TOKEN_TWO_MINUSES}, {"-", TOKEN_MINUS}, {"???", TOKEN_PN}, {}};
static const TokenText COLUMN_SYMBOLS[] = {{":=", TOKEN_DEFINE},
                                           {"---", TOKEN_EB},
                                           {"--", TOKEN_EB},
                                           {"—", TOKEN_EB},
                                           {"│", TOKEN_BAR},
                                           {"\r\n", TOKEN_LINE_END},
                                           {}};

#define BRACKETS                                                                                   \
  [','] = TOKEN_COMMA, ['('] = TOKEN_OPEN_ARGUMENTS, [')'] = TOKEN_CLOSE_ARGUMENTS,                \
  ['['] = TOKEN_OPEN_BINDER, [']'] = TOKEN_CLOSE_BINDER

/* The tokens of one byte. */
static const uint8_t CLASSIC_BYTES[256] = {BRACKETS,
                                           ['<'] = TOKEN_OPEN_APPLICATION,
                                           ['>'] = TOKEN_CLOSE_APPLICATION,
                                           [':'] = TOKEN_COLON,
                                           [';'] = TOKEN_SEMICOLON,
                                           ['='] = TOKEN_DEFINE,
                                           ['@'] = TOKEN_AT,
                                           ['*'] = TOKEN_STAR,
                                           ['+'] = TOKEN_PLUS,
                                           ['.'] = TOKEN_DOT,
                                           ['"'] = TOKEN_QUOTE,
                                           ['~'] = TOKEN_TILDE};
static const uint8_t COLUMN_BYTES[256] = {
    BRACKETS,          ['{'] = TOKEN_OPEN_APPLICATION, ['}'] = TOKEN_CLOSE_APPLICATION,
    ['|'] = TOKEN_BAR, ['\n'] = TOKEN_LINE_END,        ['\r'] = TOKEN_LINE_END};

static bool starts_comment(uint32_t c) { return c == '#' || c == '%'; }
static bool is_star(uint32_t c) { return c == '*'; }

static bool is_column_name_character(uint32_t c) {
  constexpr uint32_t EM_DASH = 0x2014;
  constexpr uint32_t BOX_BAR = 0x2502;
  if (c < 0x80)
    return is_word_byte(c) || c == '\'';
  return c != EM_DASH && c != BOX_BAR && !is_blank_character(c);
}

/* Text that is copied from a page has no-break spaces, and others that are not ASCII. */
static bool is_classic_space(uint32_t c) { return is_line_end(c) || is_blank_character(c); }

static void scan_characters(Scanner *scanner, bool (*test)(uint32_t)) {
  for (uint32_t next = scanner->at;
       !scan_is_done(scanner) && test(utf8_decode_next(scanner->text, &next));)
    scanner->at = next;
}

static bool scan_column_name(Scanner *scanner) {
  uint32_t start = scanner->at;
  scan_characters(scanner, is_column_name_character);
  if (scanner->at == start)
    return false;
  scan_while(scanner, is_star);
  return true;
}

/* The paper's headings, each perhaps in parentheses, if they are all that is on the line. In a book
   that has the first as a name, they may be a line like any other. */
static bool scan_headings(Scanner *scanner, const Names *names) {
  static const char *const HEADINGS[] = {"indicator", "identifier", "definition", "category"};
  Scanner ahead = *scanner;
  for (uint32_t i = 0; i < COUNT_OF(HEADINGS); i++) {
    bool enclosed = scan_accept(&ahead, "(");
    if (!scan_accept(&ahead, HEADINGS[i]) || (enclosed && !scan_accept(&ahead, ")")))
      return false;
    scan_characters(&ahead, is_blank_character);
  }
  if ((!scan_is_done(&ahead) && !is_line_end(scan_peek(&ahead, 0))) ||
      names_find(names, make_str(HEADINGS[0])))
    return false;
  *scanner = ahead;
  return true;
}

Lexer lexer_new(Str text, Names *names, bool columns) {
  Lexer lexer = {.text = text, .names = names, .columns = columns};
  const TokenText *words = lexer.columns ? COLUMN_WORDS : CLASSIC_WORDS;
  for (uint32_t i = 0; i < (lexer.columns ? COUNT_OF(COLUMN_WORDS) : COUNT_OF(CLASSIC_WORDS)); i++)
    names_intern(names, make_str(words[i].text));
  return lexer;
}

static uint32_t find_invisible_in_token(const Lexer *lexer, Token token) {
  if (token.kind == TOKEN_COMMENT)
    return find_direction_control(lexer->text, token.start, token.end);
  return token.name ? find_invisible(lexer->text, token.start, token.end) : NOT_FOUND;
}

/* Any token of the column syntax, and those of the classic one that scan_classic leaves. */
static Token scan_token(const Lexer *lexer, uint32_t offset) {
  Scanner scanner = {lexer->text, offset};
  scan_characters(&scanner, lexer->columns ? is_blank_character : is_classic_space);
  Token token = {.start = scanner.at, .end = scanner.at};
  uint8_t c = scan_peek(&scanner, 0);
  const TokenText *symbol = lexer->columns ? COLUMN_SYMBOLS : CLASSIC_SYMBOLS;
  while (symbol->text && !scan_accept(&scanner, symbol->text))
    symbol++;
  if (symbol->text) {
    token.kind = symbol->kind;
  } else if (scan_is_done(&scanner)) {
    token.kind = TOKEN_END;
  } else if (!lexer->columns && token.start > offset) {
    token.kind = TOKEN_SPACE;
  } else if (starts_comment(c)) {
    scan_rest_of_line(&scanner);
    token.kind = TOKEN_COMMENT;
  } else if (lexer->columns && (!offset || is_line_end((uint8_t)lexer->text.bytes[offset - 1])) &&
             scan_headings(&scanner, lexer->names)) {
    token.kind = TOKEN_COMMENT;
  } else if (!lexer->columns && scan_accept(&scanner, "{")) {
    token.kind = scan_nested(&scanner, "{", "}") ? TOKEN_COMMENT : TOKEN_UNCLOSED_COMMENT;
  } else if (lexer->columns && scan_column_name(&scanner)) {
    token.name = names_intern(lexer->names, str_slice(lexer->text, token.start, scanner.at));
    bool reserved = token.name <= COUNT_OF(COLUMN_WORDS);
    token.kind = reserved ? COLUMN_WORDS[token.name - 1].kind : TOKEN_NAME;
  } else {
    utf8_decode_next(lexer->text, &scanner.at);
    token.kind = lexer->columns ? COLUMN_BYTES[c] : TOKEN_INVALID;
  }
  token.end = scanner.at;
  uint32_t invisible = lexer->accepts_invisible ? NOT_FOUND : find_invisible_in_token(lexer, token);
  return invisible == NOT_FOUND ? token : (Token){TOKEN_INVALID, 0, invisible, token.end};
}

/* Scans a name, a one-byte symbol or `:=` of the classic syntax. False for anything else. */
static bool scan_classic(Lexer *lexer) {
  const uint8_t *bytes = (const uint8_t *)lexer->text.bytes;
  uint32_t start = lexer->token.end;
  while (is_ascii_space(bytes[start]))
    start++;
  TokenKind kind = CLASSIC_BYTES[bytes[start]];
  if (kind == TOKEN_COLON && bytes[start + 1] == '=') {
    lexer->token = (Token){TOKEN_DEFINE, 0, start, start + 2};
    return true;
  }
  if (kind != TOKEN_INVALID) {
    lexer->token = (Token){kind, 0, start, start + 1};
    return true;
  }
  uint32_t end = start;
  while (is_classic_name_byte(bytes[end]))
    end++;
  if (end == start)
    return false;
  if (bytes[end] > 0x7F && is_invisible_at(lexer->text, end)) {
    /* The start of the name is dropped, or it would be reported as unknown first. */
    lexer->token = scan_token(lexer, end);
    return true;
  }
  Name name = names_intern_padded(lexer->names, (Str){lexer->text.bytes + start, end - start});
  kind = name <= COUNT_OF(CLASSIC_WORDS) ? CLASSIC_WORDS[name - 1].kind : TOKEN_NAME;
  lexer->token = (Token){kind, name, start, end};
  return true;
}

void lexer_advance(Lexer *lexer) {
  lexer->previous_start = lexer->token.start;
  lexer->previous_end = lexer->token.end;
  while (lexer->columns || !scan_classic(lexer)) {
    lexer->token = scan_token(lexer, lexer->token.end);
    if (lexer->token.kind == TOKEN_COMMENT)
      lexer->comment_end = lexer->token.end;
    if (lexer->token.kind == TOKEN_COMMENT ? lexer->keeps_comments
                                           : lexer->token.kind != TOKEN_SPACE)
      return;
  }
}

void lexer_seek(Lexer *lexer, uint32_t offset) {
  lexer->token = (Token){.start = offset, .end = offset};
  lexer->comment_end = 0;
  lexer_advance(lexer);
}

TokenKind lexer_peek(const Lexer *lexer) {
  Lexer ahead = *lexer;
  ahead.keeps_comments = false;
  lexer_advance(&ahead);
  return ahead.token.kind;
}

/* Whether text typed at the offset, which is past the token's start, would be part of a comment. */
static bool is_in_comment(const Lexer *lexer, Token token, uint32_t offset) {
  bool closed = token.kind == TOKEN_COMMENT && lexer->text.bytes[token.start] == '{';
  return (token.kind == TOKEN_COMMENT || token.kind == TOKEN_UNCLOSED_COMMENT) &&
         (closed ? offset < token.end : offset <= token.end);
}

Token lexer_find_word(const Lexer *lexer, uint32_t from, uint32_t offset) {
  Lexer ahead = *lexer;
  ahead.keeps_comments = true;
  Token none = {.start = offset, .end = offset};
  for (lexer_seek(&ahead, from); ahead.token.start <= offset && ahead.token.kind != TOKEN_END;
       lexer_advance(&ahead)) {
    if (ahead.token.name && offset <= ahead.token.end)
      return ahead.token;
    if (ahead.token.start < offset && is_in_comment(lexer, ahead.token, offset))
      none.kind = TOKEN_COMMENT;
  }
  return none;
}
