/* Growable arrays. A zeroed one is empty. Growing moves the items: keep indices, not pointers. */
#pragma once

#include "base/memory/heap.h"

#define VEC(Type)                                                                                  \
  struct {                                                                                         \
    Type *items; /* NOLINT(bugprone-macro-parentheses): a type */                                  \
    uint32_t count, capacity;                                                                      \
  }

typedef VEC(uint32_t) U32Vector;

#define COUNT_OF(array) ((uint32_t)(sizeof(array) / sizeof *(array)))

static inline uint32_t min_u32(uint32_t a, uint32_t b) { return a < b ? a : b; }
static inline uint32_t max_u32(uint32_t a, uint32_t b) { return a > b ? a : b; }

/* Any VEC, so that the macros below are calls wherever size matters more than speed. */
typedef struct __attribute__((may_alias)) {
  char *items;
  uint32_t count, capacity;
} AnyVec;

void vec_grow(AnyVec *vec, uint64_t needed, size_t item_size);
void vec_release(AnyVec *vec);

static inline void vec_ensure_capacity(AnyVec *vec, uint64_t extra, size_t item_size) {
  if (__builtin_expect(extra > vec->capacity - vec->count, 0))
    vec_grow(vec, vec->count + extra, item_size);
}

static inline void *vec_add(AnyVec *vec, size_t item_size) {
  if (__builtin_expect(vec->count == vec->capacity, 0))
    vec_grow(vec, vec->count + (uint64_t)1, item_size);
  return vec->items + vec->count++ * item_size;
}

#define VEC_ITEM(vec) typeof(*(vec)->items)

/* Makes room for `extra` more items. */
#define vec_reserve(vec, extra) vec_ensure_capacity((AnyVec *)(vec), extra, sizeof(VEC_ITEM(vec)))

/* The item is computed first, so computing it may itself grow the array. */
#define vec_push(vec, ...)                                                                         \
  do {                                                                                             \
    VEC_ITEM(vec) item_ = (__VA_ARGS__);                                                           \
    *(VEC_ITEM(vec) *)vec_add((AnyVec *)(vec), sizeof(VEC_ITEM(vec))) = item_;                     \
  } while (0)

#define vec_last(vec) ((vec)->items[(vec)->count - 1])
#define vec_pop(vec) ((vec)->items[--(vec)->count])
#define vec_free(vec) ((void)(vec)->capacity, vec_release((AnyVec *)(vec)))

/* `words` must not point into `vec`. */
void u32_append(U32Vector *vec, const uint32_t *words, uint32_t count);

/* Replaces the contents with `count` zeros. Afterwards `items` is never nullptr. */
void u32_fill_zeros(U32Vector *vec, uint32_t count);

/* Adds zeros until there are at least `count` words. */
void u32_extend(U32Vector *vec, uint32_t count);
