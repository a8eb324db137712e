/* Searches for the stated steps of a draft, each from those before it, and then for its holes. */
#pragma once

#include "assist/search/search.h"
#include "languages/metamath/assist/draft.h"
#include "languages/metamath/assist/usage.h"

/* Initialize the first four fields. */
typedef struct {
  Draft *draft;
  Rules *rules;
  const Usage *usage;
  uint64_t work_limit;  /* for each goal */
  uint32_t tried_count; /* of the stated steps, followed by the holes */
  U32Vector group;      /* the steps that `search` proves together */
  U32Vector deferred;   /* holes with unknowns, which form the last group */
  U32Vector facts;      /* the stated steps that `search` has as further hypotheses */
  U32Vector claim_code;
  Search *search;
  bool is_one_step; /* `search` is the lookup that precedes the full search */
  bool is_finished; /* the kernel has accepted `proof` */
  Proof proof;
  const char *missing_rule; /* see proof_search_get_missing_rule */
} Holes;

/* Runs for about `work` units. True once there is nothing left to try. */
bool holes_fill(Holes *holes, uint32_t work);

void holes_free(Holes *holes);
