#include "languages/gentzen/check/declarations/builtin.h"
#include "languages/gentzen/check/declarations/declarations.h"
#include "languages/gentzen/check/names/finding.h"
#include "languages/gentzen/check/names/names.h"
#include "languages/gentzen/check/types/types.h"

static Scope *get_current_scope(Module *module, const Class *class) {
  return class ? class->scope : module->scope;
}

static Kind compute_type_kind(Program *program, const Item *item) {
  U32Vector kinds = {};
  for (const ListItem *parameter = item->listed; parameter; parameter = parameter->next)
    vec_push(&kinds, parameter->kind);
  return type_make_list(&program->kernel.types, &kinds);
}

void declare_type(Module *module, Class *class, const Item *item) {
  Program *program = module->program;
  TypeEntry *type = arena_new(&program->arena, TypeEntry, 1);
  *type = (TypeEntry){.origin = {module, item->id, item->range},
                      .item = item,
                      .number = program->types.count,
                      .kind = compute_type_kind(program, item),
                      .environment = {get_current_scope(module, class), program->order},
                      .broken = item->broken};
  vec_push(&program->types, type);
  vec_push(&program->kernel.types.synonyms, (Synonym){});
  vec_push(&module->types, type);
  Role role = item->kind == ITEM_SYNONYM ? ROLE_DEFINITION : ROLE_KIND;
  vec_push(&module->outline, (OutlineItem){&type->origin, role, nullptr});
  record_use(module, item->id.range, SPACE_TYPE, type);
  bind_name(module, get_current_scope(module, class), SPACE_TYPE, type, item->id.range);
  if (class && item->kind == ITEM_OPAQUE) {
    type->broken =
        !add_error(module, "class-rule", item->id.range, "a class cannot contain a `???` type");
    add_note(module, NO_SPAN, "declare a new type by its name alone: `%S;`",
             get_id_text(program, item->id));
  } else if (item->kind != ITEM_SYNONYM && !item->broken) {
    type->broken = !resolve_header(class, type);
  }
}

RuleEntry *new_rule(Module *module, Id id, Range extent, RuleKind kind) {
  Program *program = module->program;
  RuleEntry *entry = arena_new(&program->arena, RuleEntry, 1);
  *entry = (RuleEntry){.origin = {module, id, extent},
                       .rule = {.id = id, .number = program->rules.count},
                       .kind = kind,
                       .status = STATUS_FAILED};
  budget_spend(program->budget, 12 * COST_RECORD);
  vec_push(&program->rules, entry);
  vec_push(&module->rules, entry);
  vec_push(&module->outline, (OutlineItem){&entry->origin, ROLE_STATEMENT, &entry->definition});
  record_use(module, id.range, SPACE_RULE, &entry->rule);
  return entry;
}

RuleEntry *declare_rule(Module *module, Class *class, const Item *item) {
  RuleEntry *entry = new_rule(module, item->id, item->range, RULE_DEFINED);
  Scope *scope = get_current_scope(module, class);
  entry->environment = (Environment){scope, module->program->order};
  bool is_new = bind_name(module, scope, SPACE_RULE, &entry->rule, item->id.range);
  entry->rule.broken = item->broken || !is_new ||
                       !resolve_rule_type(module, entry->environment, class, item->rule_type,
                                          &entry->rule.signature);
  if (!is_new)
    map_put(&module->declared_twice, map_make_key(item->id.name, item->id.variant), true);
  if (module->source.built_in)
    register_builtin_rule(entry);
  return entry;
}

void add_dependency(RuleEntry *user, RuleEntry *used) {
  Module *module = user->origin.module;
  if (used->origin.module != module || (used->dependents && used->dependents->entry == user))
    return;
  Dependent dependent = {user, used->dependents};
  used->dependents = arena_copy(&module->program->arena, &dependent, sizeof dependent);
}

