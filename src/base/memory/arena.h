/* Memory that never moves and is freed all at once. A zeroed arena is empty. */
#pragma once

#include "base/memory/heap.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct {
  ArenaBlock *block;
  size_t used;
} Arena;

/* Aligned to 8 bytes, for a caller that fills all of it. */
__attribute__((returns_nonnull)) void *arena_alloc_raw(Arena *arena, uint64_t size);

/* The same, but zeroed. */
__attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, uint64_t size);
#define arena_new(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (uint64_t)(count)))

__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *data, uint64_t size);
#define arena_copy_items(arena, items, count)                                                      \
  ((typeof(*(items)) *)arena_copy(arena, items, sizeof *(items) * (uint64_t)(count)))

/* Frees what was allocated since `mark`, an earlier copy of the arena. */
void arena_rewind(Arena *arena, Arena mark);
void arena_free(Arena *arena);
