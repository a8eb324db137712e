/* Reads a checked theorem again, to inspect its proof. */
#pragma once

#include "languages/jhilbert/check/verdict/depends.h"
#include "languages/jhilbert/explain/replay.h"

/* The `thm` whose text contains `offset`, or NOT_FOUND. */
uint32_t find_theorem_at(const Module *module, uint32_t offset);

/* The `thm` that the request means, by `name` or by position, or NOT_FOUND. */
uint32_t find_requested_theorem(Module *module);

/* How many items of the draft's proof end at or before the offset. */
uint32_t count_items_before(const ParsedCommand *draft, uint32_t offset);

/* Whether the draft has every item of that command's proof, which may lack its closing `)`. */
bool is_proof_fully_read(const Module *module, uint32_t command);

/* Has the kernel run the first `count` items, and replays those that it accepts. */
void replay_items(Replay *replay, Module *module, uint32_t command, uint32_t count);

/* json_add_expression and reply_labelled_expression, for a view. */
void reply_view(const Module *module, const char *key, View view);
void reply_labelled_view(const Module *module, Str label, View view);

/* Writes the members `hypotheses` and `goal`. */
void reply_claim(Session *session, const Replay *replay);

/* reply_begin_theorem_result, for that command. */
void reply_begin_theorem(Session *session, Module *module, uint32_t command, Outcome outcome);
