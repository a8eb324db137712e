/* Arrays that are sorted by a uint32_t key. */
#pragma once

#include <stddef.h>

#include "base/memory/vec.h"

/* Each item has `item_size` bytes, and its key at `key_offset`. */
uint32_t count_keys_below(const AnyVec *vec, size_t item_size, size_t key_offset, uint32_t bound);

/* The number of items whose `field` is less than `bound`. `field` must not decrease along `vec`. */
#define vec_count_below(vec, field, bound)                                                         \
  count_keys_below((const AnyVec *)(vec), sizeof(VEC_ITEM(vec)), offsetof(VEC_ITEM(vec), field),   \
                   bound)

static inline uint32_t u32_count_below(const U32Vector *vec, uint32_t bound) {
  return count_keys_below((const AnyVec *)vec, sizeof *vec->items, 0, bound);
}

/* Keeps `vec` ascending, and free of duplicates. It is fast if `value` belongs near the end. */
void u32_insert_sorted(U32Vector *vec, uint32_t value);
