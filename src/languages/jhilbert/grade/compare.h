/* Compares a submission's theorem with the task's, both with every definition unfolded. */
#pragma once

#include "grade/hypotheses.h"
#include "languages/jhilbert/grade/correspondence.h"

Difference compare_theorems(const Correspondence *correspondence, const Symbol *actual,
                            const Symbol *expected);
