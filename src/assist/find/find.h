/* The `find` operation: the statements of one file that match a pattern. A language parses the
   pattern and prints statements; wasm/workspace/find-formula.js combines the files' replies. */
#pragma once

#include "assist/terms/graph.h"
#include "base/protocol/session.h"
#include "base/text/names.h"

typedef struct {
  U32Vector code; /* postfix; a wildcard is a HEAD_UNKNOWN, with ID 0 if it is anonymous */
  Names wildcards;
} Pattern;

/* `_` and `?name`, which are wildcards whatever the file declares. */
bool is_explicit_wildcard(Str word);

/* Whether `word` is among the request's `terms`: the names that are terms across all files. */
bool is_requested_term(const Session *session, Str word);

void pattern_add_wildcard(Pattern *pattern, Str name);
void pattern_free(Pattern *pattern);

/* Writes a statement's name, span, `hypotheses` and `conclusion` into the open JSON object. */
typedef void (*StatementWriter)(void *context, StatementId statement);

/* Writes the members `matches`, `total` and `isComplete`, under the request's `within`, `unfold`
   and `limit`. Matches that need unfolding come last. `empty` is an unused graph of the file's
   theory. */
void reply_matches(Session *session, Graph empty, const Pattern *pattern, U32Slice statements,
                   StatementWriter write_statement);
