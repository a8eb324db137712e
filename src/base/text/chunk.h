/* Sixteen bytes at once, for the passes over a whole file that each edit repeats. Each use says
   what it saves: of an edit to set_mm, from the new text to the new report, or of a real check. */
#pragma once

#include <stdint.h>
#include <string.h>

enum { CHUNK_SIZE = 16 }; /* GCC does not accept a constexpr in `vector_size` */

typedef uint8_t Chunk __attribute__((vector_size(CHUNK_SIZE)));

/* What comparing a chunk gives: all ones in each byte for which the comparison holds. */
typedef int8_t Matches __attribute__((vector_size(CHUNK_SIZE)));

static inline Chunk load_chunk(const char *bytes) {
  Chunk chunk;
  memcpy(&chunk, bytes, sizeof chunk);
  return chunk;
}

/* A bit for each byte that matches, the lowest for the first. */
static inline uint32_t get_match_bits(Matches matches) {
#ifdef __wasm_simd128__
  return __builtin_wasm_bitmask_i8x16(matches);
#else
  uint32_t bits = 0;
  for (uint32_t i = 0; i < CHUNK_SIZE; i++)
    bits |= (uint32_t)(matches[i] != 0) << i;
  return bits;
#endif
}

/* `bits` is not 0. */
static inline uint32_t find_first_match(uint32_t bits) { return (uint32_t)__builtin_ctz(bits); }
