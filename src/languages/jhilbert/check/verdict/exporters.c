#include "languages/jhilbert/check/verdict/exporters.h"

#include "languages/jhilbert/check/files/library.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/syntax/wiki.h"

/* The host answers this path below a root with the relative paths of its proof files, each
   followed by `//`. Keep wasm/loader/proof-listing.js in step. */
#define LISTING_NAME STR("**")

static uint64_t hash_file(Budget *budget, const File *file) {
  budget_spend(budget, get_byte_cost(file_get_text(file).length));
  return hash_str(file_get_text(file));
}

static uint64_t make_text_key(uint64_t hash, Name root) { return hash ^ root; }

/* The locator of the next `export` from `*offset` on, or an empty string. One in a comment counts
   too: the file is then only checked in vain. */
static Str find_next_export(Str text, uint32_t *offset) {
  for (uint32_t at = *offset; (at = str_find(text, at, 'x')) != NOT_FOUND; at++) {
    if (!at || !str_starts_with(str_slice_from(text, at - 1), STR("export")))
      continue;
    Token open = lex_token(text, at + STR("xport").length);
    if (open.type != TOKEN_OPEN) {
      at = max_u32(at, open.end - 1);
      continue;
    }
    Token locator = lex_token(text, lex_token(text, open.end).end);
    at = max_u32(at, locator.end - 1);
    if (locator.type == TOKEN_WORD) {
      *offset = locator.end;
      return get_token_text(text, locator);
    }
  }
  return STR("");
}

/* Records the file as a candidate for each interface that it seems to export. */
static void scan_file(ExporterIndex *index, Context *context, Name root, File *file) {
  Budget *budget = &context->session->budget;
  if (file->state == FILE_TOO_LARGE)
    budget_exceed(budget, LIMIT_FILE_SIZE); /* it may be an exporter */
  if (!file_is_text(file) || !budget_spend(budget, COST_OUTPUT))
    return;
  Report silent = {.budget = budget, .muted = true};
  Span marker = NO_SPAN;
  Blob *source = workspace_is_wiki_page(context->session, file)
                     ? wiki_extract_source(file, &silent, SEVERITY_INFO, &marker)
                     : blob_retain(file->blob);
  VEC(const File *) interfaces = {};
  uint32_t offset = 0;
  for (Str locator; !marker.file && !is_suspended(context) &&
                    (locator = find_next_export(blob_to_str(source), &offset)).length;) {
    Location location = locate_interface(context, root, locator);
    if (location.source || location.library)
      vec_push(&interfaces, location.source ? location.source : location.library);
  }
  if (interfaces.count && !is_suspended(context))
    vec_push(&index->files, (struct Candidate){file, root});
  for (uint32_t i = 0; i < interfaces.count && !is_suspended(context); i++) {
    uint64_t key = make_text_key(hash_file(budget, interfaces.items[i]), root);
    if (!map_get(&index->text_ids, key))
      map_put(&index->text_ids, key, index->text_ids.count + 1);
    edge_list_add(&index->candidates, map_get(&index->text_ids, key), index->files.count);
  }
  vec_free(&interfaces);
  blob_release(source);
}

static bool scan_root(ExporterIndex *index, Context *context, Name root) {
  Vfs *vfs = &context->session->vfs;
  Str directory = names_get_str(&context->roots, root);
  const File *listing_file = vfs_open(vfs, directory, LISTING_NAME);
  Str listing = file_get_text(listing_file);
  Name subject = vfs->subject;
  vfs_share_subject(vfs, listing_file);
  uint32_t start = max_u32(map_get(&index->listing_offsets, root), 1) - 1;
  for (uint32_t end = start; end + 1 < listing.length && !is_suspended(context); end++) {
    if (listing.bytes[end] != '/' || listing.bytes[end + 1] != '/')
      continue;
    Str path = str_slice(listing, start, end);
    if (path_is_contained(path))
      scan_file(index, context, root, vfs_open(vfs, directory, path));
    start = end + 2;
    if (!is_suspended(context))
      map_put(&index->listing_offsets, root, start + 1);
  }
  vfs->subject = subject;
  return !is_suspended(context);
}

