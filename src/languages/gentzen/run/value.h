/* The values of a running program, in a heap that is collected by copying. */
#pragma once

#include "base/memory/vec.h"

/* Odd: a number below 2^31, shifted; the unit and the empty list are the number 0.
   Even: twice the index of an object's header, which its fields follow. */
typedef uint32_t Value;

typedef enum {
  OBJECT_NONE,    /* what a small number reads as */
  OBJECT_CLOSURE, /* its code's index, and what that captures */
  OBJECT_PAIR,
  OBJECT_LEFT,
  OBJECT_RIGHT,
  OBJECT_CONS,
  OBJECT_TEXT, /* the rest of a string literal: its code's index, and an offset */
  OBJECT_CELL,
  OBJECT_PACK,
  OBJECT_RECORD, /* its builder's index, rule parameters, functions and objects */
  OBJECT_LARGE   /* a number as two raw words */
} ObjectKind;

constexpr uint32_t SMALL_LIMIT = INT32_MAX;
constexpr uint32_t KIND_BITS = 4;
constexpr uint32_t NOTHING = 1;

typedef struct {
  Value *words;
  uint32_t top;
  uint32_t threshold; /* past it, collect before the next step */
  uint32_t reserve;   /* room beyond the threshold, enough for any one step */
} Store;

void store_init(Store *store, uint32_t reserve);

/* Keeps what the listed registers reach, and updates them. */
void store_collect(Store *store, Value *registers, const uint32_t *roots, uint32_t count);

static inline Value make_small(uint32_t number) { return number << 1 | 1; }
static inline bool is_small(Value value) { return value & 1; }
static inline Value *get_fields(const Store *store, Value object) {
  return store->words + (object >> 1) + 1;
}

/* A header is odd, so that the collector can put a forwarding address in its place. */
static inline ObjectKind get_header_kind(Value header) {
  return header >> 1 & ((1 << KIND_BITS) - 1);
}
static inline uint32_t get_header_size(Value header) { return header >> (KIND_BITS + 1); }

static inline ObjectKind get_kind(const Store *store, Value value) {
  return is_small(value) ? OBJECT_NONE : get_header_kind(store->words[value >> 1]);
}

static inline uint32_t get_size(const Store *store, Value object) {
  return get_header_size(store->words[object >> 1]);
}

/* The caller fills the fields. */
static inline Value allocate_object(Store *store, ObjectKind kind, uint32_t size) {
  uint32_t index = store->top;
  store->words[index] = make_small(size << KIND_BITS | kind);
  store->top += size + 1;
  return index << 1;
}
