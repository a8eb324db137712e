/* Runs the decision procedures on one goal. core/prover.h describes what they share. */
#pragma once

#include "assist/decide/propositional/deduction.h"

typedef struct {
  Assertion claim; /* the theorem being proved */
  Graph *graph;    /* contains `goal` */
  Node goal;
  U32Slice statements; /* those that the proof may cite */
  uint64_t work_limit;
} DecisionProblem;

/* A zeroed one is empty. It must not move after decide_goal. */
typedef struct {
  FoundSteps steps;         /* empty if no procedure proved the goal */
  const char *missing_rule; /* see Prover */

  /* If the goal is an implication that was not proved: the code of the deduction's facts and goal,
     for a general search. Otherwise empty. */
  U32Vector inner_code, inner_groups;

  Prover prover;
  Basis basis;
  TruthTables tables;
  Deduction deduction;
} Decision;

/* The work is charged to `graph`, which gains no nodes. */
void decide_goal(Graph *graph, const DecisionProblem *problem, Decision *decision);
void decision_free(Decision *decision);

static inline Assertion decision_get_inner_claim(const Decision *decision) {
  return (Assertion){to_slice(&decision->inner_code), decision->deduction.facts.count,
                     to_slice(&decision->inner_groups)};
}

/* Sets `steps` from a proof of the inner claim. False if that cannot be lifted. */
bool decision_lift_steps(Decision *decision, const FoundSteps *inner_steps);
