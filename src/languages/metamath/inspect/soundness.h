/* What a definition needs of the rest of its database. */
#pragma once

#include "languages/metamath/grammar/grammar.h"

/* The rule of an assertion `|- A = A` that has no other hypothesis than the `$f` of `A`, or 0. */
StatementId get_reflexive_rule(Grammar *grammar, StatementId id);

/* Maps each rule `=` with a statement `|- A = A` to the last logical axiom that the statement's
   proof depends on, plus 1; to 1 if it is an axiom itself. Replacing a defined symbol by its right
   side turns the definition into such a statement, which is why it proves nothing new. */
Map find_reflexive_rules(Grammar *grammar);

/* One of `syntax_axioms` that gives a second parse to some formula of `rule`, or 0. It finds rules
   that overlap at the root, and operators without parentheses; ambiguity in general is undecidable.
 */
StatementId find_ambiguous_rule(Grammar *grammar, const U32Vector *syntax_axioms, StatementId rule);
