/* Derivations in equational logic, independent of the library's rules. The constructors push
   symmetry to the leaves and merge adjacent congruences, which keeps the final proof small. */
#pragma once

#include "assist/decide/equations/terms.h"

typedef uint32_t Derivation; /* an index */

typedef enum {
  DERIVATION_REFLEXIVITY,
  DERIVATION_AXIOM,        /* operands: the index of the axiom, and whether it is reversed */
  DERIVATION_EQUATION,     /* the same, for an instance of an equation of the completion */
  DERIVATION_TRANSITIVITY, /* operands: two derivations, of which the second is no transitivity */
  DERIVATION_CONGRUENCE    /* first operand: the start index in `arguments` */
} DerivationType;

typedef struct {
  DerivationType type;
  FlatTerm sides[2];
  uint32_t operands[2];
  uint32_t depth;
  uint32_t cost; /* estimates the steps of its proof as a tree; saturates */
} DerivationEntry;

/* Initialize `terms`. Past a depth limit, a constructor sets its `has_overflowed`. */
typedef struct {
  FlatTerms *terms;
  VEC(DerivationEntry) entries;
  U32Vector arguments;
} Derivations;

static inline DerivationEntry derivation_get_entry(const Derivations *store, Derivation id) {
  return store->entries.items[id];
}

Derivation derivation_add(Derivations *store, DerivationEntry entry);
Derivation derive_reflexivity(Derivations *store, FlatTerm term);
Derivation derive_symmetry(Derivations *store, Derivation id);
Derivation derive_transitivity(Derivations *store, Derivation first, Derivation second);

/* `arguments` has a derivation for each argument of `shape`. */
Derivation derive_congruence(Derivations *store, FlatEntry shape, const Derivation *arguments);

void derivations_free(Derivations *store);
