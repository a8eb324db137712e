#include "base/memory/sorted.h"

#include <string.h>

uint32_t count_keys_below(const AnyVec *vec, size_t item_size, size_t key_offset, uint32_t bound) {
  uint32_t low = 0, high = vec->count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2, key;
    memcpy(&key, vec->items + middle * item_size + key_offset, sizeof key);
    if (key < bound)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

void u32_insert_sorted(U32Vector *vec, uint32_t value) {
  uint32_t index = u32_count_below(vec, value);
  if (index < vec->count && vec->items[index] == value)
    return;
  vec_reserve(vec, 1);
  memmove(&vec->items[index + 1], &vec->items[index], (vec->count - index) * sizeof value);
  vec->items[index] = value;
  vec->count++;
}
