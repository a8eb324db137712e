#include "languages/metamath/assist/holes.h"

#include "languages/metamath/assist/compress.h"
#include "languages/metamath/check/verify.h"

/* Appends the postfix code of `node`. False if it has an unknown, or is too large for a search. */
static bool append_ground_code(Graph *graph, Node node, U32Vector *code) {
  uint32_t start = code->count;
  bool is_ground = clause_write(graph, nullptr, (U32Slice){&node, 1}, (U32Slice){}, code);
  for (uint32_t i = start; i < code->count; i++)
    is_ground = is_ground && !is_bindable(code->items[i]);
  code->count = is_ground ? code->count : start;
  return is_ground;
}

static bool has_untried_goal(const Holes *holes) {
  return holes->tried_count < holes->draft->stated.count + holes->draft->holes.count ||
         holes->deferred.count > 0;
}

/* `group` stays empty if the next step cannot be searched for alone. */
static void choose_group(Holes *holes) {
  Draft *draft = holes->draft;
  holes->group.count = 0;
  if (holes->tried_count == draft->stated.count + draft->holes.count) {
    u32_append(&holes->group, holes->deferred.items,
               min_u32(holes->deferred.count, MAX_HYPOTHESES));
    holes->deferred.count = 0;
    return;
  }
  uint32_t index = holes->tried_count++;
  bool is_stated = index < draft->stated.count;
  StepId id =
      is_stated ? draft->stated.items[index] : draft->holes.items[index - draft->stated.count];
  Node goal = draft_get_step(draft, id)->result;
  draft->parts.count = 0;
  if (goal && append_ground_code(&draft->graph, goal, &draft->parts))
    vec_push(&holes->group, id);
  else if (!is_stated)
    vec_push(&holes->deferred, id);
}

/* The theorem, with the stated steps before the group as further hypotheses. A stated step is its
   own conclusion, so that the search selects the statements that are relevant to it. */
static Assertion encode_claim(Holes *holes, U32Vector *code) {
  Draft *draft = holes->draft;
  Grammar *grammar = draft->terms->grammar;
  const Statement *theorem = database_get_statement(grammar->database, draft->theorem);
  uint32_t count = 0;
  for (uint32_t i = 0; i < theorem->frame->hypothesis_count; i++) {
    if (database_get_statement(grammar->database, theorem->hypotheses[i])->type ==
        STATEMENT_ESSENTIAL) {
      encode_formula(draft->terms, parse_statement(grammar, theorem->hypotheses[i]), code);
      count++;
    }
  }
  holes->facts.count = 0;
  StepId first = holes->group.items[0];
  for (uint32_t i = 0; i < draft->stated.count && draft->stated.items[i] != first; i++) {
    Node fact = draft_get_step(draft, draft->stated.items[i])->result;
    if (fact && append_ground_code(&draft->graph, fact, code))
      vec_push(&holes->facts, draft->stated.items[i]);
  }
  if (!append_ground_code(&draft->graph, draft_get_step(draft, first)->result, code))
    encode_formula(draft->terms, parse_statement(grammar, draft->theorem), code);
  return (Assertion){to_slice(code), count + holes->facts.count, to_slice(&draft->groups)};
}

static void begin_search(Holes *holes, bool is_one_step) {
  holes->is_one_step = is_one_step;
  Draft *draft = holes->draft;
  U32Vector goals = {}, excluded = {};
  for (uint32_t i = 0; i < holes->group.count; i++)
    vec_push(&goals, draft_get_step(draft, holes->group.items[i])->result);
  for (uint32_t i = 0; i < holes->rules->rules.count; i++)
    if (!usage_allows(holes->usage, holes->rules->rules.items[i].symbol))
      vec_push(&excluded, holes->rules->rules.items[i].symbol);
  holes->claim_code.count = 0;
  SearchProblem problem = {.claim = encode_claim(holes, &holes->claim_code),
                           .graph = &draft->graph,
                           .holes = to_slice(&goals),
                           .pairs = to_slice(&draft->pairs),
                           .excluded = to_slice(&excluded),
                           .work_limit = holes->work_limit * holes->group.count,
                           .is_one_step = is_one_step};
  holes->search = proof_search_new(holes->rules, &problem);
  vec_free(&goals);
  vec_free(&excluded);
}

static void end_search(Holes *holes) {
  if (holes->search)
    proof_search_free(holes->search);
  holes->search = nullptr;
}

