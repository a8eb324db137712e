/* The set of proven statements, and every way to add to it. The type is opaque, and each call
   checks all its own conditions, so no mistake of a caller can prove a falsehood.

   A phrase (phrase.h) is a term of arithmetic or a statement. A theorem is a proven statement. The
   set starts with the axioms. A rule of inference adds to it from theorems, its premises; an axiom
   schema adds any statement of its form. P[v / t] is the substitution of t for each free v in P. It
   is refused if it would capture: put a free variable of t under a quantifier over that variable.

   A call that returns a phrase returns 0 if it rejects, or if a limit is exceeded. */
#pragma once

#include "languages/logic/kernel/match.h"

typedef struct Kernel Kernel;

typedef enum {
  RULE_AXIOM,
  RULE_SUBSTITUTION,
  RULE_INSTANCE,
  RULE_MODUS_PONENS,
  RULE_GENERALIZATION,
  RULE_INSTANTIATION,
  RULE_DISTRIBUTION,
  RULE_VACUOUS,
  RULE_INDISCERNIBILITY,
  RULE_INDUCTION
} Rule;

/* How a statement was first proven. Premises are the numbers of earlier theorems, or 0. */
typedef struct {
  Phrase statement;
  Rule rule;
  uint32_t premises[2];
} Theorem;

/* Starts with the ten axioms. */
Kernel *kernel_new(Phrases *phrases);
void kernel_free(Kernel *kernel);

/* Theorems are numbered from 1 in the order of their proofs; an unproven phrase has 0. */
uint32_t kernel_get_number(const Kernel *kernel, Phrase phrase);
uint32_t kernel_count_theorems(const Kernel *kernel);
Theorem kernel_get_theorem(const Kernel *kernel, uint32_t number);

/* Why the last substitution or schema was rejected; its `binder` is 0 if not for a capture. */
Capture kernel_get_capture(const Kernel *kernel);

/* The rules of inference. */

/* P[v / t]. What any proven part of P becomes is proven, P included. */
[[nodiscard]] Phrase kernel_substitute(Kernel *kernel, Phrase phrase, Phrase variable,
                                       Phrase replacement);

/* ∀x P, proven if P is. */
[[nodiscard]] Phrase kernel_generalize(Kernel *kernel, Phrase variable, Phrase body);

/* B, if A ⇒ B and A are proven. */
[[nodiscard]] Phrase kernel_apply_modus_ponens(Kernel *kernel, Phrase implication);

/* `special`, if it is an instance of `general`; proven if that is. */
[[nodiscard]] Phrase kernel_match_instance(Kernel *kernel, Phrase general, Phrase special);

/* The axiom schemas. Each result is proven. */

/* (∀x P) ⇒ P[x / t] */
[[nodiscard]] Phrase kernel_add_instantiation(Kernel *kernel, Phrase quantified, Phrase term);

/* (∀x A ⇒ B) ⇒ (∀x A) ⇒ ∀x B */
[[nodiscard]] Phrase kernel_add_distribution(Kernel *kernel, Phrase quantified);

/* P ⇒ ∀x P, if x is not free in P */
[[nodiscard]] Phrase kernel_add_vacuous(Kernel *kernel, Phrase statement, Phrase x);

/* x = y ⇒ P ⇒ P[x / y] */
[[nodiscard]] Phrase kernel_add_indiscernibility(Kernel *kernel, Phrase statement, Phrase x,
                                                 Phrase y);

/* P[x / 0] ⇒ (∀x P ⇒ P[x / 𝗦x]) ⇒ ∀x P */
[[nodiscard]] Phrase kernel_add_induction(Kernel *kernel, Phrase statement, Phrase x);
