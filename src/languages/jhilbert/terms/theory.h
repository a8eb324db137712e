/* A module as a theory for src/assist. IDs are the kernel's handles, except that a statement's is
   its SymbolId. The op of a variable or a term is also its Head. */
#pragma once

#include "assist/terms/graph.h"
#include "languages/jhilbert/check/module/module.h"

/* An empty graph, to be released with graph_release. */
Graph make_graph(Module *module);

static inline U32Slice to_u32_slice(Slice slice) { return (U32Slice){slice.words, slice.count}; }

static inline Assertion to_assertion(Claim claim) {
  return (Assertion){to_u32_slice(claim.code), claim.hypothesis_count, to_u32_slice(claim.groups)};
}
