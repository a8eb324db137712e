#include "assist/decide/equations/equations.h"

#include "assist/decide/equations/completion.h"
#include "assist/decide/equations/translate.h"

/* The fraction of the remaining work for completion. It rarely succeeds when the library has more
   relevant equations than it can take. */
constexpr uint32_t WORK_DIVISOR = 2;
constexpr uint32_t PARTIAL_WORK_DIVISOR = 12;
constexpr uint32_t DIAGNOSIS_WORK_DIVISOR = 32;

static const CompletionOptions STRATEGY_OPTIONS[] = {
    {ORDERING_UNARY_FIRST, .defers_long_axioms = true},
    {ORDERING_UNARY_FIRST, .defers_long_axioms = true, .steps_per_weight = 12},
    {ORDERING_DECLARATION, .defers_long_axioms = false}};

constexpr uint32_t WORK_PER_PROOF_STEP = 1000;

typedef struct {
  Signature signature;
  Axioms axioms;
  FlatTerm goal[2];
} EquationProblem;

/* One completion of a portfolio. */
typedef struct {
  Completion completion;
  CompletionState state;
  uint64_t work;
} Strategy;

typedef struct {
  const CompletionOptions *options;
  uint32_t count;
  uint32_t work_divisor;
  const Map *congruence_masks;
} Portfolio;

static void start_strategies(EquationProblem *problem, Portfolio portfolio, uint64_t work_end,
                             Strategy *strategies) {
  FlatTerms *terms = &problem->signature.terms;
  for (uint32_t i = 0; i < portfolio.count; i++) {
    Completion *completion = &strategies[i].completion;
    completion->system = (RewriteSystem){terms, portfolio.congruence_masks,
                                         .ordering.type = portfolio.options[i].ordering,
                                         .derivations.terms = terms, .work_limit = work_end};
    completion->options = portfolio.options[i];
    completion->goal[0] = problem->goal[0];
    completion->goal[1] = problem->goal[1];
    for (uint32_t nth = 0; nth < problem->axioms.count; nth++)
      completion_add_axiom(completion, nth, problem->axioms.items[nth].sides);
  }
}

/* The paused strategy that has done the least work, or nullptr. */
static Strategy *choose_strategy(Strategy *strategies, uint32_t count) {
  Strategy *chosen = nullptr;
  for (uint32_t i = 0; i < count; i++)
    if (strategies[i].state == COMPLETION_PAUSED && (!chosen || strategies[i].work < chosen->work))
      chosen = &strategies[i];
  return chosen;
}

/* Returns whether the goal was derived. `proof` is 0 even so if a rule is missing. After a success,
   the other strategies go on for a time that grows with the proof, and the smallest is kept. */
static bool run_portfolio(EquationProblem *problem, Portfolio portfolio, Proof *proof) {
  Prover *prover = problem->signature.prover;
  Graph *graph = prover->graph;
  if (!prover_spend(prover, COST_RECORD))
    return false;
  uint64_t work_end = graph->work + (prover->work_end - graph->work) / portfolio.work_divisor;
  Strategy *strategies = heap_alloc_zeroed(portfolio.count * sizeof *strategies);
  start_strategies(problem, portfolio, work_end, strategies);
  bool is_derived = false;
  while (graph->work < work_end && budget_is_ok(graph->budget)) {
    Strategy *strategy = choose_strategy(strategies, portfolio.count);
    if (!strategy)
      break;
    uint64_t work_start = graph->work;
    strategy->state = completion_run_step(&strategy->completion);
    strategy->work += graph->work - work_start;
    if (strategy->state != COMPLETION_PROVED)
      continue;
    is_derived = true;
    Proof found = translate_derivation(&problem->signature, &strategy->completion.system,
                                       &problem->axioms, strategy->completion.solution);
    uint32_t size = proof_get_info(prover, found).size;
    if (size < proof_get_info(prover, *proof).size)
      *proof = found;
    uint64_t deadline = graph->work + (uint64_t)size * WORK_PER_PROOF_STEP;
    work_end = deadline < work_end ? deadline : work_end;
  }
  for (uint32_t i = 0; i < portfolio.count; i++)
    completion_free(&strategies[i].completion);
  heap_free(strategies);
  return is_derived;
}

/* Reports a missing congruence rule only if the goal would follow with it. */
static void diagnose_congruence(EquationProblem *problem, Portfolio portfolio) {
  Signature *signature = &problem->signature;
  Map masks = {};
  bool lacks_rule = false;
  for (uint32_t i = 0; i < signature->terms.entries.count; i++) {
    FlatEntry entry = signature->terms.entries.items[i];
    if (entry.arity == 0 || map_get(&masks, entry.head))
      continue;
    uint32_t mask = (1U << entry.arity) - 1;
    map_put(&masks, entry.head, mask);
    lacks_rule |= mask != map_get(&signature->congruence_masks, entry.head);
  }
  portfolio.congruence_masks = &masks;
  portfolio.work_divisor = DIAGNOSIS_WORK_DIVISOR;
  Proof proof = 0;
  if (lacks_rule && run_portfolio(problem, portfolio, &proof) && !proof)
    prover_report_missing(signature->prover,
                          "congruence (from a = b, infer f(a) = f(b)) for each operation f");
  map_free(&masks);
}

static Proof solve_problem(EquationProblem *problem, Facts facts) {
  Signature *signature = &problem->signature;
  const Map *masks = &signature->congruence_masks;
  Proof proof = 0;
  axioms_add_facts(signature, facts, &problem->axioms);
  Portfolio congruence_closure = {&(CompletionOptions){.ordering = ORDERING_SIZE}, 1, WORK_DIVISOR,
                                  masks};
  if (run_portfolio(problem, congruence_closure, &proof))
    return proof;
  bool is_complete = axioms_add_relevant(signature, &problem->axioms);
  Portfolio completions = {STRATEGY_OPTIONS, COUNT_OF(STRATEGY_OPTIONS),
                           is_complete ? WORK_DIVISOR : PARTIAL_WORK_DIVISOR, masks};
  if (!run_portfolio(problem, completions, &proof))
    diagnose_congruence(problem, completions);
  return proof;
}

Proof equations_prove(Prover *prover, Facts facts, Expr goal) {
  EquationProblem problem = {.signature = {prover, .terms.graph = prover->graph}};
  Proof proof = 0;
  if (signature_set_goal(&problem.signature, goal) &&
      signature_read_equation(&problem.signature, goal, false, problem.goal)) {
    proof = library_find_closed_rule(prover, &(Shape){.conclusion = goal});
    proof = proof ? proof : solve_problem(&problem, facts);
  }
  signature_release(&problem.signature);
  vec_free(&problem.axioms);
  return proof;
}
