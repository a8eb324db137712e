#include "languages/jhilbert/check/files/workspace.h"

#include "languages/jhilbert/check/files/library.h"
#include "languages/jhilbert/check/files/locate.h"
#include "languages/jhilbert/check/files/update.h"
#include "languages/jhilbert/syntax/wiki.h"

static constexpr uint32_t MAX_CACHED_PROOF_FILES = 4;

/* What a module is to be read from, and how. */
typedef struct {
  Location location;
  Name root;
  bool is_interface;
} Origin;

static void evict_module(Workspace *workspace, uint32_t index) {
  if (workspace->modules.items[index])
    module_free(workspace->modules.items[index]);
  workspace->modules.items[index] = nullptr;
}

void workspace_release(void *state) {
  Workspace *workspace = state;
  if (workspace->job)
    workspace->release_job(workspace->job);
  if (workspace->trace)
    workspace->release_trace(workspace->trace);
  for (uint32_t i = 0; i < workspace->modules.count; i++)
    evict_module(workspace, i);
  vec_free(&workspace->modules);
  map_free(&workspace->module_index);
  names_free(&workspace->context.roots);
  vec_free(&workspace->options);
  heap_free(workspace);
}

static bool update_options(Workspace *workspace) {
  const Session *session = workspace->context.session;
  const uint32_t *limits = session->budget.limits;
  Text options = {};
  text_format(&options, "%u %u %S", limits[LIMIT_NESTING], limits[LIMIT_DIAGNOSTICS],
              request_get_str(&session->request, "cwd"));
  Str code;
  for (uint32_t cursor = 0; request_find_next(&session->request, "allow", &cursor, &code);)
    text_format(&options, "\n%S", code);
  Str root;
  for (uint32_t cursor = 0; request_find_next(&session->request, "include", &cursor, &root);)
    text_format(&options, "\ninclude %S", root);
  bool changed = !str_equal(text_to_str(&options), text_to_str(&workspace->options));
  vec_free(&workspace->options);
  workspace->options = options;
  return changed;
}

/* Cached modules must not make this request exceed the memory limit. */
static void evict_modules(Workspace *workspace) {
  const Session *session = workspace->context.session;
  bool all = update_options(workspace);
  bool is_memory_low = heap_get_usage() > session->budget.limits[LIMIT_MEMORY] / 8;
  uint32_t proof_files = 0, oldest = 0;
  for (uint32_t i = 0; i < workspace->modules.count; i++) {
    const Module *module = workspace->modules.items[i];
    if (!module)
      continue;
    bool idle = module->validity.request + 1 < workspace->request;
    bool other_proof = !module->source.is_interface && !module->validity.is_exporter &&
                       module->source.file != workspace->context.checked;
    if (all || (is_memory_low && (idle || other_proof)))
      evict_module(workspace, i);
    else if (other_proof &&
             (proof_files++ == 0 ||
              module->validity.request < workspace->modules.items[oldest]->validity.request))
      oldest = i;
  }
  if (proof_files >= MAX_CACHED_PROOF_FILES)
    evict_module(workspace, oldest);
}

static const File *get_file(const Location *location) {
  return location->source ? location->source : location->library;
}

static uint32_t get_module_index(Workspace *workspace, const Origin *origin) {
  const File *file = get_file(&origin->location);
  uint64_t key =
      map_make_key(names_find(&workspace->context.session->vfs.paths, file->path), origin->root);
  if (!map_get(&workspace->module_index, key)) {
    vec_push(&workspace->modules, nullptr);
    map_put(&workspace->module_index, key, workspace->modules.count);
  }
  return map_get(&workspace->module_index, key) - 1;
}

static uint32_t rootless_until(const Workspace *workspace, const File *source) {
  return source == workspace->context.checked ? workspace->context.rootless_until : 0;
}

/* A proof file is updated after a change; anything else is read again from its start. */
static bool can_reuse_module(Module *module, const Origin *origin) {
  const Location *location = &origin->location;
  if (module->source.is_interface != origin->is_interface ||
      module->source.is_wiki != location->is_wiki || module->source.file != location->source ||
      module->reading.in_cycle ||
      module->validity.rootless_until != rootless_until(get_workspace(module), module->source.file))
    return false;
  if (!module->source.is_interface)
    return !update_has_excess_garbage(module);
  if (get_file(location)->version != module->validity.file_version)
    return false;
  module->reading.in_progress = true;
  bool current = update_find_stale_link(module, module->commands.count) == module->commands.count;
  module->reading.in_progress = false;
  return current || is_suspended(module->context);
}

