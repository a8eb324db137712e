/* Explains a rejection by the kernel in terms of the source text. */
#pragma once

#include "languages/jhilbert/explain/replay.h"

/* findings.c: the DiagnosticsWriter that explains. It works on a copy of each diagnostic, which is
   the "diagnostic just added" for everything below. Messages may use `%v` for a View. */
void explain_and_reply(Module *module, const Diagnostics *diagnostics);

/* The same, with a callback that extends each diagnostic that has a finding, or adds others. */
typedef struct {
  void *context;
  void (*advise)(void *context, const Diagnostic *diagnostic);
} Adviser;
void explain_with_advice(Module *module, const Diagnostics *diagnostics, Adviser adviser);

/* Replaces the span and the message. */
void replace_message(Module *module, Range range, const char *format, ...);

/* A note with an expression, and with a span unless `range` is NO_RANGE. */
void note_view(Module *module, Range range, View view, const char *format, ...);

/* explain.c: why the kernel rejects the command's proof. */
void explain_proof(Module *module, uint32_t command);

/* distinct.c: violations of distinct variable conditions. */
void explain_violations(Replay *replay);

/* reorder.c: offers a fix if the statement's hypotheses are on the stack in another order. */
void suggest_reordering(const Replay *replay, uint32_t count);

/* parts.c. These add to the diagnostic just added. */

/* A note on where a dummy or a private variable comes from; none for any other variable. */
void explain_dummy(Module *module, Variable variable);

/* A note with what the definition unfolds to. */
void explain_definiens(Module *module, Term definition, Span span);

/* Both of those, for a dummy. */
void explain_dummy_in_definiens(Module *module, Variable dummy);

/* A note with the statement and its declaration. */
void explain_statement(Module *module, Statement statement);

/* Both sides of an export or a parameter, with their difference. */
void explain_statements(Module *module, Claim expected_claim, Claim actual_claim);
void explain_definitions(Module *module, Claim expected_claim, Claim actual_claim);
