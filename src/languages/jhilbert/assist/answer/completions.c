/* Completes proof steps: backwards from the goal at a hole, and elsewhere forwards from the
   stack. */
#include "assist/search/clause.h"
#include "assist/search/heuristic.h"
#include "languages/jhilbert/assist/answer/assist.h"
#include "languages/jhilbert/assist/answer/statements.h"
#include "languages/jhilbert/assist/infer/display.h"
#include "languages/jhilbert/assist/infer/rewrite.h"
#include "languages/jhilbert/assist/infer/serialize.h"
#include "languages/jhilbert/check/verdict/depends.h"
#include "languages/jhilbert/inspect/reopen.h"

/* Best first. */
typedef enum {
  RANK_CLOSES,
  RANK_READY, /* it uses the stack and needs no more expressions, or it matches the goal */
  RANK_FITS,  /* it uses the stack, but needs more expressions */
  RANK_LABEL,
  RANK_ALWAYS,     /* it uses nothing from the stack */
  RANK_NEEDS_PAIR, /* it fits the goal, but the theorem does not declare a distinct pair */
  RANK_NONE
} Rank;

typedef struct {
  Op op;
  Rank rank;
  float score; /* in bits */
} Candidate;

typedef struct {
  PartialProof partial;
  PremiseStats stats;
  Distinctness distinctness;
  Completions *completions;
  Node goal;                             /* of the hole; 0 when going forwards */
  uint32_t first_pending, pending_count; /* the expressions just before the cursor */
  VEC(Candidate) candidates;
  U32Vector parts, pairs, mandatory; /* of the step that was tried last */
  Variable missing_pair[2];          /* the first of that step, with RANK_NEEDS_PAIR */
} Completer;

/* Whether the word at the cursor is a hole, or stands where the steps after it need one result. */
static bool prepare_backwards(Completer *completer, Range word) {
  PartialProof *partial = &completer->partial;
  const Module *module = partial->module;
  uint32_t at = 0;
  while (at < partial->steps.count && partial->steps.items[at].range.start < word.start)
    at++;
  bool is_step = at < partial->steps.count && partial->steps.items[at].range.start == word.start &&
                 word.end > word.start;
  bool is_hole = is_step && partial->steps.items[at].op == STEP_HOLE &&
                 module_get_text(module).bytes[word.start] == '?';
  if (!is_proof_fully_read(module, partial->command) ||
      module_find(module, SPACE_VALUE, STR("?")) || module_find(module, SPACE_TERM, STR("?")) ||
      (word.end > word.start && !is_step) ||
      (!is_hole && (at + is_step == partial->steps.count || completer->pending_count > 0)))
    return false;
  if (!is_step)
    vec_push(&partial->steps, (Step){});
  Step *steps = partial->steps.items;
  if (!is_step)
    memmove(&steps[at + 1], &steps[at], (partial->steps.count - at - 1) * sizeof *steps);
  steps[at] = (Step){STEP_HOLE, .range = word};
  if (!infer_with_fallback(partial) && !is_hole)
    return false;
  completer->goal = steps[at].result;
  completer->pending_count = 0;
  if (is_hole)
    completer->completions->typed =
        str_slice_from(completer->completions->typed, completer->completions->typed.length > 0);
  return true;
}

static bool prepare_completion(Completer *completer, uint32_t command, Range word) {
  PartialProof *partial = &completer->partial;
  Module *module = partial->module;
  const ParsedCommand *draft = &module->draft;
  if (!partial_read(partial, command))
    return false;
  uint32_t count = count_items_before(draft, word.start);
  uint32_t after =
      count ? get_items_range(draft, count - 1, count).end : draft->proof_range.start + 1;
  if (lex_token(module_get_text(module), after).start < word.start)
    return false; /* reading stopped before the cursor */
  uint32_t steps = 0;
  for (; steps < partial->steps.count && partial->steps.items[steps].range.start < word.start;
       steps++)
    completer->first_pending =
        partial->steps.items[steps].first_item + partial->steps.items[steps].item_count + 1;
  completer->pending_count = count - completer->first_pending;
  if (prepare_backwards(completer, word))
    return true;
  partial->steps.count = steps;
  return infer_steps(partial, INFER_STRICT);
}

