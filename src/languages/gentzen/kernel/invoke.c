/* One invocation: finding its rule, supplying what is left out, and matching its objects. */
#include "languages/gentzen/kernel/prover.h"

/* The leading arguments that name objects. Leaves `step->next_argument` at the first function. */
static bool take_objects(Prover *prover, Derivation *step) {
  const Function *function = prover->function;
  if (!function)
    return true;
  const Function *argument = function->arguments;
  for (; argument && function->kind != HEAD_CUT; argument = argument->next, step->use_count++) {
    bool bare = argument->kind == HEAD_NAME && !argument->brackets && !argument->arguments;
    const Variable *variable = bare ? prover_find_variable(prover, argument->head) : nullptr;
    if (!variable || variable->signature)
      break;
  }
  step->next_argument = argument;
  step->written_premises = function->argument_count - step->use_count;
  step->uses = arena_new(&prover->kernel->arena, Use, step->use_count);
  argument = function->arguments;
  for (uint32_t i = 0; argument && i < step->use_count; i++, argument = argument->next) {
    const Variable *variable = prover_find_variable(prover, argument->head);
    step->uses[i] = (Use){.variable = variable, .range = argument->head.range};
    if (is_hidden(step, variable, variable->term.side))
      return prover_set_error(prover, ERROR_HIDDEN_OBJECT, step, i);
  }
  return true;
}

/* Missing objects are the function's last own ones. A pack takes all the remaining objects. */
static bool supply_objects(Prover *prover, Derivation *step) {
  const Sequent *conclusion = &step->signature->conclusion;
  uint32_t written = step->use_count, pack = sequent_find_pack_position(conclusion);
  uint32_t missing = conclusion->count - written;
  if (pack != NOT_FOUND) {
    missing = !step->bracketed && !written ? step->object_count : 0;
    if (written + missing + 1 < conclusion->count)
      return prover_set_error(prover, ERROR_OBJECT_COUNT, step, 0);
    step->pack_range = (PackRange){true, pack, written + missing + 1 - conclusion->count};
  } else if (written > conclusion->count || missing > step->object_count) {
    return prover_set_error(prover, ERROR_OBJECT_COUNT, step, 0);
  }
  if (!missing)
    return true;
  const Variable *supplied = step->own + step->function_count + step->object_count - missing;
  Use *uses = arena_new(&prover->kernel->arena, Use, written + missing);
  for (uint32_t i = 0; i < written; i++) {
    uses[i] = step->uses[i];
    if (uses[i].variable->number >= supplied->number)
      return prover_set_error(prover, ERROR_SUPPLIED_TWICE, step, i);
  }
  for (uint32_t i = 0; i < missing; i++)
    uses[written + i].variable = supplied + i;
  step->uses = uses;
  step->use_count += missing;
  return true;
}

/* Missing functions are supplied likewise, but only without a bracket list. */
static bool count_functions(Prover *prover, Derivation *step) {
  uint32_t expected = step->signature->premise_count,
           spare = step->bracketed ? 0 : step->function_count;
  return (step->written_premises <= expected && expected - step->written_premises <= spare) ||
         prover_set_error(prover, ERROR_FUNCTION_COUNT, step, 0);
}

/* Each `?a` becomes an unknown, each `!?a` a new rigid type, and `*a` an unknown per element. */
static void instantiate_slots(Prover *prover, Derivation *step) {
  Types *types = &prover->kernel->types;
  const Signature *signature = step->signature;
  types->fresh_from = types->nodes.count;
  step->values = make_slot_values(types, &prover->kernel->arena, signature->slots,
                                  signature->slot_count, true, false);
  for (uint32_t i = 1; i < signature->slot_count; i++)
    if (signature->slots[i].marker == MARKER_FRESH)
      get_node(types, step->values[i])->link = ++prover->fresh_count;
  PackRange pack_range = step->pack_range;
  for (uint32_t i = 0; i < step->use_count; i++) {
    Use *use = &step->uses[i];
    bool after = pack_range.present && i >= pack_range.start + pack_range.count;
    bool inside = pack_range.present && i >= pack_range.start && !after;
    use->expected = signature->conclusion.terms[inside  ? pack_range.start
                                                : after ? i + 1 - pack_range.count
                                                        : i];
    if (inside)
      step->values[0] = use->element =
          type_make_variable(types, TYPE_UNKNOWN, MARKER_STAR, signature->slots[0].name);
    use->expected.type = type_instantiate(types, use->expected.type, step->values);
  }
}

/* A pack variable stays on its side, and goes only into a rule's pack or a position of its own. */
static bool is_pack_compatible(Term found, Term expected) {
  return (expected.pack == PACK_SLOT || expected.pack == found.pack) &&
         (!found.pack || found.side == expected.side);
}

/* The implicit rules: on the other side, a `~ T` serves as a T, and `_|_` as `++`. */
static bool unify_terms(Types *types, Term found, Term expected) {
  if (found.side == expected.side)
    return types_unify(types, expected.type, found.type);
  if (type_reduce_head(types, found.type) == PAUSE_TYPE)
    return types_unify(types, expected.type, UNIT_TYPE);
  return types_unify(types, type_make(types, TYPE_NOT, 0, expected.type, 0), found.type);
}

