#include "languages/gentzen/check/verdict/unchecked.h"

/* Whether the polarity of one of the type's parameters has risen. */
static bool raise_polarities(References *references, const TypeEntry *type) {
  bool raised = false;
  find_type_references(references, type);
  for (uint32_t i = 0; i < references->found.count; i++) {
    Occurrence reference = references->found.items[i];
    if (reference.kind != REFERENCE_PARAMETER)
      continue;
    uint32_t *known = get_parameter_polarity(references, type->number, reference.number);
    raised |= reference.polarity > *known;
    *known = max_u32(*known, reference.polarity);
  }
  return raised;
}

/* The least fixed point: when a type's polarities rise, those that refer to it are read again. */
static void solve_polarities(References *references, HazardGraph *uses) {
  Program *program = references->program;
  DependencyGraph graph = edge_list_get_graph(&uses->edges, program->budget);
  SCOPED(edge_list_free) EdgeList reversed = reverse_edges(&graph);
  SCOPED_VEC U32Vector queue = {}, settled = {}, users = {};
  u32_fill_zeros(&settled, 1 + program->types.count);
  for (uint32_t node = 1; node < settled.count; node++)
    vec_push(&queue, node);
  for (uint32_t i = 0; i < queue.count && budget_spend(program->budget, COST_STEP); i++) {
    const TypeEntry *type = program->types.items[queue.items[i] - 1];
    settled.items[queue.items[i]] = true;
    if (!type->item->listed || !raise_polarities(references, type))
      continue;
    edge_list_get_targets(&reversed, queue.items[i], &users);
    budget_spend(program->budget, users.count);
    while (users.count) {
      uint32_t user = vec_pop(&users);
      if (settled.items[user])
        vec_push(&queue, user);
      settled.items[user] = false;
    }
  }
}

static void flag_type(UncheckedUses *unchecked, UncheckedKind kind, uint32_t node,
                      const Origin *origin) {
  vec_push(unchecked, (UncheckedUse){kind, node, origin->module, origin->id.range});
}

/* `truth` gains an edge to each type that the truth of this one depends on. */
static void analyze_type(References *references, const TypeEntry *type, HazardGraph *truth,
                         UncheckedUses *unchecked) {
  uint32_t node = type_to_node(type);
  find_type_references(references, type);
  for (uint32_t i = 0; i < references->found.count; i++) {
    Occurrence reference = references->found.items[i];
    if (reference.kind == REFERENCE_TYPE && reference.polarity)
      hazard_graph_add(truth, node,
                       type_to_node(references->program->types.items[reference.number]),
                       reference.polarity == POLARITY_OTHER ? reference.origin : nullptr);
    else if (reference.kind == REFERENCE_SPECIAL_ARGUMENTS)
      flag_type(unchecked, UNCHECKED_SPECIAL_ARGUMENTS, node, reference.origin);
    else if (reference.kind == REFERENCE_APPLIED_VARIABLE && reference.polarity)
      flag_type(unchecked, UNCHECKED_APPLIED_VARIABLE, node, reference.origin);
    else if (reference.kind == REFERENCE_PACK)
      flag_type(unchecked, UNCHECKED_STORED_PACK, node, reference.origin);
  }
}

void flag_types(References *references, HazardGraph *uses, UncheckedUses *unchecked) {
  Program *program = references->program;
  SCOPED(hazard_graph_free) HazardGraph truth = {.budget = program->budget};
  solve_polarities(references, uses);
  for (uint32_t i = 0; i < program->types.count; i++)
    analyze_type(references, program->types.items[i], &truth, unchecked);
  SCOPED_VEC Hazards negative = find_cyclic_hazards(&truth);
  for (uint32_t i = 0; i < negative.count; i++) {
    const Hazard *edge = &negative.items[i];
    flag_type(unchecked, UNCHECKED_NEGATIVE_RECURSION, edge->source, edge->cause);
  }
}
