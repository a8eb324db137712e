/* Gives a statement that has been read to the kernel, and reports what the kernel rejects. */
#pragma once

#include "languages/metamath/check/cursor.h"

/* A statement up to its `$.` or `$=`. */
typedef struct {
  Token label, keyword; /* `label` is TOKEN_END if there is none */
  U32Vector symbols, symbol_offsets;
} ParsedStatement;

/* These return false after reporting an error. Each declares for the database's next item. */
bool declare_symbols(Database *database, Cursor *cursor, const ParsedStatement *parsed);
bool declare_distinct(Database *database, Cursor *cursor, const ParsedStatement *parsed);

/* Adds one statement whatever happens, so that its label is known. It is invalid if `type` is. */
bool declare_statement(Database *database, Cursor *cursor, const ParsedStatement *parsed,
                       StatementType type);
