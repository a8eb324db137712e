#include "languages/metamath/check/include.h"

#include "base/memory/scoped.h"
#include "base/text/scan.h"

/* Whether `path` lies below `root`; `*relative` is then the rest of it. */
static bool strip_root(Str root, Str path, Str *relative) {
  if (root.length == 0) {
    *relative = path;
    return path_is_contained(path);
  }
  uint32_t length = root.length - (root.bytes[root.length - 1] == '/');
  if (!str_starts_with(path, root) || path.length <= length || path.bytes[length] != '/')
    return false;
  *relative = str_slice_from(path, length + 1);
  return path_is_contained(*relative);
}

Str select_root(const Request *request, const File *file) {
  if (request_has(request, "root"))
    return request_get_str(request, "root");
  Str cwd = request_get_str(request, "cwd"), relative;
  if (path_is_contained(file->path))
    return STR("");
  return strip_root(cwd, file->path, &relative) ? cwd : path_get_directory(file->path);
}

/* Appends `name` to the directory in `path`, resolving `.` and `..`. False if it leaves the root.
 */
static bool join_path(Text *path, Str name) {
  for (uint32_t start = 0, end; start < name.length; start = end + 1) {
    end = min_u32(str_find(name, start, '/'), name.length);
    Str segment = str_slice(name, start, end);
    if (str_is(segment, "..")) {
      if (path->count == 0)
        return false;
      path->count = path_get_directory(text_to_str(path)).length;
    } else if (segment.length > 0 && !str_is(segment, ".")) {
      text_format(path, "%s%S", path->count ? "/" : "", segment);
    }
  }
  return path_is_contained(text_to_str(path));
}

static bool is_absolute(Str name) {
  return name.bytes[0] == '/' ||
         (name.length > 1 && is_letter((uint8_t)name.bytes[0]) && name.bytes[1] == ':');
}

/* The entry of `name` in `directory`, which is relative to the root; nullptr if that is outside. */
static File *open_in_directory(Database *database, Str directory, Str name) {
  Text path = {};
  text_append(&path, directory);
  File *file =
      !is_absolute(name) && join_path(&path, name)
          ? vfs_open(&database->session->vfs, text_to_str(&database->root), text_to_str(&path))
          : nullptr;
  vec_free(&path);
  return file;
}

/* A submission could otherwise include a solution that lies beside its task. */
static File *find_includable(const Database *database, Str directory, Str name) {
  const Database *task = database->includable;
  SCOPED_VEC Text path = {};
  text_append(&path, directory);
  if (is_absolute(name) || !join_path(&path, name) ||
      !budget_spend(&database->session->budget, task->sources.count))
    return nullptr;
  for (uint32_t i = 0; i < task->sources.count; i++) {
    Str relative;
    if (strip_root(text_to_str(&task->root), task->sources.items[i].file->path, &relative) &&
        str_equal(relative, text_to_str(&path)))
      return (i == 0 ? database : task)->sources.items[i].file;
  }
  return nullptr;
}

File *open_include(Database *database, Span name) {
  Str includer, directories[2] = {};
  uint32_t directory_count = 1, tried_count = 0;
  if (strip_root(text_to_str(&database->root), name.file->path, &includer) &&
      path_get_directory(includer).length > 0) {
    directories[0] = path_get_directory(includer);
    directory_count = 2;
  }
  File *tried[2];
  for (uint32_t i = 0; i < directory_count; i++) {
    File *file = database->includable
                     ? find_includable(database, directories[i], span_get_text(name))
                     : open_in_directory(database, directories[i], span_get_text(name));
    if (file && file->state != FILE_ABSENT)
      return file->state == FILE_UNKNOWN ? nullptr : file;
    if (file) {
      vec_push(&database->absent_files, (Source){file, nullptr, file->version});
      tried[tried_count++] = file;
    }
  }
  if (database->includable) {
    report_error(&database->report, "missing-file", name, "the task does not include %q",
                 span_get_text(name));
    return nullptr;
  }
  database->has_missing_file = true;
  report_error(&database->report, "missing-file", name, "cannot find the included file %q",
               span_get_text(name));
  for (uint32_t i = 0; i < tried_count; i++)
    report_note(&database->report, NO_SPAN, "tried %q", tried[i]->path);
  if (tried_count == 0)
    report_note(&database->report, NO_SPAN,
                "an included path is relative, has `/` between its segments, and stays below the "
                "root");
  return nullptr;
}

static void reopen_file(Database *database, const File *file) {
  Str root = text_to_str(&database->root), relative;
  if (strip_root(root, file->path, &relative))
    vfs_open(&database->session->vfs, root, relative);
}

void reopen_includes(Database *database) {
  for (uint32_t i = 1; i < database->sources.count; i++)
    reopen_file(database, database->sources.items[i].file);
  for (uint32_t i = 0; i < database->absent_files.count; i++)
    reopen_file(database, database->absent_files.items[i].file);
}
