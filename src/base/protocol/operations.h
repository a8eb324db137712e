/* The requests that languages have in common; wasm/types/index.d.ts has the shapes of their
   answers. A language defines those that it answers, and lists them in its LANGUAGE. */
#pragma once

#include "base/protocol/reply.h"

void handle_check(Session *session, File *file);
void handle_tokens(Session *session, File *file);
void handle_outline(Session *session, File *file);
void handle_inspect(Session *session, File *file);
void handle_complete(Session *session, File *file);
void handle_steps(Session *session, File *file);
void handle_axioms(Session *session, File *file);
void handle_format(Session *session, File *file);
void handle_exercises(Session *session, File *file);
void handle_grade(Session *session, File *file);
void handle_run(Session *session, File *file);
void handle_resume(Session *session, File *file);

/* Opens the response of `steps` or `axioms` with the theorem that it is about. */
void reply_begin_theorem_result(Session *session, Str name, TheoremStatus status, Span span);

/* Fails the request with one error that belongs to no check. `note` may be nullptr. */
void reply_error(Session *session, const char *code, const char *message, const char *note);
