#include "languages/jhilbert/assist/infer/reformat.h"
#include "base/memory/scoped.h"

#include "base/text/scan.h"
#include "languages/jhilbert/format/format.h"

static bool is_continuation_byte(Str text, uint32_t at) {
  return at < text.length && ((uint8_t)text.bytes[at] & 0xC0) == 0x80;
}

static bool has_long_line(Str text) {
  uint32_t width = 0;
  for (uint32_t at = 0; at < text.length && width <= MAX_LINE_WIDTH; at++)
    width = is_line_end((uint8_t)text.bytes[at]) ? 0 : width + !is_continuation_byte(text, at);
  return width > MAX_LINE_WIDTH;
}

static void apply_edits(Text *out, Str text, Range range, const Rewrite *rewrite) {
  for (uint32_t i = 0; i < rewrite->edits.count; i++) {
    text_append(out, str_slice(text, range.start, rewrite->edits.items[i].range.start));
    text_append(out, rewrite_get_text(rewrite, i));
    range.start = rewrite->edits.items[i].range.end;
  }
  text_append(out, str_slice(text, range.start, range.end));
}

void reformat_theorem(const PartialProof *partial, Rewrite *rewrite) {
  const Module *module = partial->module;
  Str text = file_get_text(module->source.file);
  Range range = module->commands.items[partial->command].range;
  if (rewrite->edits.count == 0)
    return;
  range.start = min_u32(range.start, rewrite->edits.items[0].range.start);
  Str original = str_slice(text, range.start, range.end);
  if ((range.start > 0 && !is_line_end((uint8_t)text.bytes[range.start - 1])) ||
      !str_equal(original, str_slice(module_get_text(module), range.start, range.end)))
    return;
  SCOPED_VEC Text edited = {};
  SCOPED_VEC Text formatted = {};
  apply_edits(&edited, text, range, rewrite);
  FormatOptions options = {module->budget, detect_line_end(text), .module = module};
  if ((str_find(text_to_str(&rewrite->text), 0, '\n') == NOT_FOUND &&
       !has_long_line(text_to_str(&edited))) ||
      format_source(&formatted, text_to_str(&edited), options).type != TOKEN_END ||
      !budget_is_ok(module->budget))
    return;
  formatted.count -= options.line_end.length;
  /* The edit starts at the first word that differs, so that positions before it stay valid. */
  uint32_t prefix = str_count_common_prefix(original, text_to_str(&formatted));
  while (prefix > 0 && original.bytes[prefix - 1] != ' ' && original.bytes[prefix - 1] != '(')
    prefix--;
  rewrite->edits.count = rewrite->text.count = 0;
  text_append(&rewrite->text, str_slice_from(text_to_str(&formatted), prefix));
  vec_push(&rewrite->edits, (Edit){{range.start + prefix, range.end}, rewrite->text.count});
}