void prove_rule(RuleEntry *entry, const Item *item) {
  Program *program = entry->origin.module->program;
  KernelError error =
      kernel_prove(&program->kernel, &entry->proof, item->function, entry->environment);
  if (error.kind) {
    bool lost_name = error.kind == ERROR_UNKNOWN_RULE && entry->origin.module->incomplete;
    entry->status =
        error.kind == ERROR_BROKEN_RULE || lost_name ? STATUS_RESTS_ON_FAILED : STATUS_FAILED;
    report_kernel_error(entry, error);
    return;
  }
  entry->status = STATUS_PROVED;
  for (const Derivation *step = entry->proof.last; step; step = step->earlier)
    if (step->rule)
      add_dependency(entry, get_entry(program, step->rule));
}

/* The rule that a definition belongs to: declared in the same file or class, and not defined. */
static RuleEntry *find_rule_to_define(Module *module, const Scope *scope, Id id) {
  Program *program = module->program;
  const Binding *binding = scope_find(scope, SPACE_RULE, id.name, id.variant);
  RuleEntry *entry = binding ? get_entry(program, binding->entity) : nullptr;
  Str name = get_id_text(program, id);
  if (entry && entry->environment.scope == scope && !entry->defined)
    return entry;
  if (module->incomplete || map_get(&module->declared_twice, map_make_key(id.name, id.variant)))
    return nullptr;
  if (!entry) {
    add_error(module, "undeclared-rule", id.range, "%q is defined before its type is declared",
              name);
    add_note(module, NO_SPAN, "declare it first, as in `%S : () / ($1(?a) |- $2(?a));`", name);
  } else if (entry->environment.scope == scope) {
    add_error(module, "duplicate-name", id.range, "%q is defined twice", name);
    add_note(module, make_span(module, entry->definition), "the first definition");
  } else {
    add_error(module, "undeclared-rule", id.range, "%q is declared in another file or class", name);
    add_note(module, get_origin_span(&entry->origin),
             "a rule is defined in the file or class that declares it");
  }
  return nullptr;
}

void define_rule(Module *module, Class *class, const Item *item) {
  RuleEntry *entry = find_rule_to_define(module, get_current_scope(module, class), item->id);
  if (!entry)
    return;
  record_use(module, item->id.range, SPACE_RULE, &entry->rule);
  entry->defined = true;
  entry->definition = item->range;
  if (entry->rule.broken || item->broken)
    return;
  entry->proof.goal = make_rule_goal(&module->program->kernel, &entry->rule);
  prove_rule(entry, item);
}

void finish_declarations(Module *module, const Class *class) {
  for (uint32_t i = class ? class->first_type : 0; i < module->types.count; i++)
    if (module->types.items[i]->item->kind == ITEM_SYNONYM)
      require_synonym(module->types.items[i], class, (Range){});
  for (uint32_t i = 0; !class && !module->incomplete && i < module->rules.count; i++) {
    const RuleEntry *entry = module->rules.items[i];
    if (entry->kind != RULE_DEFINED || entry->defined || entry->rule.broken)
      continue;
    Str name = get_id_text(module->program, entry->origin.id);
    add_error(module, "undefined-rule", entry->origin.id.range, "%q is declared but never defined",
              name);
    add_note(module, NO_SPAN, "there are no axioms: add `%S = …;` further down", name);
  }
}

static bool is_sound(const RuleEntry *entry) {
  return entry->status == STATUS_PROVED || entry->status == STATUS_WELL_FORMED;
}

void propagate_failures(Module *module) {
  SCOPED_VEC VEC(RuleEntry *) unsound = {};
  for (uint32_t i = 0; i < module->rules.count; i++)
    if (!is_sound(module->rules.items[i]))
      vec_push(&unsound, module->rules.items[i]);
  while (unsound.count) {
    for (Dependent *user = vec_pop(&unsound)->dependents; user; user = user->next) {
      if (is_sound(user->entry)) {
        user->entry->status = STATUS_RESTS_ON_FAILED;
        vec_push(&unsound, user->entry);
      }
    }
  }
}
