/* A clause is a serialization of nodes, with unknowns numbered in order of appearance. It outlives
   its nodes, and clauses that differ only in the names of unknowns are equal.

   It is postfix code: its parts, and then two leaves for each pair that must be distinct. */
#pragma once

#include "assist/terms/graph.h"

static inline bool has_word(U32Slice slice, uint32_t word) {
  for (uint32_t i = 0; i < slice.count; i++)
    if (slice.words[i] == word)
      return true;
  return false;
}

/* The variables of the current theorem, and the distinct pairs that it declares. */
typedef struct {
  Map own, declared;
  U32Vector leaves[2];
} Distinctness;

void distinctness_init(Distinctness *distinctness, Graph *graph, Assertion claim);
void distinctness_free(Distinctness *distinctness);

/* Appends the clause to `out`. `pairs` has two nodes for each pair of expressions that must share
   no variable; only the conditions on unknowns of `parts` are written. False if a condition is
   violated, or if the clause is too large. */
bool clause_write(Graph *graph, Distinctness *distinctness, U32Slice parts, U32Slice pairs,
                  U32Vector *out);

/* Whether the distinct conditions of `pairs` are still satisfiable. */
bool can_be_distinct(Graph *graph, Distinctness *distinctness, U32Slice pairs);

/* Appends a node for each part and each leaf, with new unknowns. */
void clause_read(Graph *graph, U32Slice clause, U32Vector *nodes);
