#include "base/text/invisible.h"

#include "base/text/chunk.h"
#include "base/text/utf8.h"

/* Ascending, with inclusive bounds. A test compares them with the engine's Unicode tables. */
static constexpr uint32_t INVISIBLE_RANGES[][2] = {
    {0x00AD, 0x00AD},   {0x034F, 0x034F},  {0x061C, 0x061C}, {0x115F, 0x1160}, {0x17B4, 0x17B5},
    {0x180B, 0x180F},   {0x200B, 0x200F},  {0x202A, 0x202E}, {0x2060, 0x206F}, {0x3164, 0x3164},
    {0xFE00, 0xFE0F},   {0xFEFF, 0xFEFF},  {0xFFA0, 0xFFA0}, {0xFFF0, 0xFFF8}, {0x1BCA0, 0x1BCA3},
    {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF}};

bool is_invisible(uint32_t character) {
  for (uint32_t i = 0; i < COUNT_OF(INVISIBLE_RANGES); i++)
    if (character <= INVISIBLE_RANGES[i][1])
      return character >= INVISIBLE_RANGES[i][0];
  return false;
}

bool is_direction_control(uint32_t character) {
  return (character >= 0x202A && character <= 0x202E) ||
         (character >= 0x2066 && character <= 0x2069);
}

bool is_invisible_at(Str text, uint32_t offset) {
  return offset < text.length && is_invisible(utf8_decode_next(text, &offset));
}

uint32_t find_invisible(Str text, uint32_t start, uint32_t end) {
  for (uint32_t offset = start; offset < end; offset++) {
    while (end - offset > CHUNK_SIZE && !get_match_bits(load_chunk(text.bytes + offset) > 0x7F))
      offset += CHUNK_SIZE;
    if ((uint8_t)text.bytes[offset] >= 0xC2 && is_invisible_at(text, offset))
      return offset;
  }
  return NOT_FOUND;
}

uint32_t find_direction_control(Str text, uint32_t start, uint32_t end) {
  return find_invisible_in_comment(text, start, end, STR(""));
}

uint32_t find_invisible_in_comment(Str text, uint32_t start, uint32_t end, Str delimiters) {
  for (uint32_t offset = start; (offset = find_invisible(text, offset, end)) != NOT_FOUND;) {
    uint32_t run_start = offset;
    while (offset < end && is_invisible_at(text, offset)) {
      uint32_t character_start = offset;
      if (is_direction_control(utf8_decode_next(text, &offset)))
        return character_start;
    }
    for (uint32_t i = 0; run_start > start && offset < end && i < delimiters.length; i += 2)
      if (text.bytes[run_start - 1] == delimiters.bytes[i] &&
          text.bytes[offset] == delimiters.bytes[i + 1])
        return run_start;
  }
  return NOT_FOUND;
}

uint32_t skip_emoji_selector(Str text, uint32_t offset) {
  uint32_t next = offset;
  uint32_t character = offset < text.length ? utf8_decode_next(text, &next) : 0;
  return character == 0xFE0E || character == 0xFE0F ? next : offset;
}
