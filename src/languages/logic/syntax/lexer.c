#include "languages/logic/syntax/lexer.h"

#include "base/text/invisible.h"

static const char *get_spelling_at(uint32_t index) {
  return SYMBOLS[index / SPELLING_COUNT].spellings[index % SPELLING_COUNT];
}

static uint8_t get_chain(Str text, uint32_t offset) {
  if ((uint8_t)text.bytes[offset] < 0x80)
    return (uint8_t)text.bytes[offset];
  utf8_decode_next(text, &offset);
  return (uint8_t)text.bytes[offset - 1];
}

void lexer_init(Lexer *lexer, Budget *budget, Dialect dialect) {
  *lexer = (Lexer){.budget = budget};
  for (uint32_t i = 0; i < COUNT_OF(lexer->next); i++) {
    if (!get_spelling_at(i) || !dialect_has_symbol(dialect, (Symbol)(i / SPELLING_COUNT)))
      continue;
    uint8_t *first = &lexer->first[get_chain(make_str(get_spelling_at(i)), 0)];
    lexer->next[i] = *first;
    *first = (uint8_t)i;
  }
}

/* The longest spelling that starts at an offset; SYMBOL_WORD, and empty, if none does. */
static Token match_longest(const Lexer *lexer, Str text, uint32_t offset) {
  Token best = {SYMBOL_WORD, offset, offset, 0};
  for (uint32_t i = lexer->first[get_chain(text, offset)]; i; i = lexer->next[i]) {
    Scanner scanner = {text, offset};
    if (budget_spend(lexer->budget, COST_LOOKUP) && scan_accept(&scanner, get_spelling_at(i)) &&
        scanner.at > best.end)
      best = (Token){(Symbol)(i / SPELLING_COUNT), offset, scanner.at, 0};
  }
  /* Keyboards add a selector to a symbol that is also an emoji, such as `✂`. */
  if (best.end > offset && (uint8_t)text.bytes[offset] > 0x7F)
    best.end = skip_emoji_selector(text, best.end);
  return best;
}

/* The offset after the white space character here, or the same offset. */
static uint32_t skip_space(Str text, uint32_t offset) {
  uint32_t next = offset, c = (uint8_t)text.bytes[offset];
  if (c < 0x80)
    return c == ' ' || (c >= '\t' && c <= '\r') ? offset + 1 : offset;
  c = utf8_decode_next(text, &next);
  return is_blank_character(c) || c == 0x85 || c == 0x2028 || c == 0x2029 ? next : offset;
}

static uint32_t find_word_end(const Lexer *lexer, Str text, uint32_t offset) {
  while (offset < text.length && budget_spend(lexer->budget, COST_STEP)) {
    if (is_word_byte((uint8_t)text.bytes[offset]))
      offset++;
    else if (skip_space(text, offset) == offset && match_longest(lexer, text, offset).end == offset)
      utf8_decode_next(text, &offset);
    else
      break;
  }
  return offset;
}

Token lexer_read_token(const Lexer *lexer, Str text, uint32_t offset) {
  for (uint32_t next; offset < text.length && (next = skip_space(text, offset)) > offset;)
    offset = next;
  if (offset >= text.length || !budget_spend(lexer->budget, COST_LOOKUP))
    return (Token){SYMBOL_END, text.length, text.length, 0};
  Token token = match_longest(lexer, text, offset);
  if (token.symbol != SYMBOL_WORD && !is_letter((uint8_t)text.bytes[offset]))
    return token;
  /* A spelling in letters counts only as a whole word. */
  uint32_t end = find_word_end(lexer, text, offset);
  if (!budget_is_ok(lexer->budget))
    return (Token){SYMBOL_END, text.length, text.length, 0};
  return end == token.end ? token : (Token){SYMBOL_WORD, offset, end, 0};
}

bool lexer_skip_comment(const Lexer *lexer, Str text, Token *opener) {
  for (uint32_t depth = 1; depth;) {
    Token token = lexer_read_token(lexer, text, opener->end);
    opener->end = token.end;
    if (token.symbol == SYMBOL_END)
      return false;
    if (token.symbol == SYMBOL_OPEN_COMMENT)
      depth++;
    else if (token.symbol == SYMBOL_CLOSE_COMMENT)
      depth--;
  }
  return true;
}
