/* UTF-8. The host hands over valid text, but nothing here relies on that. */
#pragma once

#include "base/text/text.h"

constexpr uint32_t REPLACEMENT_CHARACTER = 0xFFFD;

/* The character at `*offset`, which moves past it. A malformed byte reads as U+FFFD. */
uint32_t utf8_decode_next(Str str, uint32_t *offset);

/* Whether `str` is well-formed and contains no zero byte. */
bool utf8_is_text(Str str);

/* The length in UTF-16 units, which is what columns count. */
uint32_t utf8_count_units(Str str);

/* At most `length` bytes, ending between two characters. */
Str utf8_truncate(Str str, uint32_t length);

/* Tab, and Unicode's space separators (category Zs). */
bool is_blank_character(uint32_t character);

/* Unicode's category Cc, which includes tab and the line ends. */
static inline bool is_control_character(uint32_t character) {
  return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

/* Eight bytes, the first in the lowest bits. */
static inline uint64_t load_u64(const char *bytes) {
  uint64_t word;
  memcpy(&word, bytes, sizeof word);
  return word;
}

#define EACH_BYTE (UINT64_MAX / 255) /* times a byte: that byte eight times */

/* Nonzero if some byte is below `bound`, which is at most 128. The lowest bit is in the first. */
static inline uint64_t find_bytes_below(uint64_t word, uint8_t bound) {
  return (word - EACH_BYTE * bound) & ~word & EACH_BYTE * 0x80;
}

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "load_u64 needs little-endian words");
