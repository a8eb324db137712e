/* Proves an equation from the equations among the facts and in the library. An equation is a
   formula whose head the library shows to be reflexive, symmetric and transitive. */
#pragma once

#include "assist/decide/core/prover.h"

/* 0 if `goal` is not an equation, or is not proved within a share of the remaining work. */
Proof equations_prove(Prover *prover, Facts facts, Expr goal);
