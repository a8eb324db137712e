/* The library's equivalence relations and congruence rules, found by their shape, and the
   translation of expressions into terms. Each kind has at most one relation. */
#pragma once

#include "assist/decide/core/prover.h"
#include "assist/decide/equations/terms.h"

/* A template is 0 if the library lacks the rule. */
typedef struct {
  TermId term;
  Proof reflexivity, symmetry, transitivity;
} Relation;

/* Initialize `prover` and `terms.graph`. */
typedef struct {
  Prover *prover;
  FlatTerms terms;
  U32Vector kinds; /* one of each set of joined kinds */
  VEC(Relation) relations;
  Map relation_indices; /* by kind: the index in `relations`, plus 1 */
  Map congruence_masks; /* by head: a bit for each argument that has a congruence rule */
  Map congruences;      /* by head and mask: the template, plus 1 */
  Map seen_heads;
} Signature;

/* If `goal` is an equation, makes its relation that of the kind of its sides. Otherwise false. */
bool signature_set_goal(Signature *signature, Expr goal);

/* Its `term` is 0 if the kind has none. */
Relation signature_get_relation(Signature *signature, KindId kind);

/* Translates the sides of `formula`. With `is_schematic`, their leaves become variables. False if
   it is not an equation, or exceeds a limit of terms.h. */
bool signature_read_equation(Signature *signature, Expr formula, bool is_schematic,
                             FlatTerm sides[2]);

/* The template that derives an equation between two applications of the head of `term`, which
   differ in the arguments of `mask`. Parameter i is the equation for argument i. */
Proof signature_find_congruence(Signature *signature, FlatTerm term, uint32_t mask);

void signature_release(Signature *signature);
