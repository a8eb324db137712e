/* Stores attempts, and combines them with premises. */
#include "assist/search/state.h"

constexpr float OPEN_COST = 2.0F; /* the estimated cost of an unproved hypothesis */
/* The weight of a proved premise's cost. A ground premise does not constrain the other
   hypotheses. */
constexpr float GROUND_WEIGHT = 0.3F;
constexpr float NONGROUND_WEIGHT = 0.8F;
/* For a hypothesis with unknowns: the costs of using a fact, and of waiting on a bare unknown. */
constexpr float GUESS_COST = 1;
constexpr float UNKNOWN_GOAL_COST = 4;

float attempt_get_priority(const Search *search, const Attempt *attempt) {
  return search->goals.items[attempt->goal].cost + attempt->cost +
         OPEN_COST * (float)count_bits(attempt->open);
}

void attempt_read(Search *search, AttemptId attempt, U32Vector *nodes) {
  nodes->count = 0;
  graph_spend(search->graph, COST_RECORD);
  clause_read(search->graph, get_tuple_slice(&search->clauses, attempt, ATTEMPT_HEADER), nodes);
}

void load_rule(Search *search, const Rule *rule, uint32_t omitted) {
  const Node *nodes = &search->rules->nodes.items[rule->first];
  uint32_t count = rule->hypothesis_count;
  search->parts.count = search->pairs.count = 0;
  vec_push(&search->parts, nodes[count]);
  for (uint32_t i = 0; i < count; i++)
    if (i != omitted)
      vec_push(&search->parts, nodes[i]);
  u32_append(&search->pairs, &nodes[count + 1], rule->end - rule->first - count - 1);
}

typedef struct {
  float rarity;
  uint32_t unknowns;
} Measure;

/* The node is part of a clause, and so is small. */
static void measure_node(Graph *graph, Node node, Measure *sum) {
  node = graph_resolve(graph, node);
  const NodeEntry *entry = graph_get_node(graph, node);
  sum->unknowns += is_bindable(entry->head);
  if (get_head_type(entry->head) == HEAD_TERM)
    sum->rarity += graph_get_term(graph, get_head_id(entry->head))->rarity;
  else if (get_head_type(entry->head) == HEAD_VARIABLE)
    sum->rarity += VARIABLE_RARITY;
  graph_spend(graph, COST_STEP);
  for (uint32_t i = 0; i < entry->arity; i++)
    measure_node(graph, graph_get_argument(graph, node, i), sum);
}

/* Enqueues each fact that unifies with the hypothesis `node`. Returns whether one of them subsumes
   any other proof of it. */
static bool enqueue_facts(Search *search, AttemptId id, uint32_t position, Node node,
                          bool is_ground) {
  Graph *graph = search->graph;
  float priority = attempt_get_priority(search, &search->attempts.items[id]) - OPEN_COST;
  bool is_unknown = is_bindable(graph_get_node(graph, graph_resolve(graph, node))->head);
  if (is_unknown) {
    search->found.count = 0;
    for (AttemptId fact = 1; fact <= search->hypothesis_count; fact++)
      vec_push(&search->found, fact);
  } else {
    index_find(&search->facts, graph, node, &search->found);
  }
  for (uint32_t i = 0; i < search->found.count; i++) {
    AttemptId fact = search->found.items[i];
    Checkpoint before = graph_get_checkpoint(graph);
    attempt_read(search, fact, &search->other_nodes);
    graph->evidence = 0;
    bool unifies = graph_unify(graph, search->other_nodes.items[0], node);
    graph_restore(graph, before);
    if (!unifies)
      continue;
    float cost = search->attempts.items[fact].cost * (is_ground ? GROUND_WEIGHT : 1);
    if (!is_ground) {
      cost += GUESS_COST - score_evidence(graph->evidence) / 2;
      cost = cost < 0 ? 0 : cost;
    }
    agenda_add(search, (Task){priority + cost, id, fact, TASK_COMBINE, (uint8_t)position, cost});
    if (is_ground && search->other_nodes.count == 1 &&
        search->attempts.items[id].goal != GOAL_HOLES)
      return true;
  }
  return false;
}

