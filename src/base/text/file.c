#include "base/text/file.h"

#include "base/text/chunk.h"
#include "base/text/json.h"
#include "base/text/scan.h"
#include "base/text/utf8.h"

constexpr uint32_t STRIDE = 1024;

Blob *blob_new(uint32_t length) {
  Blob *blob = heap_resize(nullptr, sizeof *blob + (uint64_t)length + BLOB_PADDING);
  blob->references = 1;
  blob->length = length;
  memset(blob->bytes + length, 0, BLOB_PADDING);
  return blob;
}

Blob *blob_retain(Blob *blob) {
  if (blob)
    blob->references++;
  return blob;
}

void blob_release(Blob *blob) {
  if (blob && --blob->references == 0)
    heap_free(blob);
}

void file_replace(File *file, FileState state, Blob *blob) {
  if (file->state == state && str_equal(file_get_text(file), blob_to_str(blob))) {
    blob_release(blob);
    return;
  }
  blob_release(file->blob);
  file->blob = blob;
  file->state = state;
  file->version++;
  file->line_starts.count = file->units_by_stride.count = 0;
}

void file_set_first_invalid(File *file, uint32_t offset) {
  offset = min_u32(offset, file_get_text(file).length);
  file->version += file->first_invalid != offset;
  file->first_invalid = offset;
}

/* Appends the start of each line whose previous line ends in `text` from `start` up to `end`. */
static void append_line_starts(U32Vector *starts, Str text, uint32_t start, uint32_t end) {
  /* The last chunk reaches into the padding. */
  for (uint32_t at = start; at < end; at += CHUNK_SIZE) {
    Chunk chunk = load_chunk(text.bytes + at);
    for (uint32_t ends = get_match_bits((chunk == '\n') | (chunk == '\r')); ends;
         ends &= ends - 1) {
      uint32_t offset = at + find_first_match(ends);
      if (offset < end && (text.bytes[offset] == '\n' || text.bytes[offset + 1] != '\n'))
        vec_push(starts, offset + 1);
    }
  }
}

static void reset_last_position(File *file) {
  file->last_offset = 0;
  file->last_position = (Position){1, 1};
}

static void index_lines(File *file) {
  if (file->line_starts.count)
    return;
  Str text = file_get_text(file);
  vec_push(&file->line_starts, 0);
  append_line_starts(&file->line_starts, text, 0, text.length);
  reset_last_position(file);
}

