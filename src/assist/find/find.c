#include "assist/find/find.h"

#include "base/text/json.h"

/* Definitions can unfold exponentially, so the search of each statement has its own limit. */
constexpr uint32_t MAX_UNFOLDING_STEPS = 200'000;

typedef struct {
  Graph graph;
  Node pattern;
  bool in_conclusion, in_hypotheses, in_subterms;
  U32Vector parts, worklist;
} Matcher;

typedef struct {
  StatementId statement;
  uint32_t part; /* 0 for the conclusion, or the number of a hypothesis */
} Hit;

typedef VEC(Hit) Hits;

bool is_explicit_wildcard(Str word) {
  return str_is(word, "_") || (word.length > 1 && word.bytes[0] == '?');
}

bool is_requested_term(const Session *session, Str word) {
  Str term;
  for (uint32_t cursor = 0; request_find_next(&session->request, "terms", &cursor, &term);)
    if (str_equal(term, word))
      return true;
  return false;
}

void pattern_add_wildcard(Pattern *pattern, Str name) {
  uint32_t id = str_is(name, "_") ? 0 : names_intern(&pattern->wildcards, name);
  vec_push(&pattern->code, make_head(HEAD_UNKNOWN, id));
}

void pattern_free(Pattern *pattern) {
  vec_free(&pattern->code);
  names_free(&pattern->wildcards);
}

/* Wildcards have no kind. The dummies of the pattern's definitions are wildcards too. */
static Node read_pattern(Graph *graph, const Pattern *pattern) {
  Head unknown = make_head(HEAD_UNKNOWN, 0);
  U32Vector stack = {};
  u32_fill_zeros(&stack, names_get_bound(&pattern->wildcards)); /* first, each named wildcard */
  for (uint32_t id = 1; id < stack.count; id++)
    stack.items[id] = graph_add_leaf(graph, unknown);
  for (uint32_t i = 0; i < pattern->code.count && graph_spend(graph, COST_LOOKUP); i++) {
    Head head = pattern->code.items[i];
    uint32_t id = get_head_id(head);
    if (get_head_type(head) != HEAD_TERM) {
      vec_push(&stack, id ? stack.items[id] : graph_add_leaf(graph, unknown));
      continue;
    }
    for (uint32_t count = graph_get_term(graph, id)->dummy_count; count > 0; count--)
      vec_push(&stack, graph_add_leaf(graph, unknown));
    graph_apply_term(graph, head, &stack);
  }
  Node root = vec_last(&stack);
  vec_free(&stack);
  return root;
}

static bool contains_definition(Graph *graph, U32Slice code) {
  for (uint32_t i = 0; i < code.count; i++)
    if (is_definition(graph, code.words[i]))
      return true;
  return false;
}

static bool contains_match(Matcher *matcher, Node root) {
  Graph *graph = &matcher->graph;
  U32Vector *worklist = &matcher->worklist;
  worklist->count = 0;
  vec_push(worklist, root);
  graph_begin_visit(graph); /* unifying with a ground node starts no traversal of its own */
  while (worklist->count > 0 && graph_spend(graph, COST_STEP)) {
    Node node = vec_pop(worklist);
    if (!graph_mark_visited(graph, node))
      continue;
    if (graph_unify(graph, matcher->pattern, node))
      return true;
    Head head = graph_get_node(graph, node)->head;
    if (!matcher->in_subterms || get_head_type(head) != HEAD_TERM)
      continue;
    for (uint32_t i = 0; i < graph_get_term(graph, get_head_id(head))->arity; i++)
      vec_push(worklist, graph_get_argument(graph, node, i));
    if (is_definition(graph, head))
      vec_push(worklist, graph_unfold(graph, node));
  }
  return false;
}

/* The first part that matches, as in a Hit, or NOT_FOUND. */
static uint32_t find_part(Matcher *matcher, U32Slice code) {
  Graph *graph = &matcher->graph;
  U32Vector *parts = &matcher->parts;
  Checkpoint before = graph_get_checkpoint(graph);
  parts->count = 0;
  graph_read_code(graph, code, READ_RIGID, parts);
  uint32_t part = !matcher->in_conclusion, end = matcher->in_hypotheses ? parts->count : 1;
  while (part < end && !contains_match(matcher, parts->items[(part ? part : parts->count) - 1]))
    part++;
  graph_restore(graph, before);
  return part < end ? part : NOT_FOUND;
}

