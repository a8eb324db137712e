#include "languages/jhilbert/inspect/description.h"

#include "base/text/scan.h"

constexpr uint32_t MAX_DESCRIPTION_LENGTH = 4000;

/* Whether at most one line ends between two offsets. */
static bool is_adjacent(Str text, uint32_t from, uint32_t to) {
  Scanner scanner = {str_slice(text, 0, to), from};
  scan_rest_of_line(&scanner);
  scan_accept(&scanner, "\r");
  scan_accept(&scanner, "\n");
  return !has_line_end_between(text, scanner.at, to);
}

static void append_comment_line(Text *out, Str comment) {
  Scanner scanner = {comment, 1};
  if (scan_accept(&scanner, "@") || out->count > MAX_DESCRIPTION_LENGTH)
    return;
  scan_accept(&scanner, " ");
  text_format(out, "%s%S", out->count ? "\n" : "", str_slice_from(comment, scanner.at));
}

void append_description(Text *out, const Module *module, uint32_t command) {
  Str text = module_get_text(module);
  uint32_t start = command ? module->commands.items[command - 1].range.end : 0;
  uint32_t end = module->commands.items[command].range.start;
  module_spend(module, get_byte_cost(end - min_u32(start, end)));
  for (Token token = lex_any_token(text, start); token.start < end;) {
    Token next = lex_any_token(text, token.end);
    bool trails_previous = start > 0 && !has_line_end_between(text, start, token.start);
    if (token.type != TOKEN_COMMENT || !is_adjacent(text, token.end, next.start))
      out->count = 0;
    else if (!trails_previous)
      append_comment_line(out, get_token_text(text, token));
    start = 0;
    token = next;
  }
}
