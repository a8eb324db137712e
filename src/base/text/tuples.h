/* Shared nodes: equal runs of words get the same small number, counting from 1. With a tag as the
   first word and other tuples as the rest, that is an expression graph. A zeroed table is empty. */
#pragma once

#include "base/text/names.h"

typedef uint32_t Tuple; /* 0 is none */

typedef struct {
  Names runs;
} Tuples;

static inline Tuple tuples_intern(Tuples *tuples, const uint32_t *words, uint32_t count) {
  return names_intern(&tuples->runs, (Str){(const char *)words, count * (uint32_t)sizeof *words});
}

/* The words never move. */
static inline const uint32_t *tuple_get_words(const Tuples *tuples, Tuple tuple) {
  return (const uint32_t *)tuples->runs.strings.items[tuple - 1].bytes;
}

static inline uint32_t tuple_get_length(const Tuples *tuples, Tuple tuple) {
  return tuples->runs.strings.items[tuple - 1].length / (uint32_t)sizeof(uint32_t);
}

/* Every tuple is below this, for tables indexed by tuple. */
static inline uint32_t tuples_get_bound(const Tuples *tuples) {
  return names_get_bound(&tuples->runs);
}

static inline void tuples_free(Tuples *tuples) { names_free(&tuples->runs); }
