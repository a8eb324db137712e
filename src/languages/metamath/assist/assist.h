/* Proof assistance, as described in docs/metamath.md. None of it is trusted: it writes plain text,
   which is then checked like any other. */
#pragma once

#include "base/protocol/operations.h"

/* fill.c. It and handle_resume each do a slice of the work; see wasm/loader/assist.js. */
void handle_fill(Session *session, File *file);

/* goals.c */
void handle_goals(Session *session, File *file);

/* completions.c: at a hole the statements that apply, and elsewhere handle_complete. */
void handle_assisted_complete(Session *session, File *file);
