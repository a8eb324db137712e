/* A cursor over text, with the moves that scanners share. */
#pragma once

#include "base/text/text.h"

typedef struct {
  Str text;
  uint32_t at;
} Scanner;

static inline bool is_digit(uint32_t c) { return c >= '0' && c <= '9'; }
static inline bool is_letter(uint32_t c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
static inline bool is_word_byte(uint32_t c) { return is_letter(c) || is_digit(c) || c == '_'; }
static inline bool is_line_end(uint32_t c) { return c == '\n' || c == '\r'; }
static inline bool is_ascii_space(uint32_t c) { return c == ' ' || c == '\t' || is_line_end(c); }

static inline bool scan_is_done(const Scanner *scanner) {
  return scanner->at >= scanner->text.length;
}

/* The byte at `ahead` bytes after the cursor, or 0 past the end. */
static inline uint8_t scan_peek(const Scanner *scanner, uint32_t ahead) {
  uint32_t at = scanner->at + ahead;
  return at < scanner->text.length ? (uint8_t)scanner->text.bytes[at] : 0;
}

/* Moves past the bytes that satisfy `test`, and tells whether there were any. */
static inline bool scan_while(Scanner *scanner, bool (*test)(uint32_t)) {
  uint32_t start = scanner->at;
  while (!scan_is_done(scanner) && test(scan_peek(scanner, 0)))
    scanner->at++;
  return scanner->at > start;
}

/* One or more digits, and nothing else. */
static inline bool is_numeral(Str text) {
  Scanner scanner = {text, 0};
  return scan_while(&scanner, is_digit) && scan_is_done(&scanner);
}

/* Whether a line ends between two offsets; false if they are not in order. */
static inline bool has_line_end_between(Str text, uint32_t from, uint32_t to) {
  while (from < to && !is_line_end((uint8_t)text.bytes[from]))
    from++;
  return from < to;
}

/* Moves past `literal` if it is at the cursor. */
bool scan_accept(Scanner *scanner, const char *literal);

/* Moves past the longest of the spellings at the cursor. Returns its index, or NOT_FOUND. */
uint32_t scan_longest(Scanner *scanner, const char *const *spellings, uint32_t count);

/* Moves up to the line's end. */
void scan_rest_of_line(Scanner *scanner);

/* Moves past a comment that nests, from just after its opener. False if it is never closed. */
bool scan_nested(Scanner *scanner, const char *opener, const char *closer);

/* The first line end of `text`: LF, CR or CRLF. LF if it has none. */
Str detect_line_end(Str text);
