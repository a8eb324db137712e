/* Names that must exist, names that must be new, and what to say when they are not. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* The symbol types that are expected at a position: a bit set. */
enum {
  EXPECT_VARIABLE = 1 << SYMBOL_VARIABLE,
  EXPECT_STATEMENT = 1 << SYMBOL_AXIOM | 1 << SYMBOL_THEOREM,
  EXPECT_TERM = 1 << SYMBOL_TERM | 1 << SYMBOL_DEFINITION,
  EXPECT_KIND = 1 << SYMBOL_KIND,
  EXPECT_PARAMETER = 1 << SYMBOL_PARAMETER,
  EXPECT_LABEL = 1 << (SYMBOL_JOIN + 1),
  EXPECT_STEP = EXPECT_VARIABLE | EXPECT_STATEMENT | EXPECT_LABEL
};

/* The sound symbol of that name and type, or nullptr after lookup_report_failure. */
Symbol *lookup_require(Module *module, Word word, SymbolType type);

/* Reports that the word has none of the expected types, unless an earlier error accounts for
   that; the draft is then marked as silenced. Always false. */
bool lookup_report_failure(Module *module, Word word, uint32_t expected);

/* Offers the nearest visible name as a fix for the diagnostic just added. */
void lookup_suggest(Module *module, Word word, uint32_t expected);

/* Adds a symbol under a name that is written in the current command. If the name is taken, says
   so and returns nullptr. The symbol is broken until it gets its handle. */
Symbol *lookup_declare(Module *module, Word word, SymbolType type);

/* Adds a note at the symbol's declaration. */
void note_declaration(Module *module, const Symbol *symbol);

/* split_name.c: the fix for an unknown name that consists of known names with no space between
 * them. */

/* Appends `word` to `out` with its names separated, and with the parentheses that its terms need.
   `expected_types` is a set of lookup.h. Appends nothing if there is no such split. Returns whether
   the split is likelier than a misspelling: it never falls between two letters or digits. */
bool split_name(Module *module, Word word, uint32_t expected_types, Text *out);
