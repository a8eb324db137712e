#include "base/memory/vec.h"

#include <string.h>

void vec_grow(AnyVec *vec, uint64_t needed, size_t item_size) {
  /* Large arrays grow by less, so that one step cannot leap far past the memory limit. */
  bool large = vec->capacity * (uint64_t)item_size > (4 << 20);
  uint64_t grown = (uint64_t)vec->capacity + (large ? vec->capacity / 2 : vec->capacity + 16);
  if (grown < needed)
    grown = needed;
  vec->items = heap_resize(vec->items, grown * item_size);
  vec->capacity = (uint32_t)grown;
}

void vec_release(AnyVec *vec) {
  heap_free(vec->items);
  *vec = (AnyVec){};
}

void u32_append(U32Vector *vec, const uint32_t *words, uint32_t count) {
  if (count == 0)
    return;
  vec_reserve(vec, count);
  memcpy(vec->items + vec->count, words, count * sizeof *words);
  vec->count += count;
}

void u32_fill_zeros(U32Vector *vec, uint32_t count) {
  vec->count = 0;
  vec_reserve(vec, 1);
  u32_extend(vec, count);
}

void u32_extend(U32Vector *vec, uint32_t count) {
  if (count <= vec->count)
    return;
  vec_reserve(vec, count - vec->count);
  memset(vec->items + vec->count, 0, (count - vec->count) * sizeof *vec->items);
  vec->count = count;
}
