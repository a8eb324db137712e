/* Reading a module's source, and after an edit only what the edit can affect. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Brings the module to the end of its file's present text, unless the request is suspended. */
void update_module(Module *module);

/* The first of the `count` first commands whose locator leads to something new, or `count`. */
uint32_t update_find_stale_link(Module *module, uint32_t count);

/* Whether edits have left so much garbage that the module should be rebuilt. */
bool update_has_excess_garbage(const Module *module);
