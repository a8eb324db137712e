/* Graphs in which a node may have alternative dependencies, such as several proofs of a statement.
   The nodes from `first_choice` on are such choices; each needs only one of its dependencies. */
#pragma once

#include "analysis/reachability.h"

/* By node: nonzero if it has a derivation that is free of cycles and of the `excluded` nodes. For a
   choice with dependencies, the value is the one that this derivation takes. */
U32Vector find_derivations(const DependencyGraph *graph, uint32_t first_choice,
                           const U32Vector *excluded);

/* find_dependents, less the nodes that have a derivation without `roots`. */
Reachability find_unavoidable_dependents(const DependencyGraph *graph, uint32_t first_choice,
                                         const U32Vector *roots);

/* A copy of the edges in which each choice keeps at most one: that of its derivation, or else one
   that lies on no cycle. */
EdgeList resolve_choices(const DependencyGraph *graph, uint32_t first_choice);
