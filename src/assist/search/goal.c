/* The goal table, and backward search. */
#include "assist/search/state.h"

/* In bits, as are all costs; see heuristic.h. */
constexpr float EXPANSION_COST = 3.0F;
constexpr float STEP_COST = 0.5F;
constexpr float UNCONDITIONAL_COST = 1.0F;

bool goal_is_needed(Search *search, GoalId goal) {
  constexpr uint32_t MAX_ANCESTORS = 40;
  graph_spend(search->graph, COST_RECORD);
  for (uint32_t i = 0; i < MAX_ANCESTORS && goal; i++, goal = search->goals.items[goal].parent)
    if (search->goals.items[goal].is_closed)
      return false;
  return true;
}

static void schedule_goal(Search *search, GoalId id) {
  Goal *goal = &search->goals.items[id];
  goal->is_idle = false;
  if (goal->is_closed || (goal->is_expanded && goal->choice_count == 0))
    return;
  float next = goal->is_expanded ? search->choices.items[goal->first_choice].cost : EXPANSION_COST;
  agenda_add(search, (Task){goal->cost + next, id, ++goal->generation, .type = TASK_EXPAND});
}

static void apply_rule(Search *search, GoalId goal, Node node, uint32_t index, float cost) {
  const Rule *rule = &search->rules->rules.items[index];
  load_rule(search, rule, NOT_FOUND);
  if (heuristic_is_allowed(&search->heuristic, rule->symbol) &&
      graph_unify(search->graph, search->parts.items[0], node))
    attempt_add(search,
                (Attempt){goal, rule->symbol, make_bit_mask(rule->hypothesis_count), .cost = cost});
}

/* Few statements match a ground goal, so they are tried at once. Their rules have no hypotheses, so
   none of them is the waiter's, whose unknowns are in use. */
static void try_unconditional_rules(Search *search, GoalId id, Node node) {
  Checkpoint before = graph_get_checkpoint(search->graph);
  index_find(&search->rules->unconditional, search->graph, node, &search->found);
  for (uint32_t i = search->found.count; i-- > 0 && !search->goals.items[id].is_closed;) {
    apply_rule(search, id, node, search->found.items[i], UNCONDITIONAL_COST);
    graph_restore(search->graph, before);
  }
}

static GoalId intern_goal(Search *search, Node node) {
  U32Vector *words = &search->words;
  words->count = 0;
  clause_write(search->graph, nullptr, (U32Slice){&node, 1}, (U32Slice){}, words);
  graph_spend(search->graph, 2 * COST_RECORD);
  GoalId id = tuples_intern(&search->goal_clauses, words->items, words->count);
  if (id == search->goals.count) {
    vec_push(&search->goals,
             (Goal){.is_ground = !has_word(to_slice(words), make_head(HEAD_UNKNOWN, 0))});
    search->allocated_bytes += words->count * sizeof(uint32_t) + 2 * sizeof(Goal);
  }
  return id;
}

void goal_add_waiter(Search *search, AttemptId waiter, Node node, float cost) {
  GoalId id = intern_goal(search, node);
  Goal *goal = &search->goals.items[id];
  Attempt *attempt = &search->attempts.items[waiter];
  if (id == attempt->goal && goal->is_ground)
    return;
  bool is_new = !goal->waiters;
  attempt->next = goal->waiters;
  goal->waiters = waiter;
  for (AttemptId answer = goal->answers; answer; answer = search->attempts.items[answer].next)
    attempt_enqueue_answer(search, waiter, answer, goal->is_ground);
  if (is_new || cost < goal->cost || goal->is_idle) {
    goal->cost = cost;
    goal->parent = attempt->goal;
    goal->context = make_context(attempt->statement, attempt->statement ? attempt->awaited : 0);
    goal->sibling =
        attempt->premise ? search->attempts.items[attempt->premise].statement : NOT_FOUND;
    schedule_goal(search, id);
  }
  if (is_new && goal->is_ground)
    try_unconditional_rules(search, id, node);
}

/* One answer is enough for a ground goal, unless the kernel may still reject it. */
void goal_add_answer(Search *search, AttemptId answer) {
  Attempt *attempt = &search->attempts.items[answer];
  Goal *goal = &search->goals.items[attempt->goal];
  attempt->next = goal->answers;
  goal->answers = answer;
  goal->is_closed = goal->is_ground && goal->parent != GOAL_HOLES;
  for (AttemptId waiter = goal->waiters; waiter; waiter = search->attempts.items[waiter].next)
    attempt_enqueue_answer(search, waiter, answer, goal->is_ground);
}

static Predictors get_predictors(const Search *search, const Goal *goal) {
  Predictors predictors = {{make_predictor(BY_CONTEXT, goal->context, 0)}};
  predictors.keys[BY_PARENT] =
      make_predictor(BY_PARENT, goal->context, search->goals.items[goal->parent].context);
  if (goal->sibling != NOT_FOUND)
    predictors.keys[BY_SIBLING] = make_predictor(BY_SIBLING, goal->context, goal->sibling);
  return predictors;
}

void goal_expand(Search *search, Task task) {
  GoalId id = task.subject;
  Goal *goal = &search->goals.items[id];
  if (task.object != goal->generation)
    return;
  goal->is_idle = !goal_is_needed(search, id);
  if (goal->is_idle)
    return;
  search->nodes.count = 0;
  clause_read(search->graph, get_tuple_slice(&search->goal_clauses, id, 0), &search->nodes);
  Node node = search->nodes.items[0];
  if (goal->is_expanded) {
    Choice choice = choices_pop(&search->choices.items[goal->first_choice], goal->choice_count--);
    schedule_goal(search, id);
    apply_rule(search, id, node, choice.rule, choice.cost + STEP_COST);
    return;
  }
  goal->is_expanded = true;
  goal->first_choice = search->choices.count;
  heuristic_list_choices(&search->heuristic, &search->rules->conclusions, node,
                         get_predictors(search, goal), &search->choices);
  goal->choice_count = search->choices.count - goal->first_choice;
  if (goal->choice_count > 0)
    choices_heapify(&search->choices.items[goal->first_choice], goal->choice_count);
  graph_spend(search->graph, goal->choice_count);
  schedule_goal(search, id);
}