static uint32_t find_line(const File *file, uint32_t offset) {
  const U32Vector *starts = &file->line_starts;
  uint32_t low = 1, high = starts->count;
  /* Conversions mostly come in order, a line or two apart. */
  uint32_t last = file->last_position.line;
  if (starts->items[last - 1] <= offset) {
    low = last;
    if (last + 2 < high && offset < starts->items[last + 2])
      high = last + 2;
  }
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (starts->items[middle] <= offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* The UTF-16 units before an offset, from a table that only files with long lines come to need. */
static uint32_t count_units_before(File *file, uint32_t offset) {
  Str text = file_get_text(file);
  U32Vector *table = &file->units_by_stride;
  u32_extend(table, 1);
  while (table->count <= offset / STRIDE)
    vec_push(table, vec_last(table) + utf8_count_units(str_slice(text, (table->count - 1) * STRIDE,
                                                                 table->count * STRIDE)));
  return table->items[offset / STRIDE] +
         utf8_count_units(str_slice(text, offset - offset % STRIDE, offset));
}

Position file_get_position(File *file, uint32_t offset) {
  index_lines(file);
  Str text = file_get_text(file);
  offset = min_u32(offset, text.length);
  /* Tokens come in order, mostly a few printable ASCII characters apart. */
  uint32_t at = file->last_offset;
  if (offset - at <= CHUNK_SIZE) {
    while (at < offset && (int8_t)text.bytes[at] >= ' ')
      at++;
    if (at == offset) {
      file->last_position.column += offset - file->last_offset;
      file->last_offset = offset;
      return file->last_position;
    }
  }
  uint32_t line = find_line(file, offset), from = file->last_offset,
           column = file->last_position.column;
  if (line != file->last_position.line || offset < from) {
    from = file->line_starts.items[line - 1];
    column = 1;
  }
  column += offset - from < 4 * STRIDE
                ? utf8_count_units(str_slice(text, from, offset))
                : count_units_before(file, offset) - count_units_before(file, from);
  file->last_offset = offset;
  return file->last_position = (Position){line, column};
}

uint32_t file_get_offset(File *file, Position position) {
  index_lines(file);
  Str text = file_get_text(file);
  if (position.line > file->line_starts.count)
    return text.length;
  uint32_t offset = file->line_starts.items[max_u32(position.line, 1) - 1];
  for (uint32_t column = 1;
       column < position.column && offset < text.length && !is_line_end(text.bytes[offset]);)
    column += utf8_decode_next(text, &offset) > 0xFFFF ? 2 : 1;
  return offset;
}

/* NOT_FOUND if the text has no such position. */
static uint32_t find_exact_offset(File *file, Position position) {
  uint32_t offset = file_get_offset(file, position);
  Position found = file_get_position(file, offset);
  return found.line == position.line && found.column == position.column ? offset : NOT_FOUND;
}

/* Whether only line ends and Ctrl-Z follow `offset`. */
static bool is_at_end(Str text, uint32_t offset) {
  constexpr char CTRL_Z = 0x1a;
  while (offset < text.length && (is_line_end(text.bytes[offset]) || text.bytes[offset] == CTRL_Z))
    offset++;
  return offset == text.length;
}

/* The text from `start` up to `end` is new. It replaced text on the lines from `first_line` to
   `last_line`, and moved what follows by `shift`. */
static void update_line_starts(File *file, uint32_t first_line, uint32_t last_line, uint32_t start,
                               uint32_t end, uint32_t shift) {
  U32Vector *starts = &file->line_starts, tail = {};
  u32_append(&tail, starts->items + last_line, starts->count - last_line);
  for (uint32_t i = 0; i < tail.count; i++)
    tail.items[i] += shift;
  /* The byte before the edit is scanned again, since a CR there may now be followed by LF. */
  starts->count = first_line - (starts->items[first_line - 1] == start);
  append_line_starts(starts, file_get_text(file), start - 1, end);
  u32_append(starts, tail.items, tail.count);
  vec_free(&tail);
  reset_last_position(file);
}

bool file_edit(File *file, Position start, Position end, Str replacement, uint32_t size_limit) {
  if (file->state != FILE_TEXT)
    return false;
  Str text = file_get_text(file);
  uint32_t from = find_exact_offset(file, start), to = find_exact_offset(file, end);
  if (from == 0 || from > to || to == NOT_FOUND || is_at_end(text, to) ||
      (uint64_t)text.length - (to - from) + replacement.length > size_limit)
    return false;
  if (str_equal(str_slice(text, from, to), replacement))
    return true;
  uint32_t new_end = from + replacement.length;
  Blob *blob = blob_new(new_end + (text.length - to));
  memcpy(blob->bytes, text.bytes, from);
  memcpy(blob->bytes + from, replacement.bytes, replacement.length);
  memcpy(blob->bytes + new_end, text.bytes + to, text.length - to);
  blob_release(file->blob);
  file->blob = blob;
  file->version++;
  file->units_by_stride.count = 0;
  update_line_starts(file, start.line, end.line, from, new_end, new_end - to);
  return true;
}

void json_add_range_fields(Text *out, Span span) {
  Position start = file_get_position(span.file, span.start),
           end = file_get_position(span.file, span.end);
  json_add_number(out, "line", start.line);
  json_add_number(out, "column", start.column);
  json_add_number(out, "endLine", end.line);
  json_add_number(out, "endColumn", end.column);
}

void json_add_span_fields(Text *out, Span span) {
  json_add_str(out, "path", span.file->path);
  json_add_range_fields(out, span);
}

void json_add_span(Text *out, const char *key, Span span) {
  json_begin_object(out, key);
  json_add_span_fields(out, span);
  json_end_object(out);
}

Str span_get_text(Span span) { return str_slice(file_get_text(span.file), span.start, span.end); }