/* Empties `index` if anything that scan_file depends on has changed. */
static void validate_index(ExporterIndex *index, const Workspace *workspace) {
  const Session *session = workspace->context.session;
  Text inputs = {};
  text_format(&inputs, "%u %u %u %S", session->vfs.change_count,
              (uint32_t)request_has(&session->request, "wiki"),
              (uint32_t)request_has(&session->request, "no-libraries"),
              text_to_str(&workspace->options));
  if (!str_equal(text_to_str(&inputs), text_to_str(&index->inputs)))
    exporter_index_free(index);
  vec_free(&index->inputs);
  index->inputs = inputs;
}

static bool add_root(ExporterSearch *search, ExporterIndex *index, Context *context, Name root) {
  for (uint32_t i = 0; i < search->roots.count; i++)
    if (search->roots.items[i] == root)
      return true;
  if (!scan_root(index, context, root))
    return false;
  vec_push(&search->roots, root);
  return true;
}

/* Returns the index of `module` plus 1. */
static uint32_t add_module(ExporterSearch *search, Module *module) {
  if (!map_get(&search->module_indices, module->validity.serial)) {
    vec_push(&search->modules, module);
    map_put(&search->module_indices, module->validity.serial, search->modules.count);
  }
  return map_get(&search->module_indices, module->validity.serial);
}

static bool open_exporters(ExporterSearch *search, ExporterIndex *index, Module *interface) {
  Context *context = interface->context;
  uint64_t digest = library_get_digest(interface);
  if (map_get(&search->interface_ids, digest))
    return true;
  if (!add_root(search, index, context, search->modules.items[0]->validity.root) ||
      !add_root(search, index, context, interface->validity.root))
    return false;
  const Source *source = &interface->source;
  uint64_t hash = hash_file(interface->budget, source->file ? source->file : source->library);
  uint32_t id = search->interface_ids.count + 1;
  U32Vector candidates = {};
  for (uint32_t i = search->roots.count; i > 0; i--) {
    uint64_t key = make_text_key(hash, search->roots.items[i - 1]);
    edge_list_get_targets(&index->candidates, map_get(&index->text_ids, key), &candidates);
  }
  for (; search->next_candidate < candidates.count; search->next_candidate++) {
    struct Candidate candidate = index->files.items[candidates.items[search->next_candidate] - 1];
    vfs_consult(&context->session->vfs, candidate.file);
    Module *exporter = workspace_open_below(context, candidate.root, candidate.file);
    if (is_suspended(context))
      break;
    if (exporter) {
      exporter->validity.is_exporter = true;
      edge_list_add(&search->exporters, id, add_module(search, exporter));
    }
    /* The work limit applies to each file, as it does when they are checked one by one. */
    interface->budget->work_left = interface->budget->limits[LIMIT_WORK];
  }
  vec_free(&candidates);
  if (is_suspended(context))
    return false;
  search->next_candidate = 0;
  map_put(&search->interface_ids, digest, id);
  return true;
}

bool exporter_search_run(ExporterSearch *search, ExporterIndex *index, Module *importer) {
  validate_index(index, get_workspace(importer));
  add_module(search, importer);
  for (; search->next_module < search->modules.count; search->next_module++) {
    const Module *module = search->modules.items[search->next_module];
    for (; search->next_command < module->commands.count; search->next_command++) {
      const Link *link = &module->links.items[module->commands.items[search->next_command].link];
      if (link->sound && link->keyword == KEYWORD_IMPORT &&
          !open_exporters(search, index, link->interface))
        return false;
    }
    search->next_command = 0;
  }
  return true;
}

void exporter_search_free(ExporterSearch *search) {
  vec_free(&search->modules);
  vec_free(&search->roots);
  map_free(&search->module_indices);
  map_free(&search->interface_ids);
  edge_list_free(&search->exporters);
  *search = (ExporterSearch){};
}

void exporter_index_free(ExporterIndex *index) {
  vec_free(&index->inputs);
  vec_free(&index->files);
  map_free(&index->listing_offsets);
  map_free(&index->text_ids);
  edge_list_free(&index->candidates);
  *index = (ExporterIndex){};
}
