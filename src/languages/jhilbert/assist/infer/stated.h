/* Stated steps, `(? FORMULA)`. While holes are searched for, a found step may cite an earlier
   stated formula as if it were a hypothesis. stated_expand then replaces each citation by that
   formula's proof, so the kernel never sees one. */
#pragma once

#include "languages/jhilbert/assist/infer/partial_proof.h"

/* The theorem's claim, with stated formulas as further hypotheses. */
typedef struct {
  U32Vector code, groups;
  U32Vector numbers; /* the number of the stated step that each further hypothesis is */
  uint32_t hypothesis_count;
} StatedClaim;

/* Sets `is_hint` of each stated step. */
void stated_mark_hints(PartialProof *partial);

/* What the search for a hole may cite. */
typedef enum {
  PREMISES_STATED, /* only the earlier stated formulas */
  PREMISES_ALL,    /* those and the theorem's hypotheses */
  PREMISES_PROVED  /* the same, without the formulas that have no proof */
} Premises;

/* The claim for the hole `step`. */
void stated_build_claim(const PartialProof *partial, const Step *step, Premises premises,
                        StatedClaim *claim);
void stated_free_claim(StatedClaim *claim);

/* Replaces citations by proofs, and removes the hints if no other hole is left. Otherwise a stated
   step stays a hole if it is a hint or a later hole may need it. False if the proof gets too long;
   the steps are then unchanged. */
bool stated_expand(PartialProof *partial);
