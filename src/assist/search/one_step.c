#include "assist/search/one_step.h"

#include "assist/search/clause.h"

/* The lookup cannot pause, so it gets at most this much work, and this fraction of the problem's.
 */
constexpr uint32_t MAX_WORK = 2000000;
constexpr uint32_t WORK_DIVISOR = 16;
/* After it has found a proof, the work for finding a rule with fewer hypotheses. */
constexpr uint32_t SHORTENING_WORK = 30000;

typedef struct {
  Rules *rules;
  Graph *graph;
  uint64_t work_end;
  Distinctness distinctness;
  Map excluded;
  U32Vector goal;  /* one node */
  U32Vector facts; /* the nodes of the claim; the first `fact_count` are its hypotheses */
  uint32_t fact_count;
  uint32_t premises[MAX_HYPOTHESES]; /* by hypothesis of the current rule: an index in `facts` */
  U32Vector found;
  FoundSteps *steps;
} Lookup;

static bool spend_work(Lookup *lookup) {
  return graph_spend(lookup->graph, COST_LOOKUP) && lookup->graph->work < lookup->work_end;
}

/* Proves the hypotheses of `rule` from `position` on. Later facts are tried first, so that a proof
   keeps to the author's outline. */
static bool match_premises(Lookup *lookup, const Rule *rule, uint32_t position) {
  Graph *graph = lookup->graph;
  const Node *nodes = &lookup->rules->nodes.items[rule->first];
  if (position == rule->hypothesis_count)
    return can_be_distinct(
        graph, &lookup->distinctness,
        (U32Slice){nodes + position + 1, rule->end - rule->first - position - 1});
  Checkpoint before = graph_get_checkpoint(graph);
  for (uint32_t fact = lookup->fact_count; fact-- > 0 && spend_work(lookup);) {
    lookup->premises[position] = fact;
    if (graph_unify(graph, nodes[position], lookup->facts.items[fact]) &&
        match_premises(lookup, rule, position + 1))
      return true;
    graph_restore(graph, before);
  }
  return false;
}

static bool try_rule(Lookup *lookup, uint32_t index) {
  const Rule *rule = &lookup->rules->rules.items[index];
  Checkpoint before = graph_get_checkpoint(lookup->graph);
  Node conclusion = lookup->rules->nodes.items[rule->first + rule->hypothesis_count];
  bool applies = !map_get(&lookup->excluded, rule->symbol) &&
                 graph_unify(lookup->graph, conclusion, lookup->goal.items[0]) &&
                 match_premises(lookup, rule, 0);
  graph_restore(lookup->graph, before);
  if (!applies)
    return false;
  lookup->steps->count = 0;
  for (uint32_t i = 0; i < rule->hypothesis_count; i++)
    vec_push(lookup->steps, (FoundStep){.hypothesis = lookup->premises[i]});
  vec_push(lookup->steps, (FoundStep){.statement = rule->symbol});
  return true;
}

static bool try_facts(Lookup *lookup) {
  for (uint32_t fact = lookup->fact_count; fact-- > 0 && spend_work(lookup);) {
    if (graph_unify(lookup->graph, lookup->facts.items[fact], lookup->goal.items[0])) {
      vec_push(lookup->steps, (FoundStep){.hypothesis = fact});
      return true;
    }
  }
  return false;
}

/* In the order in which the search tries them. */
static bool try_unconditional_rules(Lookup *lookup) {
  index_find(&lookup->rules->unconditional, lookup->graph, lookup->goal.items[0], &lookup->found);
  for (uint32_t i = lookup->found.count; i-- > 0 && spend_work(lookup);)
    if (try_rule(lookup, lookup->found.items[i]))
      return true;
  return false;
}

/* Of rules with the same conclusion the latest is tried first, as the search prefers near ones. */
static void try_conditional_rules(Lookup *lookup) {
  const Rules *rules = lookup->rules;
  uint32_t best_count = UINT32_MAX; /* of hypotheses */
  index_find(&rules->conclusions.index, lookup->graph, lookup->goal.items[0], &lookup->found);
  for (uint32_t i = 0; i < lookup->found.count && best_count > 1 && spend_work(lookup); i++) {
    const Pattern *pattern = &rules->conclusions.patterns.items[lookup->found.items[i]];
    for (uint32_t nth = pattern->members.count;
         nth-- > 0 && best_count > 1 && spend_work(lookup);) {
      uint32_t rule = pattern->members.items[nth].rule;
      if (rules->rules.items[rule].hypothesis_count >= best_count || !try_rule(lookup, rule))
        continue;
      best_count = rules->rules.items[rule].hypothesis_count;
      lookup->work_end = lookup->graph->work + SHORTENING_WORK;
    }
  }
}

/* Copies the goal into the graph of the rules. False if it has an unknown. */
static bool read_goal(Lookup *lookup, const SearchProblem *problem) {
  U32Vector clause = {};
  bool is_ground = clause_write(problem->graph, &lookup->distinctness, problem->holes,
                                problem->pairs, &clause) &&
                   !has_word(to_slice(&clause), make_head(HEAD_UNKNOWN, 0));
  if (is_ground)
    clause_read(lookup->graph, to_slice(&clause), &lookup->goal);
  vec_free(&clause);
  return is_ground;
}

void find_one_step_proof(Rules *rules, const SearchProblem *problem, FoundSteps *steps) {
  Graph *graph = &rules->graph;
  uint64_t work = problem->work_limit / WORK_DIVISOR;
  Lookup lookup = {rules, graph, graph->work + (work < MAX_WORK ? work : MAX_WORK),
                   .fact_count = problem->claim.hypothesis_count, .steps = steps};
  Checkpoint before = graph_get_checkpoint(graph);
  distinctness_init(&lookup.distinctness, graph, problem->claim);
  if (problem->holes.count == 1 && read_goal(&lookup, problem)) {
    graph_read_code(graph, problem->claim.code, READ_RIGID, &lookup.facts);
    for (uint32_t i = 0; i < problem->excluded.count; i++)
      map_put(&lookup.excluded, problem->excluded.words[i], true);
    if (!try_facts(&lookup) && !try_unconditional_rules(&lookup) && lookup.fact_count > 0)
      try_conditional_rules(&lookup);
  }
  graph_restore(graph, before);
  distinctness_free(&lookup.distinctness);
  map_free(&lookup.excluded);
  vec_free(&lookup.goal);
  vec_free(&lookup.facts);
  vec_free(&lookup.found);
}
