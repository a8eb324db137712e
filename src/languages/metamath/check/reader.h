/* Reads the statements of a file and its includes into a database. Proofs are only delimited here;
   proof.c parses them. After an error, reading continues at the next statement. */
#pragma once

#include "languages/metamath/check/declare.h"

typedef struct {
  Cursor cursor;
  uint32_t outer_scope_count; /* the blocks that were open when the file began */
} OpenFile;

typedef struct {
  Database *database;
  VEC(OpenFile) files;     /* the last one is being read */
  Map source_by_file;      /* to its index in `sources`, plus 1 */
  U32Vector scope_offsets; /* of each open `${` */
  /* The number of open blocks at the outermost invalid `$e` or `$d` that would still be active, or
     NOT_FOUND. An assertion would lack that condition, so each one in its scope is invalid. */
  uint32_t invalid_scope_depth;
  ParsedStatement parsed;
} Reader;

void reader_begin(Reader *reader, Database *database, File *file);

/* False if it has stopped for a file that the host must supply; call it again after that. */
bool reader_continue(Reader *reader);

/* Does not free the database. */
void reader_free(Reader *reader);
