/* A line's body as a table: each step is a subexpression, and its result is that one's category.
   In a proof only proofs are steps, and in an object only objects. */
#include "base/protocol/operations.h"
#include "languages/automath/check/check.h"
#include "languages/automath/check/unchecked.h"
#include "languages/automath/inspect/inspect.h"

typedef struct {
  ParsedLine parsed;
  U32Vector numbers; /* by occurrence: its step, or 0 */
  Map cached;        /* the step of each closed term */
  uint32_t count;
  Sort level; /* what the body is: see get_level */
} Table;

/* The sort of a category's own category: `prop` for a proof. None for a type or proposition. */
static Sort get_level(const Book *book, Term category) {
  if (category == book->kernel.none || category->sort)
    return SORT_NONE;
  while (category->tag == TERM_ABSTRACTION || category->tag == TERM_APPLICATION)
    category = category->parts[BODY];
  Term parent_category =
      category->tag == TERM_BOUND ? nullptr : get_line(book, category->label)->category;
  return parent_category && parent_category->sort == SORT_PROP ? SORT_PROP : SORT_TYPE;
}

static void begin_step(Table *table, Str rule, Role role, Span span) {
  Session *session = table->parsed.book->session;
  reply_begin_step(session, ++table->count, rule, role, span);
  json_begin_array(&session->reply.value, "substitution");
}

static void begin_sources(Table *table) {
  json_end_array(&table->parsed.book->session->reply.value);
  json_begin_array(&table->parsed.book->session->reply.value, "from");
}

static void end_step(Table *table, Term result, PrintScope scope) {
  Book *book = table->parsed.book;
  Text *out = &book->session->reply.value;
  json_end_array(out);
  json_add_expression(book->session, out, "result", display_term(book, result, scope));
  json_end_object(out);
}

/* The written arguments that are not steps. */
static void reply_arguments(Table *table, uint32_t at, PrintScope scope) {
  Book *book = table->parsed.book;
  const Occurrence *all = table->parsed.written.items;
  Term term = all[at].term;
  for (uint32_t i = at + 1; i < all[at].after; i = all[i].after) {
    if (table->numbers.items[i] || term->tag == TERM_ABSTRACTION)
      continue;
    Str label = all[i].part == ARGUMENT ? STR("argument") : STR("function");
    if (term->tag == TERM_CALL)
      label = line_get_name(book, get_line(book, term->label)->self->parts[all[i].part]->label);
    reply_labelled_expression(book->session, label, display_term(book, all[i].term, scope));
  }
}

static void reply_step(Table *table, uint32_t at, Term category, PrintScope scope) {
  Book *book = table->parsed.book;
  const Occurrence *all = table->parsed.written.items, *step = &all[at];
  Tag tag = step->term->tag;
  Span span = book_get_span(book, step->start, step->end);
  if (tag == TERM_ABSTRACTION || tag == TERM_APPLICATION)
    begin_step(table, tag == TERM_ABSTRACTION ? STR("abstraction") : STR("application"),
               ROLE_KEYWORD, span);
  else
    begin_step(table, names_get_str(&book->names, step->name.name),
               step->line ? line_get_role(book, step->line) : ROLE_VARIABLE,
               book_get_span(book, step->name.start, step->name.end));
  reply_arguments(table, at, scope);
  begin_sources(table);
  for (uint32_t i = at + 1; i < step->after; i = all[i].after)
    if (table->numbers.items[i])
      json_add_number(&book->session->reply.value, nullptr, table->numbers.items[i]);
  end_step(table, category == book->kernel.none ? step->term : category, scope);
}

/* False at the first expression that is not well formed. */
static bool add_steps(Table *table, uint32_t at) {
  Book *book = table->parsed.book;
  const Occurrence *all = table->parsed.written.items;
  Term term = all[at].term;
  PrintScope scope;
  Term category = occurrence_get_category(&table->parsed, at, &scope);
  bool is_root = at == table->parsed.body;
  if (category && !is_root && (get_level(book, category) != table->level || term->sort))
    return true;
  table->numbers.items[at] = category ? map_get(&table->cached, term->id) : 0;
  if (table->numbers.items[at])
    return true;
  if (!budget_enter(book->kernel.budget))
    return false;
  bool valid = true;
  for (uint32_t i = at + 1; i < all[at].after && valid; i = all[i].after)
    valid = add_steps(table, i);
  budget_leave(book->kernel.budget);
  if (!valid || !category)
    return false;
  reply_step(table, at, category, scope);
  table->numbers.items[at] = table->count;
  if (!term->loose)
    map_put(&table->cached, term->id, table->count);
  return true;
}

/* The step from what the body has, or from nothing, to the category that the line gives. */
static void reply_conclusion(Table *table, const Line *line) {
  static const char *const RULES[] = {"EB", "PN", "conversion"};
  Book *book = table->parsed.book;
  PrintScope scope = make_print_scope(book, table->parsed.item);
  if (line->body && (line->body->category == line->category || line->category == book->kernel.none))
    return;
  bool included = line->body && line->category->sort &&
                  !term_is_equal(&book->kernel, line->body->category, line->category);
  uint32_t last = table->count;
  begin_step(table, included ? STR("inclusion") : make_str(RULES[line->kind]), ROLE_KEYWORD,
             get_name_span(book, table->parsed.item));
  begin_sources(table);
  if (last)
    json_add_number(&book->session->reply.value, nullptr, last);
  end_step(table, line->category == book->kernel.none ? line->self : line->category, scope);
}

static void reply_hypotheses(Book *book, PrintScope scope) {
  const U32Vector *context = &book->kernel.context;
  json_begin_array(&book->session->reply.value, "hypotheses");
  for (uint32_t i = 0; i < context->count && budget_is_ok(book->kernel.budget); i++) {
    const Line *variable = get_line(book, context->items[i]);
    Term displayed = variable->category == book->kernel.none ? variable->self : variable->category;
    if (displayed)
      reply_labelled_expression(book->session, line_get_name(book, context->items[i]),
                                display_term(book, displayed, scope));
  }
  json_end_array(&book->session->reply.value);
}

void handle_steps(Session *session, File *file) {
  Book *book = get_checked_book(session, file);
  uint32_t number = book ? book_find_requested_line(book) : 0;
  if (!number)
    return;
  const Line *line = get_line(book, number);
  Text *out = &session->reply.value;
  Table table = {.parsed = reparse_line(book, get_item(book, number))};
  PrintScope scope = make_print_scope(book, table.parsed.item);
  u32_fill_zeros(&table.numbers, table.parsed.written.count);
  table.level = line->category ? get_level(book, line->category) : SORT_TYPE;
  SCOPED_VEC Text name = {};
  expression_graph_begin_table(&session->reply.graph);
  reply_begin_theorem_result(session, line_get_full_name(book, number, &name),
                             line_get_status(book, number), line_get_span(book, number));
  json_add_assumes(out, line_get_assumes(book, number));
  reply_hypotheses(book, scope);
  if (line->category && line->category != book->kernel.none)
    json_add_expression(session, out, "goal", display_term(book, line->category, scope));
  json_begin_array(out, "steps");
  if (table.parsed.body != NOT_FOUND)
    add_steps(&table, table.parsed.body);
  if (line->category && !line->broken)
    reply_conclusion(&table, line);
  json_end_array(out);
  json_end_object(out);
  parsed_line_free(&table.parsed);
  vec_free(&table.numbers);
  map_free(&table.cached);
}
