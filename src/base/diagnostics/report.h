/* Diagnostics, stored as data so that a language can cache them between requests. */
#pragma once

#include "base/display/expression.h"
#include "base/text/file.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_INFO } Severity;

/* A note, a fix, one of its edits, and so on. A diagnostic has a list of them. */
typedef struct Detail Detail;

typedef enum { DETAIL_NOTE, DETAIL_FIX, DETAIL_EDIT, DETAIL_MISMATCH, DETAIL_UNFOLDING } DetailType;

struct Detail {
  Detail *next;
  DetailType type;
  Span span;
  Str text;
  DisplayExpr shown[2];
};

typedef struct {
  Severity severity;
  const char *code;
  Span span;
  Str message;
  Detail *first_detail, *last_detail;
  const void *finding; /* the language's record of the error, for explaining later; or nullptr */
  Arena before;        /* the report's arena, for rewinding */
} Diagnostic;

typedef VEC(Diagnostic) Diagnostics;

/* Start with `(Report){.budget = &session->budget}`. */
typedef struct {
  Budget *budget;
  Directives directives; /* for its messages, if the language has any */
  Diagnostics diagnostics;
  Arena arena;
  bool muted; /* nothing is added while this is set */
  bool open;  /* whether details go to the last diagnostic */
} Report;

/* Messages use text_format. They start in lower case and have no full stop. Once a limit is
   exceeded nothing more is added, since what fails then may fail only for that reason. */
void report_add(Report *report, Severity severity, const char *code, Span span, const char *format,
                ...);
void report_vadd(Report *report, Severity severity, const char *code, Span span, const char *format,
                 va_list arguments);

/* Always false, for `return report_error(...)`. */
bool report_error(Report *report, const char *code, Span span, const char *format, ...);

/* The rest add details to the diagnostic just added. Printers must live as long as the report. */

/* The span may be NO_SPAN. */
void report_note(Report *report, Span span, const char *format, ...);
void report_expression_note(Report *report, Span span, DisplayExpr expression, const char *format,
                            ...);
void report_vnote(Report *report, Span span, DisplayExpr expression, const char *format,
                  va_list arguments);
void report_mismatch(Report *report, DisplayExpr expected, DisplayExpr found);
void report_unfolding(Report *report, Str definition, DisplayExpr from, DisplayExpr to);

/* A fix that replaces one span; report_edit adds further spans to it. */
void report_fix(Report *report, Span span, Str replacement, const char *title_format, ...);
void report_edit(Report *report, Span span, Str replacement);

/* A fix that has no edit yet. */
void report_begin_fix(Report *report, const char *title_format, va_list arguments);

/* Gives the diagnostic a copy of the language's record. */
void report_attach(Report *report, const void *finding, size_t size);

/* Adds a copy of another report's diagnostic, which must outlive it, to add details to. */
void report_copy(Report *report, const Diagnostic *diagnostic);

/* Replaces the span and the message. The severity and the code stay. */
void report_vreplace_message(Report *report, Span span, const char *format, va_list arguments);

/* Whether a file that exists is text. Reports at `span` if it is binary or is not valid UTF-8. */
bool check_file_readable(Report *report, File *file, Span span);

/* The first error, or nullptr. */
const Diagnostic *report_find_first_error(const Report *report);

/* Keeps the first `count` diagnostics. */
void report_truncate(Report *report, uint32_t count);
void report_free(Report *report);
