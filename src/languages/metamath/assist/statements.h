/* Loads a database's statements into the rules of the search, one at a time and in source order.
   If they do not all fit the memory limit, it omits those that are long and rarely cited. */
#pragma once

#include "assist/search/rules.h"
#include "languages/metamath/check/proof.h"
#include "languages/metamath/terms/theory.h"

typedef struct {
  Terms *terms;
  Rules rules;
  StatementId next; /* the first statement that has not been considered */
  U32Vector citation_counts;
  uint32_t max_symbols_per_citation;
  uint64_t spare_symbol_count; /* for statements that are loaded only for being near a theorem */
  Proof proof;
  U32Vector steps, saved;
} StatementLoader;

/* `last_theorem` is the last one that will be searched for. */
StatementLoader create_statement_loader(Terms *terms, StatementId last_theorem);

/* Considers the statement `next`, which precedes `theorem`. */
void load_next_statement(StatementLoader *loader, StatementId theorem);

void statement_loader_free(StatementLoader *loader);
