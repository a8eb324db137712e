/* Premise selection: how likely a proof is to use each statement, estimated from earlier proofs. An
   earlier proof is weighted by the similarity of its claim and by its proximity. */
#pragma once

#include "assist/terms/graph.h"

typedef VEC(float) Weights;

typedef struct {
  StatementId symbol;
  uint32_t features_end;
} Premise;

/* Zero-initialize. Every call must get the same graph. */
typedef struct {
  VEC(Premise) premises;
  StatementId id_bound;               /* every statement ID is below this */
  U32Vector features, feature_counts; /* the features of each claim, and each feature's frequency */
  U32Vector term_counts, operands;
  uint32_t symbol_count;

  /* By statement, for the current theorem. */
  Weights proof_weights, step_weights; /* of its whole proof, and of each step */
  Weights likelihood;                  /* that a step uses it */
} PremiseStats;

/* Adds a usable statement. Statements must be added in source order. */
void premises_add(PremiseStats *stats, Graph *graph, StatementId id);

/* Computes the weights for a theorem that follows the added statements, and sets the rarity of each
   term in `graph`. */
void premises_compute_weights(PremiseStats *stats, Graph *graph, U32Slice claim);

void premises_free(PremiseStats *stats);

void weights_fill_zeros(Weights *weights, uint32_t count);

/* Both are deterministic across machines. */
float approximate_log2(float ratio);
float approximate_exp2(float bits);
