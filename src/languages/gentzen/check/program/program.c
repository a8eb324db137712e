#include "languages/gentzen/check/program/program.h"

Str get_id_text(Program *program, Id id) {
  if (!id.variant)
    return get_name_text(program, id.name);
  SCOPED_VEC Text text = {};
  text_format(&text, "%S/%S", get_name_text(program, id.name), get_name_text(program, id.variant));
  return get_name_text(program, names_intern(&program->names, text_to_str(&text)));
}

Scope *scope_new(Program *program, const Scope *outer) {
  Scope *scope = arena_new(&program->arena, Scope, 1);
  scope->outer = outer;
  budget_spend(program->budget, 3 * COST_RECORD);
  vec_push(&program->scopes, scope);
  return scope;
}

Module *module_begin(Program *program, File *file, Name library) {
  Module *module = arena_new(&program->arena, Module, 1);
  *module = (Module){.program = program,
                     .version = file->version,
                     .importer = program->current,
                     .scope = scope_new(program, nullptr)};
  module->source = (Source){.file = file,
                            .library = library,
                            .is_root = program->modules.count == 0,
                            .scanner = {file_get_text(file), 0},
                            .report = {.budget = program->budget},
                            .budget = program->budget,
                            .names = &program->names,
                            .types = &program->kernel.types,
                            .syntax = &program->syntax,
                            .progress = &program->session->progress};
  vec_push(&program->modules, module);
  map_put(&program->module_of_name, library, program->modules.count);
  if (file_is_text(file))
    program->current = module;
  return module;
}

void make_opaque(Program *program, const TypeEntry *type) {
  Synonym *synonym = &program->kernel.types.synonyms.items[type->number];
  if (!synonym->opaque)
    vec_push(&program->made_opaque, type->number);
  synonym->opaque = true;
}

static void module_free(Module *module) {
  report_free(&module->source.report);
  vec_free(&module->exports);
  vec_free(&module->rules);
  vec_free(&module->types);
  vec_free(&module->outline);
  vec_free(&module->name_uses);
  map_free(&module->declared_twice);
}

void program_free(Program *program) {
  report_free(&program->explained);
  vec_free(&program->made_opaque);
  for (uint32_t i = 0; i < program->modules.count; i++)
    module_free(program->modules.items[i]);
  for (uint32_t i = 0; i < program->scopes.count; i++)
    scope_free(program->scopes.items[i]);
  for (uint32_t i = 0; i < BUILTIN_COUNT; i++) {
    blob_release(program->builtin_files[i].blob);
    vec_free(&program->builtin_files[i].line_starts);
  }
  kernel_free(&program->kernel);
  names_free(&program->names);
  arena_free(&program->arena);
  arena_free(&program->syntax);
  vec_free(&program->written);
  vec_free(&program->expanded);
  vec_free(&program->modules);
  vec_free(&program->scopes);
  vec_free(&program->rules);
  vec_free(&program->types);
  vec_free(&program->shapes);
  vec_free(&program->assumes);
  edge_list_free(&program->rule_index);
  edge_list_free(&program->name_use_index);
  vec_free(&program->item_starts);
  map_free(&program->libraries);
  map_free(&program->module_of_name);
  map_free(&program->eliminations);
  heap_free(program);
}
