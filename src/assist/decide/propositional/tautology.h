/* Proves a goal that follows from facts by classical propositional logic. */
#pragma once

#include "assist/decide/propositional/circuit.h"

/* 0 if there is a countermodel, a rule is missing or the work runs out. The tables are built on
   first use. */
Proof tautology_prove(TruthTables *tables, Facts facts, Expr goal);
