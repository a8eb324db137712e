/* The list `assumptions` in the reply of `axioms`. */
#pragma once

#include "analysis/reachability.h"

typedef struct {
  uint32_t node; /* the reached declaration at which the chain ends */
  const char *type;
  bool is_unchecked;
  Span span;   /* may be NO_SPAN */
  Str source;  /* the path of the file that declares it */
  Str name;    /* by default the node's */
  Str detail;  /* may be empty */
  Str subject; /* if `node` is 0, the chain is `subject`, `name` */
} AssumptionEntry;

/* Writes one element of the list. `search` started at the theorem. */
void reply_assumption(Text *out, const DependencyGraph *graph, const Reachability *search,
                      AssumptionEntry entry);
