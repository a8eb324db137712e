#include "base/memory/map.h"

#include "base/memory/vec.h"

struct MapSlot {
  uint32_t high, low, value;
};

static MapSlot *find_slot(const Map *map, uint64_t key) {
  for (uint32_t i = hash_u64(key);; i++) {
    MapSlot *slot = &map->slots[i & map->mask];
    if (!slot->value || map_make_key(slot->high, slot->low) == key)
      return slot;
    heap_charge_probe();
  }
}

static void grow_map(Map *map) {
  MapSlot *old = map->slots;
  uint32_t old_size = old ? map->mask + 1 : 0;
  map->mask = old ? old_size * 2 - 1 : 31;
  map->slots = heap_alloc_zeroed(sizeof *old * ((uint64_t)map->mask + 1));
  for (uint32_t i = 0; i < old_size; i++)
    if (old[i].value)
      *find_slot(map, map_make_key(old[i].high, old[i].low)) = old[i];
  heap_free(old);
}

uint32_t map_get(const Map *map, uint64_t key) {
  return map->slots ? find_slot(map, key)->value : 0;
}

void map_put(Map *map, uint64_t key, uint32_t value) {
  if (map->count >= map->mask / 4 * 3)
    grow_map(map);
  MapSlot *slot = find_slot(map, key);
  map->count += !slot->value;
  *slot = (MapSlot){(uint32_t)(key >> 32), (uint32_t)key, value};
}

void map_free(Map *map) {
  heap_free(map->slots);
  *map = (Map){};
}
