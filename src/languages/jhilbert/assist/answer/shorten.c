/* Each step in turn is proved again by a single rule from the hypotheses and from earlier results.
   Then the general search looks for another proof of the whole claim. */
#include "languages/jhilbert/assist/answer/shorten.h"

#include "base/protocol/reply.h"
#include "languages/jhilbert/assist/answer/allowed.h"
#include "languages/jhilbert/explain/replay.h"

/* The fraction of the work for the general search, and for one step. */
constexpr uint32_t SEARCH_DIVISOR = 8;
constexpr uint32_t MAX_STEP_WORK = 1000000;

/* A result that a new step may take as a premise. */
typedef struct {
  Node result;
  uint32_t start, count; /* its subproof in `best` */
  Op hypothesis;         /* or 0; its subproof is that op alone */
} Subproof;

struct Shortener {
  PartialProof *partial;
  Rules *rules;
  AllowedSymbols allowed;
  uint32_t original_count;
  Range range; /* from the first item of the proof to the last */
  Steps best;
  Text text; /* of `best`, once that is not the original */

  VEC(Subproof) subproofs; /* the hypotheses, then each step of `best` that has been tried */
  uint32_t step_index;     /* the next to try */
  uint64_t work_limit, start_work, step_work_end;
  U32Vector patterns, rule_nodes;
  uint32_t premises[MAX_HYPOTHESES]; /* indexes of `subproofs` */
  Search *search;
  bool has_searched;
};

static void append_steps(PartialProof *partial, const Step *steps, uint32_t count) {
  graph_spend(&partial->graph, count);
  for (uint32_t i = 0; i < count; i++)
    vec_push(&partial->steps, steps[i]);
}

static uint32_t count_premises(const Module *module, Op op) {
  return op_get_type(op) == OP_STATEMENT
             ? get_statement_symbol(module, op_get_handle(op))->written.hypothesis_count
             : 0;
}

/* A theorem can get hidden pairs only if its claim has a dummy and a step has a pair. */
static bool may_have_hidden_pairs(const PartialProof *partial) {
  const Module *module = partial->module;
  Slice claim = get_parsed_claim(&module->draft).code;
  bool has_dummy = false, has_pair = false;
  for (uint32_t i = 0; i < claim.count; i++)
    has_dummy |= op_get_type(claim.words[i]) == OP_TERM &&
                 kernel_get_dummy(module->kernel, op_get_handle(claim.words[i]), 0);
  for (uint32_t i = 0; has_dummy && i < partial->steps.count; i++) {
    Op op = partial->steps.items[i].op;
    has_pair |= op_get_type(op) == OP_STATEMENT &&
                (kernel_has_hidden_pairs(module->kernel, op_get_handle(op)) ||
                 get_statement_symbol(module, op_get_handle(op))->written.groups.count > 0);
  }
  return has_pair;
}

/* Whether the kernel's last check relied on an annotation, a guess or a join that is new. */
static bool has_new_assumption(const Shortener *shortener) {
  const Module *module = shortener->partial->module;
  Slice binders = kernel_get_used_binders(module->kernel);
  for (uint32_t i = 0; i < binders.count; i++)
    if (!reachability_get_parent(&shortener->allowed.dependencies,
                                 module->table.term_symbols.items[binders.words[i]]))
      return true;
  return kernel_uses_unchecked_join(module->kernel) &&
         !(module->commands.items[shortener->partial->command].assumes >> ASSUMES_JOIN & 1);
}

/* Makes the partial proof's steps the best so far, if they are acceptable. They are written as if
   they filled an empty hole at the start of the proof, which gives the last edit. An edit before
   the proof would declare a variable or a pair. */
static bool accept_candidate(Shortener *shortener) {
  PartialProof *partial = shortener->partial;
  if (partial->steps.count >= shortener->best.count || may_have_hidden_pairs(partial))
    return false;
  for (uint32_t i = 0; i < partial->steps.count; i++) {
    partial->steps.items[i].was_found = true;
    partial->steps.items[i].range = (Range){shortener->range.start, shortener->range.start};
  }
  Rewrite rewrite = {};
  kernel_reset_join_use(partial->module->kernel);
  bool is_accepted = infer_with_fallback(partial) && !rewrite_proof(partial, &rewrite) &&
                     rewrite.edits.count > 0 &&
                     rewrite.edits.items[0].range.start >= shortener->range.start &&
                     !has_new_assumption(shortener);
  if (is_accepted) {
    shortener->text.count = shortener->best.count = 0;
    text_append(&shortener->text, rewrite_get_text(&rewrite, rewrite.edits.count - 1));
    for (uint32_t i = 0; i < partial->steps.count; i++)
      vec_push(&shortener->best, partial->steps.items[i]);
  }
  rewrite_free(&rewrite);
  return is_accepted;
}

