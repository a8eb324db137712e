/* Replaces a finished proof by one with fewer steps, which needs no further axiom, distinct pair or
   unchecked assumption. The kernel checks each candidate. */
#pragma once

#include "languages/jhilbert/assist/answer/statements.h"
#include "languages/jhilbert/assist/infer/rewrite.h"

typedef struct Shortener Shortener;

/* `partial` has just read a theorem that the kernel accepted, and `loader` has loaded the commands
   before it. */
Shortener *shortener_new(PartialProof *partial, StatementLoader *loader, uint64_t work_limit);
void shortener_free(Shortener *shortener);

/* Runs for about `work` units, and returns whether it has finished. */
bool shortener_run(Shortener *shortener, uint32_t work);

/* If a shorter proof was found, appends the theorem's entry to the JSON list `theorems`, and its
   edit to the empty `rewrite`. A proof that contains a comment gets the entry and no edit. */
void shortener_write_result(Shortener *shortener, Rewrite *rewrite, Text *theorems);
