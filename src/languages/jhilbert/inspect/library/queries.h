/* What wasm/workspace needs to know of a checked module. The modules stay small by giving plain
   facts: following names across files and making fixes are done there. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Answers the query that the request's `of` names: `names`, or one of those below. */
void inspect_survey(Session *session, Module *module);

/* Each position where the request's `name` is written, and what it is there. */
void inspect_occurrences(Session *session, Module *module);

/* The roles in which the file itself declares the request's `name`. */
void inspect_declarations(Session *session, Module *module);

/* Each `param`, `import` and `export`. */
void inspect_connections(Session *session, Module *module);

/* The `find` request; with `names`, it lists the file's terms and variables instead.
 */
void inspect_find(Session *session, Module *module);

/* Each theorem with a hypothesis or a distinct pair that its proof does not need. */
void inspect_unused(Session *session, Module *module);

/* Each theorem that an earlier one already states. */
void inspect_duplicates(Session *session, Module *module);
