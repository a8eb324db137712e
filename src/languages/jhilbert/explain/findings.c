/* Adds an explanation to each diagnostic that has a finding, and writes it to the reply. */
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/explain/explain.h"

static void write_handle_or_view(void *module, Text *out, char directive, uint32_t handle) {
  constexpr uint32_t MAX_NODES = 30;
  if (directive != 'v') {
    write_handle(module, out, directive, handle);
    return;
  }
  Text text = {};
  expression_write_text(&text, view_to_display(module, handle), MAX_NODES);
  text_format(out, "%q", text_to_str(&text));
  vec_free(&text);
}

void replace_message(Module *module, Range range, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report_vreplace_message(&module->report, module_make_span(module, range), format, arguments);
  va_end(arguments);
}

void note_view(Module *module, Range range, View view, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report_vnote(&module->report, range.end ? module_make_span(module, range) : NO_SPAN,
               view_to_display(module, view), format, arguments);
  va_end(arguments);
}

static void explain_finding(Module *module, const Finding *finding) {
  if (finding->type == FINDING_PROOF) {
    explain_proof(module, finding->command);
    return;
  }
  module_rewind(module, finding->command + 1);
  clear_parsed_command(&module->draft);
  view_learn_notation(module, finding->command);
  if (finding->type == FINDING_STATEMENTS) {
    explain_statements(module, finding->theirs, finding->ours);
  } else if (finding->type == FINDING_DEFINITIONS) {
    explain_definitions(module, finding->theirs, finding->ours);
  } else if (finding->type == FINDING_DUMMY) {
    explain_dummy_in_definiens(module, finding->dummy);
  } else {
    explain_definiens(module, finding->definition,
                      symbol_get_span(module, get_term_symbol(module, finding->definition)));
  }
}

/* Past a limit an explanation may be wrong, so the diagnostic is then sent unchanged. */
static void reply_explained_report(Module *module, const Diagnostic *diagnostic, Adviser adviser) {
  Session *session = module->context->session;
  Report checked = module->report;
  module->report = (Report){module->budget, .directives = {module, write_handle_or_view}};
  if (diagnostic->finding && budget_is_ok(module->budget)) {
    report_copy(&module->report, diagnostic);
    if (!str_is(make_str(diagnostic->code), "incomplete"))
      explain_finding(module, diagnostic->finding);
    if (adviser.advise && budget_is_ok(module->budget))
      adviser.advise(adviser.context, diagnostic);
    module_resume(module);
  }
  if (diagnostic->finding && budget_is_ok(module->budget))
    report_reply(session, &module->report);
  else
    report_reply_one(session, diagnostic);
  report_free(&module->report);
  module->report = checked;
}

void explain_with_advice(Module *module, const Diagnostics *diagnostics, Adviser adviser) {
  views_open(module);
  for (uint32_t i = 0; i < diagnostics->count; i++)
    reply_explained_report(module, &diagnostics->items[i], adviser);
  views_close(module);
}

void explain_and_reply(Module *module, const Diagnostics *diagnostics) {
  explain_with_advice(module, diagnostics, (Adviser){});
}
