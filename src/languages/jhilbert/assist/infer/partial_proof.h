/* A proof that may have holes and omitted expressions, and the results of inference on it. */
#pragma once

#include "assist/search/search.h"
#include "languages/jhilbert/terms/theory.h"

typedef struct {
  Op op;       /* a statement, a hypothesis or STEP_HOLE */
  Range range; /* for one that was found, that of the hole which it helps to fill */
  bool was_found;
  uint32_t stated; /* the number, from 1, of the stated step whose formula is its result; or 0 */
  uint32_t cited;  /* likewise, of the one that it cites; `op` is then STEP_BLANK */
  uint32_t first_item, item_count; /* the expressions written before it, as items of the draft */

  /* From inference. */
  Node result;
  uint32_t first_mandatory, mandatory_count;
} Step;

typedef VEC(Step) Steps;

typedef struct {
  Step hole;      /* as it was read */
  bool is_hint;   /* no step consumes its result */
  bool is_proved; /* its hole has been filled */
  bool is_cited;  /* set by stated_expand */
} StatedStep;

/* The value of one mandatory variable at one step. */
typedef struct {
  Node value;
  uint32_t item; /* the one that is written for it, plus 1; or 0 */
  bool is_kept;  /* that is an expression, and it fits */
} Mandatory;

/* The first error in a partial proof. */
typedef struct {
  ProofError fault;
  uint32_t step;  /* or the number of steps, for the end */
  uint32_t index; /* of the hypothesis */
  Node expected, found;
} InferenceError;

/* Create with make_partial_proof. It can be reused for several theorems, in source order. */
typedef struct {
  Module *module;
  Graph graph;
  uint32_t command;
  Steps steps;
  VEC(StatedStep) stated;
  bool are_hints_removed;
  uint32_t first_pending, pending_count; /* the expressions after the last step */

  /* From inference. */
  U32Vector claim; /* the hypotheses, then the conclusion */
  U32Vector stack;
  VEC(Mandatory) mandatory;
  U32Vector pairs; /* two nodes to a pair that must be distinct; only if there are holes */
  InferenceError error;

  /* The notation and variables used by the first `scanned_count` commands. */
  uint32_t scanned_count;
  U32Vector placements; /* by term, plus 1 */
  U32Vector variables;
  uint32_t declared; /* the number of generated variable names */
} PartialProof;

static inline PartialProof make_partial_proof(Module *module) {
  return (PartialProof){module, .graph = make_graph(module)};
}

static inline StatedStep *get_stated_step(const PartialProof *partial, uint32_t number) {
  return &partial->stated.items[number - 1];
}

/* Whether the step's result stays off the stack. A copy of a hint's proof is no hint. */
static inline bool is_hint(const PartialProof *partial, const Step *step) {
  const StatedStep *stated = step->stated ? get_stated_step(partial, step->stated) : nullptr;
  return stated && stated->is_hint && stated->hole.range.start == step->range.start;
}

/* Reads the theorem into the module's draft and takes the steps from there. False if its claim
   cannot be read. Either way, call module_resume afterwards. */
bool partial_read(PartialProof *partial, uint32_t command);
void partial_free(PartialProof *partial);

uint32_t partial_count_holes(const PartialProof *partial);

/* Replaces the hole at step index `at` by `found`, which must not be empty. `cited` has the
   number of the stated step for each hypothesis after the theorem's own. */
void partial_splice(PartialProof *partial, uint32_t at, const FoundSteps *found, U32Slice cited);

Slice get_item_code(const ParsedCommand *draft, uint32_t item);

/* infer.c */

typedef enum {
  INFER_STRICT, /* those that are written must be right, and all or none for each step */
  INFER_LENIENT /* each is kept only if it fits all else */
} InferenceMode;

/* Unifies every step with the stack, continuing after errors. Returns whether there was none. */
bool infer_steps(PartialProof *partial, InferenceMode mode);

/* Like infer_steps, and also unifies the final result with the claim. */
bool infer_proof(PartialProof *partial, InferenceMode mode);

/* infer_proof with INFER_STRICT and, if that fails, with INFER_LENIENT. */
bool infer_with_fallback(PartialProof *partial);

/* Unifies `node` with the expression at `item`. `_` always succeeds. */
bool infer_item(PartialProof *partial, uint32_t item, Node node);
