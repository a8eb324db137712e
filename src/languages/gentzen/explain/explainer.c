#include "languages/gentzen/explain/explainer.h"

void set_message(const Explainer *explainer, const char *format, ...) {
  Report *report = explainer->report;
  va_list arguments;
  va_start(arguments, format);
  report_vreplace_message(report, vec_last(&report->diagnostics).span, format, arguments);
  va_end(arguments);
}

Str get_variable_text(Program *program, const Variable *variable) {
  if (!variable->id.name)
    return STR("the unnamed object");
  SCOPED_VEC Text text = {};
  text_format(&text, "%q", get_name_text(program, variable->id.name));
  return arena_copy_str(&program->arena, text_to_str(&text));
}
