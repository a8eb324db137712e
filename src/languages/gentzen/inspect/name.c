/* Checking has recorded most names. The rest are found from the tokens: type variables and
   parameters, and whatever lies in a macro's body, in a `{…}` that no value holds, or after an
   error in its definition. */
#include "languages/gentzen/inspect/inspect.h"

static bool is_within(Range inner, Range outer) {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/* The narrowest wins, and of equals the first: a macro comes before what it expands to. */
static const NameUse *find_recorded_use(Program *program, uint32_t offset) {
  SCOPED_VEC U32Vector near = list_name_uses_near(program, offset);
  const NameUse *best = nullptr;
  for (uint32_t i = 0; i < near.count; i++) {
    const NameUse *name_use = &program->root->name_uses.items[near.items[i]];
    if (range_contains(name_use->range, offset) &&
        (!best ||
         name_use->range.end - name_use->range.start < best->range.end - best->range.start))
      best = name_use;
  }
  return best;
}

/* A rule parameter is declared in the header of the type that the elimination cuts. */
static Span get_parameter_span(const RuleEntry *elimination, Name name) {
  Principal primary = elimination->cut_positions[0];
  const RuleEntry *rule = get_entry(elimination->origin.module->program, primary.rule);
  const TypeEntry *type = rule->positions[primary.position].type;
  const ListItem *parameter = type->item->listed;
  while (parameter->id.name != name)
    parameter = parameter->next;
  return make_span(type->origin.module, parameter->id.range);
}

static Target make_variable_target(const RuleEntry *entry, Range range, const Variable *variable) {
  Span declared_at = variable->is_parameter ? get_parameter_span(entry, variable->id.name)
                                            : make_span(entry->origin.module, variable->id.range);
  return (Target){{.range = range}, variable, .declared_at = declared_at};
}

static Target find_target_in_step(const RuleEntry *entry, const Derivation *step, uint32_t offset) {
  for (uint32_t i = 0; i < step->function_count + step->object_count; i++)
    if (step->own[i].id.name && range_contains(step->own[i].id.range, offset))
      return make_variable_target(entry, step->own[i].id.range, &step->own[i]);
  for (uint32_t i = 0; i < step->use_count; i++)
    if (range_contains(step->uses[i].range, offset))
      return make_variable_target(entry, step->uses[i].range, step->uses[i].variable);
  /* A function that was supplied is not written anywhere. */
  if (!step->range.end || !range_contains(step->head.range, offset))
    return (Target){};
  return step->callee ? make_variable_target(entry, step->head.range, step->callee)
                      : (Target){.name_use = {step->head.range, SPACE_RULE, (void *)step->rule}};
}

/* A macro may reorder its arguments, and a `{…}` is part of the proof that needs it, so every
   step is tried. A name wins over a `+` that touches it. */
static Target find_target_in_proofs(Program *program, uint32_t offset) {
  const Module *module = program->root;
  SCOPED_VEC U32Vector near = list_rules_near(program, offset);
  Target found = {};
  for (uint32_t i = 0; i < near.count; i++) {
    const RuleEntry *entry = module->rules.items[near.items[i]];
    bool here = range_contains(entry->definition, offset);
    for (const Derivation *step = entry->proof.last; step; step = step->earlier) {
      if (step->quoted ? get_source(entry, step) != module : !here)
        continue;
      Target target = find_target_in_step(entry, step, offset);
      if (target.variable || (target.name_use.entity && step->kind != HEAD_CUT))
        return target;
      if (target.name_use.entity)
        found = target;
    }
  }
  return found;
}

/* The scope of the class that contains `range`, or else the file's. */
static const Scope *find_scope_at(Program *program, Range range) {
  const Module *module = program->root;
  SCOPED_VEC U32Vector near = list_rules_near(program, range.start);
  for (uint32_t i = 0; i < near.count; i++) {
    const RuleEntry *entry = module->rules.items[near.items[i]];
    if (is_within(range, entry->definition) || is_within(range, entry->origin.extent))
      return entry->environment.scope;
  }
  for (uint32_t i = 0; i < module->types.count; i++)
    if (is_within(range, module->types.items[i]->origin.extent))
      return module->types.items[i]->environment.scope;
  return module->scope;
}

/* The last parameter `name` that the class's headers declare before `reference`. */
static Range find_class_parameter(const Module *module, const Scope *scope, Name name,
                                  Range reference) {
  Range found = {};
  for (uint32_t i = 0; i < module->types.count; i++) {
    const TypeEntry *type = module->types.items[i];
    if (type->environment.scope != scope || type->item->kind != ITEM_NEW_TYPE ||
        type->origin.extent.start > reference.start)
      continue;
    for (const ListItem *parameter = type->item->listed; parameter; parameter = parameter->next)
      if (parameter->id.name == name)
        found = parameter->id.range;
  }
  return found;
}

/* Which variant a bare name means depends on its arguments, so it is known only if there is one. */
static void *find_unique_rule(const Scope *scope, Name name, Name variant) {
  Variants variants = {scope, name, variant, nullptr};
  void *rule = variants_advance(&variants) ? variants.binding->entity : nullptr;
  return rule && !variants_advance(&variants) ? rule : nullptr;
}

static Target find_target_in_scope(Program *program, const Scope *scope, Word word) {
  Str text = program->root->source.scanner.text;
  Name name = names_find(&program->names, str_slice(text, word.name.start, word.name.end));
  Name variant = names_find(&program->names, str_slice(text, word.variant.start, word.variant.end));
  if (word.variant.end && !variant)
    return (Target){};
  Range range = range_join(word.name, word.variant);
  const Binding *type = word.may_be_type ? scope_find(scope, SPACE_TYPE, name, 0) : nullptr;
  void *rule =
      word.may_be_rule ? find_unique_rule(scope, name, word.variant.end ? variant : 0) : nullptr;
  if (rule)
    return (Target){.name_use = {range, SPACE_RULE, rule}};
  return type ? (Target){.name_use = {range, SPACE_TYPE, type->entity}} : (Target){};
}

static Target make_local_target(const Module *module, Word word, const char *kind, Range binder) {
  Span declared_at = binder.end ? make_span(module, binder) : NO_SPAN;
  return (Target){{.range = word.name}, .local_kind = kind, .declared_at = declared_at};
}

static Target find_target_in_text(Program *program, uint32_t offset) {
  const Module *root = program->root;
  Str text = root->source.scanner.text;
  Word word = find_word(program, offset);
  if (!word.name.end)
    return (Target){};
  const Scope *scope = find_scope_at(program, word.name);
  Name name = names_find(&program->names, str_slice(text, word.name.start, word.name.end));
  Range parameter =
      word.may_be_parameter ? find_class_parameter(root, scope, name, word.name) : (Range){};
  if (parameter.end)
    return make_local_target(root, word, "type parameter", parameter);
  return word.kind ? make_local_target(root, word, word.kind, word.binder)
                   : find_target_in_scope(program, scope, word);
}

Target find_target(Program *program, uint32_t offset) {
  const NameUse *recorded = find_recorded_use(program, offset);
  Target target =
      recorded ? (Target){.name_use = *recorded} : find_target_in_proofs(program, offset);
  return target.variable || target.name_use.entity ? target : find_target_in_text(program, offset);
}
