/* Prints postfix code as source text. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* `code` is one expression, whose variables all have names. */
void append_expression(Text *out, const Module *module, Slice code);
