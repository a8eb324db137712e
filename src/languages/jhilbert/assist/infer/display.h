/* From nodes to views, with a name for each unknown. */
#pragma once

#include "languages/jhilbert/assist/infer/partial_proof.h"
#include "languages/jhilbert/explain/view.h"

/* Initialize `partial`. The names of unknowns are stable for the lifetime of this. */
typedef struct {
  PartialProof *partial;
  Map terms, unknowns; /* views, by node */
  Map name_counts;     /* by name: the number of unknowns named after it */
} Display;

/* 0 past a limit. */
View display_node(Display *display, Node node);

/* Names the unknowns of the goals, in source order. */
void display_goals(Display *display);

/* Call after binding unknowns. The unbound ones keep their names. */
static inline void display_invalidate_terms(Display *display) { map_free(&display->terms); }

void display_free(Display *display);
