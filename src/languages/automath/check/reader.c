#include "languages/automath/check/reader.h"

#include "base/diagnostics/invisible.h"

bool reader_begin_item(Reader *reader) {
  Book *book = reader->book;
  Token head = reader->head = reader->lexer.token;
  reader->item = (Item){.kind = ITEM_UNREADABLE, .start = head.start};
  reader->item.visible_end = book->line_info.count;
  reader->reported = reader->defining = false;
  reader->assumptions = 0;
  if (head.kind == TOKEN_END || !budget_is_ok(book->kernel.budget))
    return false;
  book->session->progress = get_token_span(reader, head);
  return budget_spend(book->kernel.budget, 2 * COST_RECORD);
}

void reader_end_item(Reader *reader) {
  Book *book = reader->book;
  Item *item = &reader->item;
  item->end = max_u32(item->start, reader->lexer.previous_end);
  item->paragraph = book->paragraph;
  item->context = item->kind == ITEM_LINE ? get_line(book, item->line)->context
                                          : kernel_get_context(&book->kernel);
  vec_push(&book->items, *item);
}

Finding reader_make_finding(const Reader *reader, FindingKind kind) {
  Item scope = {.paragraph = reader->book->paragraph, .visible_end = reader->item.visible_end};
  scope.context = kernel_get_context(&reader->book->kernel);
  return (Finding){.kind = kind, .scope = scope};
}

/* Reports an invisible character in the current token. In columns the rest of the line counts too,
   since it decides how the line's first tokens are read. Returns whether there was one. */
static bool report_invisible_ahead(Reader *reader) {
  for (Lexer ahead = reader->lexer;; lexer_advance(&ahead)) {
    Token token = ahead.token;
    if (token.kind == TOKEN_INVALID && is_invisible_at(ahead.text, token.start)) {
      report_invisible(&reader->book->report, get_token_span(reader, token).file, token.start);
      reader->book->report.open = false;
      return true;
    }
    if (!ahead.columns || token.kind == TOKEN_LINE_END || token.kind == TOKEN_END)
      return false;
  }
}

bool add_error(Reader *reader, const char *code, Span span, const char *format, ...) {
  Report *report = &reader->book->report;
  report->open = false;
  if (reader->reported || reader->occurrences)
    return false;
  reader->reported = true;
  if (report_invisible_ahead(reader))
    return false;
  /* An error belongs to the text line on which its item starts. */
  bool is_on_later_line = has_line_end_between(reader->lexer.text, reader->head.start, span.start);
  va_list arguments;
  va_start(arguments, format);
  report_vadd(report, SEVERITY_ERROR, code,
              is_on_later_line ? get_token_span(reader, reader->head) : span, format, arguments);
  va_end(arguments);
  if (is_on_later_line)
    report_note(report, span, "the error is here");
  return true;
}

static void note_stray_character(Reader *reader, Token token) {
  Report *report = &reader->book->report;
  uint32_t at = token.start, character = utf8_decode_next(reader->lexer.text, &at);
  if (reader->lexer.columns)
    report_note(report, NO_SPAN,
                "%U is no part of the column syntax, which this book's first line chose",
                character);
  else
    report_note(report, NO_SPAN,
                "%U is no part of the classic syntax; a book is in columns only if its first line "
                "is like `0 nat := PN type`",
                character);
}

bool report_expected(Reader *reader, const char *what) {
  Token token = reader->lexer.token;
  if (reader->item.incomplete) {
    reader->book->report.open = false;
    return false;
  }
  reader->item.incomplete = true;
  if (token.kind == TOKEN_UNCLOSED_COMMENT) {
    reader->head = (Token){.start = token.start, .end = token.start + 1};
    add_error(reader, "syntax", get_token_span(reader, reader->head),
              "this comment is never closed with `}`");
    reader->book->report.open = false;
    return false;
  }
  bool ended = token.kind == TOKEN_END || token.kind == TOKEN_LINE_END;
  bool missing =
      token.start > reader->head.start &&
      (ended || has_line_end_between(reader->lexer.text, reader->lexer.previous_end, token.start));
  Token reported_token = missing ? lexer_get_previous(&reader->lexer) : token;
  if (missing)
    add_error(reader, "syntax", get_token_span(reader, reported_token), "expected %s after %q",
              what, get_token_text(reader, reported_token));
  else
    add_error(reader, "syntax", get_token_span(reader, reported_token), "expected %s, but found %q",
              what, get_token_text(reader, reported_token));
  if (token.kind == TOKEN_INVALID)
    note_stray_character(reader, token);
  return false;
}

