/* A file that is being read, and the errors found in it. */
#pragma once

#include "base/diagnostics/report.h"
#include "languages/gentzen/syntax/token.h"

typedef struct {
  File *file;
  Name library; /* the one named after the file */
  bool built_in;
  bool is_root; /* it is the file that the request names */
  Scanner scanner;
  Report report;
  bool failed;
  uint32_t first_error; /* its offset */

  /* Shared by all the files of a program. */
  Budget *budget;
  Names *names;
  Types *types;   /* for kinds */
  Arena *syntax;  /* for trees */
  Span *progress; /* where a limit would be reported */
} Source;

static inline Span source_make_span(const Source *source, Range range) {
  return source->built_in ? NO_SPAN : (Span){source->file, range.start, range.end};
}

/* Reports an error, and is always false. The `report_` functions then add details. */
bool source_add_error(Source *source, const char *code, Range range, const char *format, ...);

/* Reports the invisible character at `offset`. */
void source_report_invisible(Source *source, uint32_t offset);
