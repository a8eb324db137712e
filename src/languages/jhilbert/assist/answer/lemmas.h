/* A JHilbert proof cannot refer to an earlier step, so a subproof that is needed twice is written
   twice. This moves such subproofs, if they use no hypothesis, into lemmas before the theorem. */
#pragma once

#include "base/text/tuples.h"
#include "languages/jhilbert/assist/infer/rewrite.h"

/* The lemmas written so far, which later theorems of the file cite too. A zeroed one is empty. */
typedef struct {
  Tuples subproofs;    /* a statement's op, and the subproofs of its hypotheses */
  U32Vector citations; /* by subproof: the op that cites its lemma, or 0 */
  VEC(Symbol) symbols;
} Lemmas;

/* Like rewrite_proof, with an edit for new lemmas if the steps that were found repeat. The partial
   proof's steps must be read again afterwards. */
ProofError lemmas_rewrite_proof(Lemmas *lemmas, PartialProof *partial, Rewrite *rewrite);
void lemmas_free(Lemmas *lemmas);
