#include "languages/jhilbert/check/module/diagnose.h"

void module_vreport(Module *module, Severity severity, const char *code, Range range,
                    const char *format, va_list arguments) {
  report_vadd(&module->report, severity, code, module_make_span(module, range), format, arguments);
}

void add_edit(Module *module, uint32_t start, uint32_t end, Str replacement) {
  report_edit(&module->report, (Span){module->source.file, start, end}, replacement);
}

static void copy_to_report(Module *module, Slice *slice) {
  slice->words = arena_copy_items(&module->report.arena, slice->words, slice->count);
}

void record_finding(Module *module, Finding finding) {
  if (!module->report.open)
    return;
  copy_to_report(module, &finding.theirs.code);
  copy_to_report(module, &finding.theirs.groups);
  finding.command = module->commands.count - 1;
  report_attach(&module->report, &finding, sizeof finding);
}
