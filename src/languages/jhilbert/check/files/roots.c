#include "languages/jhilbert/check/files/roots.h"

static bool is_below(Str path, Str directory) {
  return path.length > directory.length && str_starts_with(path, directory) &&
         path.bytes[directory.length] == '/';
}

static bool is_at_or_below(Str path, Str directory) {
  return str_equal(path, directory) || is_below(path, directory);
}

/* The files of the project keep their own root, even if an included directory contains them. */
static bool contains_project(const Request *request, Str directory) {
  if (request_has(request, "root"))
    return is_at_or_below(request_get_str(request, "root"), directory);
  return directory.length == 0 || is_at_or_below(request_get_str(request, "cwd"), directory);
}

bool is_library_root(const Request *request, Str root) {
  Str included;
  for (uint32_t cursor = 0; request_find_next(request, "include", &cursor, &included);)
    if (str_equal(root, included))
      return !contains_project(request, included);
  return str_equal(root, STANDARD_ROOT);
}

bool find_library_root(const Request *request, Str path, Str *root) {
  *root = is_below(path, STANDARD_ROOT) ? STANDARD_ROOT : STR("");
  Str included;
  for (uint32_t cursor = 0; request_find_next(request, "include", &cursor, &included);)
    if (included.length > root->length && is_below(path, included) &&
        !contains_project(request, included))
      *root = included;
  return root->length > 0;
}
