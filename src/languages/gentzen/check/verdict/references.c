#include "languages/gentzen/check/verdict/references.h"

References references_init(Program *program) {
  References references = {.program = program};
  for (uint32_t i = 0; i < program->types.count; i++) {
    const TypeEntry *type = program->types.items[i];
    /* A `???` type is an atom, but for the built-in `var x`, which is as true as `x`. */
    bool is_var = type->origin.module->source.built_in;
    vec_push(&references.first_parameter, references.polarities.count);
    for (const ListItem *parameter = type->item->listed; parameter; parameter = parameter->next)
      vec_push(&references.polarities, is_var ? POLARITY_STRICTLY_POSITIVE : POLARITY_IRRELEVANT);
  }
  return references;
}

void references_free(References *references) {
  vec_free(&references->first_parameter);
  vec_free(&references->polarities);
  vec_free(&references->found);
  vec_free(&references->parameters);
  vec_free(&references->parts);
}

Type get_transparent_head(Types *types, Type type) {
  types->lenient = true;
  type = type_reduce_head(types, type);
  types->lenient = false;
  return type;
}

static Polarity compose_polarities(Polarity outer, Polarity inner) {
  if (outer == POLARITY_IRRELEVANT || inner == POLARITY_IRRELEVANT)
    return POLARITY_IRRELEVANT;
  return outer == POLARITY_OTHER ? outer : inner;
}

static void add_reference(References *references, ReferenceKind kind, Polarity polarity,
                          uint32_t number) {
  vec_push(&references->found, (Occurrence){kind, polarity, number, references->origin});
}

static void add_part(References *references, Type type, Polarity outer, Polarity inner) {
  vec_push(&references->parts, (PolarPart){type, compose_polarities(outer, inner)});
}

static void read_application(References *references, PolarPart part) {
  const Types *types = &references->program->kernel.types;
  const TypeNode *node = get_node(types, part.type), *head = node;
  uint32_t count = 0;
  for (; head->tag == TYPE_APPLY; head = get_node(types, head->left))
    count++;
  bool named = head->tag == TYPE_NAMED;
  add_reference(references, named ? REFERENCE_TYPE : REFERENCE_APPLIED_VARIABLE, part.polarity,
                head->symbol);
  for (; count--; node = get_node(types, node->left))
    add_part(references, node->right, part.polarity,
             named ? *get_parameter_polarity(references, head->symbol, count) : POLARITY_OTHER);
}

static void read_part(References *references, PolarPart part) {
  const Types *types = &references->program->kernel.types;
  const TypeNode *node = get_node(types, part.type);
  const U32Vector *parameters = &references->parameters;
  switch (node->tag) {
  case TYPE_SLOT:
    if (node->symbol == 0)
      add_reference(references, REFERENCE_PACK, part.polarity, 0);
    else if (node->symbol < parameters->count && parameters->items[node->symbol])
      add_reference(references, REFERENCE_PARAMETER, part.polarity,
                    parameters->items[node->symbol] - 1);
    break;
  case TYPE_NAMED:
  case TYPE_APPLY:
    read_application(references, part);
    break;
  case TYPE_SYNONYM:
    add_reference(references, REFERENCE_TYPE, part.polarity, node->symbol);
    for (uint32_t i = 0, list = node->left; list; list = get_node(types, list)->right)
      add_part(references, get_node(types, list)->left, part.polarity,
               *get_parameter_polarity(references, node->symbol, i++));
    break;
  case TYPE_NOT:
    add_part(references, node->left, part.polarity, POLARITY_OTHER);
    break;
  case TYPE_LOOP:
  case TYPE_LIST: /* `loop` and `nil` prove these, whatever they hold */
    add_part(references, node->left, part.polarity, POLARITY_IRRELEVANT);
    break;
  case TYPE_AND:
  case TYPE_OR:
    add_part(references, node->right, part.polarity, POLARITY_STRICTLY_POSITIVE);
    add_part(references, node->left, part.polarity, POLARITY_STRICTLY_POSITIVE);
    break;
  case TYPE_BOX:
    add_part(references, node->left, part.polarity, POLARITY_STRICTLY_POSITIVE);
    break;
  default:
    break;
  }
}

