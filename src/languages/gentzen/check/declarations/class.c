#include "languages/gentzen/check/declarations/declarations.h"
#include "languages/gentzen/check/names/names.h"

static bool is_new_type(const Class *class, const TypeEntry *type) {
  return type->environment.scope == class->scope && type->item->kind == ITEM_NEW_TYPE;
}

/* The class type that a term is an application of, or nullptr. */
static TypeEntry *get_head_type(Program *program, Type type) {
  const Types *types = &program->kernel.types;
  const TypeNode *node = get_node(types, type_reduce_head(&program->kernel.types, type));
  while (node->tag == TYPE_APPLY)
    node = get_node(types, node->left);
  return node->tag == TYPE_NAMED ? program->types.items[node->symbol] : nullptr;
}

/* A new type of the class that is in the term other than as its head, or nullptr. */
static const TypeEntry *find_nested_new_type(const Class *class, Type term) {
  Program *program = class->module->program;
  Types *types = &program->kernel.types;
  const TypeEntry *found = nullptr;
  SCOPED_VEC U32Vector parts = {};
  SCOPED(map_free) Map seen = {};
  for (term = type_reduce_head(types, term); get_node(types, term)->tag == TYPE_APPLY;) {
    vec_push(&parts, get_node(types, term)->right);
    term = get_node(types, term)->left;
  }
  if (get_node(types, term)->tag != TYPE_NAMED)
    vec_push(&parts, term);
  while (parts.count && !found && budget_spend(program->budget, 2 * COST_LOOKUP)) {
    Type part = type_reduce_head(types, vec_pop(&parts));
    TypeNode node = *get_node(types, part);
    if (!part || map_get(&seen, part))
      continue;
    map_put(&seen, part, true);
    if (node.tag == TYPE_NAMED && is_new_type(class, program->types.items[node.symbol]))
      found = program->types.items[node.symbol];
    vec_push(&parts, node.left);
    vec_push(&parts, node.right);
  }
  return found;
}

static bool check_terms(const Class *class, const RuleSyntax *syntax) {
  Module *module = class->module;
  for (const SequentSyntax *sequent = syntax->sequents; sequent; sequent = sequent->next) {
    for (const TermSyntax *term = sequent->terms; term; term = term->next) {
      const TypeEntry *nested = find_nested_new_type(class, term->resolved);
      const TypeEntry *head = get_head_type(module->program, term->resolved);
      if (nested)
        return add_error(module, "class-rule", term->range,
                         "in a class rule, the new type %q can only be the head of a whole term",
                         get_id_text(module->program, nested->origin.id));
      if (term->contains_pack && head && (is_new_type(class, head) || head->open[term->side]))
        return add_error(module, "class-rule", term->range,
                         "in a class rule, the type %q cannot contain a pack",
                         get_id_text(module->program, head->origin.id));
    }
  }
  return true;
}

static void report_no_principal(const Class *class, const RuleEntry *entry) {
  Module *module = class->module;
  add_error(module, "class-rule", entry->origin.id.range,
            "%q has no definition, but its conclusion neither makes nor takes a type of this class",
            get_id_text(module->program, entry->origin.id));
  const Sequent *conclusion = &entry->rule.signature.conclusion;
  for (uint32_t i = 0; i < conclusion->count; i++) {
    const TypeEntry *type = get_head_type(module->program, conclusion->terms[i].type);
    bool output = conclusion->terms[i].side == SIDE_OUTPUT;
    if (type && type->item->kind == ITEM_NEW_TYPE) {
      Str name = get_id_text(module->program, type->origin.id);
      add_note(module, get_origin_span(&type->origin),
               "%q is closed to more such rules: its class would have to export `%s%S`", name,
               output ? "&" : "%", name);
      return;
    }
  }
}

/* Registers each principal position with its type. At run time a rule destructures its lowest
   secondary position, or else builds a value for its lowest primary one. */
static bool add_positions(const Class *class, RuleEntry *entry) {
  Program *program = class->module->program;
  const Sequent *conclusion = &entry->rule.signature.conclusion;
  uint32_t lowest[2] = {NOT_FOUND, NOT_FOUND};
  entry->positions = arena_new(&program->arena, ClassPosition, conclusion->count);
  for (uint32_t i = 0; i < conclusion->count; i++) {
    Side side = conclusion->terms[i].side;
    TypeEntry *type = get_head_type(program, conclusion->terms[i].type);
    if (!type || !(is_new_type(class, type) || type->open[side]))
      continue;
    entry->positions[i] = (ClassPosition){
        {&entry->rule, i}, program->position_count++, type, class->scope, type->positions[side]};
    type->positions[side] = &entry->positions[i];
    lowest[side] = min_u32(lowest[side], i);
  }
  bool builds = lowest[SIDE_INPUT] == NOT_FOUND;
  entry->rule.principal = lowest[builds ? SIDE_OUTPUT : SIDE_INPUT];
  if (entry->rule.principal == NOT_FOUND) {
    report_no_principal(class, entry);
    return false;
  }
  entry->rule.builds = builds ? &entry->positions[entry->rule.principal].type->class_type : nullptr;
  return true;
}

