#include "base/diagnostics/suggest.h"
#include "languages/gentzen/check/declarations/builtin.h"
#include "languages/gentzen/check/declarations/declarations.h"
#include "languages/gentzen/check/names/finding.h"
#include "languages/gentzen/check/names/names.h"

static Scope *find_library(const Program *program, Name name) {
  uint32_t number = map_get(&program->libraries, name);
  return number ? program->scopes.items[number - 1] : nullptr;
}

static Scope *get_or_add_library(Program *program, Name name) {
  if (!find_library(program, name)) {
    scope_new(program, nullptr);
    map_put(&program->libraries, name, program->scopes.count);
  }
  return find_library(program, name);
}

static void copy_binding(Module *module, Scope *to, const Binding *binding, Range range) {
  module->has_macros |= binding->space == SPACE_MACRO;
  bind_name(module, to, binding->space, binding->entity, range);
}

/* An item names the type, the macro and the rules of that name; with `?`, the type alone. */
static bool copy_listed(Module *module, const Scope *from, Scope *to, const ListItem *listed) {
  Id id = listed->id;
  bool plain = listed->prefix == TOKEN_NAME, found = false;
  for (Namespace space = SPACE_TYPE; space < SPACE_COUNT && (plain || space == SPACE_TYPE);
       space++) {
    Variants rules = {from, id.name, id.variant, nullptr};
    const Binding *binding = space != SPACE_RULE ? scope_find(from, space, id.name, id.variant)
                             : variants_advance(&rules) ? rules.binding
                                                        : nullptr;
    for (; binding && budget_is_ok(module->program->budget); found = true) {
      record_use(module, id.range, space, binding->entity);
      copy_binding(module, to, binding, id.range);
      binding = space == SPACE_RULE && variants_advance(&rules) ? rules.binding : nullptr;
    }
  }
  return found;
}

static bool is_library_name(Str name) {
  for (uint32_t i = 0; i < name.length; i++)
    if (!is_word_byte((uint8_t)name.bytes[i]) && name.bytes[i] != '-')
      return false;
  return name.length > 0;
}

static void report_missing_library(Module *module, Id id, const File *file) {
  Program *program = module->program;
  Str name = get_name_text(program, id.name);
  program->file_missing = true;
  add_error(module, "missing-library", id.range, "there is no library %q", name);
  add_note(module, NO_SPAN,
           "it is not built in, no imported file exports it, and there is no file %q", file->path);
  Suggestion suggestion;
  suggest_begin(&suggestion, program->budget, name);
  for (uint32_t i = 0; i < BUILTIN_COUNT; i++)
    suggest_consider(&suggestion, make_str(BUILTIN_NAMES[i]));
  if (id.range.end - id.range.start == name.length + 2) /* else it came from a macro */
    suggest_report(&suggestion, &module->source.report,
                   make_span(module, (Range){id.range.start + 1, id.range.end - 1}));
}

/* Reports why a file that was already opened provides no library. */
static void report_unusable_library(Module *module, Id id, const Module *library) {
  Str name = get_name_text(module->program, id.name);
  if (library->source.file->state == FILE_ABSENT) {
    report_missing_library(module, id, library->source.file);
  } else if (library->source.file->state == FILE_TOO_LARGE) {
    budget_exceed(module->program->budget, LIMIT_FILE_SIZE);
  } else if (!file_is_text(library->source.file)) {
    add_error(module, "binary-file", id.range, "%q is a binary file, not text",
              library->source.file->path);
  } else if (!library->finished) {
    add_error(module, "import-cycle", id.range, "the library %q imports itself", name);
  } else {
    add_error(module, "library-error", id.range, "the library %q has an error", name);
    attach_finding(module, (Finding){.kind = FINDING_LIBRARY_ERROR, .library = library});
  }
}

/* Begins checking the file of a library, or requests it from the host. */
static void open_library(Module *module, Name name) {
  Program *program = module->program;
  SCOPED_VEC Text relative = {};
  text_format(&relative, "%S.gentzen", get_name_text(program, name));
  File *file = vfs_open(&program->session->vfs, path_get_directory(module->source.file->path),
                        text_to_str(&relative));
  if (file->state != FILE_UNKNOWN)
    module_begin(program, file, name);
}

