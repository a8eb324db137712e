/* Looks up a proof of one step in the index of conclusions. Unlike a search, which first weighs
   every statement, it reads only the statements whose conclusions resemble the goal. */
#pragma once

#include "assist/search/search.h"

/* Sets `steps` to a hypothesis of the claim, or else to one statement applied to such hypotheses.
   Leaves it empty if there is no such proof, or if `problem` is not one goal without unknowns. */
void find_one_step_proof(Rules *rules, const SearchProblem *problem, FoundSteps *steps);
