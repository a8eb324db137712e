/* Formulas in the displayed notation: a stated step accepts one, and a statement gets a fix. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* From just after the `?` of `(? FORMULA)` to its `)`. Appends to the draft's `formulas`. */
bool read_stated_formula(Module *module, Str text);

/* Where a formula ends: at the `)` of the enclosing list, before the last list in that, or with
   its own first item. */
typedef enum { FORMULA_ENDS_LIST, FORMULA_PRECEDES_PROOF, FORMULA_IS_ITEM } FormulaPosition;

/* If the text at `start` is a formula in notation, gives the error just added a fix that writes it
   with all parentheses. */
void suggest_parentheses(Module *module, Str text, uint32_t start, FormulaPosition position);
