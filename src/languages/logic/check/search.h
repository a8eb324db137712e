/* Auto-prove: finds a theorem that a statement is an instance of. The kernel checks each one. */
#pragma once

#include "languages/logic/kernel/kernel.h"

/* A zeroed one is empty. */
typedef VEC(uint64_t) Fingerprints;

/* Whether the statement is proven now. `fingerprints` is the search's index of the theorems. */
bool search_prove(Fingerprints *fingerprints, Kernel *kernel, const Phrases *phrases,
                  Phrase statement);
