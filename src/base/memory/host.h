/* The two functions that the core imports from its host. */
#pragma once

#include <stdint.h>

#ifdef __wasm__
#define HOST_FUNCTION(name) __attribute__((import_module("host"), import_name(name)))
#else
#define HOST_FUNCTION(name)
#endif

/* Memory is exhausted. The host discards this instance, reports a `limit` error and
   starts another, so no code ever runs on with data missing. The memory limit of budget.h, an
   ordinary result, comes first unless the machine is smaller than that limit. */
[[noreturn]] HOST_FUNCTION("outOfMemory") void host_report_out_of_memory(void);

constexpr uint32_t DECOMPOSITION_MAX = 18; /* the longest in Unicode, U+FDFA */

/* Writes a character's compatibility decomposition (NFKD) and returns its length. The host has
   Unicode's tables already; only suggestions use this, never a verdict. */
HOST_FUNCTION("decompose") uint32_t host_decompose(uint32_t character, uint32_t *out);
