/* Builds written expressions in the DAG, with every definition unfolded. */
#include "languages/jhilbert/convert/converter.h"

bool unfold_op(Converter *converter, Op op) {
  Dag *dag = &converter->dag;
  U32Vector *operands = &converter->operands;
  uint32_t handle = op_get_handle(op);
  if (op_get_type(op) == OP_VARIABLE) {
    vec_push(operands, dag_add_variable(dag, handle));
    return budget_is_ok(dag->budget);
  }
  TermInfo info = kernel_get_term(converter->module->kernel, handle);
  TermRecord *term = &converter->terms[handle];
  vec_reserve(operands, 1);
  operands->count -= info.arity;
  const NodeId *arguments = &operands->items[operands->count];
  if (info.is_definition) {
    NodeId *values = pattern_begin(dag, &term->definiens);
    memcpy(values + 1, arguments, info.arity * sizeof *arguments);
    pattern_instantiate(dag, &term->definiens);
    vec_push(operands, values[term->root]);
  } else {
    if (!term->placement)
      term->placement = 1 + min_u32(op_get_placement(op), info.arity);
    vec_push(operands, dag_add_node(dag, make_op(OP_TERM, handle), arguments, info.arity));
  }
  return budget_is_ok(dag->budget);
}

static bool unfold_code(Converter *converter, Slice code) {
  converter->operands.count = 0;
  for (uint32_t i = 0; i < code.count; i++)
    if (!unfold_op(converter, code.words[i]))
      return false;
  return true;
}

bool save_definition(Converter *converter, const Symbol *definition) {
  const Kernel *kernel = converter->module->kernel;
  Dag *dag = &converter->dag;
  Term term = definition->handle;
  dag_clear(dag);
  for (uint32_t i = 0; i < kernel_get_term(kernel, term).arity; i++)
    dag_add_variable(dag, definition->written.groups.words[i]);
  if (!unfold_code(converter, definition->written.code))
    return false;
  TermRecord *record = &converter->terms[term];
  record->root = converter->operands.items[0];
  record->definiens = pattern_save(dag, dag->nodes.count, &converter->arena);
  Variable dummy;
  for (uint32_t i = 0; (dummy = kernel_get_dummy(kernel, term, i)); i++) {
    VariableInfo info = kernel_get_variable(kernel, dummy);
    if (info.dummy_of == term)
      record->definiens.nodes[dag_add_variable(dag, info.original)].head =
          make_op(OP_VARIABLE, dummy);
  }
  return true;
}

static void insert_in_frame(Converter *converter, NodeId node) {
  U32Vector *frame = &converter->frame;
  const VariableId *ids = converter->node_variables.items;
  module_spend(converter->module, frame->count);
  vec_push(frame, node);
  uint32_t index = frame->count - 1;
  for (; index > 0 && ids[frame->items[index - 1]] > ids[node]; index--)
    frame->items[index] = frame->items[index - 1];
  frame->items[index] = node;
}

bool unfold_claim(Converter *converter, Claim claim) {
  Dag *dag = &converter->dag;
  dag_clear(dag);
  if (!unfold_code(converter, claim.code))
    return false;
  converter->roots.count = converter->frame.count = 0;
  u32_append(&converter->roots, converter->operands.items, converter->operands.count);
  u32_fill_zeros(&converter->in_claim, dag->nodes.count);
  u32_fill_zeros(&converter->node_variables, dag->nodes.count);
  for (uint32_t i = 0; i < converter->roots.count; i++)
    converter->in_claim.items[converter->roots.items[i]] = 1;
  dag_count_references(dag, &converter->in_claim);
  for (NodeId node = 1; node < dag->nodes.count && budget_is_ok(dag->budget); node++) {
    Variable variable = dag_get_variable(dag, node);
    if (variable && converter->in_claim.items[node]) {
      converter->node_variables.items[node] = declare_variable(converter, variable, false);
      insert_in_frame(converter, node);
    }
  }
  return budget_is_ok(dag->budget);
}
