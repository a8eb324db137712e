/* The valid substitutes for an interface's plain `term`. Whoever uses the interface takes the term
   to depend on its arguments alone, and to bind as its annotations say. */
#pragma once

#include "languages/jhilbert/check/link/requirement.h"

/* For one term, whose kinds have been met: our fresh dummies, and its annotations. */
bool check_substitute(const Requirement *required, const Symbol *ours);

/* For all the terms of a link that has been walked: our loose dummies, and the interface's. */
bool check_loose_dummies(Module *module, const Link *link);
