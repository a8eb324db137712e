/* Counted memory. Allocation never returns nullptr: past the memory limit it still succeeds, and
   marks the budget so that the next budget_spend fails. */
#pragma once

#include "base/memory/budget.h"

#include <stddef.h>

/* Names the budget whose memory limit applies, or none. */
void heap_set_budget(Budget *budget);

__attribute__((returns_nonnull)) void *heap_alloc_zeroed(uint64_t size);

/* Like realloc: `block` may be nullptr, and new bytes are not cleared. */
__attribute__((returns_nonnull)) void *heap_resize(void *block, uint64_t size);

void heap_free(void *block);

/* Charges one collision in a hash table as work, so that input made to collide meets the work
   limit instead of taking quadratic time. */
void heap_charge_probe(void);

/* Bytes now allocated. */
uint64_t heap_get_usage(void);
