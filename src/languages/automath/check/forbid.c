#include "analysis/forbid.h"
#include "languages/automath/check/check.h"

static void add_term_node(const Book *book, Term term, U32Vector *out) {
  if (term)
    vec_push(out, book->line_info.count + term->id);
}

static void list_dependencies(void *context, uint32_t node, U32Vector *out) {
  const Book *book = context;
  if (node < book->line_info.count) {
    const Line *line = get_line(book, node);
    add_term_node(book, line->body, out);
    add_term_node(book, line->category, out);
    vec_push(out, line->context);
  } else if (node > book->line_info.count) {
    Term term = book->kernel.terms.items[node - book->line_info.count];
    vec_push(out, get_head_line(term));
    for (uint32_t i = 0; i < term->count; i++)
      add_term_node(book, term->parts[i], out);
  }
}

static NodeInfo describe_line(void *context, uint32_t line) {
  const Book *book = context;
  return (NodeInfo){line_get_name(book, line), line_get_span(book, line),
                    .qualifier =
                        book->paragraphs.items[book->line_info.items[line].paragraph].path};
}

static void find_constants(void *context, Str name, U32Vector *out) {
  const Book *book = context;
  for (uint32_t line = 1;
       line < book->line_info.count && budget_spend(book->kernel.budget, COST_LOOKUP); line++)
    if (get_line(book, line)->kind != LINE_VARIABLE && line_has_name(book, line, name))
      vec_push(out, line);
}

DependencyGraph get_dependency_graph(Book *book) {
  return (DependencyGraph){.budget = book->kernel.budget,
                           .context = book,
                           .declaration_bound = book->line_info.count,
                           .node_bound = book->line_info.count + book->kernel.terms.count,
                           .list_dependencies = list_dependencies,
                           .describe_node = describe_line,
                           .find_named = find_constants};
}

void report_forbidden(Book *book, Report *report, U32Vector *forbidden_links) {
  DependencyGraph graph = get_dependency_graph(book);
  Reachability forbidden = find_forbidden(&graph, book->session);
  SCOPED_VEC U32Vector violators = {};
  for (uint32_t line = 1; line < min_u32(forbidden.parents.count, graph.declaration_bound); line++)
    if (forbidden.parents.items[line] && get_line(book, line)->kind == LINE_DEFINITION)
      vec_push(&violators, line);
  report_forbidden_nodes(report, &graph, &forbidden, &violators, "definition");
  *forbidden_links = forbidden.parents;
  vec_free(&forbidden.reached);
}
