#include "languages/jhilbert/explain/view.h"

/* The scope in which code is read: a statement's, or that of one use of a definition. */
typedef struct {
  Module *module;
  Interpretation reading;
  Map *unfolded; /* the definitions that the assignment forces to unfold */
  Term definition;
  Slice parameters, arguments;
} Scope;

void views_open(Module *module) {
  module->views = heap_alloc_zeroed(sizeof *module->views);
  module->views->printer = view_make_printer(module);
  module->views->graph = make_graph(module);
}

void views_close(Module *module) {
  tuples_free(&module->views->tuples);
  vec_free(&module->views->placements);
  notations_free(&module->views->notations);
  graph_release(&module->views->graph);
  map_free(&module->views->rigid_nodes);
  map_free(&module->views->node_views);
  heap_free(module->views);
  module->views = nullptr;
}

void views_reset(Module *module) {
  Notations notations = module->views->notations;
  module->views->notations = (Notations){};
  views_close(module);
  views_open(module);
  module->views->notations = notations;
}

/* Returns the position of the term's name, which is the op's unless one is known already. */
static uint32_t learn_placement(Module *module, Op op) {
  U32Vector *placements = &module->views->placements;
  Term term = op_get_handle(op);
  if (term >= placements->count)
    u32_extend(placements, term + 1);
  if (!placements->items[term])
    placements->items[term] = op_get_placement(op) + 1;
  return placements->items[term] - 1;
}

static void learn_placements(Module *module, Slice code) {
  module_spend(module, code.count);
  for (uint32_t i = 0; i < code.count; i++)
    if (op_get_type(code.words[i]) == OP_TERM)
      learn_placement(module, code.words[i]);
}

void view_learn_notation(Module *module, uint32_t command) {
  constexpr uint32_t MAX_LOOKBACK = 64;
  module->views->placements.count = 0;
  learn_placements(module, make_slice(&module->draft.code, 0, module->draft.code.count));
  for (uint32_t back = 1; back <= min_u32(command, MAX_LOOKBACK); back++) {
    const Command *earlier = &module->commands.items[command - back];
    if (!earlier->link && earlier->symbols < earlier->symbols_end)
      learn_placements(module, module_get_symbol(module, earlier->symbols)->written.code);
  }
}

Op view_apply_placement(Module *module, Op op) {
  return op_set_placement(op, learn_placement(module, op));
}

static View make_leaf(Module *module, Op op) {
  return tuples_intern(&module->views->tuples, &op, 1);
}

View view_make_variable(Module *module, Variable variable) {
  return make_leaf(module, make_op(OP_VARIABLE, variable));
}

/* Replaces the last `count` views by the node that has them as arguments. */
static void apply_op(Module *module, U32Vector *views, Op op, uint32_t count) {
  vec_push(views, 0);
  uint32_t *node = &views->items[views->count - count - 1];
  memmove(node + 1, node, count * sizeof *node);
  node[0] = op;
  node[0] = tuples_intern(&module->views->tuples, node, count + 1);
  views->count -= count;
}

View view_make_compound(Module *module, Op op, Slice arguments) {
  U32Vector views = {};
  u32_append(&views, arguments.words, arguments.count);
  apply_op(module, &views, op, arguments.count);
  View compound = views.items[0];
  vec_free(&views);
  return compound;
}

View view_make_hole(Module *module, Variable variable, uint32_t ordinal) {
  return view_make_compound(module, make_op(VIEW_HOLE, variable), (Slice){&ordinal, ordinal > 1});
}

View view_make_sequent(Module *module, Slice parts) {
  return view_make_compound(module, make_op(VIEW_SEQUENT, 0), parts);
}

View view_make_definiendum(Module *module, Term definition) {
  Slice arguments = get_term_symbol(module, definition)->written.groups;
  U32Vector views = {};
  for (uint32_t i = 0; i < arguments.count; i++)
    vec_push(&views, view_make_variable(module, arguments.words[i]));
  const U32Vector *placements = &module->views->placements;
  uint32_t placement =
      definition < placements->count ? max_u32(placements->items[definition], 1) - 1 : 0;
  apply_op(module, &views, op_set_placement(make_op(OP_TERM, definition), placement),
           arguments.count);
  View definiendum = views.items[0];
  vec_free(&views);
  return definiendum;
}

Kind view_get_kind(const Module *module, View view) {
  Op op = view_get_op(module, view);
  if (op_get_type(op) == OP_TERM)
    return kernel_get_term(module->kernel, op_get_handle(op)).result;
  return op_get_type(op) == VIEW_SEQUENT
             ? 0
             : kernel_get_variable(module->kernel, op_get_handle(op)).kind;
}

