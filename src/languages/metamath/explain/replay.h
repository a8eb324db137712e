/* Runs one proof again, step by step, on a verifier of its own. It cannot change a verdict. */
#pragma once

#include "languages/metamath/check/proof.h"

typedef struct {
  Database *database;
  StatementId theorem;
  Proof proof; /* with its ranges */
  Verifier verifier;
  ProofResult result; /* PROOF_OK until a step fails */
  U32Vector instance;
} Replay;

/* Whether the statement is a valid theorem whose proof is delimited, as replay_begin requires. */
bool has_readable_proof(const Database *database, StatementId id);

void replay_begin(Replay *replay, Database *database, StatementId theorem);
void replay_restart(Replay *replay);
void replay_free(Replay *replay);

/* The index of the next step, which is the failed one after a failure. */
static inline uint32_t replay_get_index(const Replay *replay) {
  return replay->verifier.completed_step_count;
}

static inline bool replay_has_next(const Replay *replay) {
  return replay->result == PROOF_OK && replay_get_index(replay) < replay->proof.steps.count;
}

/* Runs the steps before the one at index `end`. False if one of them fails. */
bool replay_run_until(Replay *replay, uint32_t end);

/* The statement that a step cites; 0 for `Z`, `?` and a reference to a saved step. */
StatementId replay_get_cited(const Replay *replay, uint32_t index);

Span replay_get_span(const Replay *replay, uint32_t index);

/* The stack entries that are the arguments of the next step, which cites `assertion`; or nullptr.
 */
const Entry *replay_get_arguments(const Replay *replay, StatementId assertion);

/* What that step requires of its `$e` at `index`. It is empty if a substitution is unknown, and
   lasts until the next call. */
Expression replay_instantiate(Replay *replay, StatementId assertion, uint32_t index);

DisplayExpr replay_display(const Replay *replay, Entry entry);

/* Moves the last diagnostic to the next step, and words it as that step followed by `format`. */
void replace_step_message(const Replay *replay, Report *report, const char *format, ...);
