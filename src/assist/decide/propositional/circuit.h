/* Three-valued evaluation of formulas, with a proof of each value under a context: `context → A` if
   A is true, and `context → ¬A` if it is false. */
#pragma once

#include "assist/decide/propositional/basis.h"

constexpr uint32_t MAX_CONNECTIVE_ARITY = 4;

typedef enum : uint8_t { TRUTH_UNKNOWN, TRUTH_TRUE, TRUTH_FALSE } Truth;

/* One row of a truth table. Parameter i of `rule` proves the value of argument i. */
typedef struct {
  Truth arguments[MAX_CONNECTIVE_ARITY]; /* TRUTH_UNKNOWN matches any value */
  Truth value;
  Proof rule;
} TruthRow;

typedef VEC(TruthRow) TruthRows;

/* Initialize `basis`. A term has rows only if they decide it for all values of its arguments. */
typedef struct {
  Basis *basis;
  TruthRows rows; /* those of one term are adjacent, and followed by a zeroed row */
  Map first_rows; /* by term, plus 1 */
} TruthTables;

typedef struct {
  uint32_t first_row; /* plus 1; 0 for an atom */
  uint32_t inputs[MAX_CONNECTIVE_ARITY];
  uint32_t input_count;
  Truth value; /* the caller sets this and `proof` for atoms */
  Proof proof;
} Gate;

/* Initialize `tables`. Each gate comes after its inputs. */
typedef struct {
  const TruthTables *tables;
  VEC(Gate) gates;
  Map indices; /* by expression, plus 1 */
} Circuit;

/* circuit.c */

/* Returns the index of the formula's gate. A definition with no truth table is unfolded. */
uint32_t circuit_add_formula(Circuit *circuit, Expr formula);

/* Sets the value of every gate that is not an atom and, with `builds_proofs`, its proof. */
void circuit_evaluate(Circuit *circuit, bool builds_proofs);
void circuit_free(Circuit *circuit);

/* tables.c */

/* Builds a table for each connective of the library. The basis must have no missing rule. */
void tables_build(TruthTables *tables);
void tables_free(TruthTables *tables);
