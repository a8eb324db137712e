#include "languages/gentzen/check/check.h"

#include "languages/gentzen/check/declarations/builtin.h"
#include "languages/gentzen/check/declarations/declarations.h"
#include "languages/gentzen/syntax/parser.h"

/* The next definition, with its macros expanded. nullptr at the end of the file. */
static Item *read_item(Module *module) {
  Program *program = module->program;
  bool broken;
  if (!split_definition(&module->source, &program->written, &broken))
    return nullptr;
  const Token *tokens = program->written.items;
  uint32_t count = program->written.count;
  if (is_macro_definition(tokens)) {
    define_macro(module, tokens, count - 1, broken);
    return arena_new(&program->syntax, Item, 1);
  }
  if (module->has_macros && !broken && tokens->kind != TOKEN_IMPORT &&
      tokens->kind != TOKEN_EXPORT) {
    program->expanded.count = 0;
    broken = !expand_macros(module, tokens, count, &program->expanded);
    tokens = broken ? tokens : program->expanded.items;
  }
  return parse_definition(&module->source, tokens, broken);
}

/* False if it has to be read again, after a library. */
static bool check_item(Module *module, const Item *item) {
  bool has_name = item->kind != ITEM_NOTHING && item->kind < ITEM_CLASS;
  if (item->broken && !has_name)
    module->incomplete |= item->kind != ITEM_EXPORT;
  else if (item->kind == ITEM_SYNONYM || item->kind == ITEM_OPAQUE)
    declare_type(module, nullptr, item);
  else if (item->kind == ITEM_DECLARATION)
    declare_rule(module, nullptr, item);
  else if (item->kind == ITEM_DEFINITION)
    define_rule(module, nullptr, item);
  else if (item->kind == ITEM_CLASS)
    check_class(module, item);
  else if (item->kind == ITEM_EXPORT)
    vec_push(&module->exports, item);
  else if (item->kind == ITEM_IMPORT)
    return import_library(module, item);
  return true;
}

static void finish_module(Module *module) {
  Program *program = module->program;
  if (module == program->root || !module->source.failed) {
    finish_declarations(module, nullptr);
    export_libraries(module);
  }
  module->finished = true;
  program->current = module->importer;
}

/* Only the first error of a library is reported, so checking it stops there. */
static void check_next_item(Module *module) {
  Program *program = module->program;
  uint32_t start = module->source.scanner.at, reported = module->source.report.diagnostics.count;
  bool had_failed = module->source.failed;
  Arena before = program->syntax;
  program->order++;
  const Item *item = module->source.failed && module != program->root ? nullptr : read_item(module);
  if (!budget_is_ok(program->budget))
    return;
  if (!item) {
    finish_module(module);
    return;
  }
  if (!check_item(module, item)) {
    module->source.scanner.at = start;
    module->source.failed = had_failed;
    report_truncate(&module->source.report, reported);
  }
  /* A definition that lacks its `;` may have consumed the next declaration. */
  module->incomplete |= item->broken && item->lacks_semicolon;
  /* A finding points into the tree of its definition. */
  bool has_error = module->source.report.diagnostics.count > reported;
  if (item->kind == ITEM_IMPORT || (item->kind == ITEM_DEFINITION && !has_error))
    arena_rewind(&program->syntax, before);
}

/* An exceeded limit is reported in the root file, at the import that led to it. */
static void check_pending(Program *program) {
  Session *session = program->session;
  while (program->current && !session->vfs.required_file && budget_is_ok(program->budget)) {
    bool in_root = program->current == program->root;
    check_next_item(program->current);
    if (in_root)
      program->progress = session->progress;
    session->progress = program->progress;
  }
}

static Program *program_init(Session *session, File *file) {
  Program *program = cache_renew(session, file, sizeof *program);
  program->session = session;
  program->budget = &session->budget;
  program->progress = session->progress;
  program->explained.budget = program->budget;
  kernel_init(&program->kernel, program->budget);
  Str name = path_get_name(file->path);
  if (str_ends_with_folded(name, STR(".gentzen")))
    name.length -= STR(".gentzen").length;
  program->root = module_begin(program, file, names_intern(&program->names, name));
  for (uint32_t i = BUILTIN_COUNT; i > 0; i--)
    builtin_begin(program, i - 1);
  return program;
}

static bool are_libraries_current(const Program *program) {
  for (uint32_t i = 0; i < program->modules.count; i++)
    if (program->modules.items[i]->version != program->modules.items[i]->source.file->version)
      return false;
  return true;
}

Program *program_check(Session *session, File *file) {
  Program *program = cache_get_state(session, file);
  if (!program || !are_libraries_current(program))
    program = program_init(session, file);
  if (program->current) {
    check_pending(program);
    if (!session->vfs.required_file)
      propagate_failures(program->root);
  }
  program->shapes.count = program->retained_shapes;
  session->reply.file_missing = program->file_missing;
  return session->vfs.required_file ? nullptr : program;
}
