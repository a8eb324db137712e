#include "languages/gentzen/check/names/names.h"
#include "languages/gentzen/check/types/types.h"

typedef struct {
  Module *module;
  Program *program;
  Types *types;
  Environment environment;
  const Class *class;
  TypeEntry *synonym;     /* the one whose body this is */
  const RuleSyntax *rule; /* or else the rule type */
  Range needed_at;
  VEC(Slot) slots;
  Map slot_numbers; /* by name and marker */
  bool saw_pack;
} Resolver;

static Resolver make_resolver(Module *module, Environment environment, const Class *class) {
  Resolver resolver = {.module = module,
                       .program = module->program,
                       .types = &module->program->kernel.types,
                       .environment = environment,
                       .class = class};
  vec_push(&resolver.slots, (Slot){.marker = MARKER_STAR});
  return resolver;
}

/* Frees the resolver, and returns a copy of its slots. */
static const Slot *resolver_finish(Resolver *resolver, uint32_t *count) {
  *count = resolver->slots.count;
  const Slot *slots = arena_copy_items(&resolver->program->arena, resolver->slots.items, *count);
  vec_free(&resolver->slots);
  map_free(&resolver->slot_numbers);
  return slots;
}

/* Without a name, the slot is a new one each time. */
static Type intern_slot(Resolver *resolver, Name name, Marker marker) {
  uint32_t number = name ? map_get(&resolver->slot_numbers, map_make_key(name, marker)) : 0;
  if (!number) {
    number = resolver->slots.count;
    vec_push(&resolver->slots, (Slot){name, marker});
    map_put(&resolver->slot_numbers, map_make_key(name, marker), number);
  }
  return type_make(resolver->types, TYPE_SLOT, number, 0, 0);
}

static uint32_t get_kind_arity(const Types *types, Kind kind) {
  uint32_t arity = 0;
  for (; get_node(types, kind)->tag == TYPE_ARGUMENTS; kind = get_node(types, kind)->right)
    arity++;
  budget_spend(types->budget, arity);
  return arity;
}

static const char *describe_kind(Kind kind) {
  return !kind ? "a type" : kind == RULE_KIND ? "a rule in braces" : "a type constructor";
}

static bool check_kind(Resolver *resolver, Range range, Kind found, Kind expected) {
  return found == expected || add_error(resolver->module, "kind-mismatch", range,
                                        "expected %s, but found %s", describe_kind(expected),
                                        describe_kind(found) == describe_kind(expected)
                                            ? "one that takes other arguments"
                                            : describe_kind(found));
}

static Type resolve_type(Resolver *resolver, const TypeSyntax *syntax, Kind expected);

static bool check_arity(Resolver *resolver, const TypeSyntax *syntax, Kind kind, bool partly) {
  uint32_t argument_count = 0, arity = get_kind_arity(resolver->types, kind);
  for (const TypeSyntax *argument = syntax->left; argument; argument = argument->next)
    argument_count++;
  return argument_count == arity || (partly && argument_count < arity) ||
         add_error(resolver->module, "arity", syntax->range,
                   "the type %q takes %u argument%p, but is given %u",
                   get_name_text(resolver->program, syntax->name), arity, argument_count);
}

static Type resolve_application(Resolver *resolver, const TypeSyntax *syntax, Type type, Kind kind,
                                Kind expected) {
  if (!check_arity(resolver, syntax, kind, expected != 0))
    return 0;
  for (const TypeSyntax *argument = syntax->left; argument; argument = argument->next) {
    TypeNode arrow = *get_node(resolver->types, kind);
    Type value = resolve_type(resolver, argument, arrow.left);
    if (!value)
      return 0;
    type = type_make(resolver->types, TYPE_APPLY, 0, type, value);
    kind = arrow.right;
  }
  return check_kind(resolver, syntax->range, kind, expected) ? type : 0;
}

static Type resolve_synonym_use(Resolver *resolver, const TypeSyntax *syntax, TypeEntry *synonym,
                                Kind expected) {
  if (!check_arity(resolver, syntax, synonym->kind, false) ||
      !check_kind(resolver, syntax->range, 0, expected) ||
      (!resolver->synonym && !require_synonym(synonym, resolver->class, syntax->range)))
    return 0;
  U32Vector values = {};
  bool ok = true, regular = true;
  for (const TypeSyntax *argument = syntax->left; ok && argument; argument = argument->next) {
    vec_push(&values, resolve_type(resolver, argument, 0));
    ok = vec_last(&values) != 0;
    regular &= get_node(resolver->types, vec_last(&values))->tag == TYPE_SLOT;
  }
  Type list = type_make_list(resolver->types, &values);
  if (resolver->synonym) {
    Reference reference = {synonym, syntax->range, regular, resolver->synonym->references};
    resolver->synonym->references =
        arena_copy(&resolver->program->arena, &reference, sizeof reference);
  }
  return ok ? type_make(resolver->types, TYPE_SYNONYM, synonym->number, list, 0) : 0;
}

