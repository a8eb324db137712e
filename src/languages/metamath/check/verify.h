/* Verifies the proofs of a database, reports each wrong one, and gives every statement a status. */
#pragma once

#include "languages/metamath/check/proof.h"

/* Attached to the diagnostic of a proof, so that explain/ can replay it. */
typedef struct {
  StatementId theorem;
  ProofResult result; /* PROOF_OK if the proof could not be parsed */
} ProofFailure;

/* Verifies each proof that has not passed yet. */
void verify_proofs(Database *database);

/* Runs a parsed proof on the database's verifier, which then holds its last state. */
[[nodiscard]] ProofResult run_proof(Database *database, StatementId theorem, const Proof *proof);
