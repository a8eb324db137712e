#include "languages/jhilbert/assist/infer/serialize.h"

/* The text can be exponentially larger than the graph. */
constexpr uint32_t MAX_VISITS = 1 << 20;
constexpr uint32_t MAX_DEPTH = 1000;

bool is_label(const Module *module, Name name) {
  module_spend(module, get_byte_cost(module->draft.hypothesis_count));
  for (uint32_t i = 1; i <= module->draft.hypothesis_count; i++)
    if (module->draft.words.items[i].name == name)
      return true;
  return false;
}

static Name get_variable_name_id(const Module *module, Variable variable) {
  const U32Vector *names = &module->table.variable_names;
  return variable < names->count ? names->items[variable] : 0;
}

static bool is_nameable(const Serializer *serializer, Variable variable) {
  const Module *module = serializer->partial->module;
  const Symbol *symbol = module_lookup(module, SPACE_VALUE, get_variable_name_id(module, variable));
  return (symbol && symbol->type == SYMBOL_VARIABLE && symbol->handle == variable) ||
         slice_contains((Slice){serializer->new_variables.items, serializer->new_variables.count},
                        variable);
}

/* Before the first choice: which variables are in use, and which of them become dummies. */
static void collect_used_variables(Serializer *serializer) {
  PartialProof *partial = serializer->partial;
  Graph *graph = &partial->graph;
  graph_spend(graph, graph->nodes.count);
  for (Node node = 1; node < graph->nodes.count; node++) {
    Op head = graph_get_node(graph, node)->head,
       value = graph_get_node(graph, graph_resolve(graph, node))->head;
    if (get_head_type(head) == HEAD_VARIABLE)
      map_put(&serializer->taken, op_get_handle(head), 1);
    else if (get_head_type(head) == HEAD_SUBSTITUTE && get_head_type(value) == HEAD_VARIABLE &&
             is_nameable(serializer, op_get_handle(value)))
      map_put(&serializer->replacements, op_get_handle(head), op_get_handle(value));
  }
}

static Variable declare_variable(Serializer *serializer, Kind kind) {
  Module *module = serializer->partial->module;
  Text text = {};
  const Meaning *meaning;
  Name name;
  do {
    text.count = 0;
    text_format(&text, "v%u", ++serializer->partial->declared);
    name = module_intern(module, text_to_str(&text));
    meaning = module_get_meaning(module, name);
  } while (meaning->symbols[SPACE_VALUE] || meaning->symbols[SPACE_TERM] || is_label(module, name));
  vec_free(&text);
  Variable variable = kernel_add_variable(module->kernel, kind);
  u32_extend(&module->table.variable_names, variable + 1);
  module->table.variable_names.items[variable] = name;
  vec_push(&serializer->new_variables, variable);
  return variable;
}

/* Prefers a variable in the distinct groups, then one with the name of `model`. */
static Variable choose_variable(Serializer *serializer, Variable model) {
  const PartialProof *partial = serializer->partial;
  const Module *module = partial->module;
  VariableInfo facts = kernel_get_variable(module->kernel, model);
  Name preferred_name = get_variable_name_id(module, facts.original ? facts.original : model);
  Slice groups = get_parsed_claim(&module->draft).groups;
  Variable best = 0;
  uint32_t best_score = 0;
  for (uint32_t i = 0; i < partial->variables.count && module_spend(module, COST_LOOKUP); i++) {
    Variable variable = partial->variables.items[i];
    Name name = get_variable_name_id(module, variable);
    if (!kernel_is_same_kind(module->kernel, facts.kind,
                             kernel_get_variable(module->kernel, variable).kind) ||
        is_label(module, name) || module_lookup(module, SPACE_TERM, name))
      continue;
    module_spend(module, get_byte_cost(groups.count));
    uint32_t score = map_get(&serializer->taken, variable)
                         ? serializer->policy == UNKNOWN_REUSES
                         : 2U + (name == preferred_name) + 2U * slice_contains(groups, variable);
    if (score > best_score) {
      best = variable;
      best_score = score;
    }
  }
  serializer->has_reused |= best_score == 1;
  return best ? best : declare_variable(serializer, facts.kind);
}

/* A dummy can receive only one variable, so all of its substitutes get the same. */
static Node assign_variable(Serializer *serializer, Node unknown) {
  Graph *graph = &serializer->partial->graph;
  Op head = graph_get_node(graph, unknown)->head;
  if (serializer->chosen++ == 0)
    collect_used_variables(serializer);
  bool is_substitute = get_head_type(head) == HEAD_SUBSTITUTE;
  Variable variable = is_substitute ? map_get(&serializer->replacements, op_get_handle(head)) : 0;
  variable = variable ? variable : choose_variable(serializer, op_get_handle(head));
  map_put(&serializer->taken, variable, 1);
  if (is_substitute)
    map_put(&serializer->replacements, op_get_handle(head), variable);
  Node leaf = graph_add_leaf(graph, make_op(OP_VARIABLE, variable));
  graph_set_link(graph, unknown, LINK_VALUE, leaf);
  return leaf;
}

