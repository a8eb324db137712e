/* Compares two statements whose hypotheses may differ in order and in number. */
#pragma once

#include "base/memory/budget.h"

typedef enum {
  DIFFERENCE_NONE,
  DIFFERENCE_PAIR,       /* the actual statement needs a further distinct pair */
  DIFFERENCE_HYPOTHESIS, /* it has a further hypothesis */
  DIFFERENCE_CONCLUSION
} Difference;

typedef struct {
  Budget *budget;
  void *context;
  uint32_t actual_count, expected_count; /* of hypotheses */
  /* Compares the conclusions, and each actual hypothesis i below `count` with the expected one at
     `indices[i]`, under one renaming of variables. With all the hypotheses it also compares the
     distinct pairs. */
  Difference (*compare_prefix)(void *context, const uint32_t *indices, uint32_t count);
} Comparison;

/* DIFFERENCE_NONE if the conclusions are equal, and each actual hypothesis and pair is expected. */
Difference compare_statements(const Comparison *comparison);
