#include "base/memory/arena.h"

#include "base/memory/vec.h"

#include <string.h>

struct ArenaBlock {
  ArenaBlock *previous;
  size_t size;
  alignas(8) char bytes[];
};

/* Blocks stay small enough to fill the holes that growing arrays leave. */
constexpr uint32_t FIRST_BLOCK = 4 << 10;
constexpr uint32_t LARGEST_BLOCK = 8 << 10;

/* AddressSanitizer sees an overrun only at the end of a block. */
#if __has_feature(address_sanitizer)
constexpr bool BLOCK_EACH = true;
#else
constexpr bool BLOCK_EACH = false;
#endif

void *arena_alloc_raw(Arena *arena, uint64_t size) {
  size = BLOCK_EACH ? size : (size + 7) & ~(uint64_t)7;
  ArenaBlock *block = arena->block;
  if (!block || BLOCK_EACH || size > block->size - arena->used) {
    uint64_t capacity = block ? min_u32(block->size, LARGEST_BLOCK / 2) * 2 : FIRST_BLOCK;
    if (BLOCK_EACH || capacity < size)
      capacity = size;
    block = heap_resize(nullptr, sizeof *block + capacity);
    block->previous = arena->block;
    block->size = (size_t)capacity;
    *arena = (Arena){block, 0};
  }
  void *memory = block->bytes + arena->used;
  arena->used += (size_t)size;
  return memory;
}

void *arena_alloc(Arena *arena, uint64_t size) {
  return memset(arena_alloc_raw(arena, size), 0, (size_t)size);
}

void *arena_copy(Arena *arena, const void *data, uint64_t size) {
  void *copy = arena_alloc_raw(arena, size);
  return size ? memcpy(copy, data, (size_t)size) : copy;
}

void arena_rewind(Arena *arena, Arena mark) {
  while (arena->block != mark.block) {
    ArenaBlock *previous = arena->block->previous;
    heap_free(arena->block);
    arena->block = previous;
  }
  arena->used = mark.used;
}

void arena_free(Arena *arena) { arena_rewind(arena, (Arena){}); }
