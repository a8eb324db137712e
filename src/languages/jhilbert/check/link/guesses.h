/* The diagnostic `hidden-dummy`, for a verdict that depends on a guess about what a term binds. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Records that the current command, named `subject`, depends on a guess, if it does. Reports at
   `range` each guessed term that no earlier command of the file has reported. */
void report_guesses(Module *module, Name subject, Range range);

/* Gives the diagnostic just added a fix that declares a term `#@ same-variable`, if the
   current import has an unannotated term of one variable that gives `kind` compound expressions. */
void suggest_same_variable(Module *module, Kind kind);
