#include "languages/jhilbert/check/files/locate.h"

#include "languages/jhilbert/check/files/roots.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/syntax/wiki.h"

static constexpr uint32_t MAX_REDIRECTS = 8;

typedef struct {
  Context *context;
  Str root;
  Text path;
  Module *tried; /* if not nullptr, its report gets a note for each path */
  bool accepts_any;
} Search;

static File *try_path(Search *search, bool should_note) {
  Str path = text_to_str(&search->path);
  search->path.count = 0;
  if (!path_is_contained(path) || is_suspended(search->context))
    return nullptr;
  File *file = vfs_open(&search->context->session->vfs, search->root, path);
  bool exists = file->state > FILE_ABSENT;
  if (search->tried && should_note && !exists)
    note(search->tried, "tried `%S`", file->path);
  return exists ? file : nullptr;
}

static File *try_extension(Search *search, Str locator, const char *extension, bool should_note) {
  text_format(&search->path, "%S%s", locator, extension);
  return try_path(search, should_note);
}

static File *find_page(Search *search, Str title) {
  for (uint32_t redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    File *page = nullptr;
    for (int flat = 0; flat < 2 && !page && wiki_append_path(&search->path, title, flat); flat++)
      page = try_path(search, true);
    title = page ? wiki_get_redirect(file_get_text(page)) : STR("");
    if (title.length == 0 || search->accepts_any)
      return page;
    if (search->tried)
      note(search->tried, "`%S` redirects to %q", page->path, title);
  }
  return nullptr;
}

static Location search_locator(Search *search, Str locator) {
  Location found = {.source = find_page(search, locator), .is_wiki = true};
  if (!found.source && !wiki_is_title(locator)) {
    found = (Location){.source = try_extension(search, locator, ".jhi", true)};
    if (!found.source)
      found.source = try_extension(search, locator, ".JHI", false);
    /* Nothing shows that a library file matches its source, so any source takes precedence. */
    if (!found.source && !request_has(&search->context->session->request, "no-libraries"))
      found.library = try_extension(search, locator, ".jhl", false);
  }
  vec_free(&search->path);
  return found;
}

static bool is_found(Location location) { return location.source || location.library; }

/* Leaves the root that contains the locator in `search`. A library sees no other but `std/`. */
static Location search_libraries(Search *search, Str locator) {
  const Request *request = &search->context->session->request;
  Location found = {};
  if (!is_library_root(request, search->root))
    for (uint32_t cursor = 0;
         !is_found(found) && request_find_next(request, "include", &cursor, &search->root);)
      found = search_locator(search, locator);
  if (is_found(found) || !str_starts_with(locator, STANDARD_PREFIX))
    return found;
  search->root = STANDARD_ROOT;
  found = (Location){.source = try_extension(
                         search, str_slice_from(locator, STANDARD_PREFIX.length), ".jhi", true)};
  vec_free(&search->path);
  return found;
}

Location locate_interface(Context *context, Name root, Str locator) {
  Search search = {context, .root = names_get_str(&context->roots, root)};
  Location found = search_locator(&search, locator);
  if (!is_found(found))
    found = search_libraries(&search, locator);
  found.root = names_intern(&context->roots, search.root);
  return found;
}

static uint32_t count_slashes(Str path) {
  uint32_t count = 0;
  for (uint32_t at = 0; (at = str_find(path, at, '/')) != NOT_FOUND; at++)
    count++;
  return count;
}

/* Replaces `directory` by its parent, if that is still to be searched. */
static bool move_to_parent(Text *directory, Str cwd) {
  Str path = text_to_str(directory);
  if (str_is(path_get_name(path), "..")) {
    if (count_slashes(path) + 1 >= count_slashes(cwd))
      return false;
    text_append(directory, STR("/.."));
    return true;
  }
  bool is_share = str_starts_with(path, STR("//")) && count_slashes(path) <= 3;
  if (str_is(path, "/") || is_share || str_equal(path, cwd))
    return false;
  directory->count = path_get_directory(path).length;
  return directory->count > 0;
}

/* Looks in the working directory, the file's directory and its ancestors, and leaves the
   first that contains the locator in `root`. */
