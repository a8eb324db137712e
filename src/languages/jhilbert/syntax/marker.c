#include "languages/jhilbert/syntax/marker.h"

#include "base/text/scan.h"

static bool is_title_space(uint32_t c) { return c == ' ' || c == '_'; }
static bool is_plain_text(uint32_t c) { return c != '|' && c != '{' && c != '}' && c != '<'; }

static bool accept_folded(Scanner *scanner, Str lower) {
  bool found = str_starts_with_folded(str_slice_from(scanner->text, scanner->at), lower);
  scanner->at += found ? lower.length : 0;
  return found;
}

/* The template's first argument, up to any markup in it. */
static Str read_argument(Scanner *scanner) {
  scan_while(scanner, is_ascii_space);
  scan_accept(scanner, "1=");
  scan_while(scanner, is_ascii_space);
  uint32_t start = scanner->at;
  scan_while(scanner, is_plain_text);
  Str argument = str_slice(scanner->text, start, scanner->at);
  while (argument.length && is_ascii_space((uint8_t)argument.bytes[argument.length - 1]))
    argument.length--;
  return argument;
}

static bool read_marker(Markers *markers, uint32_t start, Marker *marker) {
  Str page = markers->tags.page;
  Scanner scanner = {page, start};
  /* Three braces make a template's parameter. */
  if (!scan_accept(&scanner, "{{") || (start > 0 && page.bytes[start - 1] == '{'))
    return false;
  scan_while(&scanner, is_ascii_space);
  if (!accept_folded(&scanner, STR("error")) || !scan_while(&scanner, is_title_space) ||
      !accept_folded(&scanner, STR("expected")))
    return false;
  *marker = (Marker){start, scanner.at, STR("")};
  scan_while(&scanner, is_ascii_space);
  if (!scan_accept(&scanner, "|"))
    return scan_accept(&scanner, "}}");
  marker->error = read_argument(&scanner);
  return find_ahead(page, scanner.at, STR("}}"), &markers->closer) != NOT_FOUND;
}

static bool is_in_prose(Markers *markers, uint32_t offset) {
  while (markers->tag.start <= offset)
    markers->tag = tags_read_next(&markers->tags);
  return offset >= markers->tag.text_start && !markers->tag.after_source;
}

/* Few pages have a marker, so the tags are read only when something looks like one. */
bool markers_read_next(Markers *markers, Marker *marker) {
  for (uint32_t brace; (brace = str_find(markers->tags.page, markers->at, '{')) != NOT_FOUND;) {
    markers->at = brace + 1;
    if (read_marker(markers, brace, marker) && is_in_prose(markers, brace))
      return true;
  }
  return false;
}