/* Adds evidence for each hypothesis that unifies with one of the theorem's, without binding. */
static void weigh_hypotheses(Completer *completer) {
  PartialProof *partial = &completer->partial;
  Graph *graph = &partial->graph;
  Checkpoint before = graph_get_checkpoint(graph);
  for (uint32_t i = 0; i + 1 < completer->parts.count; i++)
    for (uint32_t nth = 0;
         nth + 1 < partial->claim.count && budget_is_ok(completer->partial.module->budget); nth++)
      if (graph_unify(graph, completer->parts.items[i], partial->claim.items[nth]))
        break;
  graph_restore(graph, before);
}

static Rank try_forwards(Completer *completer) {
  PartialProof *partial = &completer->partial;
  uint32_t count = completer->parts.count - 1, depth = partial->stack.count;
  if (count > depth || completer->pending_count > completer->mandatory.count)
    return RANK_NONE;
  for (uint32_t i = 0; i < count; i++)
    if (!graph_unify(&partial->graph, completer->parts.items[i],
                     partial->stack.items[depth - count + i]))
      return RANK_NONE;
  for (uint32_t i = 0; i < completer->pending_count; i++)
    if (!infer_item(partial, completer->first_pending + i, completer->mandatory.items[i]))
      return RANK_NONE;
  Checkpoint before = graph_get_checkpoint(&partial->graph);
  if (count == depth &&
      graph_unify(&partial->graph, vec_last(&completer->parts), vec_last(&partial->claim))) {
    if (can_be_distinct(&partial->graph, &completer->distinctness, to_slice(&completer->pairs)))
      return RANK_CLOSES;
    graph_restore(&partial->graph, before);
  }
  return count + completer->pending_count == 0                   ? RANK_ALWAYS
         : completer->pending_count < completer->mandatory.count ? RANK_FITS
                                                                 : RANK_READY;
}

/* Whether the step's distinct conditions fail only for pairs that the theorem could declare. If so,
   sets `missing_pair`. */
static bool find_missing_pair(Completer *completer) {
  Graph *graph = &completer->partial.graph;
  Distinctness *distinctness = &completer->distinctness;
  /* With no variable counted as the theorem's own, only a variable on both sides is a violation. */
  Distinctness unconstrained = {};
  bool is_satisfiable = can_be_distinct(graph, &unconstrained, to_slice(&completer->pairs));
  distinctness_free(&unconstrained);
  for (uint32_t i = 0; is_satisfiable && i < completer->pairs.count; i += 2) {
    if (can_be_distinct(graph, distinctness, (U32Slice){&completer->pairs.items[i], 2}))
      continue;
    const U32Vector *left = &distinctness->leaves[0], *right = &distinctness->leaves[1];
    for (uint32_t index = 0; index < left->count * right->count; index++) {
      Op first = left->items[index / right->count], second = right->items[index % right->count];
      if (map_get(&distinctness->own, first) && map_get(&distinctness->own, second) &&
          !map_get(&distinctness->declared,
                   map_make_key(min_u32(first, second), max_u32(first, second)))) {
        completer->missing_pair[0] = op_get_handle(first);
        completer->missing_pair[1] = op_get_handle(second);
        return true;
      }
    }
  }
  return false;
}

static Rank try_backwards(Completer *completer) {
  Graph *graph = &completer->partial.graph;
  if (!graph_unify(graph, vec_last(&completer->parts), completer->goal))
    return RANK_NONE;
  if (!can_be_distinct(graph, &completer->distinctness, to_slice(&completer->pairs)))
    return find_missing_pair(completer) ? RANK_NEEDS_PAIR : RANK_NONE;
  weigh_hypotheses(completer);
  return completer->parts.count == 1 ? RANK_CLOSES : RANK_READY;
}

