#include "base/text/scan.h"

/* The length of `literal` if it is at the cursor, else 0. */
static uint32_t match_literal(const Scanner *scanner, const char *literal) {
  uint32_t length = 0;
  for (; literal[length]; length++)
    if (scan_peek(scanner, length) != (uint8_t)literal[length])
      return 0;
  return length;
}

bool scan_accept(Scanner *scanner, const char *literal) {
  uint32_t length = match_literal(scanner, literal);
  scanner->at += length;
  return length > 0;
}

uint32_t scan_longest(Scanner *scanner, const char *const *spellings, uint32_t count) {
  uint32_t best = NOT_FOUND, longest = 0;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t length = spellings[i] ? match_literal(scanner, spellings[i]) : 0;
    if (length > longest) {
      best = i;
      longest = length;
    }
  }
  scanner->at += longest;
  return best;
}

void scan_rest_of_line(Scanner *scanner) {
  while (!scan_is_done(scanner) && !is_line_end(scan_peek(scanner, 0)))
    scanner->at++;
}

bool scan_nested(Scanner *scanner, const char *opener, const char *closer) {
  uint32_t depth = 1;
  while (depth && !scan_is_done(scanner)) {
    if (scan_accept(scanner, closer))
      depth--;
    else if (scan_accept(scanner, opener))
      depth++;
    else
      scanner->at++;
  }
  return depth == 0;
}

Str detect_line_end(Str text) {
  Scanner scanner = {text, 0};
  scan_rest_of_line(&scanner);
  if (scan_peek(&scanner, 0) != '\r')
    return STR("\n");
  return scan_peek(&scanner, 1) == '\n' ? STR("\r\n") : STR("\r");
}
