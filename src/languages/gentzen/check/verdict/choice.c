#include "languages/gentzen/check/names/finding.h"
#include "languages/gentzen/check/verdict/unchecked.h"

/* Within one proof: a graph from each type to its parts, and from each new type to the `?` types
   that it is chosen from. */
typedef struct {
  Program *program;
  HazardGraph graph;
  Map nodes;       /* by type */
  U32Vector types; /* by node, from 1 */
} Containment;

static uint32_t intern_node(Containment *containment, Type type) {
  if (!map_get(&containment->nodes, type)) {
    budget_spend(containment->program->budget, COST_LOOKUP);
    vec_push(&containment->types, type);
    map_put(&containment->nodes, type, containment->types.count);
  }
  return map_get(&containment->nodes, type);
}

static void add_containment(Containment *containment, Type container, Type part,
                            const Derivation *step) {
  if (!part)
    return;
  uint32_t from = intern_node(containment, container);
  hazard_graph_add(&containment->graph, from, intern_node(containment, part), step);
}

static void add_new_types(Containment *containment, const Derivation *step,
                          const U32Vector *sources) {
  const Signature *signature = step->signature;
  for (uint32_t i = 1; sources->count && i < signature->slot_count; i++)
    for (uint32_t j = 0; signature->slots[i].marker == MARKER_FRESH && j < sources->count &&
                         budget_is_ok(containment->program->budget);
         j++)
      add_containment(containment, step->values[i], step->values[sources->items[j]], step);
}

static void add_parts(Containment *containment) {
  Program *program = containment->program;
  for (uint32_t i = 0; i < containment->types.count && budget_is_ok(program->budget); i++) {
    Type type = containment->types.items[i];
    const TypeNode *node = get_node(&program->kernel.types, type);
    add_containment(containment, type, node->tag == TYPE_UNKNOWN ? node->link : node->left,
                    nullptr);
    add_containment(containment, type, node->right, nullptr);
  }
}

/* `sources` has, for each earlier rule, the slots that its choices contain; it gains this one's. */
static void analyze_rule(Program *program, const RuleEntry *entry, U32Vector *sources,
                         UncheckedUses *unchecked) {
  const Signature *signature = &entry->rule.signature;
  const Type *values = entry->proof.goal.values;
  uint32_t node = rule_to_node(program, &entry->rule);
  Containment containment = {.program = program, .graph.budget = program->budget};
  SCOPED(reachability_free) Reachability chosen = {};
  for (uint32_t i = 1; i < signature->slot_count; i++)
    if (signature->slots[i].marker == MARKER_FRESH)
      reachability_add_root(&chosen, intern_node(&containment, values[i]));
  for (const Derivation *step = entry->proof.last; step; step = step->earlier)
    if (step->rule && step->complete)
      add_new_types(&containment, step, &sources[step->rule->number]);
  add_parts(&containment);

  SCOPED_VEC Hazards circular = find_cyclic_hazards(&containment.graph);
  if (circular.count) {
    const Derivation *step = vec_last(&circular).cause;
    vec_push(unchecked, (UncheckedUse){UNCHECKED_CIRCULAR_CHOICE, node, get_source(entry, step),
                                       step->head.range});
  }
  DependencyGraph graph = edge_list_get_graph(&containment.graph.edges, program->budget);
  reachability_run(&chosen, &graph);
  for (uint32_t i = 0; i < signature->slot_count; i++) {
    if (!reachability_get_parent(&chosen, map_get(&containment.nodes, values[i])))
      continue;
    if (signature->slots[i].marker == MARKER_STAR)
      vec_push(unchecked, (UncheckedUse){UNCHECKED_CHOSEN_PACK, node, entry->origin.module,
                                         entry->origin.id.range});
    else if (signature->slots[i].marker == MARKER_ANY)
      vec_push(&sources[entry->rule.number], i);
  }
  hazard_graph_free(&containment.graph);
  map_free(&containment.nodes);
  vec_free(&containment.types);
}

/* A rule invokes only earlier ones. A class rule chooses nothing: its eliminations hold for every
   type in the place of a `!?`. */
void flag_choices(Program *program, UncheckedUses *unchecked) {
  U32Vector *sources = heap_alloc_zeroed(sizeof *sources * program->rules.count);
  for (uint32_t i = 0; i < program->rules.count && budget_is_ok(program->budget); i++)
    if (program->rules.items[i]->proof.root)
      analyze_rule(program, program->rules.items[i], sources, unchecked);
  for (uint32_t i = 0; i < program->rules.count; i++)
    vec_free(&sources[i]);
  heap_free(sources);
}
