/* Which theorem each `#@ avoids` refers to. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* The command that it stands in or on the last line of; or else the one below it, unless a blank
 * line separates it from that and none from the one above. NOT_FOUND if that is no theorem. */
uint32_t find_avoids_theorem(const Module *module, const Annotation *annotation);
