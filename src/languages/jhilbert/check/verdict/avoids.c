#include "languages/jhilbert/check/verdict/avoids.h"

#include "base/text/scan.h"

static bool has_blank_line(const Module *module, uint32_t from, uint32_t to) {
  Scanner scanner = {str_slice(module_get_text(module), 0, to), from};
  bool is_blank = false;
  module_spend(module, get_byte_cost(to - from));
  for (; !scan_is_done(&scanner); scanner.at++) {
    uint8_t byte = scan_peek(&scanner, 0);
    bool ends_line = is_line_end(byte) && !(byte == '\r' && scan_peek(&scanner, 1) == '\n');
    if (ends_line && is_blank)
      return true;
    is_blank = ends_line || (is_blank && is_ascii_space(byte));
  }
  return false;
}

static bool belongs_to_previous(const Module *module, Range annotation, uint32_t above) {
  uint32_t end = module->commands.items[above].range.end;
  if (!has_line_end_between(module_get_text(module), end, annotation.start))
    return true;
  bool is_separated_below =
      above + 1 == module->commands.count ||
      has_blank_line(module, annotation.end, module->commands.items[above + 1].range.start);
  return is_separated_below && !has_blank_line(module, end, annotation.start);
}

uint32_t find_avoids_theorem(const Module *module, const Annotation *annotation) {
  uint32_t above = module_find_command(module, annotation->range.start);
  uint32_t index =
      above == NOT_FOUND ? 0 : above + !belongs_to_previous(module, annotation->range, above);
  bool is_theorem =
      index < module->commands.count && module->commands.items[index].keyword == KEYWORD_THM;
  return is_theorem ? index : NOT_FOUND;
}
