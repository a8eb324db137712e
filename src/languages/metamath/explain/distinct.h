/* Explains the errors about distinct variables. */
#pragma once

#include "languages/metamath/explain/replay.h"

/* The replay has failed at a step that cites `assertion`. */
void explain_distinct_violation(const Replay *replay, Report *report, StatementId assertion);

/* The replay has run all steps. The error moves to the first step that needs a missing pair, and
   its fix declares them all. */
void explain_missing_pairs(Replay *replay, Report *report);
