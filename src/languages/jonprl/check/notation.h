/* Sorts, valences and bindings as text, the way that a signature writes them. */
#pragma once

#include "languages/jonprl/check/document.h"

void write_sort(Text *out, Sort sort);

/* The work of writing one, which grows with each `vec`. */
static inline uint64_t get_sort_cost(Sort sort) {
  return COST_LOOKUP * (1 + (uint64_t)sort / VEC_OF);
}

void write_valence(Text *out, Valence valence);

/* As in its declaration: `x : exp`, or `f[u : exp](M : [exp].exp) : tac`. */
void write_binding(Text *out, const Document *document, BindingId id);

/* An ambient operator with the sorts of its arguments: `member{S}(S; exp) : exp`. */
void write_keyword(Text *out, Form form);
