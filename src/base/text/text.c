#include "base/text/text.h"

#include "base/text/chunk.h"
#include "base/text/utf8.h"

bool str_equal(Str a, Str b) {
  return a.length == b.length && str_count_common_prefix(a, b) == a.length;
}

bool str_is(Str str, const char *string) { return str_equal(str, make_str(string)); }

bool str_starts_with(Str str, Str prefix) {
  return str_count_common_prefix(str, prefix) == prefix.length;
}

bool str_starts_with_folded(Str str, Str lower) {
  if (str.length < lower.length)
    return false;
  for (uint32_t i = 0; i < lower.length; i++)
    if (to_ascii_lower(str.bytes[i]) != lower.bytes[i])
      return false;
  return true;
}

bool str_ends_with_folded(Str str, Str lower) {
  return str.length >= lower.length &&
         str_starts_with_folded(str_slice_from(str, str.length - lower.length), lower);
}

/* Going by the chunk saves about a sixth of an edit. */
uint32_t str_find(Str str, uint32_t from, char byte) {
  if (from >= str.length)
    return NOT_FOUND;
  for (; str.length - from >= CHUNK_SIZE; from += CHUNK_SIZE) {
    uint32_t found = get_match_bits(load_chunk(str.bytes + from) == (uint8_t)byte);
    if (found)
      return from + find_first_match(found);
  }
  while (from < str.length && str.bytes[from] != byte)
    from++;
  return from < str.length ? from : NOT_FOUND;
}

/* In the two functions below, going by the chunk saves about a fifth of an edit. */
static bool are_chunks_equal(const char *a, const char *b) {
  return !get_match_bits(load_chunk(a) != load_chunk(b));
}

uint32_t str_count_common_prefix(Str a, Str b) {
  uint32_t most = min_u32(a.length, b.length), same = 0;
  while (most - same >= CHUNK_SIZE && are_chunks_equal(a.bytes + same, b.bytes + same))
    same += CHUNK_SIZE;
  while (same < most && a.bytes[same] == b.bytes[same])
    same++;
  return same;
}

uint32_t str_count_common_suffix(Str a, Str b) {
  uint32_t most = min_u32(a.length, b.length), same = 0;
  while (most - same >= CHUNK_SIZE && are_chunks_equal(a.bytes + (a.length - same - CHUNK_SIZE),
                                                       b.bytes + (b.length - same - CHUNK_SIZE)))
    same += CHUNK_SIZE;
  while (same < most && a.bytes[a.length - same - 1] == b.bytes[b.length - same - 1])
    same++;
  return same;
}

void text_add_byte(Text *text, char byte) { vec_push(text, byte); }

void text_append(Text *text, Str str) {
  if (str.length == 0)
    return;
  vec_reserve(text, str.length);
  memcpy(text->items + text->count, str.bytes, str.length);
  text->count += str.length;
}

static void append_digits(Text *text, uint32_t number, uint32_t base, uint32_t min_digits) {
  char digits[10];
  uint32_t count = 0;
  for (; number || count < min_digits; number /= base)
    digits[count++] = "0123456789ABCDEF"[number % base];
  while (count)
    vec_push(text, digits[--count]);
}

void text_add_number(Text *text, uint32_t number) {
  if (number < 10)
    text_add_byte(text, (char)('0' + number));
  else
    append_digits(text, number, 10, 1);
}

static void append_quoted(Text *text, Str str) {
  constexpr uint32_t MAX_QUOTED_LENGTH = 160;
  text_add_byte(text, '`');
  text_append(text, utf8_truncate(str, MAX_QUOTED_LENGTH));
  text_append(text, make_str(str.length > MAX_QUOTED_LENGTH ? "…`" : "`"));
}

void text_vformat_with(Text *text, const Directives *more, const char *format, va_list arguments) {
  uint32_t last_number = 0;
  for (; *format; format++) {
    if (*format != '%' || !format[1]) {
      text_add_byte(text, *format);
      continue;
    }
    switch (*++format) {
    case 's':
      text_append(text, make_str(va_arg(arguments, const char *)));
      break;
    case 'S':
      text_append(text, va_arg(arguments, Str));
      break;
    case 'q':
      append_quoted(text, va_arg(arguments, Str));
      break;
    case 'u':
      last_number = va_arg(arguments, uint32_t);
      text_add_number(text, last_number);
      break;
    case 'U':
      text_append(text, STR("U+"));
      append_digits(text, va_arg(arguments, uint32_t), 16, 4);
      break;
    case 'p':
      if (last_number != 1)
        text_add_byte(text, 's');
      break;
    default:
      if (more && more->write && *format != '%')
        more->write(more->context, text, *format, va_arg(arguments, uint32_t));
      else
        text_add_byte(text, *format);
    }
  }
}

void text_vformat(Text *text, const char *format, va_list arguments) {
  text_vformat_with(text, nullptr, format, arguments);
}

void text_format(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_vformat(text, format, arguments);
  va_end(arguments);
}

Str arena_copy_str(Arena *arena, Str str) {
  return (Str){arena_copy(arena, str.bytes, str.length), str.length};
}
