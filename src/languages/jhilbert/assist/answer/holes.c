#include "languages/jhilbert/assist/answer/holes.h"

#include "base/memory/scoped.h"
#include "languages/jhilbert/assist/infer/rewrite.h"

/* Returns whether `root` contains an unknown in the map. With `adds`, inserts all of its
   unknowns. */
static bool visit_unknowns(Graph *graph, Node root, Map *unknowns, bool adds) {
  U32Vector *worklist = &graph->stack;
  bool shares = false;
  graph_begin_visit(graph);
  vec_push(worklist, root);
  while (worklist->count > 0) {
    Node node = graph_resolve(graph, vec_pop(worklist));
    if (!graph_mark_visited(graph, node) || !graph_spend(graph, COST_LOOKUP))
      continue;
    for (uint32_t i = 0; i < graph_get_node(graph, node)->arity; i++)
      vec_push(worklist, graph_get_argument(graph, node, i));
    if (get_head_type(graph_get_node(graph, node)->head) != HEAD_UNKNOWN)
      continue;
    shares |= map_get(unknowns, node) != 0;
    if (adds)
      map_put(unknowns, node, 1);
  }
  return shares;
}

/* Selects the first untried hole and those that share unknowns with it, in source order. */
static void choose_group(Holes *holes) {
  PartialProof *partial = holes->partial;
  Map unknowns = {}, chosen = {};
  for (uint32_t count = NOT_FOUND; count != chosen.count;) {
    count = chosen.count;
    for (uint32_t i = 0; i < partial->steps.count && chosen.count < MAX_HYPOTHESES; i++) {
      const Step *step = &partial->steps.items[i];
      if (step->op != STEP_HOLE || map_get(&holes->tried, step->range.start) ||
          (holes->only && holes->only != step->range.start &&
           !(step->stated && step->range.start < holes->only)) ||
          (chosen.count > 0 && !visit_unknowns(&partial->graph, step->result, &unknowns, false)))
        continue;
      visit_unknowns(&partial->graph, step->result, &unknowns, true);
      map_put(&chosen, i, 1);
      map_put(&holes->tried, step->range.start, 1);
    }
  }
  holes->group.count = 0;
  for (uint32_t i = 0; i < partial->steps.count; i++)
    if (map_get(&chosen, i))
      vec_push(&holes->group, i);
  map_free(&unknowns);
  map_free(&chosen);
}

static Steps copy_steps(const Steps *steps) {
  Steps copy = {};
  for (uint32_t i = 0; i < steps->count; i++)
    vec_push(&copy, steps->items[i]);
  return copy;
}

static void restore_steps(PartialProof *partial, const Steps *saved) {
  vec_free(&partial->steps);
  partial->steps = copy_steps(saved);
  partial->are_hints_removed = false;
}

/* A complete proof is checked by the kernel, and one with holes by unification. */
static bool is_accepted_proof(PartialProof *partial) {
  if (!infer_with_fallback(partial))
    return false;
  SCOPED_VEC Steps saved = copy_steps(&partial->steps);
  Rewrite rewrite = {};
  bool is_accepted =
      partial->stated.count == 0 || (stated_expand(partial) && infer_with_fallback(partial));
  is_accepted =
      is_accepted && (partial_count_holes(partial) > 0 || !rewrite_proof(partial, &rewrite));
  restore_steps(partial, &saved);
  rewrite_free(&rewrite);
  return is_accepted;
}

static bool cites_unproved_formula(const PartialProof *partial) {
  for (uint32_t i = 0; i < partial->steps.count; i++) {
    uint32_t cited = partial->steps.items[i].cited;
    if (cited && !get_stated_step(partial, cited)->is_proved)
      return true;
  }
  return false;
}

typedef enum { SOLUTION_REJECTED, SOLUTION_CONDITIONAL, SOLUTION_APPLIED } SolutionStatus;

/* A solution that cites a stated formula without a proof is conditional, and is not applied. */
static SolutionStatus apply_solution(Holes *holes) {
  PartialProof *partial = holes->partial;
  SCOPED_VEC Steps saved = copy_steps(&partial->steps);
  SCOPED_VEC FoundSteps found = {};
  bool fits = true;
  for (uint32_t nth = holes->group.count; fits && nth-- > 0;) {
    fits = proof_search_get_steps(holes->search, nth, &found);
    /* partial_splice numbers the stated formulas after the theorem's hypotheses. */
    for (uint32_t i = 0; holes->premises == PREMISES_STATED && i < found.count; i++)
      found.items[i].hypothesis += partial->module->draft.hypothesis_count;
    partial_splice(partial, holes->group.items[nth], &found, to_slice(&holes->claim.numbers));
  }
  uint64_t work = partial->graph.work;
  bool is_conditional = cites_unproved_formula(partial);
  fits = fits && (is_conditional ? infer_with_fallback(partial) : is_accepted_proof(partial));
  holes->loader->rules.graph.work += partial->graph.work - work;
  if (!fits || is_conditional)
    restore_steps(partial, &saved);
  if (!fits)
    return SOLUTION_REJECTED;
  for (uint32_t nth = 0; saved.items && nth < holes->group.count; nth++) {
    const Step *hole = &saved.items[holes->group.items[nth]];
    map_put(&holes->following, hole->range.start, 1);
    if (hole->stated)
      get_stated_step(partial, hole->stated)->is_proved = !is_conditional;
  }
  return is_conditional ? SOLUTION_CONDITIONAL : SOLUTION_APPLIED;
}

