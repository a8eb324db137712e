/* Chooses the next rule. The cost of a choice is its negative log probability, in bits. A rule is
   likely if earlier proofs use it, especially in the same context, if it shares rare symbols with
   the goal, if it matches the theorem's hypotheses, and if it adds no terms absent from the
   theorem. */
#pragma once

#include "assist/search/rules.h"

typedef struct {
  float cost;
  uint32_t rule : 27, position : 5;
} Choice;

typedef VEC(Choice) Choices;

typedef struct {
  StatementId statement;
  float share;
} Share;

/* For one theorem. */
typedef struct {
  Rules *rules;
  Weights weights, in_context; /* by statement; the second is all 0 between calls */
  VEC(Share) shares;           /* a list for each predictor, which ends with the statement 0 */
  Map contexts;                /* to its list, plus 1 */
  U32Vector found;
} Heuristic;

/* `hypotheses` are the theorem's, as nodes of the rules' graph. */
void heuristic_init(Heuristic *heuristic, Rules *rules, Assertion claim, U32Slice hypotheses);

/* Prevents the search from using the statement. */
static inline void heuristic_exclude(Heuristic *heuristic, StatementId id) {
  heuristic->weights.items[id] = 0;
}
static inline bool heuristic_is_allowed(const Heuristic *heuristic, StatementId id) {
  return heuristic->weights.items[id] > 0;
}

void heuristic_free(Heuristic *heuristic);

/* Appends, unordered, the likely members whose pattern unifies with `node`. */
void heuristic_list_choices(Heuristic *heuristic, const Patterns *patterns, Node node,
                            Predictors predictors, Choices *choices);

/* Converts the evidence of a unification to a score in bits. */
float score_evidence(float evidence);
