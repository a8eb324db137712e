/* Interned names: equal strings get the same small number, counting from 1. */
#pragma once

#include "base/memory/map.h"
#include "base/text/utf8.h"

typedef uint32_t Name; /* 0 is no name */

/* A zeroed table is empty. The strings are copies and never move. */
typedef struct {
  VEC(Str) strings; /* name n is at n - 1 */
  uint32_t *slots;  /* 0, or a name in the bits of `mask` and its hash in the others */
  uint32_t mask;
  Arena arena;
} Names;

Name names_intern(Names *names, Str str);

/* 0 if the string was never interned. */
Name names_find(const Names *names, Str str);

static inline Str names_get_str(const Names *names, Name name) {
  return name ? names->strings.items[name - 1] : STR("");
}

/* Every name is below this, for tables indexed by name. */
static inline uint32_t names_get_bound(const Names *names) { return names->strings.count + 1; }

void names_free(Names *names);

/* A hash for tables and checksums; it is not cryptographic. */
uint64_t hash_str(Str str);

/* The bytes of a string of at most eight, the first in the lowest bits. */
uint64_t get_short_key(Str str);

/* A string of at most eight bytes is kept as its whole get_short_key, so one comparison decides. */
static inline bool matches_short_key(const Str *kept, uint32_t length, uint64_t key) {
  return kept->length == length && load_u64(kept->bytes) == key;
}

/* names_intern, given the string's get_short_key. A longer string's key is ignored. */
Name names_intern_keyed(Names *names, const char *bytes, uint32_t length, uint64_t key);

/* The get_short_key of a string that is not empty, and at whose start eight bytes can be read, as
   anywhere in a file. */
static inline uint64_t get_padded_key(Str str) {
  return load_u64(str.bytes) & UINT64_MAX >> (64 - 8 * min_u32(str.length, 8));
}

/* Most names are short and found at the first probe. 0 if this one is not. */
static inline Name names_probe_once(const Names *names, uint32_t length, uint64_t key) {
  Name name =
      length <= 8 && names->slots ? names->slots[hash_u64(key) & names->mask] & names->mask : 0;
  return name && matches_short_key(&names->strings.items[name - 1], length, key) ? name : 0;
}

/* names_intern and names_find for a scanner's inner loop; see get_padded_key. */
static inline Name names_intern_padded(Names *names, Str str) {
  uint64_t key = get_padded_key(str);
  Name name = names_probe_once(names, str.length, key);
  return name ? name : names_intern_keyed(names, str.bytes, str.length, key);
}
static inline Name names_find_padded(const Names *names, Str str) {
  Name name = names_probe_once(names, str.length, get_padded_key(str));
  return name ? name : names_find(names, str);
}
