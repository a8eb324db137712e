/* Turns a derivation into a proof that cites the library's rules. */
#pragma once

#include "assist/decide/equations/axioms.h"
#include "assist/decide/equations/rewriting.h"

/* 0 if a rule is missing or a limit is exceeded. */
Proof translate_derivation(Signature *signature, const RewriteSystem *system, const Axioms *axioms,
                           Derivation derivation);
