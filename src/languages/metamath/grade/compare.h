/* Compares assertions of two databases whose tables of names agree. */
#pragma once

#include "grade/hypotheses.h"
#include "languages/metamath/kernel/kernel.h"

/* DIFFERENCE_NONE if `actual` is `expected` up to a renaming of variables, except that it may lack
   hypotheses and distinct pairs. */
Difference compare_frames(Budget *budget, const Frame *actual, const Frame *expected);
