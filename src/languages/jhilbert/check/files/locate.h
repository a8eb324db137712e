/* From locators to files. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* What a locator leads to. At most one of the two files is not nullptr. */
typedef struct {
  File *source, *library;
  bool is_wiki;
  Name root; /* of the interface's own locators; set by locate_interface */
} Location;

/* The root of the checked file's locators, as a name in the context's `roots`. */
Name locate_root(Context *context, File *file, bool is_wiki);

/* Looks below `root`, then below the included roots, then in the standard library. */
Location locate_interface(Context *context, Name root, Str locator);

/* The context's `report_missing`. */
void locate_report_missing(Module *module, Word locator);
