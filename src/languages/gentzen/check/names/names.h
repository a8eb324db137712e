/* Binding names. A binding means a TypeEntry, a Macro, or the Rule of a RuleEntry. */
#pragma once

#include "languages/gentzen/check/program/program.h"

const Origin *get_origin(const Program *program, Namespace space, const void *entity);
const char *get_space_name(Namespace space);

/* Adds to the last diagnostic where something is declared. */
void note_origin(Module *module, const Origin *origin);

/* Adds a name to a scope, unless it means something else there. */
bool bind_name(Module *module, Scope *scope, Namespace space, void *entity, Range range);

/* Records a use of a name, for inspection. */
void record_use(Module *module, Range range, Namespace space, void *entity);

/* unknown.c: errors for unknown names, with suggestions. */

/* Returns whether it added a note on where the name is declared, later or elsewhere. */
bool report_unknown_name(Module *module, Environment environment, Namespace space, Id id,
                         const Variable *variables);

/* After report_unknown_name for a type in `rule`: a fix that makes `name` a `?` variable
 * throughout. */
void suggest_variable(Module *module, const RuleSyntax *rule, Name name);

/* Reports that `owner`, whose names are in `scope`, lacks one that an import or export lists. */
void report_unknown_item(Module *module, const Scope *scope, const ListItem *listed,
                         const char *owner);

/* Where the file seems to define `name` after the offset `from`; else an empty range. */
Range find_later_declaration(Module *module, Namespace space, Name name, uint32_t from);