bool reader_take_name(Reader *reader, Token *name, const char *what) {
  Token token = reader->lexer.token;
  if (reader_accept(reader, TOKEN_NAME)) {
    *name = token;
    return true;
  }
  report_expected(reader, what);
  if (token.name)
    add_note(reader->book, NO_SPAN, "%q is reserved", get_token_text(reader, token));
  return false;
}

void reader_skip_token(Reader *reader) {
  budget_spend(reader->book->kernel.budget, 2 * COST_LOOKUP);
  scope_get_binding(reader->book, reader->lexer.token.name)->maybe_declared = true;
  lexer_advance(&reader->lexer);
}

static uint32_t add_line(Reader *reader, const WrittenLine *written) {
  Book *book = reader->book;
  budget_spend(book->kernel.budget, 8 * COST_RECORD);
  LineInfo entry = {
      .name = written->name.name, .item = book->items.count, .paragraph = book->paragraph};
  entry.own_assumptions = reader->assumptions;
  entry.context_unknown = reader_is_context_unknown(reader);
  vec_push(&book->line_info, entry);
  return kernel_add_line(&book->kernel, written->kind,
                         entry.context_unknown ? nullptr : written->category, written->body,
                         written->opaque);
}

/* A nameless variable without a category stands for the unknown context. */
void reader_invalidate_context(Reader *reader) {
  if (reader_is_context_unknown(reader))
    return;
  uint32_t line = add_line(reader, &(WrittenLine){.kind = LINE_VARIABLE});
  reader->book->line_info.items[line].context_unknown = true;
  scope_set_context(reader->book, line);
}

void report_missing_category(Reader *reader, const WrittenLine *written) {
  Book *book = reader->book;
  reader->item.incomplete = true;
  if (!report_token(reader, written->name, "missing-category", "%q has no category"))
    return;
  Term category = kernel_infer_category(&book->kernel, written->body);
  if (!category || category == book->kernel.none) {
    add_note(book, NO_SPAN, "a line ends with its category, as in `%s`",
             reader->lexer.columns ? "0 nat := PN type" : "nat := PN : 'type'");
    if (reader->lexer.columns && book->line_info.count == 1)
      add_note(book, NO_SPAN, "a book with no categories needs the dialect semipal");
    return;
  }
  Finding finding = reader_make_finding(reader, FINDING_MISSING_CATEGORY);
  finding.found = category;
  finding.category_at = reader->lexer.previous_end;
  report_attach(&book->report, &finding, sizeof finding);
}

/* The earlier line whose name conflicts with this one's, or 0. */
static uint32_t find_name_conflict(Reader *reader, const WrittenLine *written) {
  Book *book = reader->book;
  uint32_t member = scope_find_member(book, book->paragraph, written->name.name);
  if (reader->lexer.columns || written->kind != LINE_VARIABLE)
    return member;
  if (member && get_line(book, member)->kind != LINE_VARIABLE)
    return member;
  return reader_is_context_unknown(reader) ? 0 : scope_find_in_context(book, written->name.name);
}

static void report_conflict(Reader *reader, Token name, uint32_t conflict) {
  Book *book = reader->book;
  const char *where = reader->lexer.columns                           ? "book"
                      : kernel_is_in_context(&book->kernel, conflict) ? "context"
                      : book->paragraph                               ? "paragraph"
                                                                      : "book";
  add_error(reader, "duplicate-name", get_token_span(reader, name),
            "there is already a %s named %q in this %s",
            get_line(book, conflict)->kind == LINE_VARIABLE ? "variable" : "constant",
            get_token_text(reader, name), where);
  note_declaration(book, conflict);
}

void reader_add_line(Reader *reader, WrittenLine written) {
  Book *book = reader->book;
  uint32_t conflict = find_name_conflict(reader, &written);
  if (conflict)
    report_conflict(reader, written.name, conflict);
  /* Such a name is ambiguous, so lines that use it get no further errors. */
  if (conflict || reader->item.incomplete)
    written.category = nullptr;
  uint32_t line = add_line(reader, &written);
  reader->item.kind = ITEM_LINE;
  reader->item.line = line;
  reader->item.name_start = written.name.start;
  reader->item.name_end = written.name.end;
  if (get_line(book, line)->broken && !reader->reported && budget_is_ok(book->kernel.budget))
    report_kernel_error(reader, &written);
  book->line_info.items[line].failed = reader->reported;
  book->line_info.items[line].context_unknown |= conflict && written.kind == LINE_VARIABLE;
  scope_declare(book, line);
  if (written.kind == LINE_VARIABLE)
    scope_set_context(book, line);
}
