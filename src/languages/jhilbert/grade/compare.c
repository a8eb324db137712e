#include "languages/jhilbert/grade/compare.h"

#include "base/memory/scoped.h"
#include "languages/jhilbert/check/link/translate.h"

/* A claim in the submission's kernel. */
typedef struct {
  Claim claim;
  U32Vector starts; /* in its code, of each hypothesis and of the conclusion */
} SplitClaim;

typedef struct {
  Module *module;
  Statement statement;
  SplitClaim actual, expected;
} ClaimPair;

static SplitClaim split_claim(const Module *module, Claim claim) {
  SplitClaim split = {.claim = claim};
  module_spend(module, claim.code.count);
  u32_fill_zeros(&split.starts, 0);
  for (uint32_t i = 0; i < claim.code.count; i++) {
    Op op = claim.code.words[i];
    uint32_t arity =
        op_get_type(op) == OP_TERM ? kernel_get_term(module->kernel, op_get_handle(op)).arity : 0;
    if (arity == 0)
      vec_push(&split.starts, i);
    else
      split.starts.count -= arity - 1;
  }
  return split;
}

/* The claim with the hypotheses at `indices`; with nullptr, the first `count`. It is in `code`. */
static Claim select_hypotheses(const SplitClaim *split, const uint32_t *indices, uint32_t count,
                               U32Vector *code) {
  const Op *words = split->claim.code.words;
  const uint32_t *starts = split->starts.items;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t index = indices ? indices[i] : i;
    u32_append(code, words + starts[index], starts[index + 1] - starts[index]);
  }
  uint32_t conclusion = vec_last(&split->starts);
  u32_append(code, words + conclusion, split->claim.code.count - conclusion);
  return (Claim){make_slice(code, 0, code->count), count, split->claim.groups};
}

/* The kernel compares only whole statements, so a prefix is made an axiom that nothing can cite. */
static Difference compare_prefix(void *context, const uint32_t *indices, uint32_t count) {
  const ClaimPair *pair = context;
  SCOPED_VEC U32Vector actual_code = {};
  SCOPED_VEC U32Vector expected_code = {};
  Statement statement = pair->statement;
  if (count < pair->actual.claim.hypothesis_count)
    statement =
        kernel_add_axiom(pair->module->kernel,
                         select_hypotheses(&pair->actual, nullptr, count, &actual_code), (Slice){});
  ProofError error = match_claim(
      pair->module, statement, select_hypotheses(&pair->expected, indices, count, &expected_code));
  return error == ERROR_NONE   ? DIFFERENCE_NONE
         : error == ERROR_PAIR ? DIFFERENCE_PAIR
                               : DIFFERENCE_CONCLUSION;
}

Difference compare_theorems(const Correspondence *correspondence, const Symbol *actual,
                            const Symbol *expected) {
  Module *module = correspondence->submission;
  Claim claim;
  if (!link_translate(module, &correspondence->translation, &expected->written, &claim))
    return DIFFERENCE_CONCLUSION;
  ClaimPair pair = {module, actual->handle, split_claim(module, actual->written),
                    split_claim(module, claim)};
  Difference difference =
      compare_statements(&(Comparison){module->budget, &pair, actual->written.hypothesis_count,
                                       claim.hypothesis_count, compare_prefix});
  vec_free(&pair.actual.starts);
  vec_free(&pair.expected.starts);
  return difference;
}
