/* The comment that documents a command. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Appends the comment lines right above that command, without their `#` and without annotations. */
void append_description(Text *out, const Module *module, uint32_t command);
