#include "analysis/avoids.h"

#include "analysis/choices.h"
#include "analysis/forbid.h"
#include "analysis/queries.h"
#include "base/text/tuples.h"

/* Ignores the choices, so it may mark a claim that another proof satisfies. */
static void mark_violations(const DependencyGraph *graph, AvoidsClaims *claims) {
  ReachabilityQueries queries = {};
  for (uint32_t i = 0; i < claims->count; i++)
    vec_push(&queries,
             (ReachabilityQuery){claims->items[i].theorem, .target = claims->items[i].avoided});
  answer_reachability_queries(graph, &queries);
  for (uint32_t i = 0; i < claims->count; i++)
    claims->items[i].is_violated = queries.items[i].is_reachable && budget_is_ok(graph->budget) &&
                                   claims->items[i].theorem != claims->items[i].avoided;
  vec_free(&queries);
}

/* Each search reads the whole graph, so claims about the same declarations share one. */
typedef struct {
  const DependencyGraph *graph;
  uint32_t first_choice;
  Tuples roots;
  VEC(Reachability) searches; /* by tuple of `roots`, less 1 */
} SearchCache;

static Reachability get_cached_search(SearchCache *cache, const U32Vector *roots) {
  if (!roots->count)
    return (Reachability){};
  Tuple tuple = tuples_intern(&cache->roots, roots->items, roots->count);
  if (tuple > cache->searches.count) {
    vec_push(&cache->searches,
             find_unavoidable_dependents(cache->graph, cache->first_choice, roots));
    vec_free(&vec_last(&cache->searches).reached);
  }
  return cache->searches.items[tuple - 1];
}

/* Decides and reports the `count` claims at `group`, which are about one name. Only here
   are the choices considered, since few claims get this far. */
static void confirm_violations(Report *report, SearchCache *cache, AvoidsClaim *group,
                               uint32_t count) {
  const DependencyGraph *graph = cache->graph;
  U32Vector roots = {};
  for (uint32_t i = 0; i < count; i++)
    if (group[i].is_violated)
      vec_push(&roots, group[i].avoided);
  Reachability search = get_cached_search(cache, &roots);
  uint32_t first = reachability_get_parent(&search, group->theorem);
  U32Vector chain = first ? get_parent_chain(&search, graph, first) : (U32Vector){};
  for (uint32_t i = 0; i < count; i++) {
    group[i].is_violated = first && group[i].avoided == vec_last(&chain);
    if (!group[i].is_violated || report->muted || !budget_is_ok(graph->budget))
      continue;
    report_forbidden_chain(report, graph, graph->describe_node(graph->context, group->theorem),
                           &chain, "it says it avoids");
    report_note(report, group[i].span, "it says so here");
  }
  vec_free(&chain);
  vec_free(&roots);
}

void check_avoids_claims(Report *report, const DependencyGraph *graph, uint32_t first_choice,
                         AvoidsClaims *claims) {
  mark_violations(graph, claims);
  SearchCache cache = {graph, .first_choice = first_choice};
  for (uint32_t start = 0, end = 0; start < claims->count && budget_is_ok(graph->budget);
       start = end) {
    while (end < claims->count && claims->items[end].group == claims->items[start].group)
      end++;
    confirm_violations(report, &cache, &claims->items[start], end - start);
  }
  while (cache.searches.count)
    reachability_free(&vec_pop(&cache.searches));
  vec_free(&cache.searches);
  tuples_free(&cache.roots);
}
