/* The symbols of the language: how each is spelled, binds, and is spaced. */
#pragma once

#include "base/display/role.h"
#include "base/text/text.h"

typedef enum {
  SYMBOL_END,
  SYMBOL_WORD,
  /* Operators, from the tightest to the loosest. */
  SYMBOL_SUCCESSOR,
  SYMBOL_NOT,
  SYMBOL_TIMES,
  SYMBOL_PLUS,
  SYMBOL_EQUALS,
  SYMBOL_UNEQUAL,
  SYMBOL_LESS,
  SYMBOL_AT_MOST,
  SYMBOL_DIVIDES,
  SYMBOL_AND,
  SYMBOL_OR,
  SYMBOL_IFF,
  SYMBOL_IMPLIES,
  SYMBOL_FORALL,
  SYMBOL_EXISTS,
  SYMBOL_SEMICOLON,
  SYMBOL_ASSIGN,
  SYMBOL_RETURN,
  SYMBOL_ASSERT,
  /* Parts. The five elements are expanded before a program runs. */
  SYMBOL_LEFT,
  SYMBOL_RIGHT,
  SYMBOL_DOWN,
  SYMBOL_FIRST,
  SYMBOL_SECOND,
  SYMBOL_THIRD,
  SYMBOL_FOURTH,
  SYMBOL_FIFTH,
  /* The rest. */
  SYMBOL_DOT,
  SYMBOL_BAR,
  SYMBOL_SLASH,
  SYMBOL_OPEN_ROUND,
  SYMBOL_CLOSE_ROUND,
  SYMBOL_OPEN_SQUARE,
  SYMBOL_CLOSE_SQUARE,
  SYMBOL_OPEN_BRACE,
  SYMBOL_CLOSE_BRACE,
  SYMBOL_OPEN_COMMENT,
  SYMBOL_CLOSE_COMMENT,
  SYMBOL_LAMBDA,
  SYMBOL_ARGUMENT,
  SYMBOL_PREVIOUS,
  SYMBOL_IMPORT,
  SYMBOL_EXPORT,
  SYMBOL_DISTRIBUTE,
  SYMBOL_EQUAL_SUBSTITUTION,
  SYMBOL_INDUCTION,
  SYMBOL_CUT,
  SYMBOL_MATCH,
  SYMBOL_PROVE,
  SYMBOL_PRINT,
  SYMBOL_PROOF,
  SYMBOL_STOP,
  SYMBOL_COUNT
} Symbol;

/* How loosely an operator binds. */
typedef enum {
  LEVEL_NONE,
  LEVEL_PREFIX,
  LEVEL_PRODUCT,
  LEVEL_SUM,
  LEVEL_RELATION,
  LEVEL_AND,
  LEVEL_OR,
  LEVEL_IFF,
  LEVEL_IMPLIES,
  LEVEL_QUANTIFIER,
  LEVEL_LIST,
  LEVEL_SENTENCE,
  LEVEL_FRESH /* as `reduces`: all of the above, and then the value left over is dropped */
} Level;

/* The sorts of values, as bits so that an operand can take several. */
enum {
  IS_TERM = 1,
  IS_STATEMENT = 2,
  IS_LIST = 4,
  IS_FUNCTION = 8,
  IS_PHRASE = IS_TERM | IS_STATEMENT,
  IS_DATA = IS_PHRASE | IS_LIST,
  IS_ANY = IS_DATA | IS_FUNCTION
};

constexpr uint32_t SPACE_BEFORE = 1;
constexpr uint32_t SPACE_AFTER = 2;
constexpr uint32_t SPACE_AROUND = 3;
constexpr uint32_t SPACE_AS_WORD = 4;
constexpr uint32_t SPELLING_COUNT = 3;

typedef struct {
  const char *spellings[SPELLING_COUNT]; /* the usual one, then any in ASCII */
  uint8_t role, spacing;
  uint8_t reduces;     /* on arrival it applies the pending operators up to this level */
  uint8_t level;       /* its own, if it is applied that way */
  uint8_t left, right; /* the sorts of its operands */
} SymbolInfo;

extern const SymbolInfo SYMBOLS[SYMBOL_COUNT];

static inline bool is_opener(Symbol symbol) {
  return symbol == SYMBOL_OPEN_ROUND || symbol == SYMBOL_OPEN_BRACE;
}
static inline bool is_call_symbol(Symbol symbol) {
  return symbol == SYMBOL_DOT || symbol == SYMBOL_BAR;
}
static inline bool is_part_symbol(Symbol symbol) {
  return symbol >= SYMBOL_LEFT && symbol <= SYMBOL_DOWN;
}
static inline bool is_quantifier(Symbol symbol) {
  return symbol == SYMBOL_FORALL || symbol == SYMBOL_EXISTS;
}
