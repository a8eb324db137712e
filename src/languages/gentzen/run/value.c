#include "languages/gentzen/run/value.h"

#include <string.h>

constexpr uint32_t MIN_THRESHOLD =
    1 << 16; /* in words: small enough to stay in the processor's cache */

static void resize_store(Store *store, uint32_t threshold) {
  store->threshold = max_u32(threshold, MIN_THRESHOLD);
  store->words =
      heap_resize(store->words, sizeof(Value) * ((uint64_t)store->threshold + store->reserve));
}

void store_init(Store *store, uint32_t reserve) {
  *store = (Store){.top = 1, .reserve = reserve};
  resize_store(store, 0);
  store->words[0] = make_small(OBJECT_NONE); /* so that the value 0 is nothing */
}

static Value evacuate_value(Store *to, Value *from, Value value) {
  if (is_small(value) || !value)
    return value;
  Value *header = &from[value >> 1];
  if (is_small(*header)) {
    uint32_t size = get_header_size(*header) + 1;
    for (uint32_t i = 0; i < size; i++)
      to->words[to->top + i] = header[i];
    *header = to->top << 1;
    to->top += size;
  }
  return *header;
}

/* Cheney's method: the copied objects are their own queue, so no stack is needed. */
void store_collect(Store *store, Value *registers, const uint32_t *roots, uint32_t count) {
  Value *from = store->words;
  store->words = nullptr;
  resize_store(store, store->top);
  store->words[0] = from[0];
  store->top = 1;
  for (uint32_t i = 0; i < count; i++)
    registers[roots[i]] = evacuate_value(store, from, registers[roots[i]]);
  for (uint32_t scan = 1; scan < store->top;) {
    Value header = store->words[scan++];
    uint32_t end = scan + get_header_size(header);
    for (; get_header_kind(header) != OBJECT_LARGE && scan < end; scan++)
      store->words[scan] = evacuate_value(store, from, store->words[scan]);
    scan = end;
  }
  heap_free(from);
  resize_store(store, store->top * 2);
}
