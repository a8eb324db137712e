/* Unfailing Knuth-Bendix completion, with derivations.

   The smallest pending equation is normalized and becomes a rule; its critical pairs with the other
   rules become pending. This ends when the two sides of the goal have the same normal form. On
   ground equations it always terminates, and the result is their congruence closure. */
#pragma once

#include "assist/decide/equations/rewriting.h"

constexpr uint32_t MAX_EQUATION_VARIABLES = MAX_TERM_VARIABLES / 2;
constexpr uint32_t MAX_PAIR_WEIGHT = 128;

typedef struct {
  OrderingType ordering;
  bool defers_long_axioms;   /* they wait like critical pairs, since short ones often imply them */
  uint32_t steps_per_weight; /* if not 0, a pair gains 1 in weight for this many steps of proof */
} CompletionOptions;

/* Initialize the first three fields. */
typedef struct {
  RewriteSystem system;
  FlatTerm goal[2];
  CompletionOptions options;
  /* A bucket queue of derivations, by weight. Axioms and retired equations have weight 0. */
  struct {
    U32Vector derivations;
    uint32_t next;
  } pending[MAX_PAIR_WEIGHT];
  uint32_t superposed_count; /* the equations whose critical pairs have been generated */
  Map laws;                  /* by head: whether it is commutative, and whether associative */
  Derivation solution;
} Completion;

typedef enum { COMPLETION_PAUSED, COMPLETION_PROVED, COMPLETION_SATURATED } CompletionState;

/* `index` is the operand of the DERIVATION_AXIOM. */
void completion_add_axiom(Completion *completion, uint32_t index, const FlatTerm sides[2]);

/* Selects one pending equation, or generates the critical pairs of one. After COMPLETION_PROVED,
   `solution` derives the goal. */
CompletionState completion_run_step(Completion *completion);

void completion_free(Completion *completion);
