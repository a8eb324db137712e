/* What a new proof of a finished theorem may depend on. */
#pragma once

#include "analysis/reachability.h"
#include "languages/jhilbert/check/module/module.h"

typedef struct {
  Reachability dependencies; /* of the present proof */
  Reachability excluded;     /* the symbols that would add a dependency */
} AllowedSymbols;

AllowedSymbols find_allowed_symbols(Module *module, uint32_t theorem);
void allowed_symbols_free(AllowedSymbols *allowed);

static inline bool is_allowed_symbol(const AllowedSymbols *allowed, SymbolId id) {
  return !reachability_get_parent(&allowed->excluded, id);
}
