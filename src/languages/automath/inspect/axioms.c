/* The primitive notions and unchecked assumptions that a line depends on. */
#include "analysis/axioms.h"
#include "base/protocol/operations.h"
#include "languages/automath/check/check.h"
#include "languages/automath/check/unchecked.h"

static void reply_line_assumptions(Book *book, const Reachability *search, uint32_t line) {
  DependencyGraph graph = get_dependency_graph(book);
  Text *out = &book->session->reply.value;
  AssumptionEntry entry = {line, "axiom", .span = line_get_span(book, line),
                           .source = book->cache_key.file->path};
  if (get_line(book, line)->kind == LINE_PRIMITIVE)
    reply_assumption(out, &graph, search, entry);
  entry.is_unchecked = true;
  for (Assumption assumption = 0; assumption < ASSUMPTION_COUNT; assumption++) {
    entry.type = ASSUMPTION_CODES[assumption];
    if (book->line_info.items[line].own_assumptions >> assumption & 1)
      reply_assumption(out, &graph, search, entry);
  }
}

void handle_axioms(Session *session, File *file) {
  Book *book = get_checked_book(session, file);
  uint32_t subject = book ? book_find_requested_line(book) : 0;
  if (!subject)
    return;
  DependencyGraph graph = get_dependency_graph(book);
  SCOPED(reachability_free) Reachability search = find_dependencies(&graph, subject);
  SCOPED_VEC Text name = {};
  reply_begin_theorem_result(session, line_get_full_name(book, subject, &name),
                             line_get_status(book, subject), line_get_span(book, subject));
  json_add_assumes(&session->reply.value, line_get_assumes(book, subject));
  json_begin_array(&session->reply.value, "assumptions");
  for (uint32_t line = 1; line <= subject && budget_is_ok(&session->budget); line++)
    if (search.parents.items[line])
      reply_line_assumptions(book, &search, line);
  json_end_array(&session->reply.value);
  json_end_object(&session->reply.value);
}
