/* One file of the virtual filesystem, and positions in it. */
#pragma once

#include "base/text/text.h"

constexpr uint32_t BLOB_PADDING = 32;

/* Contents, followed by BLOB_PADDING zero bytes so that scanners may read ahead. Whoever wants
   them after the next write retains them. */
typedef struct {
  uint32_t references, length;
  char bytes[];
} Blob;

/* The caller fills the bytes and owns the one reference. */
Blob *blob_new(uint32_t length);
Blob *blob_retain(Blob *blob);
void blob_release(Blob *blob);
static inline Str blob_to_str(const Blob *blob) {
  static const char EMPTY[BLOB_PADDING];
  return blob ? (Str){blob->bytes, blob->length} : (Str){EMPTY, 0};
}

/* The host gives these by number: keep wasm/loader/instance.js in step. */
typedef enum {
  FILE_UNKNOWN,      /* the host has not been asked */
  FILE_ABSENT,       /* the host has none */
  FILE_TEXT,         /* UTF-8, or the bytes as they are for a language's binary endings */
  FILE_INVALID_UTF8, /* text, with U+FFFD for each sequence that was not UTF-8 */
  FILE_BINARY,       /* not text, and held empty */
  FILE_TOO_LARGE     /* past the size limit, and held empty */
} FileState;

typedef struct {
  uint32_t line, column; /* from 1; columns in UTF-16 units */
} Position;

/* A File stays at its address for as long as the session lasts. */
typedef struct {
  Str path;
  FileState state;
  Blob *blob;
  uint32_t first_invalid; /* with FILE_INVALID_UTF8: where the first such byte was */
  uint32_t version;       /* changes exactly when the state or the contents do */
  U32Vector line_starts, units_by_stride; /* made when a position is first needed */
  uint32_t last_offset; /* the last conversion, where the next one probably goes on */
  Position last_position;
} File;

/* Byte offsets; `end` is exclusive. A span without a file is null. */
typedef struct {
  File *file;
  uint32_t start, end;
} Span;

#define NO_SPAN ((Span){})

static inline Str file_get_text(const File *file) { return blob_to_str(file->blob); }
static inline bool file_is_text(const File *file) {
  return file->state == FILE_TEXT || file->state == FILE_INVALID_UTF8;
}
Str span_get_text(Span span);

/* Takes over the caller's reference to `blob`, which may be nullptr. */
void file_replace(File *file, FileState state, Blob *blob);

/* Replaces a range of a FILE_TEXT file. False, with nothing changed, if a position is not in the
   text, the result exceeds `size_limit`, or the edit is at either end, where the host strips marks.
 */
bool file_edit(File *file, Position start, Position end, Str replacement, uint32_t size_limit);

/* Follows file_replace. */
void file_set_first_invalid(File *file, uint32_t offset);

/* LF, CR and CRLF each end a line. Both conversions clamp to the text. */
Position file_get_position(File *file, uint32_t offset);
uint32_t file_get_offset(File *file, Position position);

/* Write `line`, `column`, `endLine` and `endColumn` into the open JSON object; the second also
   `path`; the third makes an object of them. */
void json_add_range_fields(Text *out, Span span);
void json_add_span_fields(Text *out, Span span);
void json_add_span(Text *out, const char *key, Span span);
