#include "base/protocol/request.h"

#include "base/text/scan.h"

static Str read_string(Str fields, uint32_t *cursor) {
  uint32_t start = *cursor, end = min_u32(str_find(fields, start, '\0'), fields.length);
  *cursor = min_u32(end + 1, fields.length);
  return str_slice(fields, start, end);
}

bool request_find_next(const Request *request, const char *key, uint32_t *cursor, Str *value) {
  while (*cursor < request->fields.length) {
    Str found_key = read_string(request->fields, cursor);
    Str found_value = read_string(request->fields, cursor);
    if (str_is(found_key, key)) {
      *value = found_value;
      return true;
    }
  }
  return false;
}

bool request_has(const Request *request, const char *key) {
  uint32_t cursor = 0;
  Str value;
  return request_find_next(request, key, &cursor, &value);
}

Str request_get_str(const Request *request, const char *key) {
  uint32_t cursor = 0;
  Str value = STR("");
  request_find_next(request, key, &cursor, &value);
  return value;
}

uint32_t request_get_number(const Request *request, const char *key, uint32_t fallback) {
  return parse_request_number(request_get_str(request, key), fallback);
}

uint32_t parse_request_number(Str digits, uint32_t fallback) {
  uint64_t number = 0;
  for (uint32_t i = 0; i < digits.length && number < UINT32_MAX; i++) {
    if (!is_digit((uint8_t)digits.bytes[i]))
      return fallback;
    number = number * 10 + (uint32_t)(digits.bytes[i] - '0');
  }
  if (digits.length == 0)
    return fallback;
  return number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
}