static void end_search(Holes *holes) {
  if (holes->search)
    proof_search_free(holes->search);
  holes->search = nullptr;
}

/* A theorem that is not proved may well be false, and would then prove anything. So it is used only
   in a second, shorter search, once the first has failed. */
static void begin_search(Holes *holes, bool uses_unproved) {
  constexpr uint32_t WORK_DIVISOR = 8;
  uint64_t part = holes->work_limit * holes->group.count / WORK_DIVISOR;
  holes->uses_unproved = uses_unproved;
  PartialProof *partial = holes->partial;
  StatementLoader *loader = holes->loader;
  U32Vector goals = {}, excluded = {};
  for (uint32_t i = 0; i < holes->group.count; i++)
    vec_push(&goals, partial->steps.items[holes->group.items[i]].result);
  loader_list_avoided(loader, partial->command, &excluded);
  if (!uses_unproved)
    u32_append(&excluded, loader->unproved.items, loader->unproved.count);
  StatedClaim *claim = &holes->claim;
  stated_build_claim(partial, &partial->steps.items[holes->group.items[0]], holes->premises, claim);
  SearchProblem problem = {
      {to_slice(&claim->code), claim->hypothesis_count, to_slice(&claim->groups)},
      &partial->graph,
      to_slice(&goals),
      to_slice(&partial->pairs),
      to_slice(&excluded),
      uses_unproved || holes->premises != PREMISES_ALL ? part : part * (WORK_DIVISOR - 1),
      holes->is_one_step};
  holes->search = proof_search_new(&loader->rules, &problem);
  vec_free(&goals);
  vec_free(&excluded);
}

/* A plain hole right after a stated step is first tried without the theorem's hypotheses, so that
   the proof keeps to the author's outline. */
static Premises choose_premises(const Holes *holes) {
  const Step *steps = holes->partial->steps.items;
  uint32_t index = holes->group.items[0];
  bool ends_outline =
      index > 0 && is_hint(holes->partial, &steps[index - 1]) && !steps[index].stated;
  return ends_outline && holes->partial->module->draft.hypothesis_count > 0 ? PREMISES_STATED
                                                                            : PREMISES_ALL;
}

bool holes_fill(Holes *holes, uint32_t work) {
  if (!holes->search) {
    infer_with_fallback(holes->partial);
    choose_group(holes);
    if (holes->group.count == 0)
      return true;
    holes->premises = choose_premises(holes);
    holes->is_one_step = true;
    begin_search(holes, false);
  }
  SearchState state = proof_search_run(holes->search, work);
  if (state == SEARCH_EXHAUSTED && !holes->missing_rule)
    holes->missing_rule = proof_search_get_missing_rule(holes->search);
  SolutionStatus status = state == SEARCH_FOUND ? apply_solution(holes) : SOLUTION_REJECTED;
  bool was_one_step = holes->is_one_step;
  holes->is_one_step = false;
  if (was_one_step && status == SOLUTION_REJECTED) {
    end_search(holes);
    infer_with_fallback(holes->partial);
    begin_search(holes, false);
    return false;
  }
  if (state == SEARCH_EXHAUSTED || status != SOLUTION_REJECTED)
    end_search(holes);
  if (status == SOLUTION_CONDITIONAL) {
    holes->premises = PREMISES_PROVED;
    infer_with_fallback(holes->partial);
    begin_search(holes, holes->uses_unproved);
  }
  if (state == SEARCH_EXHAUSTED && holes->premises == PREMISES_STATED) {
    holes->premises = PREMISES_ALL;
    infer_with_fallback(holes->partial);
    begin_search(holes, false);
  } else if (state == SEARCH_EXHAUSTED && !holes->uses_unproved &&
             holes->loader->unproved.count > 0) {
    infer_with_fallback(holes->partial);
    begin_search(holes, true);
  }
  return false;
}

void holes_free(Holes *holes) {
  end_search(holes);
  map_free(&holes->tried);
  map_free(&holes->following);
  stated_free_claim(&holes->claim);
  vec_free(&holes->group);
}
