#include "languages/gentzen/check/names/names.h"

const char *get_space_name(Namespace space) {
  static const char *const NAMES[] = {"type", "rule", "macro"};
  return NAMES[space];
}

const Origin *get_origin(const Program *program, Namespace space, const void *entity) {
  if (space == SPACE_RULE)
    return &get_entry(program, entity)->origin;
  return space == SPACE_TYPE ? &((const TypeEntry *)entity)->origin
                             : &((const Macro *)entity)->origin;
}

void note_origin(Module *module, const Origin *origin) {
  Str name = get_id_text(module->program, origin->id);
  if (origin->module->source.built_in)
    add_note(module, NO_SPAN, "%q comes from the library \"%S\"", name,
             origin->module->source.file->path);
  else
    add_note(module, get_origin_span(origin), "%q is declared here", name);
}

bool bind_name(Module *module, Scope *scope, Namespace space, void *entity, Range range) {
  Program *program = module->program;
  Id id = get_origin(program, space, entity)->id;
  const Binding *taken = scope_find(scope, space, id.name, id.variant);
  budget_spend(program->budget, COST_RECORD);
  if (!taken)
    scope_add(scope, (Binding){space, id.name, id.variant, program->order, entity, 0});
  if (!taken || taken->entity == entity)
    return true;
  add_error(module, "duplicate-name", range, "there is already a %s named %q",
            get_space_name(space), get_id_text(program, id));
  const Origin *first = get_origin(program, space, taken->entity);
  note_origin(module, first);
  if (first->module != module)
    add_note(module, NO_SPAN,
             "to import only some of a library's names, list them: `<- \"library\" a b;`");
  return false;
}

void record_use(Module *module, Range range, Namespace space, void *entity) {
  if (module == module->program->root)
    vec_push(&module->name_uses, (NameUse){range, space, entity});
}
