/* What a command assumes without checking it. */
#pragma once

#include "base/protocol/assumes.h"
#include "languages/jhilbert/check/module/module.h"

extern const char *const ASSUMPTION_CODES[ASSUMPTION_COUNT];

static inline Assumes make_assumes(uint32_t bits) { return (Assumes){ASSUMPTION_CODES, bits}; }

/* Reports the assumption, as a warning if it is allowed, and records it for the current command. */
void report_assumption(Module *module, Assumption assumption, Range range, const char *format, ...);

/* Only records it, for an assumption that an earlier command has reported. */
void record_assumption(Module *module, Assumption assumption);

/* module_join, with a warning at `range` if an import does not allow for the join. */
void join_kinds(Module *module, Symbol join, Range range);

/* Warns if the current import leaves a binder with a bound kind that is not atomic. No step shows
   what needs that, so every later theorem is taken to. */
void warn_if_import_unbinds(Module *module, const Link *current, Range range);
