#include "languages/jhilbert/check/verdict/verdict.h"

#include "languages/jhilbert/check/files/library.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/notations.h"
#include "languages/jhilbert/check/verdict/depends.h"
#include "languages/jhilbert/check/verdict/expected_errors.h"
#include "languages/jhilbert/check/verdict/trace.h"

static void reply_theorems(Session *session, Module *module) {
  Outcomes outcomes = compute_outcomes(module);
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    session->reply.failed |= command->silenced; /* whatever was skipped was not checked */
    if (command->keyword != KEYWORD_THM || !command->name.name)
      continue;
    reply_theorem(session, module_get_str(module, command->name.name), outcomes.items[i].status,
                  command_get_name_span(module, command));
    reply_assumes(session, make_assumes(outcomes.items[i].assumes));
  }
  vec_free(&outcomes);
}

/* The writer gets a budget of its own, so that no explanation takes a check past a limit. Only a
   request to unfold an expression in one reports that limit. */
static void reply_diagnostics(Session *session, Module *module, DiagnosticsWriter write) {
  Diagnostics diagnostics = apply_expected_errors(module);
  bool failed = session->reply.failed;
  for (uint32_t i = 0; i < diagnostics.count; i++) {
    failed |= diagnostics.items[i].severity == SEVERITY_ERROR;
    session->reply.file_missing |= str_is(make_str(diagnostics.items[i].code), "missing-interface");
  }
  Budget checked = session->budget;
  budget_start(&session->budget);
  write(module, &diagnostics);
  if (budget_is_ok(&session->budget) || !request_has(&session->request, "index"))
    session->budget = checked;
  session->reply.failed = failed;
  vec_free(&diagnostics);
}

/* The diagnostics after those of the last command are found anew for each request. */
static void reply_verdict(Session *session, Module *module, DiagnosticsWriter write) {
  if (module->validity.file_version != module->source.file->version)
    return; /* a limit was exceeded before the new text was loaded */
  uint32_t persistent_count =
      module->commands.count ? module_get_command(module)->diagnostics_end : 0;
  if (budget_is_ok(&session->budget)) {
    reply_theorems(session, module);
    check_circular_exports(module);
    notations_report_ineffective(module);
  }
  /* On a page that is expected to fail its errors decide, not its theorems. */
  session->reply.failed &= !module->source.error_marker.file;
  reply_diagnostics(session, module, write);
  report_truncate(&module->report, persistent_count);
}

void verdict_check(Session *session, File *file, DiagnosticsWriter write) {
  Module *module = workspace_open_partial(session, file);
  if (module)
    trace_load(module, false);
  if (!module || session->vfs.required_file)
    return;
  reply_verdict(session, module, write);
}

void verdict_compile(Session *session, File *file, DiagnosticsWriter write) {
  Module *module = workspace_open(session, file);
  if (!module)
    return;
  if (!module->source.is_interface || module->source.is_wiki)
    add_error(module, "not-an-interface", NO_RANGE, "only an interface (.jhi) can be compiled");
  reply_verdict(session, module, write);
  if (session->reply.failed)
    return;
  library_write(module, &session->reply.data);
  json_begin_object(&session->reply.value, nullptr);
  json_format(&session->reply.value, "target", "%S.jhl",
              str_slice(file->path, 0, file->path.length - STR(".jhi").length));
  json_end_object(&session->reply.value);
}
