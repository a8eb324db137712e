/* The expressions of the current command: well-kinded, unfolded, and each stored only once. */
#include "languages/jhilbert/kernel/state.h"

/* The table starts small, as most files need little. Emptying keeps its size, up to a point. */
constexpr uint32_t MIN_TABLE_BITS = 6;
constexpr uint32_t MAX_RETAINED_BITS = 12;

static void clear_table(Kernel *kernel, uint32_t shift) {
  kernel->table_base += kernel->nodes.count;
  if (kernel->table_base > INT32_MAX)
    kernel->table.count = kernel->table_base = 0;
  kernel->table_shift = shift;
  u32_extend(&kernel->table, (UINT32_MAX >> shift) + 1);
  kernel->node_capacity = (UINT32_MAX >> shift) / 2;
  vec_reserve(&kernel->nodes,
              kernel->node_capacity - min_u32(kernel->node_capacity, kernel->nodes.count));
}

static bool is_same_node(Node a, Node b) {
  return a.head == b.head && a.left == b.left && a.right == b.right;
}

/* The entry that contains the node, or the free one where it belongs. */
IN_LINE static inline uint32_t *find_entry(Kernel *kernel, Node node) {
  uint32_t hash = node.head * 0x85EBCA6BU + node.left * 0x9E3779B1U + node.right * 0xC2B2AE35U;
  uint32_t shift = kernel->table_shift, base = kernel->table_base;
  for (uint32_t i = hash >> shift;; i = (i + 1) & UINT32_MAX >> shift) {
    uint32_t *entry = &kernel->table.items[i];
    if (*entry <= base || is_same_node(kernel->nodes.items[*entry - base], node))
      return entry;
    kernel->budget->work_left -= COST_STEP;
  }
}

static void grow_table(Kernel *kernel) {
  clear_table(kernel, kernel->table_shift - 1);
  for (Expr expr = 1; expr < kernel->nodes.count; expr++)
    if (!is_variable(kernel, expr))
      *find_entry(kernel, kernel->nodes.items[expr]) = kernel->table_base + expr;
}

void store_clear(Kernel *kernel) {
  clear_table(kernel, kernel->table_shift ? max_u32(kernel->table_shift, 32 - MAX_RETAINED_BITS)
                                          : 32 - MIN_TABLE_BITS);
  for (uint32_t i = 0; i < kernel->locals.count; i++)
    kernel->variables.items[kernel->locals.items[i].variable].expr = 0;
  kernel->nodes.count = kernel->locals.count = kernel->operands.count = kernel->stack.count = 0;
  kernel->obligations.count = kernel->unmet.count = 0;
  kernel->hidden_pairs.count = kernel->unproved_citations.count = 0;
  binders_begin(kernel);
  vec_push(&kernel->nodes, (Node){});
}

/* Inlining this and find_entry saves a tenth of the time that set_mm takes. */
IN_LINE inline Expr store_node(Kernel *kernel, Node node) {
  while (kernel->nodes.count >= kernel->node_capacity)
    grow_table(kernel);
  uint32_t *entry = find_entry(kernel, node);
  if (*entry <= kernel->table_base) {
    *entry = kernel->table_base + kernel->nodes.count;
    kernel->nodes.items[kernel->nodes.count++] = node;
  }
  return *entry - kernel->table_base;
}

static void add_local(Kernel *kernel, Variable variable) {
  VariableEntry *entry = &kernel->variables.items[variable];
  entry->expr = kernel->nodes.count;
  vec_push(&kernel->nodes, (Node){HEAD_VARIABLE + kernel->locals.count, 0, 0, entry->facts.kind});
  vec_push(&kernel->locals, (Local){.variable = variable, .expr = entry->expr});
}

Expr store_variable(Kernel *kernel, Variable variable) {
  if (!kernel->variables.items[variable].expr)
    add_local(kernel, variable);
  return kernel->variables.items[variable].expr;
}

static Expr store_chain(Kernel *kernel, const Expr *arguments, uint32_t count) {
  Expr rest = arguments[--count];
  while (count > 0)
    rest = store_node(kernel, (Node){HEAD_REST, arguments[--count], rest, 0});
  return rest;
}

static Expr apply_term(Kernel *kernel, Term term, TermInfo facts, const Expr *arguments) {
  Expr left = facts.arity > 0 ? arguments[0] : 0, right = facts.arity > 1 ? arguments[1] : 0;
  if (facts.arity > 2)
    right = store_chain(kernel, arguments + 1, facts.arity - 1);
  return store_node(kernel, (Node){term, left, right, facts.result});
}

static Expr unfold_definition(Kernel *kernel, const TermEntry *definition, const Expr *arguments) {
  Expr *substitution = template_begin(kernel, &definition->definiens);
  if (!substitution)
    return 0;
  kernel->uses_unchecked_join |= definition->facts.needs_unchecked_join;
  for (uint32_t i = 0; i < definition->facts.arity; i++)
    substitution[i + 1] =
        arguments ? arguments[i] : store_variable(kernel, definition->definiens.slots[i].variable);
  template_build(kernel, &definition->definiens);
  return substitution[definition->root];
}

Expr store_definiens(Kernel *kernel, Term definition) {
  return unfold_definition(kernel, &kernel->terms.items[definition], nullptr);
}

/* A term takes as many arguments as it has inputs, each of that input's kind. */
static Expr pop_arguments(Kernel *kernel, Term term, const Expr *operands, uint32_t *count) {
  const TermEntry *entry = &kernel->terms.items[term];
  if (*count < entry->facts.arity)
    return 0;
  *count -= entry->facts.arity;
  const Expr *arguments = &operands[*count];
  const Kind *inputs = entry->input_kinds;
  for (uint32_t i = 0; i < entry->facts.arity; i++)
    if (!kernel_require_same_kind(kernel, kernel->nodes.items[arguments[i]].kind, inputs[i]))
      return 0;
  if (entry->facts.is_definition)
    return unfold_definition(kernel, entry, arguments);
  return apply_term(kernel, term, entry->facts, arguments);
}

uint32_t store_expressions(Kernel *kernel, const Op *code, uint32_t start, uint32_t end) {
  vec_reserve(&kernel->operands, end - start + 1);
  Expr *operands = kernel->operands.items;
  uint32_t count = kernel->operands.count;
  for (; start < end && op_get_type(code[start]) <= OP_TERM; start++) {
    uint32_t handle = op_get_handle(code[start]);
    Expr expr = op_get_type(code[start]) == OP_VARIABLE
                    ? store_variable(kernel, handle)
                    : pop_arguments(kernel, handle, operands, &count);
    if (!expr)
      break;
    operands[count++] = expr;
  }
  kernel->operands.count = count;
  return start;
}
