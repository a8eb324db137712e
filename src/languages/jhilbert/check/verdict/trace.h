/* The trace: one dependency graph for a file and for the files that prove what it imports.

   Its declarations are the symbols of all those files, beginning with the file's own under their
   own numbers. An imported statement depends on a choice among its proofs. If it has none, but a
   file that does not check seems to export it, it depends on that file's unverified node. */
#pragma once

#include "analysis/reachability.h"
#include "languages/jhilbert/check/module/module.h"

/* Loads the trace if the request has `forbid`, the file has `#@ avoids`, or `is_required` is set.
   False if the request is suspended. Without it, the trace is the graph of the file alone. */
bool trace_load(Module *module, bool is_required);

/* The trace, and the first of its nodes that is a choice. */
DependencyGraph trace_get_graph(Module *module);
uint32_t trace_get_first_choice(Module *module);

uint32_t trace_get_command_node(Module *module, uint32_t command);

/* The file that declares `*node`, which is replaced by its symbol there: 0 for an unverified node.
 */
Module *trace_get_owner(Module *module, uint32_t *node);

void trace_list_unverified(Module *module, U32Vector *out);

/* The declarations that depend on `roots` whichever proofs are chosen. */
Reachability trace_find_dependents(Module *module, const U32Vector *roots);
