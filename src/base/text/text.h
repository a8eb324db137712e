/* Borrowed strings, and a buffer to build text in. Neither ends in NUL. */
#pragma once

#include "base/memory/arena.h"
#include "base/memory/vec.h"

#include <stdarg.h>
#include <string.h>

typedef struct {
  const char *bytes;
  uint32_t length;
} Str;

#define STR(literal) ((Str){"" literal, sizeof(literal) - 1})
#define NOT_FOUND UINT32_MAX

static inline Str make_str(const char *string) { return (Str){string, (uint32_t)strlen(string)}; }
static inline Str str_slice(Str str, uint32_t start, uint32_t end) {
  return (Str){start ? str.bytes + start : str.bytes, end - start};
}
static inline Str str_slice_from(Str str, uint32_t start) {
  return str_slice(str, start, str.length);
}

static inline char to_ascii_lower(char byte) {
  return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

bool str_equal(Str a, Str b);
bool str_is(Str str, const char *string);
bool str_starts_with(Str str, Str prefix);

/* These two take ASCII letters of either case in `str`; the second argument is in lower case. */
bool str_starts_with_folded(Str str, Str lower);
bool str_ends_with_folded(Str str, Str lower);

/* The offset of the first `byte` at or after `from`, or NOT_FOUND. */
uint32_t str_find(Str str, uint32_t from, char byte);

/* How many bytes the two share at their start, and at their end. */
uint32_t str_count_common_prefix(Str a, Str b);
uint32_t str_count_common_suffix(Str a, Str b);

/* A copy that lasts as long as the arena. */
Str arena_copy_str(Arena *arena, Str str);

typedef VEC(char) Text;

static inline Str text_to_str(const Text *text) { return (Str){text->items, text->count}; }
void text_add_byte(Text *text, char byte);
void text_append(Text *text, Str str);
void text_add_number(Text *text, uint32_t number);

/* A printf that knows our strings:
     %s  C string      %S  Str      %q  Str in backquotes, shortened if very long
     %u  uint32_t      %U  uint32_t as U+00A0
     %p  "s", unless the last %u was 1 */
void text_format(Text *text, const char *format, ...);
void text_vformat(Text *text, const char *format, va_list arguments);

/* Further letters, each of which takes a uint32_t. */
typedef struct {
  void *context;
  void (*write)(void *context, Text *out, char letter, uint32_t handle);
} Directives;

void text_vformat_with(Text *text, const Directives *more, const char *format, va_list arguments);