bool import_library(Module *module, const Item *item) {
  Program *program = module->program;
  Id id = item->id;
  const Scope *library = find_library(program, id.name);
  uint32_t number = map_get(&program->module_of_name, id.name);
  const Module *imported = number ? program->modules.items[number - 1] : nullptr;
  if (!library && !imported && is_library_name(get_name_text(program, id.name))) {
    open_library(module, id.name);
    return false;
  }
  if (!library || (imported && imported->finished && imported->source.failed)) {
    if (imported)
      report_unusable_library(module, id, imported);
    else
      add_error(module, "missing-library", id.range,
                "a library is a file in the same directory, named by letters, digits, `_` and `-` "
                "without `.gentzen`");
    module->incomplete = true;
    return true;
  }
  if (imported && imported->source.file->state == FILE_INVALID_UTF8)
    check_file_readable(&module->source.report, imported->source.file, make_span(module, id.range));
  for (uint32_t i = 0; !item->listed && i < library->bindings.count; i++)
    copy_binding(module, module->scope, &library->bindings.items[i], id.range);
  for (const ListItem *listed = item->listed; listed; listed = listed->next)
    if (!copy_listed(module, library, module->scope, listed))
      report_unknown_item(module, library, listed, "the library");
  return true;
}

static void check_main(Module *module, RuleEntry *main, Range exported_at) {
  Program *program = module->program;
  Types *types = &program->kernel.types;
  const Sequent *conclusion = &main->rule.signature.conclusion;
  const char *wrong = main->rule.signature.premise_count ? "have premises" : nullptr;
  for (uint32_t i = 0; i < conclusion->count && !wrong; i++) {
    Term term = conclusion->terms[i];
    const TypeNode *head = get_node(types, type_reduce_head(types, term.type));
    bool is_iosys = head->tag == TYPE_NAMED && head->symbol == program->iosys->number;
    if (term.pack || (term.side == SIDE_INPUT && !is_iosys))
      wrong = term.pack ? "have a pack" : "take an input other than `iosys`";
  }
  if (!wrong)
    return;
  add_error(module, "bad-main", main->origin.module == module ? main->origin.id.range : exported_at,
            "an exported `main` cannot %s", wrong);
  add_note(module, NO_SPAN, "a usual type is `() / ($1(iosys) |- $2(++))`");
}

static void export_listed(Module *module, Scope *library, const ListItem *listed) {
  Program *program = module->program;
  Id id = listed->id;
  if (!copy_listed(module, module->scope, library, listed)) {
    report_unknown_item(module, module->scope, listed, "this file");
    return;
  }
  const Binding *rule = scope_find(module->scope, SPACE_RULE, id.name, 0);
  if (listed->prefix == TOKEN_NAME && rule && !id.variant && !module->main &&
      str_is(get_name_text(program, id.name), "main")) {
    module->main = get_entry(program, rule->entity);
    if (!module->main->rule.broken)
      check_main(module, module->main, id.range);
  }
}

static void seal_type(Module *module, const ListItem *listed) {
  TypeEntry *type = scope_find(module->scope, SPACE_TYPE, listed->id.name, 0)->entity;
  make_opaque(module->program, type);
  type->open[SIDE_INPUT] = type->open[SIDE_OUTPUT] = false;
}

/* Nothing imports the root file, so it seals no type, and its own library is separate from any
   other of that name. */
void export_libraries(Module *module) {
  Program *program = module->program;
  bool is_root = module == program->root;
  Scope *own =
      is_root ? scope_new(program, nullptr) : get_or_add_library(program, module->source.library);
  for (uint32_t i = 0; i < module->exports.count; i++) {
    const Item *item = module->exports.items[i];
    Scope *library = item->id.name ? get_or_add_library(program, item->id.name) : own;
    for (const ListItem *listed = item->listed; listed; listed = listed->next)
      export_listed(module, library, listed);
  }
  if (is_root || module->source.failed || !budget_is_ok(program->budget))
    return;
  for (uint32_t i = 0; i < module->exports.count; i++)
    for (const ListItem *listed = module->exports.items[i]->listed; listed; listed = listed->next)
      if (listed->prefix == TOKEN_ANY)
        seal_type(module, listed);
}