/* Infers the results of `best`, and lists the subproofs up to that of the step at `step_index`. */
static bool list_subproofs(Shortener *shortener) {
  PartialProof *partial = shortener->partial;
  partial->steps.count = shortener->subproofs.count = 0;
  append_steps(partial, shortener->best.items, shortener->best.count);
  if (!infer_with_fallback(partial))
    return false;
  uint32_t hypothesis_count = partial->claim.count - 1;
  for (uint32_t i = 0; i < hypothesis_count; i++)
    vec_push(&shortener->subproofs,
             (Subproof){partial->claim.items[i], .count = 1, make_op(OP_HYPOTHESIS, i)});
  for (uint32_t i = 0; i <= shortener->step_index; i++) {
    const Step *step = &partial->steps.items[i];
    uint32_t start = i;
    for (uint32_t count = count_premises(partial->module, step->op); count > 0; count--)
      start = shortener->subproofs.items[hypothesis_count + start - 1].start;
    vec_push(&shortener->subproofs, (Subproof){step->result, start, .count = i + 1 - start});
  }
  return true;
}

/* Chooses `premises` for the first `count` of `rule_nodes`, with fewer than `step_limit` steps in
   all. The last goes first, as it is usually the most specific. */
static bool match_premises(Shortener *shortener, uint32_t count, uint32_t step_limit) {
  Graph *graph = &shortener->partial->graph;
  if (count >= step_limit)
    return false;
  if (count == 0)
    return true;
  Checkpoint before = graph_get_checkpoint(graph);
  for (uint32_t i = 0; i + 1 < shortener->subproofs.count; i++) {
    Subproof subproof = shortener->subproofs.items[i];
    if (!graph_spend(graph, COST_STEP) || graph->work > shortener->step_work_end)
      return false;
    shortener->premises[count - 1] = i;
    if (subproof.count < step_limit &&
        graph_unify(graph, shortener->rule_nodes.items[count - 1], subproof.result) &&
        match_premises(shortener, count - 1, step_limit - subproof.count))
      return true;
    graph_restore(graph, before);
  }
  return false;
}

/* Replaces the last subproof by `premise_count` premises, and then `op` unless that is 0. This
   discards the graph's nodes. */
static bool replace_subproof(Shortener *shortener, uint32_t premise_count, Op op) {
  PartialProof *partial = shortener->partial;
  const Step *best = shortener->best.items;
  Subproof target = vec_last(&shortener->subproofs);
  partial->steps.count = 0;
  append_steps(partial, best, target.start);
  for (uint32_t i = 0; i < premise_count; i++) {
    Subproof premise = shortener->subproofs.items[shortener->premises[i]];
    if (premise.hypothesis)
      vec_push(&partial->steps, (Step){.op = premise.hypothesis});
    else
      append_steps(partial, &best[premise.start], premise.count);
  }
  if (op)
    vec_push(&partial->steps, (Step){.op = op});
  uint32_t index = partial->steps.count - 1, end = target.start + target.count;
  append_steps(partial, &best[end], shortener->best.count - end);
  if (!accept_candidate(shortener))
    return false;
  shortener->step_index = index;
  return true;
}

static bool try_statement(Shortener *shortener, SymbolId id) {
  Graph *graph = &shortener->partial->graph;
  if (!is_allowed_symbol(&shortener->allowed, id))
    return false;
  Subproof target = vec_last(&shortener->subproofs);
  Assertion assertion = graph_get_assertion(graph, id);
  Checkpoint before = graph_get_checkpoint(graph);
  shortener->rule_nodes.count = 0;
  graph_read_code(graph, assertion.code, READ_STATEMENT, &shortener->rule_nodes);
  bool is_match = graph_unify(graph, vec_last(&shortener->rule_nodes), target.result) &&
                  match_premises(shortener, assertion.hypothesis_count, target.count - 1);
  graph_restore(graph, before);
  if (!is_match)
    return false;
  Op op = make_op(OP_STATEMENT, module_get_symbol(shortener->partial->module, id)->handle);
  if (replace_subproof(shortener, assertion.hypothesis_count, op))
    return true;
  list_subproofs(shortener);
  return false;
}

/* Returns whether the subproof of the step at `step_index` has become shorter. */
static bool shorten_step(Shortener *shortener) {
  Graph *graph = &shortener->partial->graph;
  if (!count_premises(shortener->partial->module,
                      shortener->best.items[shortener->step_index].op) ||
      !list_subproofs(shortener))
    return false;
  shortener->step_work_end = graph->work + MAX_STEP_WORK;
  Subproof target = vec_last(&shortener->subproofs);
  shortener->rule_nodes.count = 0;
  vec_push(&shortener->rule_nodes, target.result);
  if (match_premises(shortener, 1, target.count)) {
    if (replace_subproof(shortener, 1, 0))
      return true;
    list_subproofs(shortener);
  }
  const Patterns *conclusions = &shortener->rules->conclusions;
  index_find(&conclusions->index, graph, vec_last(&shortener->subproofs).result,
             &shortener->patterns);
  for (uint32_t i = 0; i < shortener->patterns.count; i++) {
    const Pattern *pattern = &conclusions->patterns.items[shortener->patterns.items[i]];
    for (uint32_t nth = 0; nth < pattern->members.count; nth++) {
      if (graph->work > shortener->step_work_end || !budget_is_ok(graph->budget))
        return false;
      if (try_statement(shortener, pattern->members.items[nth].symbol))
        return true;
    }
  }
  return false;
}

