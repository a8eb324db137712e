/* Runs the draft's proof again on views, as far as the kernel has accepted it. */
#pragma once

#include "languages/jhilbert/explain/match.h"

typedef struct {
  View view;
  uint32_t number;               /* of the step that gave it, from 1 */
  uint32_t first_item, end_item; /* the part of the proof that proves it */
} Proved;

typedef struct {
  Module *module;
  U32Vector claim; /* the hypotheses, then the conclusion */
  VEC(Proved) stack;
  U32Vector pending;
  uint32_t done;  /* items */
  uint32_t steps; /* items that were not expressions */
  Match match;    /* of the last statement tried */
} Replay;

/* Rewinds the module to the theorem and reads it into the draft. False if its claim cannot be
   read. Either way, call module_resume afterwards. */
bool reopen_theorem(Module *module, uint32_t command);

void replay_begin(Replay *replay, Module *module, uint32_t command);
void replay_next(Replay *replay);
void replay_free(Replay *replay);

/* Whether the next item lies wholly before that op of the proof, and no limit is exceeded. */
bool replay_has_next(const Replay *replay, uint32_t step);

/* Executes every such item. False past a limit. */
bool replay_until(Replay *replay, uint32_t step);

/* The last op of an item, and the text of the items from `first` to before `end`. */
Op get_item_op(const ParsedCommand *draft, uint32_t item);
Range get_items_range(const ParsedCommand *draft, uint32_t first, uint32_t end);

/* Matches the statement against the pending expressions and the top of the stack, which must be
   deep enough. Returns how many hypotheses matched. */
uint32_t replay_match_statement(Replay *replay, Statement statement);

/* A hypothesis of the statement just tried, or after them its conclusion, under the assignment. */
View replay_instantiate(Replay *replay, Statement statement, uint32_t index, bool holes);
