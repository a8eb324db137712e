/* The logical axioms that a theorem depends on. Syntax axioms assert nothing, and are omitted. */
#include "analysis/axioms.h"

#include "base/protocol/operations.h"
#include "languages/metamath/grammar/grammar.h"
#include "languages/metamath/inspect/library/dependencies.h"
#include "languages/metamath/inspect/query.h"

void handle_axioms(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  StatementId theorem = database ? find_requested_assertion(database) : 0;
  if (!theorem)
    return;
  Text *out = &session->reply.value;
  const Grammar *grammar = get_grammar(database);
  const StatementInfo *info = database_get_info(database, theorem);
  DependencyGraph graph = get_dependency_graph(database);
  Reachability search = find_dependencies(&graph, theorem);
  reply_begin_theorem_result(session, database_get_label(database, theorem),
                             info->is_theorem ? info->status : STATUS_WELL_FORMED,
                             database_get_label_span(database, theorem));
  json_begin_array(out, "assumptions");
  for (StatementId id = 1; id < search.parents.count; id++) {
    if (!search.parents.items[id])
      continue;
    const Statement *axiom = database_get_statement(database, id);
    if (axiom->type != STATEMENT_AXIOM || is_syntax_typecode(grammar, axiom->expression.symbols[0]))
      continue;
    Span span = database_get_label_span(database, id);
    reply_assumption(out, &graph, &search,
                     (AssumptionEntry){id, "axiom", .span = span, .source = span.file->path});
  }
  json_end_array(out);
  json_end_object(out);
  reachability_free(&search);
}
