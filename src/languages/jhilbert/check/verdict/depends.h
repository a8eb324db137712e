/* A module's dependency graph. Nothing is cached: it follows from each command's `uses`. */
#pragma once

#include "analysis/reachability.h"
#include "base/protocol/reply.h"
#include "languages/jhilbert/check/module/module.h"

/* A command's status, given all its dependencies. It is meaningful for a theorem, an import
   and an export. */
typedef struct {
  TheoremStatus status;
  uint32_t assumes; /* a bit for each Assumption */
} Outcome;

typedef VEC(Outcome) Outcomes;

/* Gives one for each command. A theorem or an export that depends on a statement which the request
   forbids fails, and is reported. So does a theorem that depends on one which it says it avoids. */
Outcomes compute_outcomes(Module *module);

/* The same with no report. */
Outcomes compute_outcomes_quietly(Module *module);

/* By symbol, nonzero for each statement that the request forbids or that depends on such a one.
   Empty if nothing is forbidden. */
U32Vector mark_forbidden_symbols(Module *module);

/* The nodes of the trace that a theorem, given as a command, says it avoids. */
U32Vector list_avoided_nodes(Module *module, uint32_t theorem);

/* Like mark_forbidden_symbols, for what a theorem, given as a command, says it avoids. */
U32Vector mark_avoided_symbols(Module *module, uint32_t theorem);

/* Appends the statements that have `name`, with or without the prefix of their import. */
void find_statements(const Module *module, Str name, U32Vector *out);

/* The least of those after `id`, or 0. */
SymbolId next_statement_called(const Module *module, Str name, SymbolId id);

/* The declarations are the symbols. Each depends on its command, an anonymous node, and that on
   the statements that it cites and the terms whose annotations or guesses it relies on. */
DependencyGraph get_dependency_graph(Module *module);

/* The statement that satisfies the symbol `id` of an export's interface, or 0. */
SymbolId find_exported_statement(Module *module, const Link *export, SymbolId id);

/* The search from the statements and annotations that satisfy an export. It reaches nothing unless
   the export is sound. */
Reachability find_export_dependencies(Module *module, const Link *export);

/* Warns of each export that depends on statements imported from the very same interface. */
void check_circular_exports(Module *module);
