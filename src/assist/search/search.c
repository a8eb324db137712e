#include "assist/search/one_step.h"
#include "assist/search/state.h"

/* Limits of the forward search: a fraction of the work, and a number of attempts. */
constexpr uint32_t FORWARD_DIVISOR = 16;
constexpr uint32_t MAX_FORWARD_ATTEMPTS = 300;

/* The fraction of the work for the decision procedures, and the work for shortening their proof. */
constexpr uint32_t DECISION_DIVISOR = 4;
constexpr uint32_t SHORTENING_WORK = 500000;

/* The inner search starts after this fraction of the work, and gets the same fraction. */
constexpr uint32_t INNER_DIVISOR = 16;

constexpr uint32_t MAX_PROOF_STEPS = 5000;

static Attempt *get_attempt(const Search *search, AttemptId id) {
  return &search->attempts.items[id];
}

/* The holes are the hypotheses of a rule whose conclusion does not matter. */
static bool write_holes(Search *search, const SearchProblem *problem) {
  search->hole_count = problem->holes.count;
  vec_push(&search->parts, problem->holes.words[0]);
  u32_append(&search->parts, problem->holes.words, problem->holes.count);
  return clause_write(problem->graph, &search->distinctness, to_slice(&search->parts),
                      problem->pairs, &search->holes);
}

static void add_hypotheses(Search *search, Assertion claim) {
  U32Vector nodes = {};
  graph_read_code(search->graph, claim.code, READ_RIGID, &nodes);
  heuristic_init(&search->heuristic, search->rules, claim,
                 (U32Slice){nodes.items, claim.hypothesis_count});
  for (uint32_t i = 0; i < claim.hypothesis_count; i++) {
    search->parts.count = 0;
    vec_push(&search->parts, nodes.items[i]);
    attempt_add(search, (Attempt){GOAL_FORWARDS, .position = i});
  }
  search->hypothesis_count = search->attempts.count - 1;
  vec_free(&nodes);
}

/* The procedures run without pausing, so they get only a part of one request's work. */
static void run_decision_procedures(Search *search, const SearchProblem *problem) {
  uint64_t request_limit = search->graph->budget->limits[LIMIT_WORK];
  uint64_t limit = problem->work_limit < request_limit ? problem->work_limit : request_limit;
  Map excluded = {};
  U32Vector statements = {};
  for (uint32_t i = 0; i < problem->excluded.count; i++)
    map_put(&excluded, problem->excluded.words[i], 1);
  for (uint32_t i = 0; i < search->rules->rules.count; i++)
    if (!map_get(&excluded, search->rules->rules.items[i].symbol))
      vec_push(&statements, search->rules->rules.items[i].symbol);
  decide_goal(search->graph,
              &(DecisionProblem){problem->claim, problem->graph, problem->holes.words[0],
                                 to_slice(&statements), limit / DECISION_DIVISOR},
              &search->decision);
  map_free(&excluded);
  vec_free(&statements);
}

static Search *create_search(Rules *rules, const SearchProblem *problem) {
  Search *search = heap_alloc_zeroed(sizeof *search);
  Graph *graph = &rules->graph;
  *search = (Search){rules, graph, graph_get_checkpoint(graph), .work_limit = problem->work_limit};
  vec_push(&search->attempts, (Attempt){});
  for (GoalId id = 0; id <= GOAL_FORWARDS; id++) {
    vec_push(&search->goals, (Goal){});
    if (id > 0)
      tuples_intern(&search->goal_clauses, (uint32_t[]){0, id}, 2);
  }
  distinctness_init(&search->distinctness, graph, problem->claim);
  if (!write_holes(search, problem))
    search->work_limit = 0;
  add_hypotheses(search, problem->claim);
  for (uint32_t i = 0; i < problem->excluded.count; i++)
    heuristic_exclude(&search->heuristic, problem->excluded.words[i]);
  graph_restore(graph, search->base);
  search->start = graph->work;
  return search;
}

