/* The verdict on a program and its assertions. */
#pragma once

#include "base/protocol/assumes.h"
#include "languages/logic/check/machine.h"

/* Appends the name of the assertion at a `⊦` that has run. */
typedef void (*AssertionNamer)(const Machine *m, uint32_t token, Text *out);

void reply_verdict(Machine *m, AssertionNamer write_name);

/* The number of assertions that a complete run never reached, as in an uncalled function. */
uint32_t count_unreached(const Machine *m);

/* trace.c: queries on the traces of a finished run, for the verdict and for inspection. */

/* The last token of what an assertion asserts; a guess if the run ended before it was known. */
uint32_t get_assertion_end(const Machine *m, uint32_t token);

/* Appends the text of the assertion at a `⊦` that has run, shortened if it is long. */
void write_assertion_text(const Machine *m, uint32_t token, Text *out);

/* The token that the request's position is in or right after; 0 if there is none. */
uint32_t find_token_touching_cursor(const Machine *m);

/* The token at the request's position that gave a value; 0 if there is none. */
uint32_t find_token_at_cursor(const Machine *m);

const char *get_rule_name(Rule rule);

/* warnings.c: the warnings: each says that some text is not checked, though a reader may think it
 * is. */

/* Adds them to a report of their own, since their severity depends on the request. */
void report_warnings(const Machine *m, Report *report);

/* The assumption codes of a statement with this record. */
Assumes make_assumes(Unchecked unchecked);
