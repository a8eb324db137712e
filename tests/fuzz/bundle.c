#include "bundle.h"

uint32_t find_text(Str text, uint32_t from, Str needle) {
  for (uint32_t at = from; at + needle.length <= text.length; at++)
    if (text.bytes[at] == needle.bytes[0] && str_starts_with(str_slice_from(text, at), needle))
      return at;
  return NOT_FOUND;
}

/* Takes a heading off the start of `*rest`, if it has one. */
static bool read_heading(Str *rest, Str *path) {
  const Str open = STR("==> "), close = STR(" <==\n");
  if (!str_starts_with(*rest, open))
    return false;
  uint32_t end = find_text(*rest, open.length, close);
  if (end == NOT_FOUND || str_find(*rest, 0, '\0') < end)
    return false;
  *path = str_slice(*rest, open.length, end);
  *rest = str_slice_from(*rest, end + close.length);
  return true;
}

Bundle bundle_parse(Str input, Str default_path) {
  Bundle bundle = {};
  Str path = default_path;
  read_heading(&input, &path);
  do {
    uint32_t end = min_u32(find_text(input, 0, STR("\n==> ")), input.length);
    bundle.members[bundle.count++] = (Member){path, str_slice(input, 0, end)};
    input = str_slice_from(input, min_u32(end + 1, input.length));
  } while (bundle.count < BUNDLE_MAX && read_heading(&input, &path));
  return bundle;
}

/* Without this, no mutant of a library file would get past its checksum. */
static void repair_checksum(Blob *library) {
  uint64_t checksum;
  if (library->length < sizeof checksum)
    return;
  uint32_t end = library->length - (uint32_t)sizeof checksum;
  checksum = hash_str(str_slice(blob_to_str(library), 0, end));
  memcpy(library->bytes + end, &checksum, sizeof checksum);
}

static void supply_file(File *file, Str contents) {
  bool is_library = str_ends_with_folded(file->path, STR(".jhl"));
  if (!is_library && str_find(contents, 0, '\0') != NOT_FOUND) {
    file_replace(file, FILE_BINARY, nullptr);
    return;
  }
  Blob *blob = blob_new(contents.length);
  if (contents.length)
    memcpy(blob->bytes, contents.bytes, contents.length);
  if (is_library)
    repair_checksum(blob);
  file_replace(file, FILE_TEXT, blob);
}

void bundle_supply(const Bundle *bundle, File *file) {
  for (uint32_t i = 0; i < bundle->count; i++)
    if (str_equal(bundle->members[i].path, file->path)) {
      supply_file(file, bundle->members[i].contents);
      return;
    }
  file_replace(file, FILE_ABSENT, nullptr);
}
