/* Functions against sequents. The walk keeps no stack, so a definition may be any length. */
#include "languages/gentzen/kernel/prover.h"

static Signature make_literal_signature(Kernel *kernel, Type type) {
  Term *term = arena_new(&kernel->arena, Term, 1);
  *term = (Term){.type = type, .side = SIDE_OUTPUT};
  return (Signature){.conclusion = {.terms = term, .count = 1}};
}

void kernel_init(Kernel *kernel, Budget *budget) {
  *kernel = (Kernel){.budget = budget};
  types_init(&kernel->types, budget);
  kernel->number_literal = make_literal_signature(kernel, NUMBER_TYPE);
  kernel->string_literal =
      make_literal_signature(kernel, type_make(&kernel->types, TYPE_LIST, 0, NUMBER_TYPE, 0));
}

void kernel_free(Kernel *kernel) {
  types_free(&kernel->types);
  arena_free(&kernel->arena);
  vec_free(&kernel->quoted);
  vec_free(&kernel->variables);
}

static void enter_scope(Prover *prover, Variable *variable) {
  Kernel *kernel = prover->kernel;
  Name name = variable->id.name;
  while (kernel->variables.count <= name)
    vec_push(&kernel->variables, nullptr);
  variable->number = prover->proof->variable_count++;
  variable->previous = prover->scope;
  variable->shadowed = name ? kernel->variables.items[name] : nullptr;
  kernel->variables.items[name] = prover->scope = variable;
}

/* Drops the variables numbered `first` or higher. */
static void leave_scope(Prover *prover, uint32_t first) {
  for (; prover->scope && prover->scope->number >= first; prover->scope = prover->scope->previous)
    prover->kernel->variables.items[prover->scope->id.name] = prover->scope->shadowed;
}

/* A bracket list names exactly the own functions and objects, none twice. */
static bool bind_own_variables(Prover *prover, Derivation *step) {
  const Brackets *brackets = prover->function ? prover->function->brackets : nullptr;
  bool functions_fit = !brackets || brackets->function_count == step->function_count;
  bool objects_fit = !brackets || brackets->object_count == step->object_count;
  uint32_t repeated = NOT_FOUND;
  step->bracketed = brackets != nullptr;
  for (uint32_t i = 0; i < step->function_count + step->object_count; i++) {
    Variable *variable = &step->own[i];
    if (brackets && functions_fit && objects_fit)
      variable->id = brackets->names[i];
    enter_scope(prover, variable);
    if (variable->shadowed && variable->shadowed->number >= step->first_number)
      repeated = min_u32(repeated, i);
  }
  step->scope = prover->scope;
  if (!functions_fit)
    return prover_set_error(prover, ERROR_BRACKET_FUNCTIONS, step, 0);
  if (!objects_fit)
    return prover_set_error(prover, ERROR_BRACKET_OBJECTS, step, 0);
  return repeated == NOT_FOUND || prover_set_error(prover, ERROR_REPEATED_NAME, step, repeated);
}

/* Starts on a function whose own variables have their types. It is written, or else supplied. */
static bool begin_function(Prover *prover, Derivation *step, const Function *written,
                           const Variable *supplied) {
  Proof *proof = prover->proof;
  step->earlier = proof->last;
  proof->last = step;
  step->index = proof->derivation_count++;
  step->first_number = proof->variable_count;
  prover->function = written;
  if (written)
    step->range = written->range;
  if (supplied) {
    step->callee = supplied;
    step->head = (Id){.name = supplied->id.name, .range = step->parent->head.range};
  }
  if (!budget_spend(prover->kernel->budget,
                    COST_RECORD + COST_LOOKUP * (step->function_count + step->object_count)))
    return prover_set_error(prover, ERROR_LIMIT, step, 0);
  if (!bind_own_variables(prover, step) || !check_invocation(prover, step))
    return false;
  step->premises = arena_new(&prover->kernel->arena, Derivation, step->signature->premise_count);
  return true;
}

/* A premise's pack term becomes one object for each element that the invocation gave. */
static void make_premise_objects(Kernel *kernel, Derivation *step, const Sequent *premise) {
  const Derivation *parent = step->parent;
  uint32_t pack = sequent_find_pack_position(premise), elements = parent->pack_range.count;
  step->object_count = pack == NOT_FOUND ? premise->count : premise->count + elements - 1;
  step->own_pack_range = (PackRange){pack != NOT_FOUND, pack, elements};
  Variable *object = step->own = arena_new(&kernel->arena, Variable, step->object_count);
  for (uint32_t i = 0; i < premise->count; i++) {
    for (uint32_t j = 0; j < (i == pack ? elements : 1); j++, object++) {
      object->term = premise->terms[i];
      if (i == pack) {
        const Use *element = &parent->uses[parent->pack_range.start + j];
        parent->values[0] = element->element;
        object->term.pack = element->variable->term.pack;
      }
      object->term.type = type_instantiate(&kernel->types, object->term.type, parent->values);
    }
  }
}

static bool begin_premise(Prover *prover, Derivation *parent) {
  uint32_t index = parent->opened_premises++;
  const Sequent *premise = &parent->signature->premises[index];
  Derivation *step = &parent->premises[index];
  step->parent = parent;
  step->quoted = parent->quoted;
  /* Outer variables are visible only on a side where the premise has a context. */
  for (Side side = SIDE_INPUT; side <= SIDE_OUTPUT; side++)
    step->barrier[side] = premise->open[side] ? parent->barrier[side] : step;
  make_premise_objects(prover->kernel, step, premise);
  const Function *written = parent->next_argument;
  if (written) {
    parent->next_argument = written->next;
    return begin_function(prover, step, written, nullptr);
  }
  uint32_t from_end = parent->signature->premise_count - index;
  return begin_function(prover, step, nullptr, &parent->own[parent->function_count - from_end]);
}

