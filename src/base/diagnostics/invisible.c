#include "base/diagnostics/invisible.h"

#include "base/text/utf8.h"

bool report_invisible(Report *report, File *file, uint32_t offset) {
  Span span = {file, offset, offset};
  uint32_t character = utf8_decode_next(file_get_text(file), &span.end);
  report_error(report, "syntax", span,
               is_direction_control(character)
                   ? "the direction control %U is not allowed: it reorders the displayed text"
                   : "the invisible character %U is not allowed here",
               character);
  report_fix(report, span, STR(""), "remove it");
  return false;
}
