#include "languages/gentzen/syntax/source.h"

#include "base/diagnostics/invisible.h"

static void record_error(Source *source, uint32_t offset) {
  if (!source->failed && source->report.open)
    source->first_error = offset;
  source->failed = true;
}

void source_report_invisible(Source *source, uint32_t offset) {
  report_invisible(&source->report, source->file, offset);
  record_error(source, offset);
}

/* Some errors are found only at the end of a file, yet lie early in it. After another error they
   are usually its consequences, so the first error found stays the first. */
bool source_add_error(Source *source, const char *code, Range range, const char *format, ...) {
  source->report.open = false;
  if (source->failed && range.start < source->first_error)
    return false;
  Span span = {source->file, range.start, range.end};
  va_list arguments;
  va_start(arguments, format);
  report_vadd(&source->report, SEVERITY_ERROR, code, span, format, arguments);
  va_end(arguments);
  record_error(source, range.start);
  return false;
}