/* The attempt waits on its most instantiated hypothesis, which has the fewest answers. */
static void schedule_attempt(Search *search, AttemptId id) {
  Attempt attempt = search->attempts.items[id];
  uint32_t best = 0;
  float best_score = -1;
  Measure best_size = {};
  for (uint32_t position = 0, part = 1; attempt.open >> position; position++) {
    if (!(attempt.open >> position & 1))
      continue;
    Node node = search->parts.items[part++];
    Measure size = {};
    measure_node(search->graph, node, &size);
    if (enqueue_facts(search, id, position, node, size.unknowns == 0))
      return;
    float score = size.unknowns ? size.rarity / (float)size.unknowns : 1e6F - size.rarity;
    if (score > best_score) {
      best_score = score;
      best = node;
      best_size = size;
      search->attempts.items[id].awaited = position;
    }
  }
  float unknown_cost = best_size.unknowns ? UNKNOWN_GOAL_COST / (1 + best_score / 2) : 0;
  if (attempt.goal != GOAL_FORWARDS)
    goal_add_waiter(search, id, best,
                    attempt_get_priority(search, &attempt) - OPEN_COST + unknown_cost);
}

void attempt_add(Search *search, Attempt attempt) {
  U32Vector *words = &search->words;
  /* Equal answers are merged, but each solution for the holes is given to the kernel. */
  uint32_t identity = attempt.goal == GOAL_HOLES ? search->attempts.count
                      : attempt.open             ? attempt.statement
                                                 : 0;
  words->count = 0;
  u32_append(words, (uint32_t[]){attempt.goal, identity, attempt.open}, ATTEMPT_HEADER);
  if (!clause_write(search->graph, &search->distinctness, to_slice(&search->parts),
                    to_slice(&search->pairs), words))
    return;
  graph_spend(search->graph, 2 * COST_RECORD + words->count);
  AttemptId id = tuples_intern(&search->clauses, words->items, words->count);
  if (id < search->attempts.count)
    return;
  search->allocated_bytes += words->count * sizeof(uint32_t) + 2 * sizeof attempt;
  vec_push(&search->attempts, attempt);
  if (attempt.open)
    schedule_attempt(search, id);
  else if (attempt.goal == GOAL_HOLES)
    search->solution = id;
  else if (attempt.goal == GOAL_FORWARDS)
    fact_add(search, id, search->parts.items[0]);
  else
    goal_add_answer(search, id);
}

void attempt_combine(Search *search, Task task) {
  Attempt attempt = search->attempts.items[task.subject];
  if (!goal_is_needed(search, attempt.goal))
    return;
  U32Vector *own = &search->nodes, *premise = &search->other_nodes;
  attempt_read(search, task.subject, own);
  attempt_read(search, task.object, premise);
  uint32_t taken = 1 + count_bits(attempt.open & make_bit_mask(task.position)),
           end = 1 + count_bits(attempt.open);
  if (!graph_unify(search->graph, premise->items[0], own->items[taken]))
    return;
  search->parts.count = search->pairs.count = 0;
  for (uint32_t i = 0; i < own->count; i++)
    if (i != taken)
      vec_push(i < end ? &search->parts : &search->pairs, own->items[i]);
  u32_append(&search->pairs, premise->items + 1, premise->count - 1);
  attempt.open &= ~(1U << task.position);
  attempt.cost += task.extra;
  attempt.previous = task.subject;
  attempt.premise = task.object;
  attempt.position = task.position;
  attempt_add(search, attempt);
}

void attempt_enqueue_answer(Search *search, AttemptId waiter, AttemptId answer, bool is_ground) {
  const Attempt *attempt = &search->attempts.items[waiter];
  float extra =
      search->attempts.items[answer].cost * (is_ground ? GROUND_WEIGHT : NONGROUND_WEIGHT);
  agenda_add(search, (Task){attempt_get_priority(search, attempt) - OPEN_COST + extra, waiter,
                            answer, TASK_COMBINE, (uint8_t)attempt->awaited, extra});
}
