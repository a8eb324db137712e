/* A module's annotations: giving them to their terms, and keeping track of what relies on them. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Adds the term of the current `term` command to the kernel, with the annotations that follow it.
 */
Term binders_add_term(Module *module, Name name, Kind result, Slice input_kinds);

/* Once a file's terms are all declared: reports each annotation that has no effect. Notations
   are left to notations.h. */
void binders_report_ineffective(Module *module);

/* Records that the current command needs what the kernel's last test relied on. */
void binders_record(Module *module);

/* Fails the current command if it makes a kind compound that a used annotation needs atomic. */
void binders_check_still_atomic(Module *module, Range range);

/* The term's annotations or its guess, without the `#@`, as its own interface would write them. */
void append_annotations(Text *out, const Module *module, Term term, const char *separator);
