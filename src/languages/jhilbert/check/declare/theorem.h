/* The `thm` command. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* `was_parsed` is as for declare_draft. */
void declare_theorem(Module *module, bool was_parsed);

/* The most severe violation that the kernel's last check found. There must be one. */
const Violation *find_worst_violation(const Module *module);
