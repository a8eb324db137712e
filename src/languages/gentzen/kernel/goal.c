/* What has to be proved: for a rule's definition, and for a cut elimination. */
#include "languages/gentzen/kernel/kernel.h"

Goal make_rule_goal(Kernel *kernel, const Rule *rule) {
  const Signature *signature = &rule->signature;
  Type *values = make_slot_values(&kernel->types, &kernel->arena, signature->slots,
                                  signature->slot_count, false, true);
  return (Goal){.signature =
                    instantiate_signature(&kernel->types, &kernel->arena, signature, values),
                .values = values};
}

/* A class rule may name its type by a synonym that has been made opaque since. */
void get_class_arguments(Kernel *kernel, const ClassType *class_type, Type type, Type *values) {
  kernel->types.lenient = true;
  for (uint32_t i = class_type->parameter_count; i > 0; i--) {
    const TypeNode *application = get_node(&kernel->types, type_reduce_head(&kernel->types, type));
    values[i] = application->right;
    type = application->left;
  }
  kernel->types.lenient = false;
}

/* One rule of a cut, with variables of its own. */
typedef struct {
  const Signature *signature;
  Type *values;
  uint32_t position;
  Type cut;
} CutOperand;

static CutOperand make_cut_operand(Kernel *kernel, Principal principal) {
  const Signature *signature = &principal.rule->signature;
  Type *values = make_slot_values(&kernel->types, &kernel->arena, signature->slots,
                                  signature->slot_count, true, true);
  Type cut = signature->conclusion.terms[principal.position].type;
  return (CutOperand){signature, values, principal.position,
                      type_instantiate(&kernel->types, cut, values)};
}

/* Makes rigid what unification left open, and gives the rule's type without the cut position. */
static Signature rigidify_signature(Kernel *kernel, CutOperand operand_rule, Map *names) {
  for (uint32_t i = 0; i < operand_rule.signature->slot_count; i++) {
    TypeNode *node = get_node(&kernel->types, operand_rule.values[i]);
    if (node->tag != TYPE_UNKNOWN || node->link)
      continue;
    node->tag = TYPE_RIGID;
    node->marker = MARKER_ANY;
    /* Variables of the same name are numbered, to tell them apart when shown. */
    uint32_t count = map_get(names, node->symbol) + 1;
    map_put(names, node->symbol, count);
    node->link = count > 1 ? count : 0;
  }
  Signature settled = instantiate_signature(&kernel->types, &kernel->arena, operand_rule.signature,
                                            operand_rule.values);
  Term *terms = (Term *)settled.conclusion.terms;
  settled.conclusion.count--;
  for (uint32_t i = operand_rule.position; i < settled.conclusion.count; i++)
    terms[i] = terms[i + 1];
  return settled;
}

static const void *concat_arrays(Arena *arena, size_t size, const void *first, uint32_t first_count,
                                 const void *second, uint32_t second_count) {
  char *joined = arena_alloc(arena, size * ((uint64_t)first_count + second_count));
  if (first_count)
    memcpy(joined, first, size * first_count);
  if (second_count)
    memcpy(joined + size * first_count, second, size * second_count);
  return joined;
}

static Signature combine_signatures(Arena *arena, Signature primary, Signature secondary) {
  Sequent a = primary.conclusion, b = secondary.conclusion;
  return (Signature){
      .premises = concat_arrays(arena, sizeof(Sequent), primary.premises, primary.premise_count,
                                secondary.premises, secondary.premise_count),
      .premise_count = primary.premise_count + secondary.premise_count,
      .conclusion = {.terms =
                         concat_arrays(arena, sizeof(Term), a.terms, a.count, b.terms, b.count),
                     .count = a.count + b.count,
                     .contexts = concat_arrays(arena, sizeof(Term), a.contexts, a.context_count,
                                               b.contexts, b.context_count),
                     .context_count = a.context_count + b.context_count,
                     .open = {a.open[0] || b.open[0], a.open[1] || b.open[1]}}};
}

/* The rule parameters of the type that is cut. The `?` names of its header are rigid. */
static void add_parameters(Kernel *kernel, Goal *goal, const ClassType *type, Type cut) {
  Arena *arena = &kernel->arena;
  Type *values =
      make_slot_values(&kernel->types, arena, type->slots, type->slot_count, false, false);
  get_class_arguments(kernel, type, cut, values);
  values[0] = PACK_SLOT;
  goal->cut_type = type;
  goal->cut_values = values;
  Variable *parameter = goal->parameters = arena_new(arena, Variable, type->rule_count);
  for (uint32_t i = 0; i < type->parameter_count; i++) {
    if (!type->rules[i])
      continue;
    Signature signature = instantiate_signature(&kernel->types, arena, type->rules[i], values);
    *parameter++ = (Variable){.id.name = type->slots[i + 1].name,
                              .signature = arena_copy(arena, &signature, sizeof signature),
                              .is_parameter = true};
  }
}

/* An elimination is proved for what unifying gives, so that must cover every way in which the two
   types can really be equal. It does not if an opaque synonym hides an equality, or drops an
   argument: `o a` is then `o b` although `a` is not `b`. Seen through, such a synonym lets more
   types unify, or leaves more unknowns open. The trail must be empty. */
static Overlap unify_cuts(Types *types, Type a, Type b) {
  types->lenient = true;
  bool possible = types_unify(types, a, b);
  types->lenient = false;
  uint32_t determined = types->trail.count;
  types_undo(types, 0);
  if (!possible)
    return OVERLAP_NONE;
  return types_unify(types, a, b) && types->trail.count == determined ? OVERLAP_UNIFIED
                                                                      : OVERLAP_POSSIBLE;
}

Overlap make_elimination_goal(Kernel *kernel, const ClassType *type, Principal primary,
                              Principal secondary, Goal *goal) {
  Types *types = &kernel->types;
  types_commit(types);
  CutOperand first = make_cut_operand(kernel, primary),
             second = make_cut_operand(kernel, secondary);
  Overlap overlap = unify_cuts(types, first.cut, second.cut);
  if (goal && overlap == OVERLAP_UNIFIED) {
    Map names = {};
    Signature a = rigidify_signature(kernel, first, &names),
              b = rigidify_signature(kernel, second, &names);
    map_free(&names);
    *goal = (Goal){.signature = combine_signatures(&kernel->arena, a, b)};
    add_parameters(kernel, goal, type, first.cut);
  }
  return overlap;
}
