/* A submission's own definitions. In Metamath they are axioms, so none is trusted: they are
   unfolded in the text, and the result is verified again. That turns the syntax axiom of a sound
   definition into a formula of the earlier grammar, and the definition into an instance of `|- A =
   A`. */
#pragma once

#include "analysis/graph.h"
#include "languages/metamath/check/database.h"

/* Writes the database's first file with each definition unfolded whose two axioms are in `foreign`,
   keeping its line numbers. False, with nothing written, if there is no such definition. */
bool unfold_own_definitions(Database *database, const Map *foreign, Text *out);

/* Whether the axiom has one of those two forms. If so, `edges` gets an edge from it to each earlier
   statement that it follows from. */
bool derive_axiom(Database *database, StatementId axiom, EdgeList *edges);
