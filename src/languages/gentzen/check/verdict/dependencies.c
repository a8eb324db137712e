#include "languages/gentzen/check/names/finding.h"
#include "languages/gentzen/check/verdict/verdict.h"

enum { ASSUMES_RECURSION, ASSUMES_CLASS, ASSUMES_CHOICE, ASSUMES_COUNT };

static const char *const CODES[] = {[ASSUMES_RECURSION] = "negative-recursion",
                                    [ASSUMES_CLASS] = "unchecked-class",
                                    [ASSUMES_CHOICE] = "circular-choice"};

static uint32_t get_assumption(UncheckedKind kind) {
  if (kind == UNCHECKED_CIRCULAR_CHOICE || kind == UNCHECKED_CHOSEN_PACK)
    return ASSUMES_CHOICE;
  return kind == UNCHECKED_NEGATIVE_RECURSION ? ASSUMES_RECURSION : ASSUMES_CLASS;
}

const char *get_unchecked_code(UncheckedKind kind) { return CODES[get_assumption(kind)]; }

/* One node's edges are added together, so a repeated one is the latest into its target. */
static void add_use(Dependencies *dependencies, uint32_t user, uint32_t used) {
  if (dependencies->last_users.items[used] != user)
    hazard_graph_add(&dependencies->uses, user, used, nullptr);
  dependencies->last_users.items[used] = user;
}

static void add_referenced(Dependencies *dependencies, uint32_t user,
                           const References *references) {
  for (uint32_t i = 0; i < references->found.count; i++) {
    Occurrence reference = references->found.items[i];
    if (reference.kind == REFERENCE_TYPE)
      add_use(dependencies, user,
              type_to_node(dependencies->program->types.items[reference.number]));
  }
}

static void add_rule(Dependencies *dependencies, References *references, const RuleEntry *entry) {
  uint32_t node = rule_to_node(dependencies->program, &entry->rule);
  find_rule_references(references, &entry->rule);
  add_referenced(dependencies, node, references);
  for (const Derivation *step = entry->proof.last; step; step = step->earlier)
    if (step->rule)
      add_use(dependencies, node, rule_to_node(dependencies->program, step->rule));
}

/* Only through an elimination can a rule come to use itself, so these edges have the hazards. */
static void add_elimination(Dependencies *dependencies, References *references,
                            const RuleEntry *entry) {
  Program *program = dependencies->program;
  uint32_t node = rule_to_node(program, &entry->rule);
  Principal primary = entry->cut_positions[0], secondary = entry->cut_positions[1];
  if (is_builder_position(primary) && secondary.rule->principal == secondary.position)
    hazard_graph_add(&dependencies->uses, rule_to_node(program, secondary.rule), node, nullptr);
  for (uint32_t i = 0; i < COUNT_OF(entry->cut_positions); i++) {
    find_rule_references(references, entry->cut_positions[i].rule);
    add_referenced(dependencies, node, references);
  }
  SCOPED(map_free) Map smaller = find_smaller_values(program, entry);
  for (const Derivation *step = entry->proof.last; step; step = step->earlier)
    if (step->rule)
      hazard_graph_add(&dependencies->uses, node, rule_to_node(program, step->rule),
                       is_structural_descent(program, &smaller, step) ? nullptr : step);
}

static void flag_eliminations(Dependencies *dependencies) {
  SCOPED_VEC Hazards recursive = find_cyclic_hazards(&dependencies->uses);
  for (uint32_t i = 0; i < recursive.count; i++) {
    const Hazard *edge = &recursive.items[i];
    const Derivation *step = edge->cause;
    const Module *module = get_source(get_node_rule(dependencies->program, edge->source), step);
    vec_push(&dependencies->unchecked, (UncheckedUse){UNCHECKED_RECURSIVE_ELIMINATION, edge->source,
                                                      module, step->head.range});
  }
}

/* Of a node's unchecked uses of one kind, the last found is the first in the text. */
static void remove_duplicates(UncheckedUses *unchecked) {
  SCOPED(map_free) Map last = {};
  uint32_t unique_count = 0;
  for (uint32_t i = 0; i < unchecked->count; i++)
    map_put(&last, map_make_key(unchecked->items[i].kind, unchecked->items[i].node), i + 1);
  for (uint32_t i = 0; i < unchecked->count; i++)
    if (map_get(&last, map_make_key(unchecked->items[i].kind, unchecked->items[i].node)) == i + 1)
      unchecked->items[unique_count++] = unchecked->items[i];
  unchecked->count = unique_count;
}

