/* What is at the cursor: its name, context, completed form and category. */
#include "languages/automath/inspect/inspect.h"
#include "base/protocol/operations.h"
#include "languages/automath/check/check.h"

static void reply_line_name(Book *book, uint32_t line, Span span) {
  static const char *const KINDS[] = {"variable", "primitive notion", "definition"};
  const Item *item = get_item(book, line);
  NameInfo name = {.text = line_get_name(book, line), .role = line_get_role(book, line)};
  name.kind = make_str(KINDS[get_line(book, line)->kind]);
  name.declaration = span_get_text(book_get_span(book, item->start, item->end));
  name.declared_at = line_get_span(book, line);
  reply_name(book->session, name, span);
}

/* The abstraction that binds the name of an occurrence, or nullptr. */
static const Occurrence *find_binder(const ParsedLine *parsed, uint32_t at) {
  const Occurrence *all = parsed->written.items, *binder = all[at].body_at ? &all[at] : nullptr;
  SCOPED_VEC U32Vector around = {};
  occurrence_find_binders(parsed, at, &around);
  for (uint32_t i = 0; i < around.count && !binder; i++)
    if (all[around.items[i]].name.name == all[at].name.name)
      binder = &all[around.items[i]];
  return binder;
}

static void reply_occurrence_name(const ParsedLine *parsed, uint32_t at, uint32_t cursor) {
  Book *book = parsed->book;
  const Occurrence *occurrence = &parsed->written.items[at];
  Span span = book_get_span(book, occurrence->name.start, occurrence->name.end);
  if (!occurrence->name.name || cursor < span.start || cursor > span.end)
    return;
  const Occurrence *binder = occurrence->line ? nullptr : find_binder(parsed, at);
  if (occurrence->line)
    reply_line_name(book, occurrence->line, span);
  if (!binder)
    return;
  NameInfo name = {
      .text = span_get_text(span), .role = ROLE_VARIABLE, .kind = STR("bound variable")};
  name.declaration = span_get_text(book_get_span(book, binder->start, binder->body_at));
  name.declared_at = book_get_span(book, binder->name.start, binder->name.end);
  reply_name(book->session, name, span);
}

/* The kernel's context, as binders in the book's syntax. */
static void reply_context(Book *book, const Item *item) {
  constexpr uint32_t MAX_VARIABLES = 100;
  constexpr uint32_t MAX_NODES = 60;
  const U32Vector *context = &book->kernel.context;
  uint32_t first = context->count - min_u32(context->count, MAX_VARIABLES);
  SCOPED_VEC Text text = {};
  text_append(&text, first ? STR("…") : context->count ? STR("") : STR("empty"));
  for (uint32_t i = first; i < context->count; i++) {
    Term category = get_line(book, context->items[i])->category;
    text_format(&text, "[%S", utf8_truncate(line_get_name(book, context->items[i]), 400));
    if (category && category != book->kernel.none) {
      text_add_byte(&text, book->lexer.columns ? ',' : ':');
      expression_write_text(&text, display_term(book, category, make_print_scope(book, item)),
                            MAX_NODES);
    }
    text_add_byte(&text, ']');
  }
  reply_fact(book->session, "context",
             book->line_info.items[kernel_get_context(&book->kernel)].context_unknown
                 ? STR("unknown, after an error")
                 : text_to_str(&text));
  Str path = book->paragraphs.items[item->paragraph].path;
  if (path.length)
    reply_fact(book->session, "paragraph", str_slice(path, 0, path.length - 1));
}

/* Only what is well formed is shown, since unfolding anything else may never end. */
static void reply_term(Book *book, Term term, Term category, PrintScope scope) {
  if (!category)
    return;
  reply_labelled_expression(book->session, STR("completed"), display_term(book, term, scope));
  if (category != book->kernel.none)
    reply_labelled_expression(book->session, STR("category"), display_term(book, category, scope));
}

static void inspect_item(Book *book, const Item *item, uint32_t cursor) {
  Text *out = &book->session->reply.value;
  SCOPED(parsed_line_free) ParsedLine parsed = reparse_line(book, item);
  uint32_t at = cursor <= item->end ? find_occurrence(&parsed, cursor) : NOT_FOUND;
  bool on_name = item->line && item->name_start <= cursor && cursor <= item->name_end;
  if (on_name)
    reply_line_name(book, item->line, get_name_span(book, item));
  else if (!reply_paragraph_name(book, item, cursor) && at != NOT_FOUND)
    reply_occurrence_name(&parsed, at, cursor);
  json_begin_array(out, "facts");
  if (item->kind == ITEM_LINE && cursor >= item->end && !on_name && at == NOT_FOUND &&
      get_line(book, item->line)->kind == LINE_VARIABLE)
    scope_set_context(book, item->line);
  reply_context(book, item);
  PrintScope scope;
  if (on_name) {
    reply_term(book, get_line(book, item->line)->self, get_line(book, item->line)->category,
               make_print_scope(book, item));
  } else if (at != NOT_FOUND) {
    Term category = occurrence_get_category(&parsed, at, &scope);
    reply_term(book, parsed.written.items[at].term, category, scope);
  }
  json_end_array(out);
}

void handle_inspect(Session *session, File *file) {
  Book *book = get_checked_book(session, file);
  uint32_t cursor = session_get_cursor(session, file);
  const Item *item = book ? book_find_item(book, cursor) : nullptr;
  if (!item)
    return;
  json_begin_object(&session->reply.value, nullptr);
  inspect_item(book, item, cursor);
  json_end_object(&session->reply.value);
}