static void report_unknown_type(Resolver *resolver, Id id) {
  Module *module = resolver->module;
  Str name = get_name_text(resolver->program, id.name);
  if (resolver->class && map_get(&resolver->class->parameters, id.name)) {
    add_error(module, "marker", id.range, "a synonym cannot use the class parameter %q", name);
    add_note(module, NO_SPAN, "give the synonym a parameter of its own");
    return;
  }
  Range needed_at = resolver->needed_at, later = {};
  if (needed_at.end)
    later = find_later_declaration(module, SPACE_TYPE, id.name, needed_at.end);
  if (!later.end) {
    Environment all = {resolver->environment.scope, UINT32_MAX};
    if (!report_unknown_name(module, all, SPACE_TYPE, id, nullptr) && resolver->rule)
      suggest_variable(module, resolver->rule, id.name);
    return;
  }
  add_error(module, "unknown-name", needed_at, "this type needs %q, which is not defined yet",
            name);
  add_note(module, make_span(module, id.range), "it is named here");
  add_note(module, make_span(module, later), "and comes later: move it further up");
}

static Type resolve_name(Resolver *resolver, const TypeSyntax *syntax, Kind expected) {
  Name name = syntax->name;
  /* A synonym's parameters are plain types; a class's have kinds, which it keeps plus 1. */
  uint32_t parameter = resolver->synonym ? !!map_get(&resolver->slot_numbers, map_make_key(name, 0))
                       : resolver->class ? map_get(&resolver->class->parameters, name)
                                         : 0;
  if (parameter)
    return resolve_application(resolver, syntax, intern_slot(resolver, name, MARKER_ANY),
                               parameter - 1, expected);
  const Binding *binding = scope_find(resolver->environment.scope, SPACE_TYPE, name, 0);
  if (!binding) {
    report_unknown_type(resolver, (Id){.name = name, .range = syntax->range});
    return 0;
  }
  TypeEntry *type = binding->entity;
  record_use(resolver->module, syntax->range, SPACE_TYPE, type);
  if (type->broken)
    return 0;
  if (type->item->kind == ITEM_SYNONYM)
    return resolve_synonym_use(resolver, syntax, type, expected);
  Type head = type_make(resolver->types, TYPE_NAMED, type->number, 0, 0);
  return resolve_application(resolver, syntax, head, type->kind, expected);
}

static Type resolve_marker(Resolver *resolver, const TypeSyntax *syntax, Kind expected) {
  if (resolver->synonym) {
    add_error(resolver->module, "marker", syntax->range, "a synonym cannot contain a `%s` marker",
              get_token_text(syntax->kind));
    add_note(resolver->module, NO_SPAN, "give it a parameter instead, as in `pair a := a /\\ a`");
    return 0;
  }
  if (syntax->kind != TOKEN_STAR)
    return intern_slot(resolver, syntax->name,
                       syntax->kind == TOKEN_ANY ? MARKER_ANY : MARKER_FRESH);
  Name *pack = &resolver->slots.items[0].name;
  if (*pack && *pack != syntax->name)
    return add_error(resolver->module, "pack", syntax->range,
                     "a rule type has at most one pack, and `*%S` is one already",
                     get_name_text(resolver->program, *pack));
  *pack = syntax->name;
  resolver->saw_pack = true;
  return check_kind(resolver, syntax->range, 0, expected) ? PACK_SLOT : 0;
}

static Type resolve_quoted(Resolver *resolver, const TypeSyntax *syntax) {
  Kernel *kernel = &resolver->program->kernel;
  Type type = type_make(resolver->types, TYPE_QUOTED, syntax->name, 0, 0);
  get_node(resolver->types, type)->link = kernel->quoted.count;
  vec_push(&kernel->quoted, (Quoted){syntax->function, resolver->environment, resolver->module});
  return type;
}

static Type resolve_operator(Resolver *resolver, const TypeSyntax *syntax) {
  static const uint8_t TAGS[TOKEN_NAME] = {
      [TOKEN_NOT] = TYPE_NOT,          [TOKEN_LOOP] = TYPE_LOOP, [TOKEN_LIST] = TYPE_LIST,
      [TOKEN_OPEN_BRACKET] = TYPE_BOX, [TOKEN_AND] = TYPE_AND,   [TOKEN_OR] = TYPE_OR,
      [TOKEN_DIAMOND] = TYPE_NOT};
  Types *types = resolver->types;
  if (syntax->kind == TOKEN_ATOM)
    return type_make(types, TYPE_ATOM, syntax->name, 0, 0);
  if (!syntax->left)
    return syntax->kind == TOKEN_UNIT    ? UNIT_TYPE
           : syntax->kind == TOKEN_PAUSE ? PAUSE_TYPE
                                         : NUMBER_TYPE;
  Type left = resolve_type(resolver, syntax->left, 0);
  Type right = left && syntax->right ? resolve_type(resolver, syntax->right, 0) : 0;
  if (!left || (syntax->right && !right))
    return 0;
  if (syntax->kind == TOKEN_DIAMOND)
    left = type_make(types, TYPE_BOX, 0, type_make(types, TYPE_NOT, 0, left, 0), 0);
  return type_make(types, TAGS[syntax->kind], 0, left, right);
}

