#include "base/protocol/vfs.h"

#include "base/memory/sorted.h"
#include "base/text/scan.h"

File *vfs_get_file(Vfs *vfs, Str path) {
  Name name = names_intern(&vfs->paths, path);
  if (name > vfs->files.count) {
    File *file = heap_alloc_zeroed(sizeof *file);
    file->path = names_get_str(&vfs->paths, name);
    vec_push(&vfs->files, file);
    vec_push(&vfs->opened, (U32Vector){});
  }
  return vfs->files.items[name - 1];
}

void vfs_replace_file(Vfs *vfs, File *file, FileState state, Blob *blob) {
  uint32_t version = file->version;
  bool was_supplied = file->state != FILE_UNKNOWN;
  file_replace(file, state, blob);
  vfs->change_count += was_supplied && file->version != version;
}

/* Takes the first segment off `*rest`. */
static Str take_segment(Str *rest) {
  uint32_t end = min_u32(str_find(*rest, 0, '/'), rest->length);
  Str segment = str_slice(*rest, 0, end);
  *rest = str_slice_from(*rest, min_u32(end + 1, rest->length));
  return segment;
}

static uint32_t get_subject_version(const Vfs *vfs, Name subject) {
  return vfs->files.items[subject - 1]->version + 1;
}

static bool has_opened(const Vfs *vfs, Name subject, Name path) {
  return map_get(&vfs->consulted, map_make_key(subject, path)) == get_subject_version(vfs, subject);
}

static void append_opened(const Vfs *vfs, Name subject, U32Vector *paths) {
  const U32Vector *opened = &vfs->opened.items[subject - 1];
  for (uint32_t i = 0; i < opened->count; i++)
    if (has_opened(vfs, subject, opened->items[i]))
      u32_insert_sorted(paths, opened->items[i]);
}

U32Vector vfs_list_consulted(const Vfs *vfs, bool is_direct) {
  U32Vector paths = {};
  append_opened(vfs, vfs->subject, &paths);
  for (uint32_t i = 0; !is_direct && i < vfs->shared_subjects.count; i++)
    if (has_opened(vfs, vfs->subject, vfs->shared_subjects.items[i]))
      append_opened(vfs, vfs->shared_subjects.items[i], &paths);
  return paths;
}

void vfs_consult(Vfs *vfs, const File *file) {
  if (!vfs->subject)
    return;
  Name path = names_find(&vfs->paths, file->path);
  if (path)
    u32_insert_sorted(&vfs->opened.items[vfs->subject - 1], path);
  map_put(&vfs->consulted, map_make_key(vfs->subject, path),
          get_subject_version(vfs, vfs->subject));
}

void vfs_share_subject(Vfs *vfs, const File *file) {
  vfs->subject = names_find(&vfs->paths, file->path);
  for (uint32_t i = 0; i < vfs->shared_subjects.count; i++)
    if (vfs->shared_subjects.items[i] == vfs->subject)
      return;
  vec_push(&vfs->shared_subjects, vfs->subject);
}

File *vfs_open(Vfs *vfs, Str root, Str relative) {
  Text path = {};
  text_append(&path, root);
  while (relative.length) {
    Str segment = take_segment(&relative);
    if (segment.length == 0 || str_is(segment, "."))
      continue;
    if (path.count && vec_last(&path) != '/')
      text_add_byte(&path, '/');
    text_append(&path, segment);
  }
  File *file = vfs_get_file(vfs, text_to_str(&path));
  vec_free(&path);
  vfs_consult(vfs, file);
  if (file->state == FILE_UNKNOWN && !vfs->required_file) {
    vfs->required_file = file;
    vfs->requested_root.count = 0;
    text_append(&vfs->requested_root, root);
  }
  return file;
}

void vfs_free(Vfs *vfs) {
  for (uint32_t i = 0; i < vfs->files.count; i++) {
    File *file = vfs->files.items[i];
    blob_release(file->blob);
    vec_free(&file->line_starts);
    vec_free(&file->units_by_stride);
    heap_free(file);
    vec_free(&vfs->opened.items[i]);
  }
  vec_free(&vfs->opened);
  vec_free(&vfs->files);
  vec_free(&vfs->requested_root);
  vec_free(&vfs->shared_subjects);
  map_free(&vfs->consulted);
  names_free(&vfs->paths);
}

bool path_is_contained(Str path) {
  if (path.length == 0 || path.bytes[0] == '/' || str_find(path, 0, '\\') != NOT_FOUND)
    return false;
  if (path.length > 1 && is_letter((uint8_t)path.bytes[0]) && path.bytes[1] == ':')
    return false;
  while (path.length)
    if (str_is(take_segment(&path), ".."))
      return false;
  return true;
}

Str path_get_name(Str path) {
  uint32_t start = path.length;
  while (start && path.bytes[start - 1] != '/')
    start--;
  return str_slice_from(path, start);
}

Str path_get_directory(Str path) {
  uint32_t end = path.length - path_get_name(path).length;
  return str_slice(path, 0, end > 1 ? end - 1 : end);
}