bool view_can_unfold(const Module *module, View view) {
  Op op = view_get_op(module, view);
  return op_get_type(op) == OP_TERM &&
         kernel_get_term(module->kernel, op_get_handle(op)).is_definition;
}

static View get_assigned(const Scope *scope, Variable variable) {
  const Map *assignment = scope->reading.assignment;
  return assignment ? map_get(assignment, make_op(OP_VARIABLE, variable)) : 0;
}

/* The dummy that stands for a variable of the definiens. One that unfolding drops has none. */
static Variable find_dummy(const Scope *scope, Variable written) {
  const Kernel *kernel = scope->module->kernel;
  Variable dummy;
  for (uint32_t i = 0; (dummy = kernel_get_dummy(kernel, scope->definition, i)); i++) {
    VariableInfo facts = kernel_get_variable(kernel, dummy);
    if (!module_spend(scope->module, COST_STEP) ||
        (facts.dummy_of == scope->definition && facts.original == written))
      return dummy;
  }
  return written;
}

static View read_variable(const Scope *scope, Variable variable) {
  Module *module = scope->module;
  module_spend(module, get_byte_cost(scope->parameters.count));
  for (uint32_t i = 0; i < scope->parameters.count && budget_is_ok(module->budget); i++)
    if (scope->parameters.words[i] == variable)
      return scope->arguments.words[i];
  if (scope->definition)
    variable = find_dummy(scope, variable);
  View value = get_assigned(scope, variable);
  if (value)
    return value;
  if (!scope->definition && scope->reading.holes)
    return make_leaf(module, make_op(VIEW_HOLE, variable));
  if (!scope->definition && scope->reading.statement && budget_is_ok(module->budget))
    variable = kernel_get_unassigned(module->kernel, scope->reading.statement, variable);
  return view_make_variable(module, variable);
}

/* A definition no longer says what is there once one of its dummies stands for something else. */
static bool must_unfold(const Scope *scope, Term term) {
  Module *module = scope->module;
  Variable dummy;
  for (uint32_t i = 0; scope->unfolded && (dummy = kernel_get_dummy(module->kernel, term, i)) &&
                       module_spend(module, COST_LOOKUP);
       i++)
    if (get_assigned(scope, dummy) &&
        get_assigned(scope, dummy) != view_make_variable(module, dummy))
      return true;
  return false;
}

static View unfold_in_scope(const Scope *outer, View view);

static void read_code(const Scope *scope, Slice code, U32Vector *views) {
  Module *module = scope->module;
  learn_placements(module, code);
  module_spend(module, code.count * (uint64_t)COST_LOOKUP);
  for (uint32_t i = 0; i < code.count; i++) {
    uint32_t handle = op_get_handle(code.words[i]);
    if (op_get_type(code.words[i]) == OP_VARIABLE) {
      vec_push(views, read_variable(scope, handle));
      continue;
    }
    Op op = view_apply_placement(module, code.words[i]);
    apply_op(module, views, op, kernel_get_term(module->kernel, handle).arity);
    if (!must_unfold(scope, handle))
      continue;
    View folded = vec_last(views), opened = map_get(scope->unfolded, folded);
    opened = opened ? opened : unfold_in_scope(scope, folded);
    vec_last(views) = opened ? opened : folded;
    map_put(scope->unfolded, folded, vec_last(views));
  }
}

static View unfold_in_scope(const Scope *outer, View view) {
  Module *module = outer->module;
  if (!budget_enter(module->budget))
    return 0;
  Scope scope = *outer;
  scope.definition = op_get_handle(view_get_op(module, view));
  const Symbol *symbol =
      module_get_symbol(module, module->table.term_symbols.items[scope.definition]);
  Claim definition = symbol->written;
  scope.parameters = definition.groups;
  scope.arguments = view_get_arguments(module, view);
  U32Vector views = {};
  read_code(&scope, definition.code, &views);
  View unfolded = views.count ? views.items[0] : 0;
  vec_free(&views);
  budget_leave(module->budget);
  return unfolded;
}

View view_unfold(Module *module, View view) {
  return unfold_in_scope(&(Scope){.module = module}, view);
}

void view_read_code(Module *module, Slice code, Interpretation reading, U32Vector *views) {
  Map unfolded = {};
  read_code(&(Scope){module, reading, .unfolded = reading.assignment ? &unfolded : nullptr}, code,
            views);
  map_free(&unfolded);
}

Op view_get_op(const Module *module, View view) {
  return tuple_get_words(&module->views->tuples, view)[0];
}

Slice view_get_arguments(const Module *module, View view) {
  return (Slice){tuple_get_words(&module->views->tuples, view) + 1,
                 tuple_get_length(&module->views->tuples, view) - 1};
}
