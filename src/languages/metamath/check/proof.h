/* Parses a normal or compressed proof (appendix B of the Metamath book) into the verifier's steps.
 */
#pragma once

#include "languages/metamath/check/database.h"

typedef enum {
  PROOF_SYNTAX_OK,
  PROOF_SYNTAX_EMPTY,
  PROOF_SYNTAX_UNKNOWN_LABEL,
  PROOF_SYNTAX_UNCLOSED_LIST,
  PROOF_SYNTAX_MANDATORY_IN_LIST,
  PROOF_SYNTAX_INVALID_LETTER,
  PROOF_SYNTAX_UNFINISHED_NUMBER,
  PROOF_SYNTAX_NUMBER_TOO_LARGE,
  PROOF_SYNTAX_MISPLACED_SAVE
} ProofSyntaxError;

/* A zeroed one is empty, and can be parsed into any number of times. */
typedef struct {
  U32Vector citations; /* the theorem's mandatory hypotheses, then each other label */
  U32Vector steps;
  bool is_compressed;
  ProofSyntaxError error; /* `citations` and `steps` then hold what precedes it */
  Range error_range;
  /* Set `keeps_ranges` to get these: where each citation is first named (an empty range for a
     mandatory hypothesis), and where each step is written. */
  bool keeps_ranges;
  VEC(Range) citation_ranges, step_ranges;
  U32Vector number_by_statement; /* scratch: the index in `citations` plus 1 */
} Proof;

/* The theorem is valid and has no syntax error. False if `proof->error` is set. */
bool parse_proof(Proof *proof, const Database *database, StatementId theorem);

void proof_free(Proof *proof);
