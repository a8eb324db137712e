#include "languages/metamath/explain/html.h"

#include "base/text/invisible.h"
#include "base/text/scan.h"
#include "base/text/utf8.h"

/* The HTML standard's named character references, sorted: `&name;` and hexadecimal code points. */
static const char ENTITIES[] = {
#embed "entities.txt"
};

/* Pairs of a character and its form as a subscript or superscript. */
static const char SUBSCRIPTS[] = "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉+₊-₋aₐeₑhₕiᵢjⱼkₖlₗmₘnₙoₒpₚrᵣsₛtₜuᵤvᵥxₓ";
static const char SUPERSCRIPTS[] = "0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹+⁺-⁻aᵃbᵇcᶜdᵈeᵉfᶠgᵍhʰiⁱjʲkᵏlˡmᵐnⁿoᵒpᵖrʳsˢtᵗ";

static bool append_character(Text *out, uint32_t character, Str replacements) {
  for (uint32_t offset = 0; offset < replacements.length;) {
    uint32_t plain = utf8_decode_next(replacements, &offset),
             replacement = utf8_decode_next(replacements, &offset);
    character = plain == character ? replacement : character;
  }
  if (is_blank_character(character) || is_line_end(character))
    character = ' ';
  if (is_control_character(character) || is_invisible(character) || character > 0x10FFFF ||
      (character >= 0xD800 && character < 0xE000))
    return false;
  uint32_t tail_count = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  text_add_byte(out, (char)((uint8_t)"\0\xC0\xE0\xF0"[tail_count] | character >> 6 * tail_count));
  while (tail_count-- > 0)
    text_add_byte(out, (char)(0x80 | (character >> 6 * tail_count & 0x3F)));
  return true;
}

static uint32_t read_number(Scanner *scanner, uint32_t base) {
  uint32_t number = 0;
  for (;; scanner->at++) {
    uint32_t byte = (uint8_t)to_ascii_lower((char)scan_peek(scanner, 0));
    uint32_t digit = is_digit(byte) ? byte - '0' : is_letter(byte) ? byte - 'a' + 10 : base;
    if (digit >= base)
      return number;
    number = min_u32(number * base + digit, 0x110000);
  }
}

/* The offset in ENTITIES of the code points of `reference`, such as `&rarr;`, or NOT_FOUND. */
static uint32_t find_entity(Str reference) {
  uint32_t low = 0, high = sizeof ENTITIES;
  while (low < high) {
    uint32_t start = low + (high - low) / 2;
    while (ENTITIES[start] != '&')
      start--;
    Str row = {ENTITIES + start, (uint32_t)sizeof ENTITIES - start};
    uint32_t common = str_count_common_prefix(row, reference);
    if (common == reference.length)
      return start + common;
    if (row.bytes[common] < reference.bytes[common])
      low = start + str_find(row, 0, '\n') + 1;
    else
      high = start;
  }
  return NOT_FOUND;
}

/* The scanner is just after a `&`. */
static bool append_reference(Text *out, Scanner *scanner, Str replacements) {
  uint32_t start = scanner->at - 1;
  if (scan_accept(scanner, "#")) {
    bool is_hexadecimal = scan_accept(scanner, "x") || scan_accept(scanner, "X");
    uint32_t character = read_number(scanner, is_hexadecimal ? 16 : 10);
    scan_accept(scanner, ";");
    return append_character(out, character, replacements);
  }
  scan_while(scanner, is_word_byte);
  uint32_t offset = scan_accept(scanner, ";")
                        ? find_entity(str_slice(scanner->text, start, scanner->at))
                        : NOT_FOUND;
  if (offset == NOT_FOUND) {
    text_append(out, str_slice(scanner->text, start, scanner->at));
    return true;
  }
  Scanner row = {{ENTITIES, sizeof ENTITIES}, offset};
  bool is_visible = true;
  do
    is_visible &= append_character(out, read_number(&row, 16), replacements);
  while (scan_accept(&row, " "));
  return is_visible;
}

bool append_html_text(Text *out, Str html) {
  Str replacements = STR("");
  bool is_visible = true;
  for (Scanner scanner = {html, 0}; !scan_is_done(&scanner);) {
    uint8_t next = scan_peek(&scanner, 1);
    if (scan_peek(&scanner, 0) == '<' && (is_letter(next) || next == '/')) {
      Str tag = str_slice_from(html, scanner.at);
      if (str_starts_with_folded(tag, STR("<sub")))
        replacements = make_str(SUBSCRIPTS);
      else if (str_starts_with_folded(tag, STR("<sup")))
        replacements = make_str(SUPERSCRIPTS);
      else if (str_starts_with_folded(tag, STR("</su")))
        replacements = STR("");
      scanner.at = min_u32(str_find(html, scanner.at, '>'), html.length - 1) + 1;
    } else if (scan_accept(&scanner, "&")) {
      is_visible &= append_reference(out, &scanner, replacements);
    } else {
      is_visible &= append_character(out, utf8_decode_next(html, &scanner.at), replacements);
    }
  }
  return is_visible;
}