/* 0 after an error. */
static Type resolve_type(Resolver *resolver, const TypeSyntax *syntax, Kind expected) {
  if (!budget_enter(resolver->program->budget))
    return 0;
  Type type = 0;
  bool quoted = syntax->kind == TOKEN_OPEN_BRACE;
  if (syntax->kind == TOKEN_NAME)
    type = resolve_name(resolver, syntax, expected);
  else if (syntax->kind == TOKEN_ANY || syntax->kind == TOKEN_FRESH || syntax->kind == TOKEN_STAR)
    type = resolve_marker(resolver, syntax, expected);
  else if (check_kind(resolver, syntax->range, quoted ? RULE_KIND : 0, expected))
    type = quoted ? resolve_quoted(resolver, syntax) : resolve_operator(resolver, syntax);
  budget_leave(resolver->program->budget);
  return type;
}

/* A `*a` that stands alone is left for later: it is a context, unless another term packs it. */
static bool resolve_terms(Resolver *resolver, const RuleSyntax *syntax, Signature *signature) {
  resolver->rule = syntax;
  resolver->slots.items[0].name = 0;
  for (const SequentSyntax *sequent = syntax->sequents; sequent; sequent = sequent->next) {
    for (TermSyntax *term = sequent->terms; term; term = term->next) {
      if (!term->marked && term->type->kind == TOKEN_STAR)
        continue;
      resolver->saw_pack = false;
      term->resolved = resolve_type(resolver, term->type, 0);
      term->contains_pack = resolver->saw_pack;
      if (!term->resolved)
        return false;
    }
  }
  return build_sequents(resolver->module, syntax, resolver->slots.items[0].name, signature);
}

bool resolve_rule_type(Module *module, Environment environment, const Class *class,
                       const RuleSyntax *syntax, Signature *signature) {
  Resolver resolver = make_resolver(module, environment, class);
  bool ok = resolve_terms(&resolver, syntax, signature);
  signature->slots = resolver_finish(&resolver, &signature->slot_count);
  return ok;
}

/* A type's parameters become the slots from 1. */
static bool add_parameters(Resolver *resolver, const Item *item) {
  for (const ListItem *parameter = item->listed; parameter; parameter = parameter->next) {
    if (map_get(&resolver->slot_numbers, map_make_key(parameter->id.name, MARKER_ANY)))
      return add_error(resolver->module, "duplicate-name", parameter->id.range,
                       "the parameter %q is named twice",
                       get_id_text(resolver->program, parameter->id));
    intern_slot(resolver, parameter->id.name, MARKER_ANY);
  }
  return true;
}

bool resolve_header(Class *class, TypeEntry *type) {
  Resolver resolver = make_resolver(type->origin.module, type->environment, class);
  Arena *arena = &resolver.program->arena;
  ClassType *header = &type->class_type;
  bool ok = add_parameters(&resolver, type->item);
  header->rules = arena_new(arena, const Signature *, type->item->listed_count);
  for (const ListItem *parameter = type->item->listed; class && parameter;
       parameter = parameter->next)
    map_put(&class->parameters, parameter->id.name, parameter->kind + 1);
  for (const ListItem *parameter = type->item->listed; ok && parameter;
       parameter = parameter->next) {
    Signature *signature = parameter->rule_type ? arena_new(arena, Signature, 1) : nullptr;
    header->rules[header->parameter_count++] = signature;
    if (!signature)
      continue;
    header->rule_count++;
    ok = resolve_terms(&resolver, parameter->rule_type, signature);
    /* Only its pack is its own: the other slots are the header's. */
    signature->slots = arena_copy(arena, resolver.slots.items, sizeof(Slot));
  }
  header->slots = resolver_finish(&resolver, &header->slot_count);
  return ok;
}

static bool resolve_synonym(TypeEntry *synonym, const Class *class, Range needed_at) {
  bool in_class = class && class->scope == synonym->environment.scope;
  Resolver resolver =
      make_resolver(synonym->origin.module, synonym->environment, in_class ? class : nullptr);
  resolver.synonym = synonym;
  resolver.needed_at = needed_at;
  Type body = add_parameters(&resolver, synonym->item)
                  ? resolve_type(&resolver, synonym->item->type, 0)
                  : 0;
  resolver.types->synonyms.items[synonym->number].body = body;
  uint32_t count;
  resolver_finish(&resolver, &count);
  return body != 0;
}

bool require_synonym(TypeEntry *synonym, const Class *class, Range needed_at) {
  return search_synonyms(synonym, class, needed_at, resolve_synonym);
}
