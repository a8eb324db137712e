/* Finding the file of a `$[ … $]`: beside the including file, then below the root. */
#pragma once

#include "languages/metamath/check/database.h"

/* The option `root`; else the working directory if `file` lies below it; else its own directory. */
Str select_root(const Request *request, const File *file);

/* The file that `name` names. If there is none, the result is nullptr, and either an error is
   reported at `name` or the session waits for the host to supply a file. */
File *open_include(Database *database, Span name);

/* Tells the virtual filesystem again which files the database depends on. */
void reopen_includes(Database *database);