/* The step's bindings remain in the graph. */
static Rank try_step(Completer *completer, Op op) {
  Graph *graph = &completer->partial.graph;
  completer->parts.count = completer->pairs.count = completer->mandatory.count = 0;
  graph->evidence = 0;
  if (op_get_type(op) == OP_HYPOTHESIS) {
    vec_push(&completer->parts, completer->partial.claim.items[op_get_handle(op)]);
  } else {
    Claim claim = get_statement_symbol(completer->partial.module, op_get_handle(op))->written;
    graph_read_code(graph, to_u32_slice(claim.code), READ_STATEMENT, &completer->parts);
    graph_list_distinct_pairs(graph, to_u32_slice(claim.groups), &completer->pairs);
    for (Variable variable;
         (variable = kernel_get_mandatory(completer->partial.module->kernel, op_get_handle(op),
                                          completer->mandatory.count));)
      vec_push(&completer->mandatory, graph_get_value(graph, variable));
  }
  Rank rank = completer->goal ? try_backwards(completer) : try_forwards(completer);
  return rank == RANK_ALWAYS && op_get_type(op) == OP_HYPOTHESIS ? RANK_LABEL : rank;
}

static void consider_step(Completer *completer, Op op, float likelihood, Map *listed) {
  const float prefix_bonus = 100;
  Graph *graph = &completer->partial.graph;
  Str name = get_step_name(completer->partial.module, op);
  uint32_t found_at = completions_find(completer->completions, name);
  if (found_at == NOT_FOUND)
    return;
  Checkpoint before = graph_get_checkpoint(graph);
  Candidate candidate = {op, try_step(completer, op), approximate_log2(likelihood)};
  candidate.score += score_evidence(graph->evidence) + (found_at == 0 ? prefix_bonus : 0);
  graph_restore(graph, before);
  if (candidate.rank == RANK_NONE)
    return;
  vec_push(&completer->candidates, candidate);
  map_put(listed, names_find(&completer->partial.module->table.names, name), 1);
}

static void reply_candidate(Completer *completer, Candidate candidate) {
  PartialProof *partial = &completer->partial;
  Module *module = partial->module;
  Checkpoint before = graph_get_checkpoint(&partial->graph);
  Display display = {.partial = partial};
  display_goals(&display);
  try_step(completer, candidate.op);
  display_invalidate_terms(&display);
  uint32_t count = completer->parts.count - 1;
  Text text = {};
  bool is_hypothesis = op_get_type(candidate.op) == OP_HYPOTHESIS;
  SymbolType type =
      is_hypothesis ? 0 : get_statement_symbol(module, op_get_handle(candidate.op))->type;
  text_append(&text, is_hypothesis
                         ? STR("hypothesis")
                         : str_slice_from(make_str(symbol_get_noun(type)), STR("a ").length));
  if (count > 0)
    text_format(&text, completer->goal ? ", leaves %u goal%p" : ", takes %u result%p", count);
  if (candidate.rank == RANK_NEEDS_PAIR)
    text_format(&text, ", needs the distinct pair (%S %S)",
                get_variable_name(module, completer->missing_pair[0]),
                get_variable_name(module, completer->missing_pair[1]));
  Session *session = completer->completions->session;
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  json_add_str(out, "label", get_step_name(module, candidate.op));
  json_add_string(out, "role", get_role_name(is_hypothesis ? ROLE_LABEL : ROLE_STATEMENT));
  json_add_str(out, "detail", str_slice_from(text_to_str(&text), text.items[0] == ' '));
  json_add_bool(out, "applicable", candidate.rank != RANK_NEEDS_PAIR);
  text.count = 0;
  for (uint32_t i = 0; completer->goal && i < count; i++)
    text_append(&text, STR("? "));
  append_resolved(
      &text, partial,
      make_slice(&completer->mandatory, completer->pending_count, completer->mandatory.count));
  text_append(&text, get_step_name(module, candidate.op));
  json_add_str(out, "insert", text_to_str(&text));
  if (candidate.rank == RANK_CLOSES)
    json_add_bool(out, "closes", true);
  View result = display_node(&display, vec_last(&completer->parts));
  if (result)
    reply_view(module, "result", result);
  if (completer->goal) {
    json_begin_array(out, "goals");
    for (uint32_t i = 0; i < count; i++) {
      View goal = display_node(&display, completer->parts.items[i]);
      if (goal)
        reply_view(module, nullptr, goal);
    }
    json_end_array(out);
  }
  json_end_object(out);
  vec_free(&text);
  display_free(&display);
  graph_restore(&partial->graph, before);
}

