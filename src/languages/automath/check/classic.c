/* The classic syntax: free format, with context markers and paragraphs. */
#include "languages/automath/check/unchecked.h"

static Str get_paragraph_name(const Book *book, uint32_t paragraph) {
  return names_get_str(&book->names, book->paragraphs.items[paragraph].name);
}

static void add_opening_note(Book *book, uint32_t paragraph) {
  const Item *opening = &book->items.items[book->paragraphs.items[paragraph].item];
  add_note(book, get_name_span(book, opening), "%q was opened here",
           get_paragraph_name(book, paragraph));
}

static void check_opening(Reader *reader, Token name, bool again, uint32_t child) {
  Book *book = reader->book;
  Span span = get_token_span(reader, name),
       symbol = book_get_span(book, reader->head.start, name.start);
  uint32_t around = scope_find_enclosing(book, name.name);
  if (around) {
    add_error(reader, "duplicate-paragraph", span, "this is already inside a paragraph %q",
              get_token_text(reader, name));
    add_opening_note(book, around);
  } else if (child && !again) {
    add_error(reader, "duplicate-paragraph", span, "there is already a paragraph %q here",
              get_token_text(reader, name));
    add_opening_note(book, child);
    add_fix(book, symbol, STR("+*"), "reopen it with `+*`");
  } else if (!child && again) {
    add_error(reader, "unknown-paragraph", span, "there is no paragraph %q here to reopen",
              get_token_text(reader, name));
    add_fix(book, symbol, STR("+"), "open a new one with `+`");
  }
}

/* "+" ["*"] name */
static void open_paragraph(Reader *reader) {
  Book *book = reader->book;
  bool again = reader_accept(reader, TOKEN_STAR);
  Token name;
  if (!reader_take_name(reader, &name, "a paragraph's name"))
    return;
  uint32_t child = scope_find_child(book, book->paragraph, name.name);
  check_opening(reader, name, again, child);
  if (!child)
    child = scope_add_paragraph(book, name.name);
  book->paragraphs.items[child].item = book->items.count;
  book->paragraphs.items[child].outer_context = kernel_get_context(&book->kernel);
  scope_set_paragraph(book, child);
  reader->item.kind = ITEM_OPEN;
  reader->item.name_start = name.start;
  reader->item.name_end = name.end;
}

/* "-" name | "--" */
static void close_paragraph(Reader *reader, bool named) {
  Book *book = reader->book;
  uint32_t closed = book->paragraph;
  Token name = reader->head;
  if (named && !reader_take_name(reader, &name, "a paragraph's name"))
    return;
  reader->item.kind = ITEM_CLOSE;
  bool matches = closed && (!named || scope_find_child(book, book->paragraphs.items[closed].parent,
                                                       name.name) == closed);
  if (!matches && scope_get_binding(book, name.name)->left_unclosed)
    return;
  if (!closed) {
    add_error(reader, "paragraph-mismatch", book_get_span(book, reader->head.start, name.end),
              "there is no open paragraph to close");
    return;
  }
  if (!matches) {
    Str open = get_paragraph_name(book, closed);
    add_error(reader, "paragraph-mismatch", get_token_span(reader, name),
              "this closes %q, but the paragraph to close is %q", get_token_text(reader, name),
              open);
    add_opening_note(book, closed);
    uint32_t around = scope_find_enclosing(book, name.name);
    if (!around) {
      add_fix(book, get_token_span(reader, name), open, "change it to %q", open);
      scope_add_alias(book, closed, name.name); /* the typo may be in the opening */
    }
    for (; around && closed != around; closed = book->paragraphs.items[closed].parent)
      scope_get_binding(book, book->paragraphs.items[closed].name)->left_unclosed = true;
  }
  scope_set_paragraph(book, book->paragraphs.items[closed].parent);
  scope_set_context(book, book->paragraphs.items[closed].outer_context);
}

