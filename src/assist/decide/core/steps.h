/* A proof as a language receives it: statements in postfix order, without substitutions. */
#pragma once

#include "assist/terms/theory.h"

typedef struct {
  StatementId statement; /* 0 for the theorem's hypothesis at index `hypothesis` */
  uint32_t hypothesis;
} FoundStep;

typedef VEC(FoundStep) FoundSteps;
