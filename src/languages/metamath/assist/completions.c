/* Completes a hole of a normal proof with the statements whose conclusion unifies with its goal. */
#include "base/protocol/completions.h"
#include "assist/search/premises.h"
#include "base/protocol/operations.h"
#include "languages/metamath/assist/assist.h"
#include "languages/metamath/assist/goals.h"
#include "languages/metamath/assist/usage.h"
#include "languages/metamath/inspect/query.h"

#include <stdlib.h>

typedef struct {
  StatementId statement;
  bool closes;
  float score; /* in bits */
} Candidate;

typedef struct {
  Draft *draft;
  Node goal;
  VEC(Candidate) candidates;
  U32Vector parts, pairs; /* of the statement that was tried last */
} Completer;

/* The bindings remain in the graph. */
static bool try_statement(Completer *completer, StatementId id) {
  Draft *draft = completer->draft;
  Graph *graph = &draft->graph;
  bool is_assertion = database_get_statement(draft_get_database(draft), id)->frame != nullptr;
  completer->parts.count = completer->pairs.count = 0;
  graph->evidence = 0;
  Assertion assertion = graph_get_assertion(graph, id);
  graph_read_code(graph, assertion.code, is_assertion ? READ_STATEMENT : READ_RIGID,
                  &completer->parts);
  graph_list_distinct_pairs(graph, assertion.groups, &completer->pairs);
  return graph_unify(graph, vec_last(&completer->parts), completer->goal) &&
         can_be_distinct(graph, &draft->distinctness, to_slice(&completer->pairs));
}

static void consider_statement(Completer *completer, StatementId id, uint32_t citation_count) {
  Graph *graph = &completer->draft->graph;
  Checkpoint before = graph_get_checkpoint(graph);
  if (try_statement(completer, id))
    vec_push(&completer->candidates,
             (Candidate){id, completer->parts.count == 1,
                         graph->evidence + approximate_log2((float)citation_count + 1)});
  graph_restore(graph, before);
}

/* A necessary condition for unifying that needs no nodes and no parse of a hypothesis. */
static bool has_matching_root(const Completer *completer, StatementId id) {
  Draft *draft = completer->draft;
  Grammar *grammar = draft->terms->grammar;
  Head head = graph_get_node(&draft->graph, graph_resolve(&draft->graph, completer->goal))->head;
  Formula conclusion = parse_statement(grammar, id);
  return conclusion &&
         (is_bindable(head) || is_variable_formula(grammar, conclusion) ||
          get_formula_rule(grammar, conclusion) == get_head_statement(draft->terms, head));
}

static void list_candidates(Completer *completer) {
  Grammar *grammar = completer->draft->terms->grammar;
  Database *database = grammar->database;
  StatementId theorem = completer->draft->theorem;
  Usage usage = create_usage(database);
  usage_select_theorem(&usage, theorem);
  U32Vector citation_counts = count_citations(database, theorem);
  for (StatementId id = 1; id < theorem && budget_is_ok(&database->session->budget); id++) {
    if (database_get_statement(database, id)->type == STATEMENT_ESSENTIAL) {
      if (kernel_can_cite(&database->kernel, theorem, id))
        consider_statement(completer, id, theorem);
    } else if (is_logical_assertion(grammar, id) && usage_allows(&usage, id) &&
               has_matching_root(completer, id) && is_searchable_statement(grammar, id)) {
      consider_statement(completer, id, citation_counts.items[id]);
    }
  }
  vec_free(&citation_counts);
  usage_free(&usage);
}

static int compare_candidates(const void *left, const void *right) {
  const Candidate *a = left, *b = right;
  if (a->closes != b->closes)
    return a->closes ? -1 : 1;
  if (a->score != b->score)
    return a->score > b->score ? -1 : 1;
  return a->statement < b->statement ? -1 : 1;
}

static void reply_candidate(Completer *completer, Candidate candidate) {
  Draft *draft = completer->draft;
  const Database *database = draft_get_database(draft);
  Session *session = database->session;
  Text *out = &session->reply.value, text = {};
  Map unknown_numbers = {};
  Checkpoint before = graph_get_checkpoint(&draft->graph);
  try_statement(completer, candidate.statement);
  uint32_t goal_count = completer->parts.count - 1;
  const Frame *frame = database_get_statement(database, candidate.statement)->frame;
  Str label = database_get_label(database, candidate.statement);
  json_begin_object(out, nullptr);
  json_add_str(out, "label", label);
  json_add_string(out, "role", get_role_name(get_statement_role(database, candidate.statement)));
  json_format(out, "detail", goal_count ? "leaves %u goal%p" : "proves the goal", goal_count);
  json_add_bool(out, "applicable", true);
  for (uint32_t i = frame && !draft->omits_syntax ? frame->hypothesis_count : goal_count; i > 0;
       i--)
    text_append(&text, STR("? "));
  text_append(&text, label);
  json_add_str(out, "insert", text_to_str(&text));
  if (candidate.closes)
    json_add_bool(out, "closes", true);
  json_add_expression(session, out, "result",
                      display_node(draft, completer->goal, &unknown_numbers));
  json_begin_array(out, "goals");
  for (uint32_t i = 0; i < goal_count; i++)
    json_add_expression(session, out, nullptr,
                        display_node(draft, completer->parts.items[i], &unknown_numbers));
  json_end_array(out);
  json_end_object(out);
  vec_free(&text);
  map_free(&unknown_numbers);
  graph_restore(&draft->graph, before);
}

static void complete_hole(Draft *draft, DraftStep hole, File *file) {
  Completer completer = {draft, .goal = hole.result};
  list_candidates(&completer);
  if (completer.candidates.count > 0)
    qsort(completer.candidates.items, completer.candidates.count, sizeof(Candidate),
          compare_candidates);
  Completions completions =
      completions_begin(draft_get_database(draft)->session,
                        (Span){file, hole.range.start, hole.range.end}, hole.range.start);
  for (uint32_t i = 0; i < completer.candidates.count && budget_is_ok(draft->graph.budget) &&
                       completions_reserve_item(&completions, true);
       i++)
    reply_candidate(&completer, completer.candidates.items[i]);
  completions_end(&completions);
  vec_free(&completer.candidates);
  vec_free(&completer.parts);
  vec_free(&completer.pairs);
}

/* False if the cursor is at no hole of `theorem`. */
static bool complete_theorem(Database *database, StatementId theorem, File *file) {
  const float term_rarity = 3;
  uint32_t cursor = session_get_cursor(database->session, file);
  Terms terms = {.grammar = get_grammar(database)};
  Draft draft = {&terms, .graph = create_term_graph(&terms)};
  draft.graph.default_rarity = term_rarity;
  bool is_completed = false;
  bool is_read = draft_read(&draft, theorem) && !draft.proof.is_compressed;
  for (uint32_t i = 0; is_read && !is_completed && i < draft.holes.count; i++) {
    DraftStep hole = *draft_get_step(&draft, draft.holes.items[i]);
    is_completed = hole.range.start <= cursor && cursor <= hole.range.end;
    if (is_completed)
      complete_hole(&draft, hole, file);
  }
  draft_free(&draft);
  terms_free(&terms);
  return is_completed;
}

void handle_assisted_complete(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database)
    return;
  StatementId theorem = find_requested_assertion(database);
  if (!theorem || !is_unfinished_theorem(database, theorem) ||
      !complete_theorem(database, theorem, file))
    handle_complete(session, file);
}
