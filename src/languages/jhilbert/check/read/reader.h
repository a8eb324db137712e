/* From text to the module's draft. Reading declares nothing, so it can be repeated at will. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Reads the command at `start`. It stops at the first error, which it reports, and returns false;
   the draft then holds what came before. `text` is the module's own or a repaired copy. */
bool read_command(Module *module, Str text, uint32_t start);

/* The same with no report. */
bool read_command_quietly(Module *module, Str text, uint32_t start);
