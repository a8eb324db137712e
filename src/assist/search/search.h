/* Best-first proof search with tabling.

   An attempt is a rule with some of its hypotheses proved. It waits on a goal for the next one, and
   each goal is expanded once, however many attempts wait on it. An attempt with no open hypothesis
   is an answer to its goal, and advances each waiting attempt. First, a forward search from the
   theorem's hypotheses derives facts that any attempt may use.

   The decision procedures run before it. If one succeeds, the search gets only a little work in
   which to find a shorter proof. For an implication, a part of the work goes to an inner search
   that assumes the antecedent; see decide/propositional/deduction.h.

   The result is a sequence of steps; the language infers their substitutions. */
#pragma once

#include "assist/decide/core/steps.h"
#include "assist/search/rules.h"

typedef struct Search Search;

typedef struct {
  Assertion claim;   /* the theorem being proved */
  Graph *graph;      /* contains the nodes of `holes` and `pairs`; not the graph of the rules */
  U32Slice holes;    /* the goals to prove together; from 1 to MAX_HYPOTHESES */
  U32Slice pairs;    /* two nodes for each pair that must stay distinct */
  U32Slice excluded; /* added statements that the proof must not use */
  uint64_t work_limit;
  bool is_one_step; /* only look up one proof of one step; see one_step.h */
} SearchProblem;

/* `rules` must contain the statements before the theorem, and must not change until
 * proof_search_free. */
Search *proof_search_new(Rules *rules, const SearchProblem *problem);
void proof_search_free(Search *search);

typedef enum { SEARCH_PAUSED, SEARCH_FOUND, SEARCH_EXHAUSTED } SearchState;

/* Runs for about `work` units. After SEARCH_FOUND, another call looks for the next solution. */
SearchState proof_search_run(Search *search, uint32_t work);

/* A rule that a decision procedure needed for the goal and that the library lacks, as a static
   noun phrase; or nullptr. */
const char *proof_search_get_missing_rule(const Search *search);

/* Replaces `steps` by the postfix proof of the hole at `index`. False if it is too long. */
bool proof_search_get_steps(Search *search, uint32_t index, FoundSteps *steps);
