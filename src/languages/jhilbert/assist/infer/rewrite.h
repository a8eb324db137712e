/* Converts a partial proof to edits of its theorem's text, preserving comments and layout. */
#pragma once

#include "languages/jhilbert/assist/infer/partial_proof.h"

typedef struct {
  Range range;
  uint32_t text_end; /* its text starts where that of the edit before it ends */
} Edit;

/* The edits are in source order, and do not overlap. A zeroed list is empty. */
typedef struct {
  VEC(Edit) edits;
  Text text;
  uint32_t failed_step; /* after ERROR_DISTINCT: the step with the worst violation, or the count */
} Rewrite;

Str rewrite_get_text(const Rewrite *rewrite, uint32_t index);
void rewrite_free(Rewrite *rewrite);

/* For a consistent proof with no hole: writes the missing steps and expressions, with the variables
   and groups that they need, and returns the kernel's result. There are no edits after
   ERROR_REJECTED, which means that an expression cannot be serialized. */
ProofError rewrite_proof(PartialProof *partial, Rewrite *rewrite);

/* For one that still has holes: writes only the steps that were found, with `_` for what is open.
 */
void rewrite_found(PartialProof *partial, Rewrite *rewrite);

/* Appends each node's text, or `_` if it contains an unknown, and a space. */
void append_resolved(Text *out, PartialProof *partial, Slice nodes);
