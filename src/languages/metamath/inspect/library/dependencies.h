/* The dependency graph of a database, and the restrictions on it: `forbid` and `$j usage`. */
#pragma once

#include "analysis/graph.h"
#include "languages/metamath/check/database.h"

/* Its nodes are statements, and its edges are citations. */
DependencyGraph get_dependency_graph(Database *database);

/* Appends a theorem and a statement that it avoids, for each claim of `$j usage`. */
void list_usage_claims(const Database *database, U32Vector *pairs);

/* Reports each violated restriction, and sets the status of its theorem to STATUS_FAILED. Returns
   the previous statuses for restore_statuses, which must follow in the same request: `forbid` may
   differ in the next one. */
[[nodiscard]] U32Vector apply_restrictions(Database *database, Report *report);
void restore_statuses(Database *database, U32Vector *previous);
