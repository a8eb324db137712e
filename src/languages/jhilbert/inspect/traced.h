/* What a theorem depends on at the end of the trace, and the instances of interfaces. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Appends each kind and term of the import's parameters that stands for another than its own, with
   that other. Appends nothing if there is none. */
void append_instance_mapping(Text *out, const Module *module, const Link *import);

/* Writes the member `traced` for `theorem`, which may be 0. The trace has been loaded. */
void reply_traced(Text *out, Module *module, SymbolId theorem);
