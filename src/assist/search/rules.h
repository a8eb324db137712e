/* The statements that a search may use, as nodes indexed by conclusion and by hypothesis, with
   statistics on which statement proves which hypothesis in earlier proofs. */
#pragma once

#include "assist/search/index.h"
#include "assist/search/premises.h"
#include "base/text/tuples.h"

constexpr uint32_t MAX_HYPOTHESES = 31;

typedef struct {
  StatementId symbol;
  uint32_t first, hypothesis_count; /* in `nodes`: its hypotheses, its conclusion, its pairs */
  uint32_t end;
} Rule;

/* One hypothesis or conclusion of one rule. */
typedef struct {
  uint32_t rule, position;
  StatementId symbol;
} Member;

/* Many rules have a part in common, up to the names of variables. That is unified only once. */
typedef struct {
  Node node;
  VEC(Member) members;
} Pattern;

typedef struct {
  Index index;
  Tuples clauses;
  VEC(Pattern) patterns; /* by clause, less 1 */
} Patterns;

/* In the proof of `theorem`, `statement` was used in some context. */
typedef struct {
  StatementId theorem, statement;
  uint32_t next; /* plus 1 */
} Use;

/* Initialize `graph`. */
typedef struct {
  Graph graph;
  PremiseStats stats;
  VEC(Rule) rules;
  U32Vector nodes;
  Patterns conclusions, hypotheses;
  Index unconditional; /* the rules with no hypothesis */
  VEC(Use) uses;
  Map contexts; /* from a predictor to its latest use, plus 1 */
  U32Vector scratch, pairs;
} Rules;

/* Identifies the consumer of a result: that hypothesis of that statement. Context 0 is a proof's
   end. */
static inline uint32_t make_context(StatementId statement, uint32_t hypothesis) {
  return statement * (MAX_HYPOTHESES + 1) + hypothesis;
}

/* What predicts the statement of a step: its context alone, its context with the context of its
   consumer, its context with the statement of another premise of its consumer, and the statement of
   one of its own premises. */
typedef enum { BY_CONTEXT, BY_PARENT, BY_SIBLING, BY_PREMISE, PREDICTOR_COUNT } PredictorType;

/* A key of `contexts`; never 0. `other` is the context or statement that `type` adds. */
static inline uint64_t make_predictor(PredictorType type, uint32_t context, uint32_t other) {
  return map_make_key(other * PREDICTOR_COUNT + type, context + 1);
}

/* By type; 0 for one that does not apply. */
typedef struct {
  uint64_t keys[PREDICTOR_COUNT];
} Predictors;

/* Adds a usable statement. Statements must be added in source order. */
void rules_add_statement(Rules *rules, StatementId id);

/* Adds the proof of a statement that has been added. `steps` is in postfix order, with 0 for a
   hypothesis or a hole. */
void rules_add_proof(Rules *rules, StatementId theorem, U32Slice steps);

void rules_free(Rules *rules);
