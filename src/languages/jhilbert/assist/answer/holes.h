/* Fills the holes of one partial proof. Holes that share an unknown are searched for together. */
#pragma once

#include "languages/jhilbert/assist/answer/statements.h"
#include "languages/jhilbert/assist/infer/stated.h"

/* Initialize the first three fields, and optionally `only`. */
typedef struct {
  PartialProof *partial;
  StatementLoader *loader;
  uint64_t work_limit; /* work for each hole */
  uint32_t only;       /* where the one hole to be filled starts, or 0 for all */
  Map tried;           /* by where they start */
  Map following;       /* likewise: those that follow, if the earlier stated formulas are assumed */
  U32Vector group;     /* the steps that are being searched for */
  Search *search;
  StatedClaim claim;
  bool is_one_step;   /* `search` is the lookup that precedes the first full search */
  bool uses_unproved; /* theorems */
  /* A proof that cites a stated formula without a proof shows only that the hole follows. A search
     with PREMISES_PROVED then looks for another. */
  Premises premises;
  const char *missing_rule; /* see proof_search_get_missing_rule; for a hole that stays open */
} Holes;

/* Runs for about `work` units, and returns whether every hole has been tried. The partial proof
   must be consistent, and remains so. */
bool holes_fill(Holes *holes, uint32_t work);
void holes_free(Holes *holes);
