/* param, import and export: what an interface declares is translated into this module's kinds and
   terms, and then either added or, by satisfy.c, looked for. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Carries out the draft. */
void link_declare(Module *module);
