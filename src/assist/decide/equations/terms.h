/* Hash-consed first-order terms, with matching and unification. The theorem's
   variables are constants here; only the variables of an equation can be substituted. */
#pragma once

#include "assist/terms/graph.h"
#include "base/text/tuples.h"

typedef Tuple FlatTerm; /* 0 is none */

constexpr uint32_t MAX_TERM_ARITY = 8;
constexpr uint32_t MAX_TERM_SIZE = 400; /* also bounds the recursion over a term */
constexpr uint32_t MAX_TERM_VARIABLES = 32;

typedef struct {
  Head head; /* for a variable: HEAD_UNKNOWN, with its index */
  KindId kind;
  uint32_t arity, size;
  uint32_t variable_mask;
  const FlatTerm *arguments;
} FlatEntry;

/* Initialize `graph`, which pays for the work. */
typedef struct {
  Graph *graph;
  Tuples tuples;
  VEC(FlatEntry) entries; /* by term, less 1 */
  bool has_overflowed;    /* a term exceeded MAX_TERM_SIZE and was truncated; see flat_make_term */
} FlatTerms;

typedef struct {
  FlatTerm values[MAX_TERM_VARIABLES]; /* by index; 0 for an unbound variable */
} FlatSubstitution;

static inline FlatEntry flat_get_entry(const FlatTerms *terms, FlatTerm term) {
  return terms->entries.items[term - 1];
}

static inline bool is_flat_variable(FlatEntry entry) {
  return get_head_type(entry.head) == HEAD_UNKNOWN;
}

/* Uses the `head`, `kind` and `arity` of `shape`. Past MAX_TERM_SIZE it sets `has_overflowed` and
   returns the first argument, so the caller must discard whatever it derives from the result. */
FlatTerm flat_make_term(FlatTerms *terms, FlatEntry shape, const FlatTerm *arguments);
FlatTerm flat_make_variable(FlatTerms *terms, uint32_t index, KindId kind);
FlatTerm flat_replace_argument(FlatTerms *terms, FlatTerm term, uint32_t index, FlatTerm argument);

/* Replaces the bound variables simultaneously. */
FlatTerm flat_substitute(FlatTerms *terms, FlatTerm term, const FlatSubstitution *substitution);

/* Both extend `substitution`, and leave it unspecified on failure. A unifier is idempotent. */
bool flat_match(FlatTerms *terms, FlatTerm pattern, FlatTerm term, FlatSubstitution *substitution);
bool flat_unify(FlatTerms *terms, FlatTerm a, FlatTerm b, FlatSubstitution *substitution);

/* Binds each unbound variable of `term`, in order of appearance, to the variable whose index is
   `(*next_index)++`. */
void flat_number_variables(FlatTerms *terms, FlatTerm term, FlatSubstitution *renaming,
                           uint32_t *next_index);

void flat_free_terms(FlatTerms *terms);
