/* Deduction form. The goal `context → A` becomes the goal A, with the context and its consequences
   as assumptions. A proof of that is then lifted: each rule that depends on an assumption is
   replaced by its version under the context. */
#pragma once

#include "assist/decide/propositional/circuit.h"

/* Initialize `tables`. */
typedef struct {
  TruthTables *tables;
  Expr goal; /* without its antecedents */
  uint32_t antecedent_count;
  VEC(Fact) facts;       /* the outer facts, and the assumptions, whose proofs are parameters */
  U32Vector assumptions; /* by parameter: the proof of `context → assumption` */
  Map lifted_proofs;     /* plus 1, so that failures are memoized too */
  Map lifted_rules;      /* the same, by statement and mask of lifted premises */
} Deduction;

/* False if `goal` is not an implication. The facts' proofs must have no parameters. */
bool deduction_begin(Deduction *deduction, Facts facts, Expr goal);

/* Turns a proof of the deduction's goal from its facts into one of the original goal. 0 if it
   applies a rule with no closed form, such as generalization, to an assumption. */
Proof deduction_finish(Deduction *deduction, Proof proof);
void deduction_free(Deduction *deduction);
