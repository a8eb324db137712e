#include "analysis/queries.h"

#include "analysis/components.h"

static constexpr uint32_t BATCH_SIZE = 64;

/* The graph of the strongly connected components. Its last node is a virtual root, which depends on
   each component that has no other dependent. */
typedef struct {
  Budget *budget;
  U32Vector ids; /* by node of the original graph: its component */
  uint32_t root;
  EdgeList dependents; /* each has a higher number than its dependency */
} Condensation;

static Condensation condense_graph(const DependencyGraph *graph) {
  Components components = find_components(graph);
  const uint32_t *ids = components.ids.items;
  Condensation result = {graph->budget, components.ids,
                         .root = ids[vec_last(&components.order)] + 1};
  U32Vector targets = {};
  u32_fill_zeros(&result.dependents.heads, result.root + 1);
  for (uint32_t node = 1; node < graph->node_bound; node++, targets.count = 0) {
    list_direct_dependencies(graph, node, &targets);
    for (uint32_t i = 0; i < targets.count; i++)
      if (targets.items[i] && ids[targets.items[i]] != ids[node])
        edge_list_add(&result.dependents, ids[targets.items[i]], ids[node]);
  }
  for (uint32_t id = 1; id < result.root; id++)
    if (!result.dependents.heads.items[id])
      edge_list_add(&result.dependents, id, result.root);
  vec_free(&targets);
  vec_free(&components.order);
  return result;
}

/* By node: its rank in the postorder of a depth-first search from `root`. A dependency has a lower
   rank. `is_mirrored` reverses the order in which each node's dependencies are visited. */
static U32Vector rank_postorder(EdgeList *dependencies, uint32_t root, bool is_mirrored) {
  constexpr uint32_t EXIT_FLAG = 1U << 31;
  U32Vector ranks = {}, stack = {}, children = {};
  u32_fill_zeros(&ranks, root + 1);
  vec_push(&stack, root);
  for (uint32_t rank = 0; stack.count; children.count = 0) {
    uint32_t entry = vec_pop(&stack);
    if (entry & EXIT_FLAG) {
      ranks.items[entry & ~EXIT_FLAG] = ++rank;
    } else if (!ranks.items[entry]) {
      vec_push(&stack, entry | EXIT_FLAG);
      edge_list_get_targets(dependencies, entry, &children);
      for (uint32_t i = 0; i < children.count; i++)
        vec_push(&stack, children.items[is_mirrored ? children.count - 1 - i : i]);
    }
  }
  vec_free(&stack);
  vec_free(&children);
  return ranks;
}

/* Clears `is_reachable` of each query whose target follows its source in one of two postorders. */
static void refute_by_order(Condensation *condensation, ReachabilityQueries *queries) {
  DependencyGraph reversed = edge_list_get_graph(&condensation->dependents, condensation->budget);
  EdgeList dependencies = reverse_edges(&reversed);
  const uint32_t *ids = condensation->ids.items;
  for (uint32_t pass = 0; pass < 2 && budget_spend(condensation->budget, dependencies.edges.count);
       pass++) {
    U32Vector ranks = rank_postorder(&dependencies, condensation->root, pass > 0);
    for (uint32_t i = 0; i < queries->count; i++) {
      ReachabilityQuery *query = &queries->items[i];
      query->is_reachable &= ranks.items[ids[query->target]] <= ranks.items[ids[query->source]];
    }
    vec_free(&ranks);
  }
  edge_list_free(&dependencies);
}

/* Up to BATCH_SIZE target components, and those that depend on them. */
typedef struct {
  U32Vector targets;
  uint64_t *masks;   /* by component: a bit for each target that it reaches */
  uint64_t *pending; /* a bit for each component whose mask has yet to be passed on */
  U32Vector reached; /* the components whose masks are not 0 */
} Batch;

static void add_mask(Batch *batch, uint32_t id, uint64_t mask) {
  batch->masks[id] |= mask;
  batch->pending[id / 64] |= (uint64_t)1 << id % 64;
}

/* Components are visited in ascending order, so each mask is complete when it is passed on. */
static void propagate_masks(Condensation *condensation, Batch *batch) {
  U32Vector dependents = {};
  for (uint32_t bit = 0; bit < batch->targets.count; bit++)
    add_mask(batch, batch->targets.items[bit], (uint64_t)1 << bit);
  budget_spend(condensation->budget, get_byte_cost(condensation->root / 64));
  for (uint32_t word = 0; word <= condensation->root / 64; word++) {
    for (; batch->pending[word]; dependents.count = 0) {
      uint32_t id = word * 64 + (uint32_t)__builtin_ctzll(batch->pending[word]);
      batch->pending[word] &= batch->pending[word] - 1;
      vec_push(&batch->reached, id);
      edge_list_get_targets(&condensation->dependents, id, &dependents);
      budget_spend(condensation->budget, COST_STEP + dependents.count);
      for (uint32_t i = 0; i < dependents.count; i++)
        add_mask(batch, dependents.items[i], batch->masks[id]);
    }
  }
  vec_free(&dependents);
}

/* `by_target` leads from a component to the indexes of its queries. Empties `batch`. */
static void answer_batch(Condensation *condensation, Batch *batch, EdgeList *by_target,
                         ReachabilityQueries *queries) {
  U32Vector indexes = {};
  propagate_masks(condensation, batch);
  while (batch->targets.count) {
    edge_list_get_targets(by_target, vec_pop(&batch->targets), &indexes);
    while (indexes.count) {
      ReachabilityQuery *query = &queries->items[vec_pop(&indexes)];
      query->is_reachable =
          batch->masks[condensation->ids.items[query->source]] >> batch->targets.count & 1;
    }
  }
  while (batch->reached.count)
    batch->masks[vec_pop(&batch->reached)] = 0;
  vec_free(&indexes);
}

/* Decides the queries that still have `is_reachable`. */
static void answer_by_traversal(Condensation *condensation, ReachabilityQueries *queries) {
  EdgeList by_target = {};
  for (uint32_t i = 0; i < queries->count; i++)
    if (queries->items[i].is_reachable)
      edge_list_add(&by_target, condensation->ids.items[queries->items[i].target], i);
  Batch batch = {.masks = heap_alloc_zeroed(sizeof(uint64_t) * (condensation->root + 1)),
                 .pending = heap_alloc_zeroed(sizeof(uint64_t) * (condensation->root / 64 + 1))};
  for (uint32_t id = 1; id < by_target.heads.count && budget_is_ok(condensation->budget); id++) {
    if (by_target.heads.items[id])
      vec_push(&batch.targets, id);
    if (batch.targets.count == BATCH_SIZE || id + 1 == by_target.heads.count)
      answer_batch(condensation, &batch, &by_target, queries);
  }
  vec_free(&batch.targets);
  vec_free(&batch.reached);
  heap_free(batch.masks);
  heap_free(batch.pending);
  edge_list_free(&by_target);
}

void answer_reachability_queries(const DependencyGraph *graph, ReachabilityQueries *queries) {
  if (!queries->count)
    return;
  for (uint32_t i = 0; i < queries->count; i++)
    queries->items[i].is_reachable = true;
  Condensation condensation = condense_graph(graph);
  refute_by_order(&condensation, queries);
  answer_by_traversal(&condensation, queries);
  vec_free(&condensation.ids);
  edge_list_free(&condensation.dependents);
}
