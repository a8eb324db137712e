/* The `$d` statements of an assertion. */
#include "languages/jhilbert/convert/converter.h"

/* Sets of the assertion's variables, as rows of bits. A variable's index is that in `locals`, where
   those of the frame come first. */
typedef struct {
  uint32_t width;     /* words in a row */
  uint32_t *declared; /* by local: those in a group with it */
  uint32_t *required; /* by local: those that must be distinct from it */
  uint32_t *contents; /* by node: those in it */
} Matrices;

static bool has_bit(const uint32_t *row, uint32_t index) {
  return row[index / 32] >> index % 32 & 1;
}
static void set_bit(uint32_t *row, uint32_t index) { row[index / 32] |= 1U << index % 32; }

static void merge_row(uint32_t *row, const uint32_t *other, uint32_t width) {
  for (uint32_t i = 0; i < width; i++)
    row[i] |= other[i];
}

static bool has_pair(const uint32_t *matrix, size_t width, uint32_t a, uint32_t b) {
  return has_bit(matrix + a * width, b) || has_bit(matrix + b * width, a);
}

/* The variable's index in `locals`, to which it is added if absent. */
static uint32_t intern_local(Converter *converter, VariableId id) {
  U32Vector *locals = &converter->locals;
  u32_extend(&converter->local_indices, id + 1);
  uint32_t *index = &converter->local_indices.items[id];
  if (*index >= locals->count || locals->items[*index] != id) {
    *index = locals->count;
    vec_push(locals, id);
  }
  return *index;
}

static void add_frame_locals(Converter *converter) {
  converter->locals.count = converter->pairs.count = 0;
  for (uint32_t i = 0; i < converter->frame.count; i++)
    intern_local(converter, converter->node_variables.items[converter->frame.items[i]]);
}

static Variable get_frame_variable(const Converter *converter, uint32_t index) {
  return dag_get_variable(&converter->dag, converter->frame.items[index]);
}

/* False if the budget is exceeded. */
static bool create_matrices(Converter *converter, Slice groups, uint32_t node_count,
                            Matrices *matrices) {
  uint64_t count = converter->locals.count, width = count / 32 + 1;
  uint64_t size = (2 * count + node_count) * width;
  if (!module_spend(converter->module, COST_LOOKUP * size + count * (count + groups.count)))
    return false;
  u32_fill_zeros(&converter->rows, size);
  uint32_t *rows = converter->rows.items;
  *matrices = (Matrices){width, rows, rows + count * width, rows + 2 * count * width};
  U32Vector *members = &converter->worklist;
  u32_fill_zeros(members, width);
  for (uint32_t i = 0; i < groups.count; i++) {
    if (!groups.words[i])
      u32_fill_zeros(members, width);
    for (uint32_t local = 0; local < converter->frame.count; local++) {
      if (get_frame_variable(converter, local) == groups.words[i]) {
        merge_row(rows + local * width, members->items, width);
        set_bit(members->items, local);
      }
    }
  }
  return true;
}

static bool is_fresh_dummy(const Converter *converter, uint32_t local, Slice also_fresh) {
  Variable variable = get_frame_variable(converter, local);
  module_spend(converter->module, also_fresh.count);
  return kernel_get_variable(converter->module->kernel, variable).fresh ||
         slice_contains(also_fresh, variable);
}

static void add_pair(Converter *converter, uint32_t a, uint32_t b) {
  u32_append(&converter->pairs, (uint32_t[]){a, b}, 2);
}

void list_axiom_pairs(Converter *converter, const Symbol *statement) {
  Slice also_fresh = converter->module->links.items[statement->link].also_fresh;
  Matrices matrices;
  add_frame_locals(converter);
  if (!create_matrices(converter, statement->written.groups, 0, &matrices))
    return;
  for (uint32_t a = 0; a < converter->locals.count && budget_is_ok(converter->dag.budget); a++)
    for (uint32_t b = a + 1; b < converter->locals.count; b++)
      if (has_pair(matrices.declared, matrices.width, a, b) ||
          is_fresh_dummy(converter, a, also_fresh) || is_fresh_dummy(converter, b, also_fresh))
        add_pair(converter, a, b);
}

static void tabulate_obligations(Converter *converter, Matrices matrices) {
  const Dag *dag = &converter->dag;
  const U32Vector *obligations = &converter->obligations;
  size_t width = matrices.width;
  for (NodeId node = 1; node < dag->nodes.count; node++) {
    uint32_t *row = matrices.contents + node * width;
    if (converter->proof_variables.items[node])
      set_bit(row, intern_local(converter, converter->proof_variables.items[node]));
    for (uint32_t i = 0; i < dag->nodes.items[node].child_count; i++)
      merge_row(row, matrices.contents + dag_get_child(dag, node, i) * width, width);
  }
  uint64_t cost = get_byte_cost(converter->locals.count * (uint64_t)width);
  for (uint32_t i = 0; i < obligations->count && budget_spend(dag->budget, cost); i += 2)
    for (uint32_t local = 0; local < converter->locals.count; local++)
      if (has_bit(matrices.contents + obligations->items[i] * width, local))
        merge_row(matrices.required + local * width,
                  matrices.contents + obligations->items[i + 1] * width, width);
}

Failure list_theorem_pairs(Converter *converter, const Symbol *theorem) {
  uint32_t node_count = converter->obligations.count ? converter->dag.nodes.count : 0;
  add_frame_locals(converter);
  for (NodeId node = 1; node < node_count; node++)
    if (converter->proof_variables.items[node])
      intern_local(converter, converter->proof_variables.items[node]);
  Matrices matrices;
  if (!create_matrices(converter, theorem->written.groups, node_count, &matrices))
    return FAILURE_REPLAY;
  if (node_count)
    tabulate_obligations(converter, matrices);
  for (uint32_t a = 0; a < converter->locals.count; a++) {
    if (has_pair(matrices.required, matrices.width, a, a))
      return FAILURE_DUMMY;
    for (uint32_t b = a + 1; b < converter->locals.count; b++) {
      bool is_declared = has_pair(matrices.declared, matrices.width, a, b);
      if (!is_declared && !has_pair(matrices.required, matrices.width, a, b))
        continue;
      /* Any other undeclared pair in the frame would make the theorem weaker than its original. */
      if (!is_declared && b < converter->frame.count && !is_fresh_dummy(converter, a, (Slice){}) &&
          !is_fresh_dummy(converter, b, (Slice){}))
        return FAILURE_REPLAY;
      add_pair(converter, a, b);
    }
  }
  return FAILURE_NONE;
}
