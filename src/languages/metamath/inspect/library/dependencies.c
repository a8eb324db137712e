#include "languages/metamath/inspect/library/dependencies.h"

#include "analysis/avoids.h"
#include "analysis/forbid.h"
#include "languages/metamath/syntax/directive.h"

static void list_citations(void *database, uint32_t id, U32Vector *out) {
  const StatementInfo *info = database_get_info(database, id);
  if (info->citation_count > 0)
    u32_append(out, info->citations, info->citation_count);
}

static NodeInfo describe_statement(void *database, uint32_t id) {
  return (NodeInfo){database_get_label(database, id),
                    .span = database_get_label_span(database, id)};
}

/* 0 if `label` names no statement, or names a hypothesis. */
static StatementId find_assertion(const Database *database, Str label) {
  StatementId id = database_find_statement(database, names_find(database->names, label));
  StatementType type = id ? database_get_statement(database, id)->type : STATEMENT_INVALID;
  return type == STATEMENT_FLOATING || type == STATEMENT_ESSENTIAL ? 0 : id;
}

static void find_named(void *database, Str label, U32Vector *out) {
  StatementId id = find_assertion(database, label);
  if (id)
    vec_push(out, id);
}

DependencyGraph get_dependency_graph(Database *database) {
  uint32_t bound = database_count_statements(database) + 1;
  return (DependencyGraph){&database->session->budget,
                           database,
                           bound,
                           bound,
                           .list_dependencies = list_citations,
                           .describe_node = describe_statement,
                           .find_named = find_named};
}

typedef struct {
  const Database *database;
  Report *report;
  AvoidsClaims claims, definition_claims;
  const Item *item;
  Scanner scanner;
  DirectiveToken token;
} UsageReader;

static DirectiveTokenType read_token(UsageReader *reader) {
  reader->token = read_directive_token(&reader->scanner);
  return reader->token.type;
}

static Span get_token_span(const UsageReader *reader) {
  return database_make_span(reader->database, reader->item, reader->token.range);
}

static StatementId resolve_label(const UsageReader *reader) {
  Span span = get_token_span(reader);
  StatementId id = find_assertion(reader->database, span_get_text(span));
  if (!id)
    report_error(reader->report, "unknown-name", span, "no `$a` or `$p` statement has the label %q",
                 span_get_text(span));
  return id;
}

/* usage 'THEOREM' avoids 'ASSERTION'…;  False if it is malformed. */
static bool read_usage(UsageReader *reader) {
  if (read_token(reader) != DIRECTIVE_STRING)
    return false;
  StatementId theorem = resolve_label(reader);
  read_token(reader);
  if (!is_directive_word(&reader->scanner, reader->token, "avoids") ||
      read_token(reader) != DIRECTIVE_STRING)
    return false;
  do {
    StatementId avoided = resolve_label(reader);
    Span span = get_token_span(reader);
    AvoidsClaims *claims = str_starts_with(span_get_text(span), STR("df-"))
                               ? &reader->definition_claims
                               : &reader->claims;
    if (theorem && avoided)
      vec_push(claims, (AvoidsClaim){theorem, avoided, .span = span, .group = claims->count});
  } while (read_token(reader) == DIRECTIVE_STRING);
  return reader->token.type == DIRECTIVE_SEMICOLON;
}

/* `usage` is recognized anywhere, so that an earlier command without its `;` cannot hide a claim.
 */
static void read_usages(UsageReader *reader, const Item *item) {
  reader->item = item;
  reader->scanner = open_directives(database_get_text(reader->database, item), item->range);
  while (read_token(reader) != DIRECTIVE_END) {
    Span span = get_token_span(reader);
    if (reader->token.type == DIRECTIVE_UNCLOSED)
      report_error(reader->report, "syntax", span, "this string or comment in `$j` is not closed");
    else if (is_directive_word(&reader->scanner, reader->token, "usage") && !read_usage(reader))
      report_error(reader->report, "syntax", span,
                   "expected `usage 'THEOREM' avoids 'LABEL' …;`, with quotes and a semicolon");
  }
}