/* Checks a whole function against a rule type: its premises are the function's own functions. */
static bool prove_function(Prover *prover, Derivation *root, const Signature *goal,
                           const Function *written, const Variable *supplied) {
  Arena *arena = &prover->kernel->arena;
  root->function_count = goal->premise_count;
  root->object_count = goal->conclusion.count;
  root->own = arena_new(arena, Variable, root->function_count + root->object_count);
  for (uint32_t i = 0; i < root->function_count; i++) {
    Signature signature = {.conclusion = goal->premises[i]};
    root->own[i].signature = arena_copy(arena, &signature, sizeof signature);
  }
  for (uint32_t i = 0; i < root->object_count; i++)
    root->own[root->function_count + i].term = goal->conclusion.terms[i];
  if (!begin_function(prover, root, written, supplied))
    return false;
  for (Derivation *step = root; !root->complete;) {
    if (step->opened_premises < step->signature->premise_count) {
      if (!begin_premise(prover, step))
        return false;
      step = &step->premises[step->opened_premises - 1];
    } else {
      leave_scope(prover, step->first_number);
      step->complete = true;
      step = step == root ? root : step->parent;
    }
  }
  return true;
}

/* The current cut elimination's rule parameter that `value` stands for, if there is one. */
static const Variable *find_own_parameter(Prover *prover, Derivation *step, uint32_t index,
                                          Type value) {
  const Goal *goal = &prover->proof->goal;
  const Variable *parameter = goal->parameters, *found = nullptr;
  for (uint32_t i = 0; goal->cut_type && i < goal->cut_type->parameter_count; i++) {
    if (!goal->cut_type->rules[i])
      continue;
    if (!step->forwards &&
        type_reduce_head(&prover->kernel->types, goal->cut_values[i + 1]) == value) {
      found = parameter;
      step->forwards = goal->cut_type == step->parent->rule->builds && i == index;
    }
    parameter++;
    budget_spend(prover->kernel->budget, COST_STEP);
  }
  return found;
}

static bool is_within(Prover *prover, const Derivation *step, Type quoted) {
  const Types *types = &prover->kernel->types;
  for (; step && step->quoted && budget_spend(types->budget, COST_STEP); step = step->parent)
    if (get_node(types, step->quoted)->symbol == get_node(types, quoted)->symbol)
      return true;
  return false;
}

/* A rule parameter of a value that is built is a `{…}` or the elimination's own parameter. */
static bool prove_parameter(Prover *prover, Derivation *step, uint32_t index, Type *values) {
  Kernel *kernel = prover->kernel;
  const Signature *signature = step->parent->rule->builds->rules[index];
  values[0] = type_make_variable(&kernel->types, TYPE_RIGID, MARKER_STAR, signature->slots[0].name);
  Signature goal = instantiate_signature(&kernel->types, &kernel->arena, signature, values);
  Type value = type_reduce_head(&kernel->types, values[index + 1]);
  TypeNode node = *get_node(&kernel->types, value);
  if (node.tag == TYPE_QUOTED && !is_within(prover, step->parent, value)) {
    Quoted quoted = kernel->quoted.items[node.link];
    step->quoted = value;
    prover->environment = quoted.environment;
    return prove_function(prover, step, &goal, quoted.function, nullptr);
  }
  const Variable *own =
      node.tag == TYPE_RIGID ? find_own_parameter(prover, step, index, value) : nullptr;
  step->quoted = step->parent->quoted;
  if (own)
    return prove_function(prover, step, &goal, nullptr, own);
  ErrorKind kind = node.tag == TYPE_QUOTED ? ERROR_PARAMETER_CYCLE : ERROR_PARAMETER_UNKNOWN;
  prover_set_error(prover, kind, step->parent, step->parent->rule->builds->slots[index + 1].name);
  prover->error.type = value;
  return false;
}

static bool prove_parameters(Prover *prover, Derivation *build) {
  Kernel *kernel = prover->kernel;
  const ClassType *type = build->rule->builds;
  uint32_t use = build->rule->principal;
  if (build->pack_range.present && use > build->pack_range.start)
    use += build->pack_range.count - 1;
  Type *values =
      make_slot_values(&kernel->types, &kernel->arena, type->slots, type->slot_count, true, true);
  get_class_arguments(kernel, type, build->uses[use].expected.type, values);
  Derivation *step = build->parameters = arena_new(&kernel->arena, Derivation, type->rule_count);
  for (uint32_t i = 0; i < type->parameter_count; i++) {
    if (!type->rules[i])
      continue;
    step->parent = build;
    if (!prove_parameter(prover, step++, i, values))
      return false;
  }
  return true;
}

KernelError kernel_prove(Kernel *kernel, Proof *proof, const Function *function,
                         Environment environment) {
  Prover prover = {.kernel = kernel, .proof = proof, .environment = environment};
  for (uint32_t i = 0; proof->goal.cut_type && i < proof->goal.cut_type->rule_count; i++)
    enter_scope(&prover, &proof->goal.parameters[i]);
  proof->root = arena_new(&kernel->arena, Derivation, 1);
  bool proved = prove_function(&prover, proof->root, &proof->goal.signature, function, nullptr);
  leave_scope(&prover, 0);
  for (uint32_t i = 0; proved && i < prover.builds.count; i++)
    proved = prove_parameters(&prover, prover.builds.items[i]);
  leave_scope(&prover, 0);
  vec_free(&prover.builds);
  if (!budget_is_ok(kernel->budget))
    prover.error.kind = ERROR_LIMIT;
  return prover.error;
}
