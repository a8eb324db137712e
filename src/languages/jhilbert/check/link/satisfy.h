/* Whether this module has what an interface needs, for a parameter or for an export. */
#pragma once

#include "languages/jhilbert/check/link/requirement.h"

/* Records our counterpart in the link's tables, or reports why there is none. */
bool satisfy_symbol(const Requirement *required);

/* Whether a statement that is in the kernel meets a translated one. It reports nothing. */
Verdict satisfy_claim(Module *module, const Symbol *ours, Claim theirs);
