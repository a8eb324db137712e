/* Ordered rewriting: an equation applies in either direction, if that makes the term smaller. */
#pragma once

#include "assist/decide/equations/derivation.h"
#include "assist/decide/equations/ordering.h"

typedef struct {
  FlatTerm sides[2];     /* the variables are numbered from 0 */
  Derivation derivation; /* of `sides`, up to the numbering of variables */
  uint32_t variable_count;
  bool is_oriented; /* the first side is greater, so it is never applied in reverse */
  bool is_retired;  /* a later equation has simplified it */
} Equation;

/* An equation in one direction. */
typedef struct {
  Head head; /* of the side that is replaced */
  uint32_t equation;
  bool is_reversed;
} RewriteRule;

/* Initialize `terms`, `derivations.terms`, `congruence_masks` and `ordering.type`. */
typedef struct {
  FlatTerms *terms;
  const Map *congruence_masks; /* by head: a bit for each argument that may be rewritten */
  Ordering ordering;
  Derivations derivations;
  VEC(Equation) equations;
  VEC(RewriteRule) rules; /* of the equations that are not retired */
  Map normal_forms;       /* by term; valid until `rules` changes */
  uint64_t work_limit;    /* of the graph's work; past it, normalization overflows */
} RewriteSystem;

static inline bool can_rewrite_argument(const RewriteSystem *system, Head head, uint32_t index) {
  return map_get(system->congruence_masks, head) >> index & 1;
}

/* Derives the instance of `rule` under `substitution`. */
Derivation rewriting_instantiate(RewriteSystem *system, RewriteRule rule,
                                 const FlatSubstitution *substitution);

FlatTerm rewriting_normalize(RewriteSystem *system, FlatTerm term);

/* Derives that `term` equals its normal form. */
Derivation rewriting_derive_normal_form(RewriteSystem *system, FlatTerm term);

/* Whether the terms are equal, or differ only by instances of unoriented equations. If so, and
   `result` is not nullptr, it is set to the derivation. */
bool rewriting_is_subsumed(RewriteSystem *system, FlatTerm left, FlatTerm right,
                           Derivation *result);

/* Whether a rule at `first_rule` or later rewrites a subterm of `term`. */
bool rewriting_is_reducible(RewriteSystem *system, FlatTerm term, uint32_t first_rule);

void rewriting_free(RewriteSystem *system);
