/* The data recorded for an error whose message must display terms. */
#pragma once

#include "languages/automath/check/book.h"

typedef enum { FINDING_KERNEL_ERROR, FINDING_MISSING_CATEGORY } FindingKind;

typedef struct {
  FindingKind kind;
  Item scope; /* only its paragraph, context and visible_end are set */
  Term found; /* the category that the term, or the body, has */

  /* For a kernel error. */
  ErrorKind error;
  Name line_name;
  Term term, parent, expected;
  uint32_t part;       /* of the parent */
  const Name *binders; /* around the term, outermost first */
  uint32_t binder_count;

  uint32_t category_at; /* for a missing category: where it belongs */
} Finding;
