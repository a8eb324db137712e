/* The kinds that imports take for kinds of variables, and whether they still are.

   A lift is a term that gives a variable another kind: one annotated `same-variable` or, under a
   binder that is only guessed, any term with one argument of another kind. The sources of a bound
   kind are itself and the kinds that lifts lead from. Any other term that gives a source is a
   compound. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Sets the link's `bound_kinds`, by annotations and guesses alike. */
void list_bound_kinds(Module *module, Link *import);

/* Whether the bound kind has a compound now, or had one when the current command began. For that,
   an earlier import must bind it. */
bool has_compounds(Module *module, BoundKind bound);
bool had_compounds(Module *module, BoundKind bound);

/* Whether it has one, and the current import has brought a term that gives one of its sources. */
bool gains_compounds(Module *module, BoundKind bound);

/* Whether an expression of the kind can be bound as one of the bound kind. */
bool is_source_of(Module *module, Kind kind, BoundKind bound);
