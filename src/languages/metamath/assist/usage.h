/* Which statements a new proof may cite: those that are proved, that `forbid` and `$j usage` allow,
   and whose description does not discourage it. */
#pragma once

#include "languages/metamath/grammar/grammar.h"

typedef struct {
  Database *database;
  U32Vector flags;  /* by statement */
  U32Vector claims; /* a theorem and a statement that it avoids, for each `$j usage` claim */
  /* For each theorem that has got a proof: a count, and that many citations. */
  U32Vector new_citations;
  Map new_citations_by_theorem; /* the index after the count */
  StatementId selected;         /* the theorem that was selected last, or 0 */
} Usage;

Usage create_usage(Database *database);
void usage_free(Usage *usage);

/* Records a proof that the kernel has accepted, but that is not in the database's text yet. */
void usage_add_proof(Usage *usage, StatementId theorem, const U32Vector *citations);

/* usage_allows then answers for the statements before `theorem`. Theorems must be selected in
 * order. */
void usage_select_theorem(Usage *usage, StatementId theorem);

/* Whether it is proved, and depends on nothing that is forbidden or avoided. */
bool usage_allows(const Usage *usage, StatementId id);

/* Whether it is a logical assertion with a parse, and its new usage is not discouraged. */
bool is_searchable_statement(Grammar *grammar, StatementId id);

/* By statement: how many proofs before `theorem` cite it. The caller frees it. */
U32Vector count_citations(const Database *database, StatementId theorem);
