#include "base/text/json.h"

static void begin_value(Text *out, const char *key) {
  if (out->count && vec_last(out) != '{' && vec_last(out) != '[')
    text_add_byte(out, ',');
  if (key) {
    text_add_byte(out, '"');
    text_append(out, make_str(key));
    text_append(out, STR("\":"));
  }
}

void json_add_raw(Text *out, const char *key, Str value) {
  begin_value(out, key);
  text_append(out, value);
}

void json_begin_object(Text *out, const char *key) { json_add_raw(out, key, STR("{")); }
void json_end_object(Text *out) { text_add_byte(out, '}'); }
void json_begin_array(Text *out, const char *key) { json_add_raw(out, key, STR("[")); }
void json_end_array(Text *out) { text_add_byte(out, ']'); }

void json_add_str(Text *out, const char *key, Str value) {
  begin_value(out, key);
  text_add_byte(out, '"');
  for (uint32_t i = 0; i < value.length; i++) {
    uint8_t byte = (uint8_t)value.bytes[i];
    if (byte < 0x20 || byte == '"' || byte == '\\') {
      text_append(out, STR("\\u00"));
      text_add_byte(out, (char)('0' + (byte >> 4)));
      text_add_byte(out, "0123456789abcdef"[byte & 15]);
    } else {
      vec_push(out, (char)byte);
    }
  }
  text_add_byte(out, '"');
}

void json_add_string(Text *out, const char *key, const char *value) {
  json_add_str(out, key, make_str(value));
}

void json_add_number(Text *out, const char *key, uint32_t value) {
  begin_value(out, key);
  text_add_number(out, value);
}

void json_add_bool(Text *out, const char *key, bool value) {
  json_add_raw(out, key, make_str(value ? "true" : "false"));
}

void json_format(Text *out, const char *key, const char *format, ...) {
  Text text = {};
  va_list arguments;
  va_start(arguments, format);
  text_vformat(&text, format, arguments);
  va_end(arguments);
  json_add_str(out, key, text_to_str(&text));
  vec_free(&text);
}
