/* The statements of an interface's parameters. What the interface states may be true only of terms
   that obey them, so whoever imports or exports it must have them, as for an export. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* For the current command's link, once it has been walked. Warns of the statements that are not
   here, and gives an import the `uses` through which its own statements depend on those that are.
 */
void parameters_check_statements(Module *module, Link *link);

/* The names of the link's missing statements, for a message: the first `max_count`, and a count. */
void append_missing(Text *out, const Module *module, const Link *link, uint32_t most);
