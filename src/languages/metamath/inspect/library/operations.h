/* The operations behind wasm/workspace. Each covers the checked file and all that it includes. */
#pragma once

#include "base/protocol/session.h"

/* See assist/find/find.h. Files that the request lists in `skip` are not searched. */
void handle_find(Session *session, File *file);

/* The assertions whose label contains the request's `text`, which is in lower case. */
void handle_find_name(Session *session, File *file);

/* Every occurrence of the request's `name`, or else of the name at a position in `source`. */
void handle_references(Session *session, File *file);

/* The `$e` and `$d` statements, and variables of the latter, that nothing needs. */
void handle_lint(Session *session, File *file);
