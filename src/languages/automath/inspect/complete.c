/* The names in scope at the cursor. Those that need no argument there are applicable. */
#include "base/protocol/completions.h"
#include "base/protocol/operations.h"
#include "languages/automath/check/check.h"
#include "languages/automath/inspect/inspect.h"

typedef struct {
  Book *book;
  PrintScope scope;
  Completions completions;
  Text detail;
} Completer;

static void complete_bound_variables(Completer *completer, const ParsedLine *parsed,
                                     uint32_t cursor) {
  Book *book = completer->book;
  for (uint32_t i = parsed->written.count; i-- > 0;) {
    const Occurrence *binder = &parsed->written.items[i];
    if (!binder->body_at || cursor < binder->body_at || cursor > binder->end ||
        !completions_accept(&completer->completions, names_get_str(&book->names, binder->name.name),
                            true))
      continue;
    PrintScope inside = enter_named_binder(book, completer->scope, binder->name.name);
    reply_completion(
        book->session, names_get_str(&book->names, binder->name.name), ROLE_VARIABLE,
        utf8_truncate(span_get_text(book_get_span(book, binder->start, binder->body_at)), 200),
        display_term(book, term_make(&book->kernel, TERM_BOUND, 0, 0), inside));
  }
}

/* The parameters that must be written here, then the category. */
static Str describe_line(Completer *completer, const Line *line) {
  constexpr uint32_t MAX_PARAMETERS = 20;
  Book *book = completer->book;
  Text *detail = &completer->detail;
  Term self = line->self;
  uint32_t first = 0;
  while (first < self->count && kernel_is_in_context(&book->kernel, self->parts[first]->label))
    first++;
  detail->count = 0;
  for (uint32_t i = first; i < min_u32(self->count, first + MAX_PARAMETERS); i++)
    text_format(detail, "%s%S", i == first ? "(" : ",",
                utf8_truncate(line_get_name(book, self->parts[i]->label), 80));
  if (first < self->count)
    text_append(detail, self->count > first + MAX_PARAMETERS ? STR(",…) ") : STR(") "));
  if (line->category && line->category != book->kernel.none) {
    text_append(detail, STR(": "));
    expression_write_text(detail, display_term(book, line->category, completer->scope), 24);
  }
  budget_spend(book->kernel.budget, 4 * COST_OUTPUT + first);
  return text_to_str(detail);
}

static void complete_line(Completer *completer, uint32_t number, bool applicable) {
  Book *book = completer->book;
  const Line *line = get_line(book, number);
  if (book->line_info.items[number].name &&
      completions_accept(&completer->completions, line_get_name(book, number), applicable))
    reply_completion(book->session, line_get_name(book, number), line_get_role(book, number),
                     describe_line(completer, line),
                     display_term(book, applicable ? line->self : nullptr, completer->scope));
}

/* Latest first. */
static void complete_constants(Completer *completer) {
  Book *book = completer->book;
  for (uint32_t number = book->visible_end - 1; number && budget_is_ok(book->kernel.budget);
       number--) {
    const Line *line = get_line(book, number);
    if (line->kind != LINE_VARIABLE &&
        scope_find(book, book->line_info.items[number].name) == number)
      complete_line(completer, number,
                    !line->context || kernel_is_in_context(&book->kernel, line->context));
  }
}

static void complete_indicators(Completer *completer) {
  Book *book = completer->book;
  for (uint32_t line = book->visible_end - 1; line && budget_is_ok(book->kernel.budget); line--)
    if (get_line(book, line)->kind == LINE_VARIABLE &&
        scope_find_in_paragraphs(book, book->line_info.items[line].name) == line)
      complete_line(completer, line, true);
}

static void complete_expressions(Completer *completer, const ParsedLine *parsed, uint32_t cursor) {
  const U32Vector *context = &completer->book->kernel.context;
  complete_bound_variables(completer, parsed, cursor);
  for (uint32_t i = context->count; i-- > 0;)
    complete_line(completer, context->items[i], true);
  complete_constants(completer);
}

/* Otherwise a name at the cursor may be a marker, or in columns an indicator. */
static bool is_in_line(const Book *book, const Item *item, uint32_t cursor) {
  return item->kind == ITEM_LINE && (!has_line_end_between(book->lexer.text, item->end, cursor) ||
                                     (item->incomplete && !book->lexer.columns));
}

void handle_complete(Session *session, File *file) {
  Book *book = get_checked_book(session, file);
  uint32_t cursor = session_get_cursor(session, file);
  const Item *found = book ? book_find_item(book, cursor) : nullptr;
  if (!found)
    return;
  Item item = *found;
  bool in_line = is_in_line(book, &item, cursor);
  if (!in_line && item.kind == ITEM_LINE) {
    item.visible_end = item.line + 1;
    item.category_at = item.body_at = 0;
  }
  SCOPED(parsed_line_free) ParsedLine parsed = reparse_line(book, &item);
  Token word = lexer_find_word(&book->lexer, item.start, cursor);
  Completer completer = {.book = book, .scope = make_print_scope(book, &item)};
  completer.completions =
      completions_begin(session, book_get_span(book, word.start, word.end), cursor);
  while (completions_next_pass(&completer.completions)) {
    if (word.kind == TOKEN_COMMENT)
      continue;
    if (in_line)
      complete_expressions(&completer, &parsed, cursor);
    else
      complete_indicators(&completer);
  }
  vec_free(&completer.detail);
}