/* Makes the partial proof a single hole. */
static void reset_to_hole(PartialProof *partial) {
  partial->steps.count = 0;
  vec_push(&partial->steps, (Step){.op = STEP_HOLE});
}

static void begin_search(Shortener *shortener) {
  PartialProof *partial = shortener->partial;
  shortener->has_searched = true;
  reset_to_hole(partial);
  if (shortener->best.count < 2 || !infer_with_fallback(partial))
    return;
  U32Vector excluded = {};
  for (SymbolId id = 1; id < shortener->rules->stats.id_bound; id++)
    if (!is_allowed_symbol(&shortener->allowed, id))
      vec_push(&excluded, id);
  SearchProblem problem = {.claim = to_assertion(get_parsed_claim(&partial->module->draft)),
                           .graph = &partial->graph,
                           .holes = {&partial->steps.items[0].result, 1},
                           .pairs = to_slice(&partial->pairs),
                           .excluded = to_slice(&excluded),
                           .work_limit = shortener->work_limit / SEARCH_DIVISOR};
  shortener->search = proof_search_new(shortener->rules, &problem);
  vec_free(&excluded);
}

static void end_search(Shortener *shortener) {
  if (shortener->search)
    proof_search_free(shortener->search);
  shortener->search = nullptr;
}

/* The search ends at its first proof, whose steps are then tried if it is the best. */
static void continue_search(Shortener *shortener, uint32_t work) {
  SearchState state = proof_search_run(shortener->search, work);
  FoundSteps found = {};
  if (state == SEARCH_FOUND && proof_search_get_steps(shortener->search, 0, &found)) {
    reset_to_hole(shortener->partial);
    partial_splice(shortener->partial, 0, &found, (U32Slice){});
    if (accept_candidate(shortener))
      shortener->step_index = 0;
  }
  vec_free(&found);
  if (state != SEARCH_PAUSED)
    end_search(shortener);
}

Shortener *shortener_new(PartialProof *partial, StatementLoader *loader, uint64_t work_limit) {
  const ParsedCommand *draft = &partial->module->draft;
  Shortener *shortener = heap_alloc_zeroed(sizeof *shortener);
  *shortener = (Shortener){.partial = partial,
                           .rules = &loader->rules,
                           .allowed = find_allowed_symbols(partial->module, partial->command),
                           .original_count = partial->steps.count,
                           .range = get_items_range(draft, 0, draft->items.count),
                           .work_limit = work_limit,
                           .start_work = partial->graph.work};
  for (uint32_t i = 0; i < partial->steps.count; i++)
    vec_push(&shortener->best, partial->steps.items[i]);
  return shortener;
}

void shortener_free(Shortener *shortener) {
  if (!shortener)
    return;
  end_search(shortener);
  allowed_symbols_free(&shortener->allowed);
  vec_free(&shortener->best);
  vec_free(&shortener->text);
  vec_free(&shortener->subproofs);
  vec_free(&shortener->patterns);
  vec_free(&shortener->rule_nodes);
  heap_free(shortener);
}

bool shortener_run(Shortener *shortener, uint32_t work) {
  bool has_work = shortener->partial->graph.work - shortener->start_work < shortener->work_limit;
  if (shortener->search)
    continue_search(shortener, work);
  else if (has_work && shortener->step_index < shortener->best.count)
    shortener->step_index =
        shorten_step(shortener) ? shortener->step_index : shortener->step_index + 1;
  else if (!shortener->has_searched)
    begin_search(shortener);
  else
    return true;
  return false;
}

/* A page's prose counts as a comment. */
static bool has_comment(const Module *module, Range range) {
  Str code = str_slice(module_get_text(module), range.start, range.end);
  return str_find(code, 0, '#') != NOT_FOUND ||
         !str_equal(code, span_get_text(module_make_span(module, range)));
}

void shortener_write_result(Shortener *shortener, Rewrite *rewrite, Text *theorems) {
  const Module *module = shortener->partial->module;
  if (shortener->best.count == shortener->original_count)
    return;
  bool is_applied = !has_comment(module, shortener->range);
  if (is_applied) {
    text_append(&rewrite->text, text_to_str(&shortener->text));
    vec_push(&rewrite->edits, (Edit){shortener->range, rewrite->text.count});
  }
  Span name = command_get_name_span(module, &module->commands.items[shortener->partial->command]);
  json_begin_object(theorems, nullptr);
  json_add_str(theorems, "name", span_get_text(name));
  json_add_range_fields(theorems, name);
  json_add_bool(theorems, "finished", true);
  json_add_number(theorems, "holes", 0);
  json_add_number(theorems, "open", 0);
  json_begin_object(theorems, "shortened");
  json_add_number(theorems, "before", shortener->original_count);
  json_add_number(theorems, "after", shortener->best.count);
  json_add_bool(theorems, "applied", is_applied);
  json_end_object(theorems);
  json_end_object(theorems);
}