static void declare_in_class(Class *class, const Item *item) {
  RuleEntry *entry = declare_rule(class->module, class, item);
  if (map_get(&class->defined, map_make_key(item->id.name, item->id.variant)))
    return;
  entry->kind = RULE_OF_CLASS;
  entry->rule.broken =
      entry->rule.broken || !check_terms(class, item->rule_type) || !add_positions(class, entry);
  entry->status = entry->rule.broken ? STATUS_FAILED : STATUS_WELL_FORMED;
}

/* The class's own type of this name, or nullptr. */
static TypeEntry *find_own_type(const Class *class, Id id) {
  const Binding *binding = id.variant ? nullptr : scope_find(class->scope, SPACE_TYPE, id.name, 0);
  TypeEntry *type = binding ? binding->entity : nullptr;
  return type && type->environment.scope == class->scope ? type : nullptr;
}

static void export_prefixed(const Class *class, const ListItem *listed, TypeEntry *type) {
  Module *module = class->module;
  Str name = get_id_text(module->program, listed->id);
  if (!is_new_type(class, type) && listed->prefix != TOKEN_ANY) {
    add_error(module, "export", listed->id.range, "%q is a synonym, so it cannot be open to rules",
              name);
  } else if (type->prefix && type->prefix != listed->prefix) {
    add_error(module, "export", listed->id.range, "%q is exported with two different prefixes",
              name);
  } else {
    type->prefix = listed->prefix;
    type->open[SIDE_OUTPUT] = listed->prefix == TOKEN_AMPERSAND;
    type->open[SIDE_INPUT] = listed->prefix == TOKEN_PERCENT;
    make_opaque(module->program, type);
  }
}

static void report_missing_prefix(Module *module, Id id) {
  Str name = get_id_text(module->program, id);
  add_error(module, "export", id.range, "the new type %q needs a prefix to be exported", name);
  add_note(module, NO_SPAN,
           "`?` closes it, `&` lets later classes add rules that make it, and `%s` rules that "
           "take it",
           "%");
  add_fix(module, make_span(module, (Range){id.range.start, id.range.start}), STR("?"),
          "export it closed");
}

static void export_name(const Class *class, const ListItem *listed) {
  Module *module = class->module;
  Id id = listed->id;
  TypeEntry *type = find_own_type(class, id);
  bool plain = listed->prefix == TOKEN_NAME, found = type != nullptr;
  if (type) {
    record_use(module, id.range, SPACE_TYPE, type);
    bind_name(module, module->scope, SPACE_TYPE, type, id.range);
    if (!plain)
      export_prefixed(class, listed, type);
    else if (is_new_type(class, type) && !type->prefix)
      report_missing_prefix(module, id);
  }
  Scope own = *class->scope;
  own.outer = nullptr;
  for (Variants rules = {&own, id.name, id.variant, nullptr};
       plain && budget_is_ok(module->program->budget) && variants_advance(&rules); found = true) {
    record_use(module, id.range, SPACE_RULE, rules.binding->entity);
    bind_name(module, module->scope, SPACE_RULE, rules.binding->entity, id.range);
  }
  if (!found)
    report_unknown_item(module, &own, listed, "this class");
}

/* Prefixed names go first, since a plain one may be both a rule and such a type. */
static void export_names(const Class *class, const Item *items) {
  for (uint32_t pass = 0; pass < 2; pass++)
    for (const Item *item = items; item; item = item->next)
      for (const ListItem *listed = item->kind == ITEM_EXPORT ? item->listed : nullptr; listed;
           listed = listed->next)
        if ((listed->prefix == TOKEN_NAME) == pass)
          export_name(class, listed);
}

void check_class(Module *module, const Item *class_item) {
  Program *program = module->program;
  Class class = {.module = module,
                 .scope = scope_new(program, module->scope),
                 .first_type = module->types.count,
                 .first_rule = module->rules.count};
  for (const Item *item = class_item->items; item; item = item->next)
    if (item->kind == ITEM_DEFINITION)
      map_put(&class.defined, map_make_key(item->id.name, item->id.variant), true);
  for (const Item *item = class_item->items; item && budget_is_ok(program->budget);
       item = item->next) {
    program->order++;
    program->session->progress = make_span(module, item->id.range);
    if (item->kind == ITEM_DECLARATION)
      declare_in_class(&class, item);
    else if (item->kind == ITEM_DEFINITION)
      define_rule(module, &class, item);
    else if (item->kind == ITEM_ELIMINATION)
      define_elimination(&class, item);
    else if (item->kind != ITEM_EXPORT)
      declare_type(module, &class, item);
  }
  finish_declarations(module, &class);
  /* What a class hides is not hidden from itself, so its pairs are counted first. */
  require_eliminations(&class, class_item->header);
  program->order++;
  export_names(&class, class_item->items);
  map_free(&class.parameters);
  map_free(&class.defined);
}