static Module *start_module(Workspace *workspace, const Origin *origin) {
  Module *module = module_new(&workspace->context, &workspace->context.session->budget);
  module->validity.serial = ++workspace->serial;
  module->source.file = origin->location.source;
  module->source.library = origin->location.library;
  module->validity.root = origin->root;
  module->validity.rootless_until = rootless_until(workspace, module->source.file);
  module->source.is_interface = origin->is_interface;
  module->source.is_wiki = origin->location.is_wiki;
  return module;
}

static Module *refresh_module(Workspace *workspace, const Origin *origin) {
  uint32_t index = get_module_index(workspace, origin);
  Module *module = workspace->modules.items[index];
  bool verified =
      module && module->validity.request == workspace->request && module->validity.verified;
  if (module && (module->reading.in_progress || (verified && module->reading.finished)))
    return module;
  if (!module || !(verified || can_reuse_module(module, origin))) {
    evict_module(workspace, index);
    module = workspace->modules.items[index] = start_module(workspace, origin);
  }
  module->validity.request = workspace->request;
  /* can_reuse_module has verified an interface's links, and update_module verifies a proof file's.
   */
  module->validity.verified =
      verified || (module->source.is_interface && !is_suspended(&workspace->context));
  module->reading.in_progress = true;
  if (!is_suspended(&workspace->context))
    (module->source.library ? library_load : update_module)(module);
  module->reading.in_progress = false;
  return module;
}

static Module *open_interface(Module *importer, Name locator) {
  Workspace *workspace = get_workspace(importer);
  Location location = locate_interface(&workspace->context, importer->validity.root,
                                       module_get_str(importer, locator));
  Origin origin = {location, location.root, .is_interface = true};
  if (is_suspended(&workspace->context) || !module_spend(importer, COST_OUTPUT) ||
      !get_file(&origin.location) || !budget_enter(importer->budget))
    return nullptr;
  Module *module = refresh_module(workspace, &origin);
  budget_leave(importer->budget);
  return module->reading.refused && !is_suspended(&workspace->context) ? nullptr : module;
}

static Origin get_origin(Session *session, File *file) {
  Origin origin = {.location.source = file};
  origin.is_interface = str_ends_with_folded(file->path, STR(".jhi"));
  bool plain = origin.is_interface || str_ends_with_folded(file->path, STR(".jh"));
  bool flag = request_has(&session->request, "wiki");
  PageNamespace directory = wiki_get_namespace(file->path);
  if (directory == PAGE_ELSEWHERE && !str_starts_with(file->path, STR("/"))) {
    Text below_cwd = {};
    text_format(&below_cwd, "%S/x", request_get_str(&session->request, "cwd"));
    directory = flag || !plain ? wiki_get_namespace(text_to_str(&below_cwd)) : directory;
    vec_free(&below_cwd);
  }
  /* Read as a page, a plain file would have no block and so pass whatever it holds. */
  origin.location.is_wiki =
      plain ? flag && wiki_has_block(file_get_text(file))
            : flag || str_ends_with_folded(file->path, STR(".wiki")) ||
                  (directory != PAGE_ELSEWHERE && wiki_is_dump_path(file->path));
  origin.is_interface |= !plain && origin.location.is_wiki && directory == PAGE_INTERFACE;
  return origin;
}

bool workspace_is_wiki_page(Session *session, File *file) {
  return get_origin(session, file).location.is_wiki;
}

Module *workspace_open_below(Context *context, Name root, File *file) {
  Origin origin = get_origin(context->session, file);
  origin.root = root;
  return origin.is_interface ? nullptr : refresh_module((Workspace *)context, &origin);
}

Module *workspace_open_partial(Session *session, File *file) {
  if (!session->state)
    session->state = heap_alloc_zeroed(sizeof(Workspace));
  Workspace *workspace = session->state;
  workspace->context.session = session;
  workspace->context.open_interface = open_interface;
  workspace->context.report_missing = locate_report_missing;
  /* A request that is repeated with the file that it required goes on where it stopped. */
  if (!request_has(&session->request, "again") || workspace->context.checked != file) {
    workspace->request++;
    workspace->context.checked = file;
    workspace->root = 0;
    evict_modules(workspace);
  }
  Origin origin = get_origin(session, file);
  origin.root = workspace->root ? workspace->root
                                : locate_root(&workspace->context, file, origin.location.is_wiki);
  if (is_suspended(&workspace->context))
    return nullptr;
  workspace->root = origin.root;
  return refresh_module(workspace, &origin);
}

Module *workspace_open(Session *session, File *file) {
  Module *module = workspace_open_partial(session, file);
  return is_suspended(session->state) ? nullptr : module;
}
