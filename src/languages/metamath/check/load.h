/* The session's database: kept between requests, and brought up to date after an edit. */
#pragma once

#include "languages/metamath/check/database.h"

/* The file's database with every proof verified, as far as the limits allow: test budget_is_ok
   before using more than its report. It is nullptr if the host must supply an included file first.
 */
Database *load_database(Session *session, File *file);

/* The last complete database as it is, or nullptr. It may be out of date. */
Database *get_loaded_database(const Session *session);

/* The language's `release`. */
void release_loader(void *state);