bool can_stay_folded(Graph *graph, Node node) {
  const Module *module = graph->context;
  Term term = op_get_handle(graph_get_node(graph, node)->head);
  uint32_t arity = graph_get_term(graph, term)->arity;
  for (uint32_t i = arity; i < graph_get_node(graph, node)->arity; i++) {
    Op head = graph_get_node(graph, graph_resolve(graph, graph_get_argument(graph, node, i)))->head;
    if (get_head_type(head) != HEAD_UNKNOWN &&
        (get_head_type(head) == HEAD_TERM ||
         op_get_handle(head) != kernel_get_dummy(module->kernel, term, i - arity)))
      return false;
  }
  return true;
}

Op apply_placement(const PartialProof *partial, Op head) {
  uint32_t recorded = partial->placements.items[op_get_handle(head)];
  return recorded ? op_set_placement(head, recorded - 1) : head;
}

/* A dummy can be written only inside its definition. 0 if the node is no use of that. */
static Node refold_definition(Graph *graph, Node node, Variable dummy) {
  const Module *module = graph->context;
  const Kernel *kernel = module->kernel;
  Term term = kernel_get_variable(kernel, dummy).dummy_of;
  if (!term || op_get_handle(graph_get_node(graph, node)->head) == term)
    return 0;
  U32Slice parameters = graph_get_term(graph, term)->parameters;
  for (uint32_t i = 0; i < graph_get_term(graph, term)->arity; i++)
    vec_push(&graph->stack, graph_add_leaf(graph, make_head(HEAD_UNKNOWN, parameters.words[i])));
  for (uint32_t i = 0; i < graph_get_term(graph, term)->dummy_count; i++)
    vec_push(&graph->stack,
             graph_add_leaf(graph, make_op(OP_VARIABLE, kernel_get_dummy(kernel, term, i))));
  graph_apply_term(graph, make_op(OP_TERM, term), &graph->stack);
  Node folded = vec_pop(&graph->stack);
  return graph_unify(graph, folded, node) ? folded : 0;
}

static bool serialize_node(Serializer *serializer, Node node, uint32_t depth);

/* Serializes `folded` instead of `node`. If it contains `node`, that is not folded again. */
static bool serialize_folded(Serializer *serializer, Node node, Node folded, uint32_t depth) {
  Graph *graph = &serializer->partial->graph;
  if (!folded || !can_stay_folded(graph, folded))
    return false;
  Node link = graph_get_node(graph, node)->links[LINK_FOLDED];
  graph_get_node(graph, node)->links[LINK_FOLDED] = 0;
  bool is_serialized = serialize_node(serializer, folded, depth + 1);
  graph_get_node(graph, node)->links[LINK_FOLDED] = link;
  return is_serialized;
}

static bool serialize_term(Serializer *serializer, Node node, uint32_t depth) {
  Graph *graph = &serializer->partial->graph;
  Op head = graph_get_node(graph, node)->head;
  if (!can_stay_folded(graph, node))
    return serialize_node(serializer, graph_unfold(graph, node), depth + 1);
  if (serialize_folded(serializer, node, graph_get_node(graph, node)->links[LINK_FOLDED], depth))
    return true;
  uint32_t start = serializer->code.count;
  for (uint32_t i = 0; i < graph_get_term(graph, op_get_handle(head))->arity; i++) {
    serializer->exposed = 0;
    if (serialize_node(serializer, graph_get_argument(graph, node, i), depth + 1))
      continue;
    serializer->code.count = start;
    return serializer->exposed &&
           serialize_folded(serializer, node, refold_definition(graph, node, serializer->exposed),
                            depth);
  }
  vec_push(&serializer->code, apply_placement(serializer->partial, head));
  return true;
}

static bool serialize_node(Serializer *serializer, Node node, uint32_t depth) {
  Graph *graph = &serializer->partial->graph;
  if (depth >= min_u32(MAX_DEPTH, graph->budget->limits[LIMIT_NESTING]) ||
      ++serializer->visits > MAX_VISITS || !graph_spend(graph, COST_LOOKUP))
    return false;
  node = graph_resolve(graph, node);
  Op head = graph_get_node(graph, node)->head;
  if (get_head_type(head) == HEAD_TERM)
    return serialize_term(serializer, node, depth);
  if (is_bindable(head) && (serializer->policy == UNKNOWN_FAILS || !op_get_handle(head)))
    return false;
  if (is_bindable(head))
    head = graph_get_node(graph, assign_variable(serializer, node))->head;
  if (!is_nameable(serializer, op_get_handle(head))) {
    serializer->exposed = op_get_handle(head);
    return false;
  }
  vec_push(&serializer->code, head);
  return true;
}

bool serialize_expression(Serializer *serializer, Node node) {
  const Module *module = serializer->partial->module;
  uint32_t start = serializer->code.count;
  bool is_serialized = serialize_node(serializer, node, 0);
  if (is_serialized && op_get_type(vec_last(&serializer->code)) == OP_VARIABLE)
    is_serialized =
        !is_label(module, get_variable_name_id(module, op_get_handle(vec_last(&serializer->code))));
  if (!is_serialized)
    serializer->code.count = start;
  return is_serialized;
}

void serializer_free(Serializer *serializer) {
  vec_free(&serializer->code);
  vec_free(&serializer->new_variables);
  map_free(&serializer->taken);
  map_free(&serializer->replacements);
}

Str get_step_name(const Module *module, Op op) {
  return module_get_str(module, op_get_type(op) == OP_HYPOTHESIS
                                    ? module->draft.words.items[op_get_handle(op) + 1].name
                                    : get_statement_symbol(module, op_get_handle(op))->name);
}
