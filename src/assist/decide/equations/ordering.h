/* Reduction orderings. Each is total on ground terms. */
#pragma once

#include "assist/decide/equations/terms.h"

typedef enum {
  ORDERING_SIZE,        /* by size, then lexicographic; valid only for ground terms */
  ORDERING_UNARY_FIRST, /* lexicographic path ordering that moves inverses inwards */
  ORDERING_DECLARATION  /* the same, but it eliminates later symbols, as recursive definitions do */
} OrderingType;

typedef struct {
  OrderingType type;
  Map levels; /* by head; in the precedence, the level comes first */
} Ordering;

/* If the equation distributes one symbol over another, raises the level of the first. */
void ordering_add_equation(Ordering *ordering, const FlatTerms *terms, const FlatTerm sides[2]);

bool ordering_is_greater(const Ordering *ordering, FlatTerms *terms, FlatTerm a, FlatTerm b);
