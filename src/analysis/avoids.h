/* Claims that a theorem does not depend on a declaration. */
#pragma once

#include "analysis/graph.h"
#include "base/diagnostics/report.h"

typedef struct {
  uint32_t theorem, avoided; /* declarations; a theorem always avoids itself */
  Span span;                 /* of the claim */
  uint32_t group; /* adjacent claims of one group need one proof that satisfies them all */
  bool is_violated;
} AvoidsClaim;

typedef VEC(AvoidsClaim) AvoidsClaims;

/* Sets `is_violated` of each claim, and reports the violations with their chains. choices.h
 * explains `first_choice`. */
void check_avoids_claims(Report *report, const DependencyGraph *graph, uint32_t first_choice,
                         AvoidsClaims *claims);
