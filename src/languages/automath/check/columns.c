/* The column syntax: one line of the book on each line of the text. */
#include "languages/automath/check/reader.h"

static bool is_at_line_end(const Reader *reader) {
  return reader_is_at(reader, TOKEN_LINE_END) || reader_is_at(reader, TOKEN_END);
}

static uint32_t read_bars(Reader *reader) {
  uint32_t bars = 0;
  while (reader_accept(reader, TOKEN_BAR) && budget_spend(reader->book->kernel.budget, COST_LOOKUP))
    bars++;
  return bars;
}

static bool is_at_margin_number(const Reader *reader) {
  return is_numeral(get_token_text(reader, reader->lexer.token));
}

/* Whether the rest of the text line has `:=`, or an invalid token that may be a typo for it. */
static bool has_define_token(const Reader *reader) {
  for (Lexer ahead = reader->lexer; budget_spend(reader->book->kernel.budget, COST_STEP);
       lexer_advance(&ahead)) {
    TokenKind kind = ahead.token.kind;
    if (kind == TOKEN_LINE_END || kind == TOKEN_END)
      break;
    if (kind == TOKEN_DEFINE || kind == TOKEN_INVALID)
      return true;
  }
  return false;
}

static bool is_definition_word(TokenKind kind) { return kind == TOKEN_PN || kind == TOKEN_EB; }

/* Without `:=`, two names may be an indicator and a name, or a name and its definition. An
   indicator is declared and a line's name is new, so a new word is a misspelled indicator only if
   the definition clearly comes third, or the second word is new as well. */
static bool is_at_indicator(const Reader *reader, bool bare) {
  if (!reader_is_at(reader, TOKEN_NAME) && !reader_is_at(reader, TOKEN_ZERO))
    return false;
  Book *book = reader->book;
  Lexer ahead = reader->lexer;
  lexer_advance(&ahead);
  if (ahead.token.kind == TOKEN_BAR || !ahead.token.name)
    return ahead.token.kind == TOKEN_BAR;
  if (!bare || reader_is_at(reader, TOKEN_ZERO))
    return true;
  if (is_definition_word(ahead.token.kind))
    return false;
  return scope_find_member(book, 0, reader->lexer.token.name) ||
         is_definition_word(lexer_peek(&ahead)) ||
         (!scope_find_member(book, 0, ahead.token.name) && ahead.token.kind == TOKEN_NAME);
}

/* The indicator is an item of its own, but shares its line's one error. */
static void read_written_context(Reader *reader) {
  if (reader_accept(reader, TOKEN_ZERO)) {
    reader->item.kind = ITEM_MARKER;
    scope_set_context(reader->book, 0);
  } else {
    read_indicator(reader);
  }
  reader_end_item(reader);
  read_bars(reader);
  Token head = is_at_line_end(reader) ? reader->head : reader->lexer.token;
  reader->item = (Item){.kind = ITEM_UNREADABLE, .start = head.start};
  reader->item.visible_end = reader->book->line_info.count;
  reader->head = head;
}

/* Each bar stands for one variable of the context that the line before left; but the last bar of
   a variable's line is that variable's own. */
static void apply_bars(Reader *reader, uint32_t bars, Span span, bool variable) {
  Book *book = reader->book;
  const U32Vector *open = &book->kernel.context;
  uint32_t retained = variable ? bars - 1 : bars;
  if (retained && reader_is_context_unknown(reader))
    return;
  if (retained <= open->count) {
    scope_set_context(book, retained ? open->items[retained - 1] : 0);
    return;
  }
  if (bars == 0)
    add_error(reader, "bars", span,
              "a variable needs a bar of its own before it, or else an indicator such as `0`");
  else
    add_error(reader, "bars", span, "this line has %u bar%p, but can have at most %u", bars,
              open->count + variable);
  add_note(
      book, NO_SPAN,
      "each bar stands for one variable, from the line that opens it to the last that uses it");
  reader_invalidate_context(reader);
}

static void read_category(Reader *reader, WrittenLine *written) {
  Book *book = reader->book;
  if (book->kernel.dialect == DIALECT_SEMIPAL) {
    written->category = book->kernel.none;
    if (is_at_line_end(reader) || is_at_margin_number(reader))
      return;
    add_error(reader, "dialect", get_token_span(reader, reader->lexer.token),
              "a line of semipal has no category");
    reader->item.incomplete = true;
  } else if (is_at_line_end(reader)) {
    report_missing_category(reader, written);
  } else {
    reader->item.category_at = reader->lexer.token.start;
    written->category = read_expression(reader);
  }
}

/* definition = "EB" | "PN" | expression; then the category, and perhaps a number in the margin */
static void read_definition(Reader *reader, WrittenLine *written) {
  if (written->kind != LINE_VARIABLE && reader_accept(reader, TOKEN_PN)) {
    written->kind = LINE_PRIMITIVE;
  } else if (!reader_accept(reader, TOKEN_EB)) {
    reader->item.body_at = reader->lexer.previous_end;
    written->body = read_expression(reader);
  }
  if (!reader->item.incomplete)
    read_category(reader, written);
  if (!reader->item.incomplete && is_at_margin_number(reader))
    lexer_advance(&reader->lexer);
  if (!is_at_line_end(reader))
    report_expected(reader, "the end of the line");
}

/* line = {bar} [indicator {bar}] name [":="] definition */
static void read_line(Reader *reader) {
  uint32_t bars = read_bars(reader);
  Span margin = get_token_span(reader, reader->head);
  margin.end = max_u32(margin.end, reader->lexer.previous_end);
  bool bare = !has_define_token(reader);
  bool indicated = is_at_indicator(reader, bare);
  if (!is_at_line_end(reader))
    reader_begin_item(reader);
  if (indicated)
    read_written_context(reader);
  WrittenLine written = {.kind = LINE_DEFINITION};
  if (!reader_take_name(reader, &written.name, "the name of a line") ||
      !((bare && !is_at_line_end(reader)) || reader_accept(reader, TOKEN_DEFINE) ||
        report_expected(reader, "`:=`"))) {
    scope_get_binding(reader->book, written.name.name)->maybe_declared = true;
    reader_invalidate_context(reader);
    return;
  }
  if (reader_is_at(reader, TOKEN_EB))
    written.kind = LINE_VARIABLE;
  if (!indicated)
    apply_bars(reader, bars, margin, written.kind == LINE_VARIABLE);
  read_definition(reader, &written);
  reader_add_line(reader, written);
}

void read_columns(Book *book) {
  Reader reader = {.book = book, .lexer = book->lexer};
  for (lexer_seek(&reader.lexer, 0); reader_begin_item(&reader); lexer_advance(&reader.lexer)) {
    if (is_at_line_end(&reader))
      continue;
    uint32_t start = reader.head.start;
    read_line(&reader);
    if (reader.reported)
      suggest_joined_names(&reader, start);
    while (!is_at_line_end(&reader) && budget_is_ok(book->kernel.budget))
      if (reader.item.kind == ITEM_LINE && budget_spend(book->kernel.budget, COST_LOOKUP))
        lexer_advance(&reader.lexer);
      else
        reader_skip_token(&reader);
    reader_end_item(&reader);
  }
}
