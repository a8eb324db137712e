/* Matches the errors of a wiki page with its {{error expected}} markers. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* The module's diagnostics, in a list that the caller frees. An error that a marker matches is only
 * information, and a marker that matches none is an error. */
Diagnostics apply_expected_errors(Module *module);
