/* The exports of every language's module. wasm/loader/instance.js is their only caller. */
#include "base/protocol/session.h"

#ifdef __wasm__
#define EXPORT(name) __attribute__((export_name(name)))
#else
#define EXPORT(name)
#endif

/* Emscripten's allocator calls this when it has grown the memory, by no more than it needs. The
   host takes fresh views after each call, so it need not be told, and the module then imports only
   the functions of host.h. Growing is slow, and pages cost nothing until they are touched, so more
   are asked for at once. If they are refused, nothing is lost. */
void emscripten_notify_memory_growth(size_t memory) {
  (void)memory;
#ifdef __wasm__
  enum { SPARE_PAGES = 16 };
  __builtin_wasm_memory_grow(0, SPARE_PAGES);
#endif
}

static Session session;
static Str response;

/* Room for `length` bytes that the host then fills and passes, once, to `write`, `edit`
 * or `handle_request`. */
EXPORT("allocate") Blob *allocate_blob(uint32_t length) { return blob_new(length); }
EXPORT("bytesOf") char *get_blob_bytes(Blob *blob) { return blob->bytes; }
EXPORT("release") void release_blob(Blob *blob) { blob_release(blob); }

/* Most files are UTF-8 already, and seeing that here spares the host decoding them. */
EXPORT("isText") bool is_text(Blob *blob) { return utf8_is_text(blob_to_str(blob)); }

/* `contents` is nullptr for the states that have none. A host may leave out `first_invalid`. */
EXPORT("write")
void write_file(Blob *path, FileState state, Blob *contents, uint32_t first_invalid) {
  File *file = vfs_get_file(&session.vfs, blob_to_str(path));
  vfs_replace_file(&session.vfs, file, state, contents);
  file_set_first_invalid(file, first_invalid);
  blob_release(path);
}

/* False if the host must `write` the whole file instead. */
EXPORT("edit")
bool edit_file(Blob *path, Blob *text, uint32_t line, uint32_t column, uint32_t end_line,
               uint32_t end_column, uint32_t size_limit) {
  File *file = vfs_get_file(&session.vfs, blob_to_str(path));
  bool is_edited = utf8_is_text(blob_to_str(text)) &&
                   file_edit(file, (Position){line, column}, (Position){end_line, end_column},
                             blob_to_str(text), size_limit);
  session.vfs.change_count += is_edited;
  blob_release(path);
  blob_release(text);
  return is_edited;
}

/* Returns the JSON reply's address. It and the reply's data last until the next `handle_request`.
 */
EXPORT("ask") const char *handle_request(Blob *fields, Blob *data) {
  response = session_handle_request(&session, (Request){blob_to_str(fields), blob_to_str(data)});
  blob_release(fields);
  blob_release(data);
  return response.bytes;
}

EXPORT("answerLength") uint32_t get_response_length(void) { return response.length; }
EXPORT("data") const char *data(void) { return session.reply.data.items; }
EXPORT("dataLength") uint32_t get_data_length(void) { return session.reply.data.count; }
