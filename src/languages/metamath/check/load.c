#include "languages/metamath/check/load.h"

#include "languages/metamath/check/include.h"
#include "languages/metamath/check/reader.h"
#include "languages/metamath/check/update.h"
#include "languages/metamath/check/verify.h"

typedef struct {
  Names names;
  Database *database;  /* the last complete one, of any file */
  uint64_t table_size; /* the bytes that it takes without its text and caches */
  Reader reader;       /* has a database while it waits for an included file */
} Loader;

static void abandon_reading(Loader *loader) {
  database_free(loader->reader.database);
  reader_free(&loader->reader);
}

static void clear_loader(Loader *loader) {
  abandon_reading(loader);
  database_free(loader->database);
  loader->database = nullptr;
  names_free(&loader->names);
}

void release_loader(void *state) {
  clear_loader(state);
  heap_free(state);
}

static bool is_source_current(const Source *source) {
  return source->version == source->file->version;
}

/* Updates the database without reading it again, if at most one file has changed, by a local edit.
 */
static bool update_database(Database *database) {
  for (uint32_t i = 0; i < database->absent_files.count; i++)
    if (!is_source_current(&database->absent_files.items[i]))
      return false;
  uint32_t edited_source = NOT_FOUND;
  for (uint32_t i = 0; i < database->sources.count; i++) {
    if (is_source_current(&database->sources.items[i]))
      continue;
    if (edited_source != NOT_FOUND)
      return false;
    edited_source = i;
  }
  if (edited_source != NOT_FOUND) {
    if (!apply_local_edit(database, edited_source))
      return false;
    report_truncate(&database->report, 0);
    report_truncate(&database->explained, 0);
    verify_proofs(database);
  }
  reopen_includes(database);
  return true;
}

/* The previous database saves verifying proofs again, but it and the names of earlier texts must
   not be what takes this request past the memory limit. */
static bool is_worth_keeping(const Loader *loader, const File *file, const Budget *budget) {
  const Database *previous = loader->database;
  return previous &&
         heap_get_usage() + loader->table_size / 4 * 5 + file_get_text(file).length <
             budget->limits[LIMIT_MEMORY] &&
         names_get_bound(&loader->names) < 2 * previous->items.count + (1 << 16);
}

static void begin_reading(Loader *loader, Session *session, File *file, Str root) {
  abandon_reading(loader);
  if (loader->database)
    database_clear_caches(loader->database);
  if (!is_worth_keeping(loader, file, &session->budget))
    clear_loader(loader);
  Database *database = database_create(session, &loader->names);
  text_append(&database->root, root);
  reader_begin(&loader->reader, database, file);
}

static uint64_t count_text_bytes(const Database *database) {
  uint64_t count = 0;
  for (uint32_t i = 0; i < database->sources.count; i++)
    count += blob_to_str(database->sources.items[i].blob).length;
  return count;
}

static void finish_reading(Loader *loader) {
  Database *database = loader->reader.database;
  reader_free(&loader->reader);
  database->reading_diagnostic_count = database->report.diagnostics.count;
  if (loader->database)
    reuse_verified_proofs(database, loader->database);
  database_free(loader->database);
  loader->database = database;
  verify_proofs(database);
  loader->table_size = heap_get_usage() - count_text_bytes(database);
}

/* Each formula that is displayed stays in a cache, so a long session must drop them at times. */
static Database *trim_caches(const Loader *loader, const Budget *budget) {
  uint64_t fixed_size = loader->table_size + count_text_bytes(loader->database);
  if (heap_get_usage() > (fixed_size * 2 + budget->limits[LIMIT_MEMORY]) / 3)
    database_clear_caches(loader->database);
  return loader->database;
}

static bool is_database_of(const Database *database, const File *file, Str root) {
  return database && database->sources.items[0].file == file &&
         str_equal(text_to_str(&database->root), root);
}

Database *get_loaded_database(const Session *session) {
  const Loader *loader = session->state;
  return loader ? loader->database : nullptr;
}

Database *load_database(Session *session, File *file) {
  if (!session->state)
    session->state = heap_alloc_zeroed(sizeof(Loader));
  Loader *loader = session->state;
  Str root = select_root(&session->request, file);
  /* The host sets `again` only if no file has changed since the request that it repeats. */
  if (!request_has(&session->request, "again") ||
      !is_database_of(loader->reader.database, file, root)) {
    if (is_database_of(loader->database, file, root) && update_database(loader->database))
      return trim_caches(loader, &session->budget);
    begin_reading(loader, session, file, root);
  }
  if (!reader_continue(&loader->reader))
    return nullptr;
  finish_reading(loader);
  return loader->database;
}