/* A search with no work of its own, so that its only solution is that in `decision`. */
static Search *create_one_step_search(Rules *rules, const SearchProblem *problem) {
  Search *search = heap_alloc_zeroed(sizeof *search);
  *search = (Search){rules, .graph = &rules->graph};
  find_one_step_proof(rules, problem, &search->decision.steps);
  return search;
}

Search *proof_search_new(Rules *rules, const SearchProblem *problem) {
  if (problem->is_one_step)
    return create_one_step_search(rules, problem);
  Search *search = create_search(rules, problem);
  for (uint32_t i = 0; i < problem->excluded.count; i++)
    vec_push(&search->excluded, problem->excluded.words[i]);
  if (problem->holes.count == 1)
    run_decision_procedures(search, problem);
  search->start = search->graph->work;
  return search;
}

void proof_search_free(Search *search) {
  if (search->inner)
    proof_search_free(search->inner);
  vec_free(&search->excluded);
  decision_free(&search->decision);
  heuristic_free(&search->heuristic);
  distinctness_free(&search->distinctness);
  tuples_free(&search->clauses);
  tuples_free(&search->goal_clauses);
  vec_free(&search->attempts);
  vec_free(&search->goals);
  vec_free(&search->choices);
  vec_free(&search->agenda);
  index_free(&search->facts);
  vec_free(&search->holes);
  vec_free(&search->nodes);
  vec_free(&search->other_nodes);
  vec_free(&search->parts);
  vec_free(&search->pairs);
  vec_free(&search->words);
  vec_free(&search->found);
  heap_free(search);
}

static void start_backward_search(Search *search) {
  search->goes_backwards = true;
  search->agenda.count = search->nodes.count = search->parts.count = search->pairs.count = 0;
  clause_read(search->graph, to_slice(&search->holes), &search->nodes);
  for (uint32_t i = 0; i < search->nodes.count; i++)
    vec_push(i <= search->hole_count ? &search->parts : &search->pairs, search->nodes.items[i]);
  attempt_add(search, (Attempt){GOAL_HOLES, .open = make_bit_mask(search->hole_count)});
}

static void run_task(Search *search, Task task) {
  static void (*const TASKS[])(Search *, Task) = {[TASK_EXPAND] = goal_expand,
                                                  [TASK_COMBINE] = attempt_combine,
                                                  [TASK_EXTEND] = fact_extend,
                                                  [TASK_DERIVE] = fact_derive};
  TASKS[task.type](search, task);
}

/* Arrays double as they grow, and the language needs memory too. */
static bool has_capacity(const Search *search) {
  uint64_t bytes = search->allocated_bytes + (uint64_t)search->choices.count * sizeof(Choice) +
                   (uint64_t)search->agenda.count * sizeof(Task);
  return bytes < search->graph->budget->limits[LIMIT_MEMORY] / 3;
}

static SearchState run_tasks(Search *search, uint32_t work) {
  Graph *graph = search->graph;
  search->solution = 0;
  for (uint64_t yield_at = graph->work + work; graph->work < yield_at && !search->solution;) {
    uint64_t done = graph->work - search->start;
    if (done >= search->work_limit || !has_capacity(search) || !budget_is_ok(graph->budget) ||
        (search->goes_backwards && search->agenda.count == 0))
      return SEARCH_EXHAUSTED;
    if (search->decision.steps.count > 0 && done >= SHORTENING_WORK)
      return SEARCH_EXHAUSTED;
    if (!search->goes_backwards &&
        (search->agenda.count == 0 || done >= search->work_limit / FORWARD_DIVISOR ||
         (search->decision.steps.count > 0 && done >= SHORTENING_WORK / FORWARD_DIVISOR) ||
         search->attempts.count > MAX_FORWARD_ATTEMPTS))
      start_backward_search(search);
    else
      run_task(search, agenda_pop(search));
    graph_restore(graph, search->base);
  }
  return search->solution ? SEARCH_FOUND : SEARCH_PAUSED;
}

