/* What the queries about a database share. */
#pragma once

#include "languages/metamath/check/database.h"

/* The checked database, or nullptr if the request cannot go on: see load_database. */
Database *load_complete_database(Session *session, File *file);

/* The item of the checked file that `offset` lies in or at the end of, or nullptr. */
const Item *find_item_at(const Database *database, uint32_t offset);

/* The assertion that the request's `name` or position means, or 0. */
StatementId find_requested_assertion(const Database *database);

/* Writes the members `hypotheses` and `goal` of an open object. */
void reply_claim(Database *database, StatementId assertion);

Role get_statement_role(const Database *database, StatementId id);

/* The role of a token in a statement, or in a proof if `is_label`. */
Role get_name_role(const Database *database, Str name, bool is_label);

/* Appends the symbols of an expression as they are written, with a space before each. */
void append_symbols(Text *out, const Database *database, Expression expression);

/* Appends the text of a comment item on one line for each paragraph. */
void append_comment_text(Text *out, const Database *database, const Item *comment);
