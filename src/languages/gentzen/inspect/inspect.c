/* The name and the sequent at the cursor. */
#include "languages/gentzen/inspect/inspect.h"

Str get_origin_text(const Origin *origin) {
  return str_slice(origin->module->source.scanner.text, origin->extent.start, origin->extent.end);
}

Role get_entity_role(Namespace space, const void *entity) {
  if (space != SPACE_TYPE)
    return space == SPACE_RULE ? ROLE_STATEMENT : ROLE_KEYWORD;
  return ((const TypeEntry *)entity)->item->kind == ITEM_SYNONYM ? ROLE_DEFINITION : ROLE_KIND;
}

const char *get_variable_noun(const Variable *variable) {
  if (variable->signature)
    return variable->is_parameter ? "rule parameter" : "function";
  return variable->term.side == SIDE_INPUT ? "input" : "output";
}

RuleEntry *find_rule_at(Program *program, uint32_t offset) {
  SCOPED_VEC U32Vector near = list_rules_near(program, offset);
  RuleEntry *found = nullptr;
  for (uint32_t i = 0; i < near.count; i++) {
    RuleEntry *entry = program->root->rules.items[near.items[i]];
    if (range_contains(entry->definition, offset) || range_contains(entry->origin.extent, offset))
      found = entry;
  }
  return found;
}

const Derivation *find_function_at(const RuleEntry *entry, uint32_t offset) {
  if (!entry || !range_contains(entry->definition, offset))
    return nullptr;
  const Derivation *step = entry->proof.root;
  for (uint32_t i = 0; step && i < step->opened_premises;) {
    Range range = step->premises[i].range;
    /* Blanks before the `;` still belong to a function that reaches to the end. */
    bool trailing = range.end && range.end == entry->proof.root->range.end && offset > range.end;
    if (range_contains(range, offset) || trailing) {
      step = &step->premises[i];
      i = 0;
    } else {
      i++;
    }
  }
  return step;
}

static void write_variable(Program *program, Target target) {
  constexpr uint32_t MAX_NODES = 100;
  const Variable *variable = target.variable;
  Str name = get_name_text(program, variable->id.name);
  SCOPED_VEC Text declaration = {};
  text_format(&declaration, "%S : ", name);
  expression_write_text(&declaration, display_variable(program, variable), MAX_NODES);
  Str kind = make_str(get_variable_noun(variable));
  reply_name(program->session,
             (NameInfo){name, ROLE_VARIABLE, kind, text_to_str(&declaration),
                        .declared_at = target.declared_at},
             make_span(program->root, target.name_use.range));
}

static void write_local(Program *program, Target target) {
  Span span = make_span(program->root, target.name_use.range);
  NameInfo name = {span_get_text(span), target.declared_at.file ? ROLE_VARIABLE : ROLE_KIND,
                   make_str(target.local_kind), STR(""), .declared_at = target.declared_at};
  reply_name(program->session, name, span);
}

static void write_entity(Program *program, NameUse name_use) {
  static const char *const RULE_KINDS[] = {"rule", "built-in rule", "class rule",
                                           "cut elimination"};
  const Origin *origin = get_origin(program, name_use.space, name_use.entity);
  Role role = get_entity_role(name_use.space, name_use.entity);
  const char *kind = role == ROLE_STATEMENT ? RULE_KINDS[get_entry(program, name_use.entity)->kind]
                     : role == ROLE_KEYWORD ? "macro"
                     : role == ROLE_KIND    ? "type"
                                            : "synonym";
  NameInfo name = {get_id_text(program, origin->id), role, make_str(kind), get_origin_text(origin),
                   .declared_at = get_origin_span(origin)};
  reply_name(program->session, name, make_span(program->root, name_use.range));
}

static void write_functions(Program *program, const Derivation *step) {
  constexpr uint32_t MAX_FUNCTIONS = 24;
  const Variable *functions[MAX_FUNCTIONS];
  uint32_t count = 0;
  for (const Variable *variable = step->scope; variable && count < MAX_FUNCTIONS;
       variable = variable->previous)
    if (variable->signature && variable->id.name)
      functions[count++] = variable;
  while (count--)
    reply_labelled_expression(program->session, get_name_text(program, functions[count]->id.name),
                              display_variable(program, functions[count]));
}

/* A rule's type, or a synonym applied to its own parameters, ready to unfold. */
static void write_type(Program *program, NameUse name_use) {
  Types *types = &program->kernel.types;
  if (name_use.space == SPACE_RULE && !((const Rule *)name_use.entity)->broken)
    reply_labelled_expression(program->session, STR("rule type"),
                              display_rule(get_entry(program, name_use.entity)));
  TypeEntry *entry = name_use.space == SPACE_TYPE ? name_use.entity : nullptr;
  if (!entry || entry->broken || entry->state != SYNONYM_RESOLVED)
    return;
  if (!entry->shown) {
    U32Vector parameters = {};
    for (const ListItem *parameter = entry->item->listed; parameter; parameter = parameter->next)
      vec_push(&parameters, type_make_variable(types, TYPE_RIGID, MARKER_ANY, parameter->id.name));
    entry->shown =
        type_make(types, TYPE_SYNONYM, entry->number, type_make_list(types, &parameters), 0);
  }
  reply_labelled_expression(program->session, STR("type"), display_type(program, entry->shown));
}

void handle_inspect(Session *session, File *file) {
  Program *program = program_check(session, file);
  if (!program || !budget_is_ok(&session->budget))
    return;
  Text *out = &session->reply.value;
  uint32_t offset = session_get_cursor(session, file);
  RuleEntry *entry = find_rule_at(program, offset);
  const Derivation *step = find_function_at(entry, offset);
  Target target = find_target(program, offset);
  json_begin_object(out, nullptr);
  if (target.variable)
    write_variable(program, target);
  else if (target.local_kind)
    write_local(program, target);
  else if (target.name_use.entity)
    write_entity(program, target.name_use);
  json_begin_array(out, "facts");
  if (step) {
    reply_labelled_expression(session, STR("sequent"), display_scope(program, &entry->proof, step));
    write_functions(program, step);
  }
  if (target.name_use.entity && !target.variable)
    write_type(program, target.name_use);
  else if (entry && !step)
    write_type(program, (NameUse){.space = SPACE_RULE, .entity = &entry->rule});
  json_end_array(out);
  json_end_object(out);
}
