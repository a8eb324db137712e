#include "base/text/utf8.h"

#include "base/text/chunk.h"

static bool is_continuation_byte(char byte) { return ((uint8_t)byte & 0xC0) == 0x80; }

uint32_t utf8_decode_next(Str str, uint32_t *offset) {
  static const uint32_t SMALLEST[] = {0, 0x80, 0x800, 0x10000};
  uint32_t lead = (uint8_t)str.bytes[(*offset)++];
  if (lead < 0x80)
    return lead;
  uint32_t tail = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
  if (tail == 0 || lead > 0xF4 || tail > str.length - *offset)
    return REPLACEMENT_CHARACTER;
  uint32_t character = lead & 0x3FU >> tail;
  for (uint32_t i = 0; i < tail; i++) {
    if (!is_continuation_byte(str.bytes[*offset + i]))
      return REPLACEMENT_CHARACTER;
    character = character << 6 | (str.bytes[*offset + i] & 0x3F);
  }
  if (character < SMALLEST[tail] || character > 0x10FFFF || character >> 11 == 0xD800 >> 11)
    return REPLACEMENT_CHARACTER;
  *offset += tail;
  return character;
}

/* Passing over ASCII by the chunk saves about a seventh of an edit. */
bool utf8_is_text(Str str) {
  for (uint32_t at = 0; at < str.length;) {
    for (; str.length - at > CHUNK_SIZE; at += CHUNK_SIZE) {
      Chunk chunk = load_chunk(str.bytes + at);
      uint32_t unusual = get_match_bits((chunk == 0) | (chunk > 0x7F));
      if (unusual) {
        at += find_first_match(unusual);
        break;
      }
    }
    uint32_t start = at, character = utf8_decode_next(str, &at);
    if (character == 0 || (character == REPLACEMENT_CHARACTER && at == start + 1))
      return false;
  }
  return true;
}

uint32_t utf8_count_units(Str str) {
  uint32_t units = 0;
  for (uint32_t i = 0; i < str.length; i++)
    units += !is_continuation_byte(str.bytes[i]) + ((uint8_t)str.bytes[i] >= 0xF0);
  return units;
}

Str utf8_truncate(Str str, uint32_t length) {
  if (str.length <= length)
    return str;
  while (length && is_continuation_byte(str.bytes[length]))
    length--;
  return str_slice(str, 0, length);
}

bool is_blank_character(uint32_t character) {
  return character == ' ' || character == '\t' || character == 0xA0 || character == 0x1680 ||
         (character >= 0x2000 && character <= 0x200A) || character == 0x202F ||
         character == 0x205F || character == 0x3000;
}
