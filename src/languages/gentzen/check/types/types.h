/* Resolving types. */
#pragma once

#include "languages/gentzen/check/program/program.h"

/* resolve.c: from types as they are written to the kernel's: names, kinds, markers and positions.
 */

bool resolve_rule_type(Module *module, Environment environment, const Class *class,
                       const RuleSyntax *syntax, Signature *signature);
bool resolve_header(Class *class, TypeEntry *type);

/* Resolves a synonym and those that it reaches, unless that is done, and checks their recursion.
   `needed_at` is where a rule type names it, or empty. */
bool require_synonym(TypeEntry *synonym, const Class *class, Range needed_at);

/* sequent.c: the terms of a rule type, sorted into contexts and numbered positions. */

/* Fills in the rest of a signature, once its terms are resolved. `pack` may be no name. */
bool build_sequents(Module *module, const RuleSyntax *syntax, Name pack, Signature *signature);

/* synonym.c: synonyms may name later types, so they are resolved when first needed. Their cycles
 * are found as strongly connected components (Tarjan's method), and must unfold to finite graphs.
 */

/* Resolves one synonym's body, and lists its `references`. */
typedef bool (*ResolveBody)(TypeEntry *synonym, const Class *class, Range needed_at);

/* Visits the synonyms that this one reaches. False if it is broken. */
bool search_synonyms(TypeEntry *synonym, const Class *class, Range needed_at,
                     ResolveBody resolve_body);
