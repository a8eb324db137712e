/* Queries on a checked module. Each writes its result to the session's reply. */
#pragma once

#include "base/protocol/completions.h"
#include "languages/jhilbert/explain/replay.h"

/* Checks the file if need be, and runs the query, which may display the module's expressions. */
typedef void (*ModuleQuery)(Session *session, Module *module);
void query_module(Session *session, File *file, ModuleQuery question);

/* Writes the member `name`, if there is a name at the offset. */
void inspect_name(Session *session, Module *module, uint32_t offset);

/* Takes a replay on to after `count` items of that theorem, if only gaps have stopped it. */
typedef void (*GapCrosser)(Replay *replay, uint32_t command, uint32_t count);
void inspect_position(Session *session, Module *module, GapCrosser cross_gaps);

/* Sends the steps that can be used at a word of that theorem's proof, and lists their names. */
typedef void (*StepCompleter)(Completions *answer, Module *module, uint32_t command, Range word,
                              Map *offered);
void inspect_completions(Session *session, Module *module, StepCompleter complete_steps);

void inspect_steps(Session *session, Module *module);
void inspect_tokens(Session *session, Module *module);
void inspect_outline(Session *session, Module *module);
void inspect_axioms(Session *session, Module *module);
void inspect_links(Session *session, Module *module);