static void list_dependencies(void *dependencies, uint32_t node, U32Vector *out) {
  edge_list_get_targets(&((Dependencies *)dependencies)->uses.edges, node, out);
}

static NodeInfo describe_node(void *dependencies, uint32_t node) {
  Program *program = ((Dependencies *)dependencies)->program;
  const Origin *origin = get_node_origin(program, node);
  return (NodeInfo){get_node_name(program, node),
                    .span = make_span(origin->module, origin->id.range)};
}

/* A bare name denotes every variant. */
static void find_named_nodes(void *dependencies, Str name, U32Vector *out) {
  Program *program = ((Dependencies *)dependencies)->program;
  for (uint32_t node = 1;
       node < get_node_bound(program) && budget_spend(program->budget, COST_LOOKUP); node++) {
    Id id = get_node_origin(program, node)->id;
    if (str_equal(get_name_text(program, id.name), name) ||
        (id.variant && str_equal(get_id_text(program, id), name)))
      vec_push(out, node);
  }
}

DependencyGraph get_dependency_graph(Dependencies *dependencies) {
  uint32_t bound = get_node_bound(dependencies->program);
  return (DependencyGraph){dependencies->program->budget,
                           dependencies,
                           bound,
                           bound,
                           list_dependencies,
                           describe_node,
                           find_named_nodes};
}

static void propagate_assumption(Dependencies *dependencies, uint32_t assumption) {
  SCOPED_VEC U32Vector roots = {};
  for (uint32_t i = 0; i < dependencies->unchecked.count; i++)
    if (get_assumption(dependencies->unchecked.items[i].kind) == assumption)
      vec_push(&roots, dependencies->unchecked.items[i].node);
  DependencyGraph graph = get_dependency_graph(dependencies);
  SCOPED(reachability_free) Reachability users = find_dependents(&graph, &roots);
  for (uint32_t i = 0; i < users.reached.count; i++)
    dependencies->program->assumes.items[users.reached.items[i]] |= 1U << assumption;
}

Dependencies compute_dependencies(Program *program) {
  Dependencies dependencies = {.program = program, .uses.budget = program->budget};
  u32_fill_zeros(&dependencies.last_users, get_node_bound(program));
  SCOPED(references_free) References references = references_init(program);
  for (uint32_t i = 0; i < program->types.count; i++) {
    find_type_references(&references, program->types.items[i]);
    add_referenced(&dependencies, type_to_node(program->types.items[i]), &references);
  }
  flag_types(&references, &dependencies.uses, &dependencies.unchecked);
  for (uint32_t i = 0; i < program->rules.count && budget_is_ok(program->budget); i++) {
    const RuleEntry *entry = program->rules.items[i];
    if (entry->kind != RULE_ELIMINATION)
      add_rule(&dependencies, &references, entry);
    else if (!entry->rule.broken)
      add_elimination(&dependencies, &references, entry);
  }
  flag_eliminations(&dependencies);
  flag_choices(program, &dependencies.unchecked);
  remove_duplicates(&dependencies.unchecked);
  u32_fill_zeros(&program->assumes, get_node_bound(program));
  for (uint32_t assumption = 0; assumption < ASSUMES_COUNT; assumption++)
    propagate_assumption(&dependencies, assumption);
  return dependencies;
}

void dependencies_free(Dependencies *dependencies) {
  hazard_graph_free(&dependencies->uses);
  vec_free(&dependencies->last_users);
  vec_free(&dependencies->unchecked);
}

Assumes get_rule_assumes(Program *program, const Rule *rule) {
  if (!program->assumes.count) {
    Dependencies dependencies = compute_dependencies(program);
    dependencies_free(&dependencies);
  }
  return (Assumes){CODES, program->assumes.items[rule_to_node(program, rule)]};
}

TheoremStatus get_rule_status(Program *program, const RuleEntry *entry) {
  return entry->status == STATUS_PROVED && get_rule_assumes(program, &entry->rule).members
             ? STATUS_WELL_FORMED
             : entry->status;
}