static bool search_roots(Search search, const File *file, Str locator, Text *root) {
  Str cwd = request_get_str(&search.context->session->request, "cwd");
  root->count = 0;
  for (bool first = true; !is_suspended(search.context); first = false) {
    search.root = text_to_str(root);
    bool seen = !first && str_equal(search.root, cwd);
    Location found = seen ? (Location){} : search_locator(&search, locator);
    if (is_found(found))
      return true;
    if (first)
      text_append(root, path_get_directory(file->path));
    if (first ? root->count == 0 : !move_to_parent(root, cwd))
      break;
  }
  root->count = 0;
  return false;
}

/* The next locator from `at` on, or the end. */
static Token find_next_locator(Budget *budget, Str text, uint32_t at) {
  for (Token token = lex_token(text, at);; token = lex_token(text, token.end)) {
    if (token.type == TOKEN_END || !budget_spend(budget, COST_STEP))
      return (Token){TOKEN_END, text.length, text.length};
    Str word = get_token_text(text, token);
    if (word.length < 5 || word.length > 6 || !is_link_keyword(find_keyword(word)))
      continue;
    Token open = lex_token(text, token.end), name = lex_token(text, open.end),
          locator = lex_token(text, name.end);
    if (open.type == TOKEN_OPEN && name.type == TOKEN_WORD && locator.type == TOKEN_WORD)
      return locator;
  }
}

Name locate_root(Context *context, File *file, bool is_wiki) {
  Session *session = context->session;
  context->rootless_until = 0;
  Str library_root;
  if (find_library_root(&session->request, file->path, &library_root))
    return names_intern(&context->roots, library_root);
  if (request_has(&session->request, "root"))
    return names_intern(&context->roots, request_get_str(&session->request, "root"));
  Report silent = {.budget = &session->budget, .muted = true};
  Span marker;
  Blob *blob = is_wiki ? wiki_extract_source(file, &silent, SEVERITY_INFO, &marker)
                       : blob_retain(file->blob);
  Str text = blob_to_str(blob);
  Search search = {context, .accepts_any = true};
  Text path = {};
  /* If the first locator is nowhere, a later one decides, so that one mistake gives one error. */
  for (Token locator = find_next_locator(&session->budget, text, 0);
       locator.type != TOKEN_END && !is_suspended(context) &&
       !search_roots(search, file, get_token_text(text, locator), &path);
       locator = find_next_locator(&session->budget, text, locator.end))
    context->rootless_until = locator.end;
  Name root = names_intern(&context->roots, text_to_str(&path));
  vec_free(&path);
  blob_release(blob);
  return root;
}

/* Says why a locator can name no file. It may only be written as Windows writes paths. */
static void explain_invalid_locator(Module *module, Word word) {
  Text posix_path = {};
  text_append(&posix_path, module_get_str(module, word.name));
  for (uint32_t i = 0; i < posix_path.count; i++)
    if (posix_path.items[i] == '\\')
      posix_path.items[i] = '/';
  Str intended = text_to_str(&posix_path);
  if (path_is_contained(intended)) {
    note(module, "a locator has `/` between its directories on every system, never `\\`");
    add_fix(module, word.range.start, word.range.end, intended, "change it to %q", intended);
  } else {
    note(module, "a locator stays below its root: no `..`, `\\` or absolute path");
  }
  vec_free(&posix_path);
}

void locate_report_missing(Module *module, Word word) {
  Context *context = module->context;
  Str locator = module_get_str(module, word.name);
  Search search = {context, .root = names_get_str(&context->roots, module->validity.root),
                   .tried = module};
  add_error(module, "missing-interface", word.range, "cannot find the interface %n", word.name);
  if (!path_is_contained(locator)) {
    explain_invalid_locator(module, word);
    return;
  }
  if (word.range.start < module->validity.rootless_until) {
    Text root = {};
    search.accepts_any = true;
    search_roots(search, module->source.file, locator, &root);
    vec_free(&root);
  } else {
    const File *library = search_locator(&search, locator).library;
    if (library)
      note(module, "`%S` is there, but is damaged, out of date or not ours", library->path);
  }
  search_libraries(&search, locator);
  Str bare;
  if (is_quoted(locator, &bare) && bare.length) {
    note(module, "a locator is a bare name, and its quotes are taken for a part of it");
    add_fix(module, word.range.start, word.range.end, bare, "change it to %q", bare);
  } else if (str_ends_with_folded(locator, STR(".jhi")))
    add_fix(module, word.range.end - 4, word.range.end, STR(""), "leave out `.jhi`");
}
