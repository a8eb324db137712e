/* The list of what a theorem or an export depends on. */
#pragma once

#include "languages/jhilbert/check/verdict/depends.h"

/* Writes the member `assumptions` for a command, from a complete search that started there. A
   theorem's has its axioms, and an export's only what is no axiom; if that is nothing, the member
   is left out. */
void reply_assumptions(Text *out, Module *module, const Reachability *search, uint32_t command,
                       Outcome outcome);
