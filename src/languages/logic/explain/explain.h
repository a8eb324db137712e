/* Adds notes and fixes to the error that ended a run. Nothing here changes a verdict. */
#pragma once

#include "languages/logic/check/machine.h"

/* Does nothing if there is no error, or if it has been explained already. */
void explain_error(Machine *m);

/* nearest.c: when a statement is not proven: the theorem most like it, and where the two differ. */

void explain_unproven(Machine *m, Phrase expected);

/* Suggests `⁇` if that would prove `entry`. */
void explain_missing_search(Machine *m, Entry entry);

/* Shows both, marked where they first differ. Variables of a pattern differ from nothing. */
void explain_difference(Machine *m, Phrase expected, Phrase found, bool is_pattern);

/* other_dialect.c: whether an error comes from the choice of dialect. */

/* Runs the program in the other dialect, and adds a note if that gets past the error. */
void explain_other_dialect(Machine *m);

/* unassigned.c: words that have no value, and so were read as variables. */

/* Suggests what the word may mean: a hidden or a similar name, a number, or the successor. */
void suggest_name(Machine *m, uint32_t token, uint32_t scope);

/* Adds a note on each variable of an unproven `statement` that looks like a misspelled name. */
void explain_unassigned_in(Machine *m, Phrase statement);
