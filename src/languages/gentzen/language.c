/* Gentzen's operations: the table of them all, and checking and running. */
#include "base/protocol/explainer.h"
#include "base/protocol/operations.h"
#include "languages/gentzen/check/check.h"
#include "languages/gentzen/check/verdict/verdict.h"
#include "languages/gentzen/explain/explain.h"
#include "languages/gentzen/run/machine.h"

static void explain_attachment(void *program, const void *finding) {
  explain_finding(program, finding);
}

static Program *check_and_reply(Session *session, File *file) {
  Program *program = program_check(session, file);
  if (program) {
    reply_explained_report(session, &program->root->source.report,
                           (Explainer){&program->explained, explain_attachment, program});
    reply_verdict(program);
  }
  return program;
}

void handle_check(Session *session, File *file) { check_and_reply(session, file); }

static void run_slice(Session *session, Program *program) {
  static const char *const STATES[] = {"running", "input", "done", "done"};
  session->progress = program->main_span;
  machine_add_input(program->machine, session->request.data, request_has(&session->request, "end"));
  MachineState state = machine_run(program->machine, &session->reply.data);
  if (state == MACHINE_FAULT)
    reply_error(session, "fault", "the program met a value of the wrong type, and was stopped",
                "checking should have ruled this out: it is a bug in Proofglass");
  json_begin_object(&session->reply.value, nullptr);
  json_add_string(&session->reply.value, "state", STATES[state]);
  json_end_object(&session->reply.value);
}

void handle_run(Session *session, File *file) {
  Program *program = check_and_reply(session, file);
  if (!program || session->reply.failed || !budget_is_ok(&session->budget))
    return;
  const RuleEntry *main = program->root->main;
  session->progress = (Span){file, 0, 0};
  if (!main) {
    reply_error(session, "no-main", "this file exports no `main`, so there is nothing to run",
                "a program declares `main : () / ($1(iosys) |- $2(++));`, defines it, and exports "
                "it with `-> main;`");
    return;
  }
  if (main->origin.module == program->root)
    session->progress = make_span(program->root, main->origin.id.range);
  program->main_span = session->progress;
  machine_free(program->machine);
  program->machine = machine_start(program);
  if (budget_is_ok(&session->budget))
    run_slice(session, program);
}

/* The machine owns all its data, so editing the file does not affect it. */
void handle_resume(Session *session, File *file) {
  Program *program = session->state;
  if (program && program->machine && program->root->source.file == file)
    run_slice(session, program);
}

static void state_free(void *state) {
  Program *program = state;
  machine_free(program->machine);
  program_free(program);
}

static const Operation OPERATIONS[] = {
    {"check", handle_check},       {"tokens", handle_tokens}, {"outline", handle_outline},
    {"inspect", handle_inspect},   {"steps", handle_steps},   {"run", handle_run},
    {"complete", handle_complete}, {"resume", handle_resume}, {"axioms", handle_axioms}};

const Language LANGUAGE = {"gentzen", OPERATIONS, COUNT_OF(OPERATIONS), state_free};