/* find_part under MAX_UNFOLDING_STEPS. Clears `is_complete` if that limit is exceeded. */
static uint32_t find_part_bounded(Matcher *matcher, U32Slice code, bool *is_complete) {
  constexpr int64_t MAX_WORK = (int64_t)MAX_UNFOLDING_STEPS * COST_RECORD;
  Budget *outer = matcher->graph.budget, inner = {.work_left = MAX_WORK};
  matcher->graph.budget = &inner;
  uint32_t part = find_part(matcher, code);
  matcher->graph.budget = outer;
  map_free(&matcher->graph.shared);
  *is_complete &= budget_spend(outer, MAX_WORK - inner.work_left) && budget_is_ok(&inner);
  return budget_is_ok(&inner) ? part : NOT_FOUND;
}

static Matcher make_matcher(Graph graph, const Pattern *pattern, Str within, bool keeps_folded) {
  graph.keeps_folded = keeps_folded;
  Node root = read_pattern(&graph, pattern);
  return (Matcher){graph, root, !str_is(within, "hypothesis"), !str_is(within, "conclusion"),
                   .in_subterms = str_is(within, "anywhere")};
}

static void matcher_free(Matcher *matcher) {
  graph_release(&matcher->graph);
  vec_free(&matcher->parts);
  vec_free(&matcher->worklist);
}

/* Appends the matches as written to `hits`, and then those that need unfolding. Returns the count
   of the former. */
static uint32_t find_hits(const Request *request, Graph empty, const Pattern *pattern,
                          U32Slice statements, Hits *hits, bool *is_complete) {
  Str within = request_get_str(request, "within");
  Matcher written = make_matcher(empty, pattern, within, true);
  Matcher unfolding = make_matcher(empty, pattern, within, false);
  bool unfolds = request_has(request, "unfold");
  bool has_definition = contains_definition(&unfolding.graph, to_slice(&pattern->code));
  Hits unfolded = {};
  for (uint32_t i = 0; i < statements.count && budget_is_ok(empty.budget); i++) {
    U32Slice code = graph_get_assertion(&empty, statements.words[i]).code;
    Hit hit = {statements.words[i], find_part(&written, code)};
    if (hit.part != NOT_FOUND) {
      vec_push(hits, hit);
    } else if (unfolds && (has_definition || contains_definition(&unfolding.graph, code))) {
      hit.part = find_part_bounded(&unfolding, code, is_complete);
      if (hit.part != NOT_FOUND)
        vec_push(&unfolded, hit);
    }
  }
  for (uint32_t i = 0; i < unfolded.count; i++)
    vec_push(hits, unfolded.items[i]);
  uint32_t written_count = hits->count - unfolded.count;
  vec_free(&unfolded);
  matcher_free(&written);
  matcher_free(&unfolding);
  return written_count;
}

void reply_matches(Session *session, Graph empty, const Pattern *pattern, U32Slice statements,
                   StatementWriter write_statement) {
  Hits hits = {};
  bool is_complete = true;
  uint32_t written_count =
      find_hits(&session->request, empty, pattern, statements, &hits, &is_complete);
  uint32_t count = min_u32(hits.count, request_get_number(&session->request, "limit", UINT32_MAX));
  Text *out = &session->reply.value;
  json_begin_array(out, "matches");
  for (uint32_t i = 0; i < count && budget_spend(empty.budget, COST_OUTPUT); i++) {
    json_begin_object(out, nullptr);
    write_statement(empty.context, hits.items[i].statement);
    json_add_number(out, "part", hits.items[i].part);
    json_add_bool(out, "unfolded", i >= written_count);
    json_end_object(out);
  }
  json_end_array(out);
  json_add_number(out, "total", hits.count);
  json_add_bool(out, "isComplete", is_complete);
  vec_free(&hits);
}
