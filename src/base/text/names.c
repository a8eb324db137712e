#include "base/text/names.h"

uint64_t get_short_key(Str str) {
  uint64_t key = 0;
  for (uint32_t i = str.length; i-- > 0;)
    key = key << 8 | (uint8_t)str.bytes[i];
  return key;
}

static uint64_t mix_hash(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
  return hash ^ hash >> 29;
}

uint64_t hash_str(Str str) {
  uint64_t hash = mix_hash(1, str.length);
  if (str.length < 8)
    return mix_hash(hash, get_short_key(str));
  for (uint32_t i = 0; i + 8 < str.length; i += 8)
    hash = mix_hash(hash, load_u64(str.bytes + i));
  return mix_hash(hash, load_u64(str.bytes + str.length - 8));
}

static uint64_t get_key(Str str) { return str.length <= 8 ? get_short_key(str) : 0; }

/* The slot that contains the string, or the empty one where it belongs. `*mark` is then what goes
   in that beside the name. */
static uint32_t *find_slot(const Names *names, const char *bytes, uint32_t length, uint64_t key,
                           uint32_t *mark) {
  Str str = {bytes, length};
  uint32_t hash = hash_u64(length <= 8 ? key : hash_str(str));
  *mark = hash & ~names->mask;
  for (uint32_t i = hash;; i++) {
    uint32_t *slot = &names->slots[i & names->mask];
    if (!*slot)
      return slot;
    const Str *kept = &names->strings.items[(*slot & names->mask) - 1];
    if ((*slot ^ hash) <= names->mask &&
        (length <= 8 ? matches_short_key(kept, length, key) : str_equal(*kept, str)))
      return slot;
    heap_charge_probe();
  }
}

static void grow_table(Names *names) {
  heap_free(names->slots);
  names->mask = names->mask * 2 | 255;
  names->slots = heap_alloc_zeroed(sizeof *names->slots * ((uint64_t)names->mask + 1));
  /* In the order of first use, so that the commonest names keep their first-choice slots. */
  for (Name name = 1; name < names_get_bound(names); name++) {
    Str str = names->strings.items[name - 1];
    uint32_t mark, *slot = find_slot(names, str.bytes, str.length, load_u64(str.bytes), &mark);
    *slot = mark | name;
  }
}

Name names_intern_keyed(Names *names, const char *bytes, uint32_t length, uint64_t key) {
  if (names->strings.count * 2 >= names->mask)
    grow_table(names);
  uint32_t mark, *slot = find_slot(names, bytes, length, key, &mark);
  if (!*slot) {
    const char *kept = length <= 8 ? (const char *)&key : bytes;
    vec_push(&names->strings, (Str){arena_copy(&names->arena, kept, max_u32(length, 8)), length});
    *slot = mark | names->strings.count;
  }
  return *slot & names->mask;
}

Name names_intern(Names *names, Str str) {
  return names_intern_keyed(names, str.bytes, str.length, get_key(str));
}

Name names_find(const Names *names, Str str) {
  uint32_t mark;
  return names->slots ? *find_slot(names, str.bytes, str.length, get_key(str), &mark) & names->mask
                      : 0;
}

void names_free(Names *names) {
  vec_free(&names->strings);
  heap_free(names->slots);
  arena_free(&names->arena);
  *names = (Names){};
}