/* Only for a type as it is written, which is no larger than its text. */
static void read_type(References *references, Type type, Polarity polarity) {
  references->parts.count = 0;
  vec_push(&references->parts, (PolarPart){type, polarity});
  while (references->parts.count && budget_spend(references->program->budget, COST_STEP))
    read_part(references, vec_pop(&references->parts));
}

/* A sequent that holds is positive in its outputs. */
static void read_sequent(References *references, const Sequent *sequent, Polarity polarity) {
  for (uint32_t i = 0; i < sequent->count; i++)
    read_type(references, sequent->terms[i].type,
              sequent->terms[i].side == SIDE_OUTPUT ? polarity : POLARITY_OTHER);
}

static void read_valid_rule(References *references, const Signature *signature) {
  for (uint32_t i = 0; i < signature->premise_count; i++)
    read_sequent(references, &signature->premises[i], POLARITY_OTHER);
  read_sequent(references, &signature->conclusion, POLARITY_STRICTLY_POSITIVE);
}

/* Finds the slots that stand for the parameters. False unless each has one of its own. */
static bool match_parameters(References *references, Principal builder) {
  Kernel *kernel = &references->program->kernel;
  const Signature *signature = &builder.rule->signature;
  SCOPED_VEC U32Vector arguments = {};
  u32_fill_zeros(&arguments, 1 + builder.rule->builds->parameter_count);
  u32_fill_zeros(&references->parameters, signature->slot_count);
  budget_spend(kernel->budget, COST_LOOKUP + (uint64_t)arguments.count + signature->slot_count);
  get_class_arguments(kernel, builder.rule->builds,
                      signature->conclusion.terms[builder.position].type, arguments.items);
  bool distinct = true;
  for (uint32_t i = 1; distinct && i < arguments.count; i++) {
    Type head = get_transparent_head(&kernel->types, arguments.items[i]);
    const TypeNode *argument = get_node(&kernel->types, head);
    distinct = argument->tag == TYPE_SLOT && !references->parameters.items[argument->symbol];
    if (distinct)
      references->parameters.items[argument->symbol] = i;
  }
  return distinct;
}

static void read_builder(References *references, Principal builder) {
  const Signature *signature = &builder.rule->signature;
  references->origin = &get_entry(references->program, builder.rule)->origin;
  if (!match_parameters(references, builder))
    add_reference(references, REFERENCE_SPECIAL_ARGUMENTS, POLARITY_OTHER, 0);
  for (uint32_t i = 0; i < signature->premise_count; i++)
    read_sequent(references, &signature->premises[i], POLARITY_STRICTLY_POSITIVE);
  for (uint32_t i = 0; i < signature->conclusion.count; i++) {
    Term term = signature->conclusion.terms[i];
    if (i != builder.position)
      read_type(references, term.type,
                term.side == SIDE_INPUT ? POLARITY_STRICTLY_POSITIVE : POLARITY_OTHER);
  }
}

void find_type_references(References *references, const TypeEntry *type) {
  Program *program = references->program;
  references->found.count = references->parameters.count = 0;
  references->origin = &type->origin;
  if (type->broken || !budget_spend(program->budget, COST_STEP + type->item->listed_count))
    return;
  for (uint32_t slot = 0; slot <= type->item->listed_count; slot++)
    vec_push(&references->parameters, slot);
  if (type->item->kind == ITEM_SYNONYM)
    read_type(references, program->kernel.types.synonyms.items[type->number].body,
              POLARITY_STRICTLY_POSITIVE);
  for (uint32_t i = 0; i < type->class_type.parameter_count; i++)
    if (type->class_type.rules[i])
      read_valid_rule(references, type->class_type.rules[i]);
  for (const ClassPosition *position = type->positions[SIDE_OUTPUT];
       position && budget_spend(program->budget, COST_STEP); position = position->earlier)
    if (is_builder_position(position->principal))
      read_builder(references, position->principal);
}

void find_rule_references(References *references, const Rule *rule) {
  references->found.count = references->parameters.count = 0;
  if (!rule->broken)
    read_valid_rule(references, &rule->signature);
}
