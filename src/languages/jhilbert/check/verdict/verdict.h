/* The verdict on a file: whether it is ok, each theorem's status, and each diagnostic's severity
   and code. All of that is decided before anything is explained. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Adds the diagnostics to the reply, possibly with explanations. */
typedef void (*DiagnosticsWriter)(Module *module, const Diagnostics *diagnostics);

/* The replies to `check` and `compile`. */
void verdict_check(Session *session, File *file, DiagnosticsWriter write);
void verdict_compile(Session *session, File *file, DiagnosticsWriter write);
