#include "languages/jonprl/syntax/lexer.h"

#include "base/text/invisible.h"
#include "base/text/scan.h"

const char *const SORT_NAMES[VEC_OF + 1] = {"",     "exp", "tac", "thm", "opid",
                                            "mtac", "lvl", "str", "vec"};

static void intern_fixed_names(Names *names) {
  static const char *const RESERVED[] = {"Def", "Tac", "Thm", "by"};
  for (uint32_t i = SORT_EXP; i <= VEC_OF; i++)
    names_intern(names, make_str(SORT_NAMES[i]));
  for (uint32_t i = 0; i < COUNT_OF(RESERVED); i++)
    names_intern(names, make_str(RESERVED[i]));
  for (uint32_t i = 0; i < KEYWORD_COUNT; i++)
    names_intern(names, make_str(AMBIENT[i].name));
}

char decode_escape(uint8_t letter) {
  switch (letter) {
  case '"':
  case '\\':
    return (char)letter;
  case 'n':
    return '\n';
  case 't':
    return '\t';
  default:
    return 0;
  }
}

/* From just after the opening quote. */
static uint8_t scan_string(Scanner *scanner) {
  uint8_t type = TOKEN_STRING;
  while (!scan_is_done(scanner) && !is_line_end(scan_peek(scanner, 0))) {
    uint8_t byte = scan_peek(scanner, 0);
    scanner->at++;
    if (byte == '"')
      return type;
    if (byte == '\\' && decode_escape(scan_peek(scanner, 0)))
      scanner->at++;
    else if (byte == '\\')
      type = TOKEN_INVALID_ESCAPE;
  }
  return TOKEN_OPEN_STRING;
}

bool is_unprintable(uint32_t character) {
  return is_blank_character(character) || is_control_character(character) ||
         is_invisible(character) || character == 0x2028 || character == 0x2029;
}

/* Moves past one character of a name, if one stands here. An invisible one does not end the name,
   whose start would then be reported as unknown: read_token rejects the whole token. */
static bool accept_name_character(Scanner *scanner) {
  if (scan_is_done(scanner))
    return false;
  uint32_t after = scanner->at, character = utf8_decode_next(scanner->text, &after);
  if (character < 0x80 ? !is_word_byte(character) && character != '\''
                       : is_unprintable(character) && !is_invisible(character))
    return false;
  scanner->at = after;
  return true;
}

/* From just after its first character. A hyphen counts only between two others. */
static uint8_t scan_word(Scanner *scanner, uint32_t start) {
  for (Scanner ahead = *scanner;; *scanner = ahead) {
    ahead.at += scan_peek(&ahead, 0) == '-';
    if (!accept_name_character(&ahead))
      break;
  }
  Str word = str_slice(scanner->text, start, scanner->at);
  return str_is(word, "eval-goal") || str_is(word, "rewrite-goal") ? TOKEN_KEYWORD : TOKEN_NAME;
}

static uint8_t scan_token(Scanner *scanner) {
  uint8_t first = scan_peek(scanner, 0), second = scan_peek(scanner, 1);
  uint32_t start = scanner->at;
  if (accept_name_character(scanner))
    return scan_word(scanner, start);
  if (first == '/' && second == '/') {
    scan_rest_of_line(scanner);
    return TOKEN_COMMENT;
  }
  if (first == '(' && scan_accept(scanner, "(*"))
    return scan_nested(scanner, "(*", "*)") ? TOKEN_COMMENT : TOKEN_OPEN_COMMENT;
  if (first == '|' && scan_accept(scanner, "||"))
    return TOKEN_ORELSE;
  if (first == '<' && (second == '-' || second == '=')) {
    scanner->at += 2;
    return second == '-' ? TOKEN_ARROW : TOKEN_KEYWORD;
  }
  utf8_decode_next(scanner->text, &scanner->at);
  if (first == '"')
    return scan_string(scanner);
  return str_find(STR("[]();.,:{}=~#|"), 0, (char)first) == NOT_FOUND ? TOKEN_INVALID_CHARACTER
                                                                      : first;
}

static Role guess_role(const Token *token) {
  if (token->type >= TOKEN_DEF && token->type <= TOKEN_BY)
    return ROLE_KEYWORD;
  if (token->type == TOKEN_COMMENT || token->type == TOKEN_OPEN_COMMENT)
    return ROLE_COMMENT;
  if (token->type == TOKEN_STRING)
    return ROLE_STRING;
  if (token->type >= TOKEN_INVALID_CHARACTER && token->type <= TOKEN_OPEN_STRING)
    return ROLE_INVALID;
  if (token->type != '=' && get_keyword(token) != KEYWORD_COUNT)
    return ROLE_TERM;
  if (token->type == TOKEN_NAME)
    return token->name <= NAME_VEC ? ROLE_KIND : ROLE_VARIABLE;
  return ROLE_PUNCTUATION;
}

static uint32_t find_invisible_in_token(Str text, Token token) {
  if (token.type == TOKEN_COMMENT && text.bytes[token.start] == '(')
    return find_invisible_in_comment(text, token.start, token.end, STR("(**)"));
  if (token.type == TOKEN_COMMENT || token.type == TOKEN_STRING)
    return find_direction_control(text, token.start, token.end);
  return token.type == TOKEN_NAME ? find_invisible(text, token.start, token.end) : NOT_FOUND;
}

static Token read_token(Scanner *scanner, Names *names) {
  Token token = {.start = scanner->at};
  token.type = scan_token(scanner);
  token.end = scanner->at;
  uint32_t invisible = find_invisible_in_token(scanner->text, token);
  if (invisible != NOT_FOUND) {
    token = (Token){.type = TOKEN_INVALID_CHARACTER, .start = invisible, .end = invisible};
    utf8_decode_next(scanner->text, &token.end);
  }
  if (token.type == TOKEN_NAME || token.type == TOKEN_KEYWORD || token.type == TOKEN_STRING ||
      token.type == '=' || token.type == '~')
    token.name = names_intern(names, str_slice(scanner->text, token.start, token.end));
  if (token.name >= NAME_DEF && token.name <= NAME_BY)
    token.type = (uint8_t)(TOKEN_DEF + token.name - NAME_DEF);
  token.role = (uint8_t)guess_role(&token);
  return token;
}

void lex_file(Session *session, File *file, Names *names, Tokens *tokens, Tokens *comments) {
  Scanner scanner = {file_get_text(file), 0};
  intern_fixed_names(names);
  scan_while(&scanner, is_ascii_space);
  while (!scan_is_done(&scanner) && budget_spend(&session->budget, COST_RECORD)) {
    Token token = read_token(&scanner, names);
    Tokens *list = token.type == TOKEN_COMMENT ? comments : tokens;
    vec_push(list, token);
    session->progress = (Span){file, token.start, token.end};
    scan_while(&scanner, is_ascii_space);
  }
  for (int i = 0; i < 2; i++)
    vec_push(tokens, (Token){.type = TOKEN_END, .start = scanner.at, .end = scanner.at});
}
