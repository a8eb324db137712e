/* The option `forbid`: declarations that no theorem may depend on. */
#pragma once

#include "analysis/reachability.h"
#include "base/diagnostics/report.h"
#include "base/protocol/session.h"

/* The declarations that the request forbids. Adds the names that denote one to the reply. */
U32Vector list_forbidden(const DependencyGraph *graph, Session *session);

/* find_dependents for those. */
Reachability find_forbidden(const DependencyGraph *graph, Session *session);

/* Reports the error `forbidden` at `subject`, with a note for each edge of `chain`. That runs from
   a direct dependency of `subject` to the declaration that `reason` is about, and is empty if that
   is `subject` itself. */
void report_forbidden_chain(Report *report, const DependencyGraph *graph, NodeInfo subject,
                            const U32Vector *chain, const char *reason);

/* Reports `violators`, which `forbidden` has reached: the first hundred with their chains, and the
   rest as a count of `noun`s. */
void report_forbidden_nodes(Report *report, const DependencyGraph *graph,
                            const Reachability *forbidden, const U32Vector *violators,
                            const char *noun);
