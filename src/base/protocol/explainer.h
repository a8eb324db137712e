/* Replying with diagnostics whose findings a language explains, and keeps explained. */
#pragma once

#include "base/protocol/reply_report.h"

typedef struct {
  Report *explained; /* copies of the first diagnostics, kept between requests */
  /* Adds details to the last diagnostic. */
  void (*explain)(void *state, const void *finding);
  void *state;
} Explainer;

/* Each finding is explained once. If checking met a limit, explaining gets a budget of its own;
   whatever that does not reach keeps its plain message. */
void reply_explained_report(Session *session, const Report *checked, Explainer explainer);