static void report_open_paragraph(Reader *reader) {
  Book *book = reader->book;
  reader->head = lexer_get_previous(&reader->lexer);
  add_error(reader, "unclosed-paragraph", get_token_span(reader, reader->head),
            "the book ends inside the paragraph %q", get_paragraph_name(book, book->paragraph));
  add_opening_note(book, book->paragraph);
  SCOPED_VEC Text closers = {};
  for (uint32_t open = book->paragraph; open; open = book->paragraphs.items[open].parent)
    text_format(&closers, "\n-%S", get_paragraph_name(book, open));
  uint32_t end = reader->head.end;
  add_fix(book, book_get_span(book, end, end), text_to_str(&closers), "close it");
}

static void add_line(Reader *reader, WrittenLine written) {
  if (reader->book->kernel.dialect == DIALECT_SEMIPAL) {
    add_error(reader, "dialect", get_token_span(reader, written.name),
              "semipal has no categories, and so is written in columns");
    written.category = nullptr;
  }
  reader_add_line(reader, written);
}

/* "[" name (":" | ",") expression "]" */
static void read_bracketed_variable(Reader *reader) {
  WrittenLine written = {.kind = LINE_VARIABLE};
  written.category = read_binder(reader, &written.name);
  if (written.name.name)
    add_line(reader, written);
}

/* ":=" ("EB" | "PN" | ["~"] expression) */
static void read_definition(Reader *reader, WrittenLine *written) {
  if (reader->item.incomplete ||
      !(reader_accept(reader, TOKEN_DEFINE) || report_expected(reader, "`:=`")))
    return;
  reader->defining = true;
  Token symbol = reader->lexer.token;
  if (reader_accept(reader, TOKEN_EB)) {
    written->kind = LINE_VARIABLE;
  } else if (reader_accept(reader, TOKEN_PN)) {
    written->kind = LINE_PRIMITIVE;
    if (str_is(get_token_text(reader, symbol), "???"))
      warn_of_placeholder(reader, written->name, symbol);
  } else {
    written->opaque = reader_accept(reader, TOKEN_TILDE);
    reader->item.body_at = reader->lexer.previous_end;
    written->body = read_expression(reader);
  }
}

static bool starts_text_line(const Lexer *lexer) {
  return has_line_end_between(lexer->text, lexer->previous_end, lexer->token.start);
}

/* (":" | ";" | "'E'") expression */
static void read_category(Reader *reader, WrittenLine *written) {
  if (reader->item.incomplete)
    return;
  if (is_category_separator(reader->lexer.token.kind)) {
    lexer_advance(&reader->lexer);
    reader->item.category_at = reader->lexer.previous_end;
    written->category = read_expression(reader);
  } else if (reader_is_at(reader, TOKEN_END) ||
             (starts_text_line(&reader->lexer) && !reader_is_at(reader, TOKEN_UNCLOSED_COMMENT))) {
    report_missing_category(reader, written);
  } else {
    report_expected(reader, "`:` and a category");
  }
}

/* name definition category | name category definition | name [qualifier] marker */
static void read_named_item(Reader *reader) {
  TokenKind next = lexer_peek(&reader->lexer);
  if (is_marker(next) || next == TOKEN_QUOTE) {
    read_indicator(reader);
    if (!reader_accept(reader, TOKEN_AT) && !reader_accept(reader, TOKEN_STAR))
      report_expected(reader, "`@`");
    return;
  }
  WrittenLine written = {.kind = LINE_DEFINITION, .name = reader->lexer.token};
  lexer_advance(&reader->lexer);
  if (next == TOKEN_DEFINE) {
    read_definition(reader, &written);
    read_category(reader, &written);
  } else if (is_category_separator(next)) {
    read_category(reader, &written);
    read_definition(reader, &written);
  } else {
    scope_get_binding(reader->book, written.name.name)->maybe_declared = true;
    report_expected(reader, "`:=`, `:` or `@`");
    return;
  }
  add_line(reader, written);
}

