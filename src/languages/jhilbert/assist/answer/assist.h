/* Proof assistance, as described in docs/writing-proofs.md. infer/ completes a partial proof and
   prints it; answer/ handles the requests and gives src/assist its statements.

   None of it is trusted. It writes plain text, which is then checked like any other. */
#pragma once

#include "languages/jhilbert/inspect/queries.h"

/* hints.c: explain_and_reply, which also adds the goals of holes and fixes with inferred
   expressions, and reports which theorems are only unfinished. */
void advise_and_reply(Module *module, const Diagnostics *diagnostics);

/* goals.c */
void assist_goals(Session *session, Module *module);

/* state.c: inspect_position, which also gives the state after a hole or an omitted expression. */
void assist_position(Session *session, Module *module);

/* completions.c: inspect_completions, with the applicable steps. */
void assist_completions(Session *session, Module *module);

/* fill.c. Each does a slice of the work; wasm/loader/assist.js has the protocol. */
void assist_fill(Session *session, File *file);
void assist_resume(Session *session, File *file);