/* Pushes the claim's hypothesis at `index`: a `$e` of the theorem, or a stated step. */
static bool push_hypothesis(Holes *holes, uint32_t index) {
  Draft *draft = holes->draft;
  const Database *database = draft_get_database(draft);
  const Statement *theorem = database_get_statement(database, draft->theorem);
  for (uint32_t i = 0; i < theorem->frame->hypothesis_count; i++)
    if (database_get_statement(database, theorem->hypotheses[i])->type == STATEMENT_ESSENTIAL &&
        index-- == 0)
      return draft_apply_statement(draft, theorem->hypotheses[i], true);
  vec_push(&draft->stack, holes->facts.items[index]);
  return true;
}

static bool splice_solution(Holes *holes, uint32_t index) {
  Draft *draft = holes->draft;
  FoundSteps found = {};
  bool is_valid = proof_search_get_steps(holes->search, index, &found);
  draft->stack.count = 0;
  for (uint32_t i = 0; is_valid && i < found.count; i++)
    is_valid = found.items[i].statement
                   ? draft_apply_statement(draft, found.items[i].statement, true)
                   : push_hypothesis(holes, found.items[i].hypothesis);
  vec_free(&found);
  if (!is_valid || draft->stack.count != 1)
    return false;
  DraftStep *hole = draft_get_step(draft, holes->group.items[index]);
  hole->solution = vec_pop(&draft->stack);
  return graph_unify(&draft->graph, hole->result, draft_get_step(draft, hole->solution)->result);
}

/* Sets `is_finished`. False if the draft is wrong, and true if it only lacks a solution. */
static bool verify_draft(Holes *holes) {
  Draft *draft = holes->draft;
  if (!draft_assign_unknowns(draft, 1))
    return false;
  if (!compress_draft(draft, &holes->proof))
    return true;
  for (uint32_t i = 0; i < holes->proof.citations.count; i++) {
    StatementId cited = holes->proof.citations.items[i];
    /* A logical statement that is not allowed can only be one that the author has written. */
    if (!usage_allows(holes->usage, cited) && !is_logical_assertion(draft->terms->grammar, cited))
      return false;
  }
  holes->is_finished =
      run_proof(draft_get_database(draft), draft->theorem, &holes->proof) == PROOF_OK;
  return holes->is_finished;
}

static bool apply_solution(Holes *holes) {
  Draft *draft = holes->draft;
  Checkpoint before = graph_get_checkpoint(&draft->graph);
  uint32_t step_count = draft->steps.count, operand_count = draft->operands.count;
  uint32_t pair_count = draft->pairs.count;
  uint64_t work = draft->graph.work;
  bool is_valid = true;
  for (uint32_t i = 0; is_valid && i < holes->group.count; i++)
    is_valid = splice_solution(holes, i);
  is_valid =
      is_valid && draft_can_be_distinct(draft) &&
      (has_untried_goal(holes) ? draft_assign_unknowns(draft, before.nodes) : verify_draft(holes));
  holes->rules->graph.work += draft->graph.work - work;
  if (is_valid)
    return true;
  graph_restore(&draft->graph, before);
  draft->steps.count = step_count;
  draft->operands.count = operand_count;
  draft->pairs.count = pair_count;
  for (uint32_t i = 0; i < holes->group.count; i++)
    draft_get_step(draft, holes->group.items[i])->solution = 0;
  return false;
}

bool holes_fill(Holes *holes, uint32_t work) {
  if (holes->search) {
    SearchState state = proof_search_run(holes->search, work);
    if (state == SEARCH_EXHAUSTED && !holes->missing_rule)
      holes->missing_rule = proof_search_get_missing_rule(holes->search);
    if (state == SEARCH_EXHAUSTED || (state == SEARCH_FOUND && apply_solution(holes)))
      end_search(holes);
    if (state == SEARCH_EXHAUSTED && holes->is_one_step)
      begin_search(holes, false);
    return false;
  }
  if (holes->work_limit == 0 || !has_untried_goal(holes)) {
    if (!holes->is_finished)
      verify_draft(holes);
    return true;
  }
  choose_group(holes);
  if (holes->group.count > 0)
    begin_search(holes, true);
  return false;
}

void holes_free(Holes *holes) {
  end_search(holes);
  vec_free(&holes->group);
  vec_free(&holes->deferred);
  vec_free(&holes->facts);
  vec_free(&holes->claim_code);
  proof_free(&holes->proof);
}
