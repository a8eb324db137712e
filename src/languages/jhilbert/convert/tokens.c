#include "languages/jhilbert/convert/tokens.h"

/* set.mm's spellings of common math symbols. */
static const struct {
  uint32_t character;
  char spelling[4];
} SPELLINGS[] = {{U'→', "->"}, {U'↔', "<->"}, {U'¬', "-."}, {U'∧', "/\\"}, {U'∨', "\\/"},
                 {U'∀', "A."}, {U'∃', "E."},  {U'∈', "e."}, {U'⊤', "T."},  {U'⊥', "F."},
                 {U'φ', "ph"}, {U'ψ', "ps"},  {U'χ', "ch"}, {U'θ', "th"}};

static void append_hexadecimal(Text *out, uint32_t number) {
  for (int shift = 20; shift >= 0; shift -= 4)
    if (number >> shift || shift == 0)
      text_add_byte(out, "0123456789ABCDEF"[number >> shift & 15]);
}

/* A backquote starts math in a comment's markup. */
static bool is_safe_character(uint32_t character) {
  return character > ' ' && character <= '~' && character != '$' && character != '`';
}

static bool is_label_character(uint32_t character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
         (character >= '0' && character <= '9') || character == '-' || character == '_' ||
         character == '.';
}

bool is_valid_label(Str name) {
  for (uint32_t i = 0; i < name.length; i++)
    if (!is_label_character((uint8_t)name.bytes[i]))
      return false;
  return true;
}

static void append_character(Text *out, TokenClass class, uint32_t character) {
  if (class == TOKEN_LABEL ? is_label_character(character)
                           : is_safe_character(character) && character != '?') {
    text_add_byte(out, (char)character);
    return;
  }
  for (uint32_t i = 0; class == TOKEN_MATH_SYMBOL && i < COUNT_OF(SPELLINGS); i++) {
    if (SPELLINGS[i].character == character) {
      text_append(out, make_str(SPELLINGS[i].spelling));
      return;
    }
  }
  text_add_byte(out, 'u');
  append_hexadecimal(out, character);
}

Name tokens_add(Tokens *tokens, TokenClass class, Str name) {
  Text *buffer = &tokens->buffer;
  buffer->count = 0;
  for (uint32_t offset = 0; offset < name.length;)
    append_character(buffer, class, utf8_decode_next(name, &offset));
  uint32_t base_length = buffer->count;
  Name base = names_find(&tokens->names, text_to_str(buffer));
  u32_extend(&tokens->collision_counts, base + 1);
  for (Name existing = base; existing; existing = names_find(&tokens->names, text_to_str(buffer))) {
    buffer->count = base_length;
    text_format(buffer, "_%u", ++tokens->collision_counts.items[base] + 1);
  }
  return names_intern(&tokens->names, text_to_str(buffer));
}

void tokens_free(Tokens *tokens) {
  names_free(&tokens->names);
  vec_free(&tokens->collision_counts);
  vec_free(&tokens->buffer);
}

void append_comment_text(Text *out, Str text) {
  const char *separator = nullptr; /* for a run of whitespace, such as a wiki page's prose */
  for (uint32_t offset = 0; offset < text.length;) {
    uint8_t byte = text.bytes[offset];
    if (byte <= ' ') {
      separator = byte == '\n' || byte == '\r' ? "\n   " : separator ? separator : " ";
      offset++;
      continue;
    }
    if (separator)
      text_append(out, make_str(separator));
    separator = nullptr;
    if (is_safe_character(byte) &&
        (byte != '\\' || !str_starts_with(str_slice_from(text, offset), STR("\\u{")))) {
      text_add_byte(out, text.bytes[offset++]);
    } else {
      text_append(out, STR("\\u{"));
      append_hexadecimal(out, utf8_decode_next(text, &offset));
      text_add_byte(out, '}');
    }
  }
}