static bool match_signature(Prover *prover, Derivation *step, const Signature *signature) {
  Types *types = &prover->kernel->types;
  step->signature = signature;
  if (!budget_spend(types->budget,
                    COST_RECORD + (uint64_t)signature->conclusion.count + step->use_count))
    return prover_set_error(prover, ERROR_LIMIT, step, 0);
  if (!supply_objects(prover, step) || !count_functions(prover, step))
    return false;
  instantiate_slots(prover, step);
  for (uint32_t i = 0; i < step->use_count; i++) {
    Term found = step->uses[i].variable->term, expected = step->uses[i].expected;
    uint32_t trail_count = types->trail.count;
    if (!is_pack_compatible(found, expected))
      return prover_set_error(prover, ERROR_PACK, step, i);
    if (!unify_terms(types, found, expected)) {
      types_undo(types, trail_count);
      return prover_set_error(prover, ERROR_MISMATCH, step, i);
    }
  }
  return true;
}

/* How many objects change side if the invocation is of this rule; NOT_FOUND if it cannot be. */
static uint32_t try_variant(Prover *prover, const Derivation *step, const Rule *rule,
                            bool *counts_fit) {
  Kernel *kernel = prover->kernel;
  Arena before = kernel->arena;
  uint32_t fresh_count = prover->fresh_count, changes = NOT_FOUND;
  Derivation trial = *step;
  if (match_signature(prover, &trial, &rule->signature)) {
    changes = 0;
    for (uint32_t i = 0; i < trial.use_count; i++)
      changes += trial.uses[i].variable->term.side != trial.uses[i].expected.side;
  }
  *counts_fit = trial.values != nullptr;
  types_undo(&kernel->types, 0);
  arena_rewind(&kernel->arena, before);
  prover->fresh_count = fresh_count;
  prover->error = (KernelError){};
  return changes;
}

static const Rule *get_next_visible(Prover *prover, Variants *variants) {
  while (budget_spend(prover->kernel->budget, COST_STEP) && variants_advance(variants))
    if (variants->binding->order < prover->environment.order)
      return variants->binding->entity;
  return nullptr;
}

/* Of the variants that fit, the one with the fewest side changes; the plain rule wins a tie. */
static bool choose_variant(Prover *prover, Derivation *step, Variants variants) {
  const Rule *best = nullptr, *tied_rule = nullptr, *nearest = nullptr;
  uint32_t fewest = NOT_FOUND, near_count = 0;
  for (const Rule *rule; (rule = get_next_visible(prover, &variants));) {
    bool counts_fit;
    uint32_t changes = try_variant(prover, step, rule, &counts_fit);
    near_count += counts_fit;
    nearest = counts_fit ? rule : nearest;
    if (changes < fewest || (changes == fewest && best && !rule->id.variant)) {
      best = rule;
      tied_rule = nullptr;
      fewest = changes;
    } else if (changes == fewest && best && best->id.variant) {
      tied_rule = rule;
    }
  }
  if (tied_rule) {
    prover_set_error(prover, ERROR_AMBIGUOUS, step, 0);
    prover->error.candidates[0] = tied_rule;
    prover->error.candidates[1] = best;
    return false;
  }
  /* If only one variant takes this many arguments, its own mismatch is the most specific error. */
  step->rule = best ? best : near_count == 1 ? nearest : nullptr;
  return step->rule || prover_set_error(prover, ERROR_NO_VARIANT, step, 0);
}

static bool find_rule(Prover *prover, Derivation *step) {
  const Variants all = {prover->environment.scope, step->head.name, step->head.variant, nullptr};
  Variants variants = all;
  uint32_t count = 0;
  for (const Rule *rule; (rule = get_next_visible(prover, &variants)); count++) {
    step->rule = rule;
    if (rule->broken)
      return prover_set_error(prover, ERROR_BROKEN_RULE, step, 0);
  }
  if (count == 0)
    return prover_set_error(prover, ERROR_UNKNOWN_RULE, step, 0);
  return count == 1 || choose_variant(prover, step, all);
}

/* A function needs the contexts that its premise has. */
static bool check_callee(Prover *prover, Derivation *step) {
  const Variable *callee = step->callee;
  if (!callee->signature)
    return prover_set_error(prover, ERROR_OBJECT_INVOKED, step, 0);
  for (Side side = SIDE_INPUT; side <= SIDE_OUTPUT && !callee->is_parameter; side++)
    if (callee->signature->conclusion.open[side] && is_hidden(step, callee, side))
      return prover_set_error(prover, ERROR_HIDDEN_CONTEXT, step, side);
  return true;
}

bool check_invocation(Prover *prover, Derivation *step) {
  Kernel *kernel = prover->kernel;
  types_commit(&kernel->types);
  if (prover->function) {
    step->kind = prover->function->kind;
    step->head = prover->function->head;
    step->callee = step->kind == HEAD_NAME ? prover_find_variable(prover, step->head) : nullptr;
  }
  if (!take_objects(prover, step))
    return false;
  if (step->callee)
    return check_callee(prover, step) && match_signature(prover, step, step->callee->signature);
  if (step->kind == HEAD_NUMBER)
    return match_signature(prover, step, &kernel->number_literal);
  if (step->kind == HEAD_STRING)
    return match_signature(prover, step, &kernel->string_literal);
  if (step->kind == HEAD_CUT)
    step->rule = kernel->cut;
  else if (!find_rule(prover, step))
    return false;
  if (step->rule->builds && step->rule->builds->rule_count)
    vec_push(&prover->builds, step);
  return match_signature(prover, step, &step->rule->signature);
}
