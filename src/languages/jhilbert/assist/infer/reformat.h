/* Formats a theorem that Fill has changed. */
#pragma once

#include "languages/jhilbert/assist/infer/rewrite.h"

/* If the edits add a line or make one too long, replaces them by one edit that also formats the
   theorem. A theorem that is indented, shares a line with other code or contains a page's prose
   keeps its layout. */
void reformat_theorem(const PartialProof *partial, Rewrite *rewrite);
