#include "json_check.h"

static bool accept_byte(Str *rest, const char *expected) {
  if (!rest->length || rest->bytes[0] != expected[0] || !str_starts_with(*rest, make_str(expected)))
    return false;
  *rest = str_slice_from(*rest, (uint32_t)strlen(expected));
  return true;
}

static bool accept_string(Str *rest) {
  if (!accept_byte(rest, "\""))
    return false;
  for (uint32_t at = 0; at < rest->length && (uint8_t)rest->bytes[at] >= ' '; at++) {
    if (rest->bytes[at] == '"') {
      *rest = str_slice_from(*rest, at + 1);
      return true;
    }
    at += rest->bytes[at] == '\\';
  }
  return false;
}

static bool accept_number(Str *rest) {
  accept_byte(rest, "-");
  uint32_t length = 0;
  while (length < rest->length && rest->bytes[length] >= '0' && rest->bytes[length] <= '9')
    length++;
  *rest = str_slice_from(*rest, length);
  return length > 0;
}

static bool accept_value(Str *rest);

static bool accept_members(Str *rest, bool keyed, const char *close) {
  if (accept_byte(rest, close))
    return true;
  do {
    if (keyed && !(accept_string(rest) && accept_byte(rest, ":")))
      return false;
    if (!accept_value(rest))
      return false;
  } while (accept_byte(rest, ","));
  return accept_byte(rest, close);
}

static bool accept_value(Str *rest) {
  if (accept_byte(rest, "{"))
    return accept_members(rest, true, "}");
  if (accept_byte(rest, "["))
    return accept_members(rest, false, "]");
  if (rest->length && rest->bytes[0] == '"')
    return accept_string(rest);
  return accept_byte(rest, "true") || accept_byte(rest, "false") || accept_byte(rest, "null") ||
         accept_number(rest);
}

bool is_json(Str text) { return accept_value(&text) && text.length == 0; }
