/* Phrases for display: with sugar, which unfolds, and only the parentheses needed. */
#pragma once

#include "languages/logic/check/machine.h"

/* A phrase's outermost operator as shown, and its operands. A lone operand is `left`. */
typedef struct {
  Symbol symbol; /* SYMBOL_WORD for a variable or zero */
  Phrase left, right;
} View;

View get_display_view(const Machine *m, Phrase phrase);

/* get_checked_machine, with the printer that the two below need. */
Machine *get_printable_machine(Session *session, File *file);

DisplayExpr display_phrase(const Machine *m, Phrase phrase);

/* With no sugar at the root, for when its real parts matter. */
DisplayExpr display_bare(const Machine *m, Phrase phrase);

/* Appends the name of the assertion at a `⊦` that has run. That is its text, unless the text
   contains more than is asserted: then it is the statement itself. */
void write_assertion_name(const Machine *m, uint32_t token, Text *out);
