/* Writes a draft as a compressed proof (appendix B of the Metamath book), with its syntax steps. */
#pragma once

#include "languages/metamath/assist/draft.h"

/* Replaces the citations and steps of `proof`. The draft must have no unknowns. False if its root
   depends on a step that has no solution. */
bool compress_draft(Draft *draft, Proof *proof);

/* Appends the text between `$=` and `$.`: the comments of the theorem's present proof, and then
   `proof`, wrapped at 79 columns. */
void append_compressed_proof(Text *out, const Draft *draft, const Proof *proof);
