/* Unchecked assumptions, which the classic syntax accepts though they may be unintended: a warning
   for each, and the lines that depend on it. */
#pragma once

#include "base/protocol/assumes.h"
#include "languages/automath/check/reader.h"

typedef enum { ASSUMES_BRACES, ASSUMES_PLACEHOLDER, ASSUMPTION_COUNT } Assumption;

extern const char *const ASSUMPTION_CODES[ASSUMPTION_COUNT];

/* At the `???` that stands for a line's definition. */
void warn_of_placeholder(Reader *reader, Token name, Token symbol);

/* At the comments before the current token, which starts an expression or else follows one. It is
   out of line for the same reason as those of misuse.c. */
OUT_OF_LINE void warn_of_braces(Reader *reader, bool before_expression);

/* Gives each line the assumptions of those that it uses, once the book is read. */
void propagate_assumptions(Book *book);

static inline Assumes line_get_assumes(const Book *book, uint32_t line) {
  return (Assumes){ASSUMPTION_CODES, book->line_info.items[line].assumptions};
}
