/* Unchecked assumptions: where a program may assert less than its text seems to say.

   Any run of characters is a word, and an unused phrase is dropped. So an unknown symbol is no
   error: it splits a claim in two, and one half is unchecked. Programs also drop phrases on
   purpose, as proof steps and as prose. A dropped phrase is therefore recorded only if it is not a
   proven statement, and its position suggests that it is part of a value. The value carries the
   record, and warnings.c reports those that reach an assertion. */
#pragma once

#include "languages/logic/check/machine.h"

/* Fills in `look_alikes`, before the run. */
void find_look_alikes(Machine *m);

/* The phrase on top of the stack is about to be dropped. */
void track_drop(Machine *m);

/* Records that the `⊦` or `≔` at `sign` has consumed `taken`, whose trace is recorded. */
void track_sentence(Machine *m, uint32_t sign, Entry taken);

/* The value of a `↵`, with any text after it on its line recorded as dropped: it never runs. */
Value track_return(Machine *m, Entry returned);
