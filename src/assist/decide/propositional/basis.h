/* The rules for implication and negation that the propositional procedures cite. Each is found in
   the library by its shape or, failing that, derived from the others. */
#pragma once

#include "assist/decide/core/prover.h"

/* basis.c has the shape of each. "Under" means that every formula has a common antecedent. */
typedef enum : uint8_t {
  RULE_NONE,
  RULE_MODUS_PONENS,
  RULE_WEAKENING,
  RULE_DISTRIBUTION,
  RULE_WEAKEN,
  RULE_DISTRIBUTE,
  RULE_MODUS_PONENS_UNDER,
  RULE_SYLLOGISM,
  RULE_IDENTITY,
  RULE_SWAP,
  RULE_DISCHARGE,
  RULE_SYLLOGISM_INNER,
  RULE_SYLLOGISM_UNDER,
  RULE_REDUCTIO,
  RULE_TRANSPOSITION,
  RULE_EXPLOSION,
  RULE_CLAVIUS,
  RULE_DOUBLE_NEGATION_ELIM,
  RULE_DOUBLE_NEGATION_INTRO,
  RULE_CONTRAPOSITION,
  RULE_CONTRAPOSE,
  RULE_COUNTEREXAMPLE,
  RULE_CASES,
  RULE_NEGATION_FALSE,
  RULE_CONSEQUENT_TRUE,
  RULE_ANTECEDENT_FALSE,
  RULE_IMPLICATION_FALSE,
  RULE_EXPLODE_UNDER,
  RULE_AND_LEFT,
  RULE_AND_RIGHT,
  RULE_AND_INTRO,
  RULE_CURRY,
  RULE_EXTEND_CONTEXT,
  RULE_CASES_UNDER,
  RULE_COUNT
} BasisRule;

typedef struct {
  Prover *prover;
  TermId negation;         /* or 0 */
  TermId conjunction;      /* of the rules; if 0, they use ¬(p → ¬q) */
  Proof rules[RULE_COUNT]; /* templates; 0 for one that is unavailable */
} Basis;

void basis_init(Basis *basis, Prover *prover);

/* The rule whose absence keeps tautologies from being proved, as a noun phrase; or nullptr. */
const char *basis_get_missing_rule(const Basis *basis);

#define BASIS_APPLY(basis, rule, ...)                                                              \
  PROOF_APPLY((basis)->prover, (basis)->rules[rule], __VA_ARGS__)