/* Whether the search has found a proof that is no longer than that of the decision procedures. */
static bool has_shorter_solution(Search *search) {
  FoundSteps steps = {};
  bool is_shorter = search->solution && proof_search_get_steps(search, 0, &steps) &&
                    steps.count <= search->decision.steps.count;
  vec_free(&steps);
  return is_shorter;
}

static void start_inner_search(Search *search) {
  Graph graph = {search->graph->theory, search->graph->context, .budget = search->graph->budget};
  Assertion claim = decision_get_inner_claim(&search->decision);
  U32Vector nodes = {};
  graph_read_code(&graph, claim.code, READ_RIGID, &nodes);
  SearchProblem problem = {claim, &graph, .holes = {&vec_last(&nodes), 1},
                           .excluded = to_slice(&search->excluded),
                           .work_limit = search->work_limit / INNER_DIVISOR};
  search->inner = create_search(search->rules, &problem);
  vec_free(&nodes);
  graph_release(&graph);
}

static SearchState run_inner_search(Search *search, uint32_t work) {
  SearchState state = run_tasks(search->inner, work);
  FoundSteps steps = {};
  search->is_decided = state == SEARCH_FOUND && proof_search_get_steps(search->inner, 0, &steps) &&
                       decision_lift_steps(&search->decision, &steps);
  vec_free(&steps);
  if (state == SEARCH_EXHAUSTED) {
    proof_search_free(search->inner);
    search->inner = nullptr;
    search->decision.inner_code.count = 0;
  }
  return search->is_decided ? SEARCH_FOUND : SEARCH_PAUSED;
}

SearchState proof_search_run(Search *search, uint32_t work) {
  if (search->is_decided)
    search->decision.steps.count = 0;
  search->is_decided = false;
  if (search->inner)
    return run_inner_search(search, work);
  SearchState state = run_tasks(search, work);
  if (state != SEARCH_FOUND && search->decision.inner_code.count > 0 &&
      budget_is_ok(search->graph->budget) &&
      (state == SEARCH_EXHAUSTED ||
       search->graph->work - search->start >= search->work_limit / INNER_DIVISOR)) {
    start_inner_search(search);
    return SEARCH_PAUSED;
  }
  if (state == SEARCH_PAUSED || search->decision.steps.count == 0)
    return state;
  search->is_decided = !has_shorter_solution(search);
  return SEARCH_FOUND;
}

const char *proof_search_get_missing_rule(const Search *search) {
  return search->decision.missing_rule;
}

static AttemptId get_premise(const Search *search, AttemptId id, uint32_t position) {
  while (get_attempt(search, id)->position != position)
    id = get_attempt(search, id)->previous;
  return get_attempt(search, id)->premise;
}

/* The steps are generated in reverse order, each before its premises, and then reversed. */
bool proof_search_get_steps(Search *search, uint32_t index, FoundSteps *steps) {
  U32Vector *worklist = &search->words;
  steps->count = worklist->count = 0;
  if (search->is_decided) {
    for (uint32_t i = 0; i < search->decision.steps.count; i++)
      vec_push(steps, search->decision.steps.items[i]);
    return true;
  }
  vec_push(worklist, get_premise(search, search->solution, index));
  while (worklist->count > 0 && steps->count < MAX_PROOF_STEPS) {
    AttemptId id = vec_pop(worklist);
    const Attempt *attempt = get_attempt(search, id);
    StatementId statement = attempt->statement;
    vec_push(steps, (FoundStep){statement, attempt->position});
    uint32_t count = statement ? graph_get_assertion(search->graph, statement).hypothesis_count : 0;
    for (uint32_t position = 0; position < count; position++)
      vec_push(worklist, get_premise(search, id, position));
  }
  graph_spend(search->graph, steps->count * COST_LOOKUP);
  for (uint32_t low = 0; low < steps->count / 2; low++) {
    uint32_t high = steps->count - 1 - low;
    FoundStep step = steps->items[low];
    steps->items[low] = steps->items[high];
    steps->items[high] = step;
  }
  return worklist->count == 0;
}
