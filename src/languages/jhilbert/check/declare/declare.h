/* Applies the parsed command to the module. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Opens a command. Its diagnostics start at its `diagnostics_end` until it is declared. */
void declare_begin(Module *module, uint32_t start);

/* `was_parsed` tells whether the draft was parsed without an error; if not, it declares what it
   can, so that one mistake gives one error. False if the command was removed again because the
   request is suspended. */
bool declare_draft(Module *module, bool was_parsed);
