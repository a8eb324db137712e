/* Chooses the equations that a completion starts from. */
#pragma once

#include "assist/decide/equations/signature.h"

typedef struct {
  FlatTerm sides[2];
  Proof proof;
} Axiom;

typedef VEC(Axiom) Axioms;

/* Appends the facts that are equations, as ground ones. */
void axioms_add_facts(Signature *signature, Facts facts, Axioms *axioms);

/* Appends the library's shortest equations about the heads that `signature` has seen and their
   neighbors, and the definitions among those heads. False if a limit left out relevant ones. */
bool axioms_add_relevant(Signature *signature, Axioms *axioms);