static UsageReader read_all_usages(const Database *database, Report *report) {
  UsageReader reader = {database, .report = report};
  for (uint32_t i = 0; i < database->items.count; i++)
    if (database->items.items[i].type == ITEM_DIRECTIVE)
      read_usages(&reader, &database->items.items[i]);
  return reader;
}

static void move_claims(AvoidsClaims *claims, U32Vector *pairs) {
  for (uint32_t i = 0; i < claims->count; i++)
    u32_append(pairs, (uint32_t[]){claims->items[i].theorem, claims->items[i].avoided}, 2);
  vec_free(claims);
}

void list_usage_claims(const Database *database, U32Vector *pairs) {
  Report muted = {&database->session->budget, .muted = true};
  UsageReader reader = read_all_usages(database, &muted);
  move_claims(&reader.claims, pairs);
  move_claims(&reader.definition_claims, pairs);
}

static void set_status(Database *database, StatementId id, TheoremStatus status,
                       U32Vector *previous) {
  StatementInfo *info = database_get_info(database, id);
  vec_push(previous, id);
  vec_push(previous, info->status);
  info->status = status;
}

/* A proof cites only earlier statements, so one pass suffices. */
static void propagate_failures(Database *database, U32Vector *previous) {
  for (StatementId id = 1; previous->count > 0 && id <= database_count_statements(database); id++) {
    const StatementInfo *info = database_get_info(database, id);
    for (uint32_t i = 0; i < info->citation_count && info->status == STATUS_PROVED; i++)
      if (database_get_info(database, info->citations[i])->status != STATUS_PROVED)
        set_status(database, id, STATUS_RESTS_ON_FAILED, previous);
  }
}

/* set.mm's own tools do not check a claim about a `df-` statement, so published databases have
   false ones. No proof depends on a claim, so these are warnings. */
static void check_definition_claims(UsageReader *reader, const DependencyGraph *graph) {
  Diagnostics *diagnostics = &reader->report->diagnostics;
  uint32_t first = diagnostics->count;
  check_avoids_claims(reader->report, graph, graph->node_bound, &reader->definition_claims);
  bool is_strict = request_has(&reader->database->session->request, "strict");
  for (uint32_t i = first; i < diagnostics->count && !is_strict; i++)
    diagnostics->items[i].severity = SEVERITY_WARNING;
  vec_free(&reader->definition_claims);
}

U32Vector apply_restrictions(Database *database, Report *report) {
  U32Vector previous = {};
  if (!budget_is_ok(&database->session->budget))
    return previous;
  DependencyGraph graph = get_dependency_graph(database);
  UsageReader reader = read_all_usages(database, report);
  check_avoids_claims(report, &graph, graph.node_bound, &reader.claims);
  for (uint32_t i = 0; i < reader.claims.count; i++)
    if (reader.claims.items[i].is_violated)
      set_status(database, reader.claims.items[i].theorem, STATUS_FAILED, &previous);
  vec_free(&reader.claims);
  check_definition_claims(&reader, &graph);
  propagate_failures(database, &previous);

  Reachability forbidden = find_forbidden(&graph, database->session);
  U32Vector violators = {};
  for (StatementId id = 1; id < forbidden.parents.count; id++) {
    if (forbidden.parents.items[id] && database_get_info(database, id)->is_theorem) {
      vec_push(&violators, id);
      set_status(database, id, STATUS_FAILED, &previous);
    }
  }
  report_forbidden_nodes(report, &graph, &forbidden, &violators, "theorem");
  vec_free(&violators);
  reachability_free(&forbidden);
  return previous;
}

void restore_statuses(Database *database, U32Vector *previous) {
  while (previous->count > 0) {
    uint8_t status = (uint8_t)vec_pop(previous);
    database_get_info(database, vec_pop(previous))->status = status;
  }
  vec_free(previous);
}
