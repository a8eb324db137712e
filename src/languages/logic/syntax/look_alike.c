#include "languages/logic/syntax/look_alike.h"

#include "base/text/look_alike.h"
#include "base/text/utf8.h"

/* A symbol, and a whole word that is mistaken for it. */
typedef struct {
  const char *meant, *mistaken;
} Confusion;

static const Confusion SIGNS[] = {{"∧", "&"}, {"∧", "&&"}, {nullptr, ">"}};

static const Confusion ENGLISH[] = {{"⇒", "implies"}, {"⇔", "iff"},    {"¬", "not"},
                                    {"∀", "forall"},  {"∃", "exists"}, {"⊦", "assert"},
                                    {"⊦", "prove"}};

/* Whether a non-ASCII `character` is a look-alike, or a symbol that `dialect` lacks. Sets `*meant`
   to the spelling of the intended symbol, or to nullptr if there is none. */
static bool is_look_alike(uint32_t character, Dialect dialect, const char **meant) {
  uint32_t intended = look_alike_get_intended(character, LOOK_ALIKE_OPERATOR);
  for (Symbol symbol = SYMBOL_WORD + 1; symbol < SYMBOL_COUNT; symbol++) {
    Str spelling = make_str(*meant = SYMBOLS[symbol].spellings[0]);
    uint32_t end = 0;
    if (utf8_decode_next(spelling, &end) == intended && end == spelling.length)
      return intended != character || !dialect_has_symbol(dialect, symbol);
  }
  *meant = nullptr;
  return intended != character;
}

LookAlike find_look_alike(Str word, Dialect dialect) {
  for (uint32_t i = 0; i < COUNT_OF(SIGNS); i++)
    if (str_is(word, SIGNS[i].mistaken))
      return (LookAlike){0, word.length, SIGNS[i].meant};
  for (LookAlike found = {}; found.end < word.length;) {
    found.start = found.end;
    uint32_t character = utf8_decode_next(word, &found.end);
    if (character >= 0x80 && is_look_alike(character, dialect, &found.meant))
      return found;
  }
  return (LookAlike){};
}

const char *translate_english(Str word) {
  for (uint32_t i = 0; i < COUNT_OF(ENGLISH); i++) {
    Str english = make_str(ENGLISH[i].mistaken);
    if (word.length == english.length && str_starts_with_folded(word, english))
      return ENGLISH[i].meant;
  }
  return nullptr;
}
