#include "base/diagnostics/report.h"

#include "base/text/utf8.h"

static Str store_formatted(Report *report, const char *format, va_list arguments) {
  if (!report->open)
    return STR("");
  Text text = {};
  text_vformat_with(&text, &report->directives, format, arguments);
  Str copy = arena_copy_str(&report->arena, text_to_str(&text));
  vec_free(&text);
  return copy;
}

void report_vadd(Report *report, Severity severity, const char *code, Span span, const char *format,
                 va_list arguments) {
  if (!report->muted && report->diagnostics.count >= report->budget->limits[LIMIT_DIAGNOSTICS])
    budget_exceed(report->budget, LIMIT_DIAGNOSTICS);
  report->open = !report->muted && budget_is_ok(report->budget);
  if (!report->open)
    return;
  Diagnostic added = {.severity = severity, .code = code, .span = span, .before = report->arena};
  added.message = store_formatted(report, format, arguments);
  vec_push(&report->diagnostics, added);
}

void report_add(Report *report, Severity severity, const char *code, Span span, const char *format,
                ...) {
  va_list arguments;
  va_start(arguments, format);
  report_vadd(report, severity, code, span, format, arguments);
  va_end(arguments);
}

bool report_error(Report *report, const char *code, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report_vadd(report, SEVERITY_ERROR, code, span, format, arguments);
  va_end(arguments);
  return false;
}

/* nullptr if no diagnostic is open for details. */
static Detail *add_detail(Report *report, DetailType type, Span span, Str text) {
  if (!report->open || !budget_is_ok(report->budget))
    return nullptr;
  Detail *detail = arena_new(&report->arena, Detail, 1);
  detail->type = type;
  detail->span = span;
  detail->text = text;
  Diagnostic *diagnostic = &vec_last(&report->diagnostics);
  *(diagnostic->last_detail ? &diagnostic->last_detail->next : &diagnostic->first_detail) = detail;
  return diagnostic->last_detail = detail;
}

static void store_expression(Report *report, Detail *detail, uint32_t index,
                             const DisplayExpr *expression) {
  if (!detail)
    return;
  detail->shown[index] = *expression;
  detail->shown[index].mark_path =
      arena_copy_items(&report->arena, expression->mark_path, expression->mark_depth);
}

void report_vnote(Report *report, Span span, DisplayExpr expression, const char *format,
                  va_list arguments) {
  Detail *detail =
      add_detail(report, DETAIL_NOTE, span, store_formatted(report, format, arguments));
  store_expression(report, detail, 0, &expression);
}

void report_note(Report *report, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report_vnote(report, span, (DisplayExpr){}, format, arguments);
  va_end(arguments);
}

void report_expression_note(Report *report, Span span, DisplayExpr expression, const char *format,
                            ...) {
  va_list arguments;
  va_start(arguments, format);
  report_vnote(report, span, expression, format, arguments);
  va_end(arguments);
}

void report_mismatch(Report *report, DisplayExpr expected, DisplayExpr found) {
  Detail *detail = add_detail(report, DETAIL_MISMATCH, NO_SPAN, STR(""));
  store_expression(report, detail, 0, &expected);
  store_expression(report, detail, 1, &found);
}

void report_unfolding(Report *report, Str definition, DisplayExpr from, DisplayExpr to) {
  Detail *detail =
      add_detail(report, DETAIL_UNFOLDING, NO_SPAN, arena_copy_str(&report->arena, definition));
  store_expression(report, detail, 0, &from);
  store_expression(report, detail, 1, &to);
}

void report_edit(Report *report, Span span, Str replacement) {
  if (report->open)
    add_detail(report, DETAIL_EDIT, span, arena_copy_str(&report->arena, replacement));
}

void report_begin_fix(Report *report, const char *title_format, va_list arguments) {
  add_detail(report, DETAIL_FIX, NO_SPAN, store_formatted(report, title_format, arguments));
}

void report_fix(Report *report, Span span, Str replacement, const char *title_format, ...) {
  va_list arguments;
  va_start(arguments, title_format);
  report_begin_fix(report, title_format, arguments);
  va_end(arguments);
  report_edit(report, span, replacement);
}

void report_attach(Report *report, const void *finding, size_t size) {
  if (report->open)
    vec_last(&report->diagnostics).finding = arena_copy(&report->arena, finding, size);
}

void report_copy(Report *report, const Diagnostic *diagnostic) {
  vec_push(&report->diagnostics,
           (Diagnostic){diagnostic->severity, diagnostic->code, diagnostic->span,
                        diagnostic->message, .before = report->arena});
  report->open = true;
  for (const Detail *detail = diagnostic->first_detail; detail; detail = detail->next) {
    Detail *copy = add_detail(report, detail->type, detail->span, detail->text);
    if (copy)
      memcpy(copy->shown, detail->shown, sizeof copy->shown);
  }
}

void report_vreplace_message(Report *report, Span span, const char *format, va_list arguments) {
  if (!report->open)
    return;
  vec_last(&report->diagnostics).span = span;
  vec_last(&report->diagnostics).message = store_formatted(report, format, arguments);
}

/* Points at the first invalid byte: directly, or from an import by a note. */
static void report_invalid_utf8(Report *report, File *file, Span span) {
  Span invalid = {file, file->first_invalid, file->first_invalid};
  if (invalid.end < file_get_text(file).length)
    utf8_decode_next(file_get_text(file), &invalid.end);
  report_add(report, SEVERITY_WARNING, "encoding", span.file == file ? invalid : span,
             "%q is not valid UTF-8", file->path);
  report_note(report, span.file == file ? NO_SPAN : invalid, "this is the first invalid byte");
  report_note(report, NO_SPAN, "save the file as UTF-8");
}

bool check_file_readable(Report *report, File *file, Span span) {
  if (file->state == FILE_TOO_LARGE)
    return budget_exceed(report->budget, LIMIT_FILE_SIZE);
  if (file->state == FILE_INVALID_UTF8)
    report_invalid_utf8(report, file, span);
  return file_is_text(file) ||
         report_error(report, "binary-file", span, "%q is a binary file, not text", file->path);
}

const Diagnostic *report_find_first_error(const Report *report) {
  for (uint32_t i = 0; i < report->diagnostics.count; i++)
    if (report->diagnostics.items[i].severity == SEVERITY_ERROR)
      return &report->diagnostics.items[i];
  return nullptr;
}

void report_truncate(Report *report, uint32_t count) {
  if (count >= report->diagnostics.count)
    return;
  arena_rewind(&report->arena, report->diagnostics.items[count].before);
  report->diagnostics.count = count;
  report->open = false;
}

void report_free(Report *report) {
  vec_free(&report->diagnostics);
  arena_free(&report->arena);
}