static void reply_best_first(Completer *completer) {
  const Module *module = completer->partial.module;
  while (completer->candidates.count > 0 && module_spend(module, completer->candidates.count) &&
         completions_reserve_item(completer->completions, true)) {
    Candidate *best = completer->candidates.items;
    for (Candidate *candidate = best;
         candidate < completer->candidates.items + completer->candidates.count; candidate++)
      if (candidate->rank < best->rank ||
          (candidate->rank == best->rank && candidate->score > best->score))
        best = candidate;
    reply_candidate(completer, *best);
    *best = completer->candidates.items[completer->candidates.count - 1];
    completer->candidates.count--;
  }
}

static void rank_steps(Completer *completer, uint32_t command, Map *listed) {
  Module *module = completer->partial.module;
  Claim claim = get_parsed_claim(&module->draft);
  U32Vector forbidden = mark_forbidden_symbols(module);
  for (const Command *earlier = module->commands.items;
       earlier < &module->commands.items[command] && budget_is_ok(module->budget); earlier++)
    for (SymbolId id = earlier->symbols; id < earlier->symbols_end; id++)
      if (is_usable_statement(module, &forbidden, id))
        premises_add(&completer->stats, &completer->partial.graph, id);
  vec_free(&forbidden);
  premises_compute_weights(&completer->stats, &completer->partial.graph, to_u32_slice(claim.code));
  distinctness_init(&completer->distinctness, &completer->partial.graph, to_assertion(claim));
  for (uint32_t i = 0; i < claim.hypothesis_count; i++)
    consider_step(completer, make_op(OP_HYPOTHESIS, i), 1 + 1 / (float)(i + 1), listed);
  U32Vector avoided = mark_avoided_symbols(module, command);
  for (uint32_t i = 0; i < completer->stats.premises.count; i++) {
    SymbolId id = completer->stats.premises.items[i].symbol;
    const Symbol *symbol = module_get_symbol(module, id);
    bool is_avoided = id < avoided.count && avoided.items[id];
    if (!is_avoided && !is_label(module, symbol->name))
      consider_step(completer, make_op(OP_STATEMENT, symbol->handle),
                    completer->stats.likelihood.items[id], listed);
  }
  vec_free(&avoided);
}

static void complete_steps(Completions *completions, Module *module, uint32_t command, Range word,
                           Map *listed) {
  Completer completer = {make_partial_proof(module), .completions = completions};
  module->draft.being_typed = word.end > word.start ? word.start : 0;
  bool is_ready = prepare_completion(&completer, command, word);
  module->draft.being_typed = 0;
  if (is_ready) {
    rank_steps(&completer, command, listed);
    reply_best_first(&completer);
  }
  partial_free(&completer.partial);
  premises_free(&completer.stats);
  distinctness_free(&completer.distinctness);
  vec_free(&completer.candidates);
  vec_free(&completer.parts);
  vec_free(&completer.pairs);
  vec_free(&completer.mandatory);
}

void assist_completions(Session *session, Module *module) {
  inspect_completions(session, module, complete_steps);
}