static void read_item(Reader *reader) {
  if (reader_is_at(reader, TOKEN_NAME)) {
    read_named_item(reader);
  } else if (reader_is_at(reader, TOKEN_OPEN_BINDER)) {
    read_bracketed_variable(reader);
  } else if (reader_accept(reader, TOKEN_AT) || reader_accept(reader, TOKEN_STAR)) {
    reader->item.kind = ITEM_MARKER;
    scope_set_context(reader->book, 0);
  } else if (reader_accept(reader, TOKEN_PLUS)) {
    open_paragraph(reader);
  } else if (reader_accept(reader, TOKEN_MINUS) || reader_accept(reader, TOKEN_TWO_MINUSES)) {
    close_paragraph(reader, reader->head.kind == TOKEN_MINUS);
  } else {
    report_expected(reader, "a line, a context marker or a paragraph");
  }
}

static uint32_t get_column(const Reader *reader, Token token) {
  return file_get_position(reader->book->cache_key.file, token.start).column;
}

/* A heuristic for error recovery: a text line that does not continue the previous one. */
static bool is_at_fresh_item(const Reader *reader, uint32_t indentation) {
  Token token = reader->lexer.token;
  if (token.start == reader->item.start || !starts_text_line(&reader->lexer))
    return false;
  if (is_marker(token.kind) || token.kind == TOKEN_PLUS || token.kind == TOKEN_MINUS ||
      token.kind == TOKEN_TWO_MINUSES)
    return true;
  TokenKind next = lexer_peek(&reader->lexer);
  if (token.kind == TOKEN_NAME && (next == TOKEN_DEFINE || is_marker(next)))
    return true;
  bool may_start =
      token.kind == TOKEN_OPEN_BINDER ||
      (token.kind == TOKEN_NAME && (next == TOKEN_QUOTE || is_category_separator(next)));
  return may_start && get_column(reader, token) <= indentation;
}

static uint32_t get_indentation(const Reader *reader, uint32_t offset) {
  File *file = reader->book->cache_key.file;
  Scanner line = {reader->lexer.text, 0};
  uint32_t start = line.at =
      file_get_offset(file, (Position){file_get_position(file, offset).line, 1});
  scan_while(&line, is_ascii_space);
  return line.at - start + 1;
}

/* Text skipped after a constant counts as part of it; any other may have set the context. */
static void skip_to_next_item(Reader *reader) {
  Book *book = reader->book;
  bool lost =
      reader->item.kind != ITEM_LINE || get_line(book, reader->item.line)->kind == LINE_VARIABLE;
  uint32_t indentation = get_indentation(reader, reader->item.start);
  while (!reader_is_at(reader, TOKEN_END) && budget_is_ok(book->kernel.budget) &&
         !is_at_fresh_item(reader, indentation)) {
    lost |= is_marker(reader->lexer.token.kind);
    reader_skip_token(reader);
  }
  if (lost)
    reader_invalidate_context(reader);
}

/* An unclosed comment is the only one that is taken as a token. */
static bool ends_in_comment(const Reader *reader) {
  return reader->item.incomplete && reader->lexer.text.bytes[reader->lexer.previous_start] == '{';
}

void read_classic(Book *book) {
  Reader reader = {.book = book, .lexer = book->lexer};
  bool has_paragraph_error = false; /* whether an error may be why a paragraph is left open */
  lexer_seek(&reader.lexer, 0);
  while (reader_begin_item(&reader)) {
    if (reader_accept(&reader, TOKEN_SEMICOLON))
      continue;
    read_item(&reader);
    if (reader.item.incomplete)
      skip_to_next_item(&reader);
    has_paragraph_error |=
        ends_in_comment(&reader) ||
        (reader.reported && reader.item.kind != ITEM_LINE && reader.item.kind != ITEM_MARKER);
    reader_end_item(&reader);
  }
  if (book->paragraph && !has_paragraph_error && budget_is_ok(book->kernel.budget))
    report_open_paragraph(&reader);
}
