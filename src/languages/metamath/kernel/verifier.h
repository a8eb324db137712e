/* The rules of proofs. A proof is a list of steps that work on a stack of expressions: a step
   pushes a hypothesis, or pops one entry for each mandatory hypothesis of an assertion and pushes
   the instance of its conclusion. Only a result of PROOF_OK from verifier_finish proves a theorem,
   and then only from the assertions that its proof cites. */
#pragma once

#include "languages/metamath/kernel/kernel.h"

/* Any other step is an index into the citations, followed by the entries saved so far. */
constexpr uint32_t STEP_SAVE = UINT32_MAX;        /* `Z`: saves the top entry */
constexpr uint32_t STEP_UNKNOWN = UINT32_MAX - 1; /* `?`: pushes an unknown entry */

/* An expression in the verifier's `store`. The set of its variables lies just before `start`. */
typedef struct {
  uint32_t start;
  uint32_t length; /* 0 if it is unknown */
} Entry;

/* What a step can refer to: an assertion if `frame` is set, and otherwise an entry to push. */
typedef struct {
  const Frame *frame;
  Entry entry;
} Operand;

typedef enum {
  PROOF_OK,
  PROOF_INCOMPLETE, /* no step is wrong, but one is `?` */
  PROOF_LIMIT,
  PROOF_INVALID_CITATION,
  PROOF_INVALID_STEP, /* its index is out of range */
  PROOF_STACK_UNDERFLOW,
  PROOF_HYPOTHESIS_MISMATCH,
  PROOF_DISTINCT_VIOLATION, /* one variable is on both sides of a distinct pair */
  PROOF_STACK_SIZE,         /* the proof does not end with exactly one entry */
  PROOF_CONCLUSION_MISMATCH,
  PROOF_DISTINCT_MISSING
} ProofResult;

/* Start with `(Verifier){.kernel = kernel}`; it can then serve any number of proofs in turn. Only
   the verifier writes these fields. A failed step leaves the stack as it was. */
typedef struct {
  const Kernel *kernel;
  StatementId theorem;
  U32Vector store; /* only grows during a proof, so each entry stays valid until the next proof */
  VEC(Entry) stack;
  VEC(Operand) operands;
  /* The proof's variables are numbered from 0, and a set of them has `set_size` words. */
  U32Vector variables, number_by_symbol; /* the latter holds the number plus 1, or 0 */
  uint32_t set_size;
  /* For each variable, the set of those that steps require it to be distinct from, and the set of
     those that the theorem's `$d` statements do. `declared` is filled by verifier_finish. */
  U32Vector required, declared;
  uint32_t completed_step_count;
  bool has_unknown_step;
  /* After a failure: the index of the citation, hypothesis or distinct pair that it concerns. */
  uint32_t failed_index;
} Verifier;

void verifier_free(Verifier *verifier);

[[nodiscard]] ProofResult verifier_begin(Verifier *verifier, StatementId theorem,
                                         const StatementId *citations, uint32_t citation_count);

/* Runs further steps. After a result other than PROOF_OK, the proof has failed. */
[[nodiscard]] ProofResult verifier_run(Verifier *verifier, const uint32_t *steps,
                                       uint32_t step_count);

[[nodiscard]] ProofResult verifier_finish(Verifier *verifier);

/* The symbols move when a further step runs. */
static inline Expression verifier_get_expression(const Verifier *verifier, Entry entry) {
  return (Expression){verifier->store.items + entry.start, entry.length};
}

/* Whether `matrix`, which is `required` or `declared`, has the pair of two variable numbers. */
static inline bool verifier_has_pair(const Verifier *verifier, const U32Vector *matrix, uint32_t a,
                                     uint32_t b) {
  const uint32_t *rows = matrix->items, size = verifier->set_size;
  return (rows[a * size + b / 32] >> b % 32 | rows[b * size + a / 32] >> a % 32) & 1;
}
