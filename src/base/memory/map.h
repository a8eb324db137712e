/* A hash table from 64-bit keys to nonzero words, for memos. A zeroed one is empty. */
#pragma once

#include <stdint.h>

typedef struct MapSlot MapSlot;

typedef struct {
  MapSlot *slots;
  uint32_t count, mask;
} Map;

static inline uint64_t map_make_key(uint32_t high, uint32_t low) {
  return (uint64_t)high << 32 | low;
}

static inline uint32_t hash_u64(uint64_t key) {
  key *= 0x9E3779B97F4A7C15U;
  return (uint32_t)((key ^ key >> 32) * 0x9E3779B97F4A7C15U >> 32);
}

/* 0 if the key is absent. */
uint32_t map_get(const Map *map, uint64_t key);

/* `value` must not be 0. */
void map_put(Map *map, uint64_t key, uint32_t value);

void map_free(Map *map);
