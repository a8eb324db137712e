/* Qualified names, indicators, and the errors for unknown names. */
#include "base/diagnostics/suggest.h"
#include "languages/automath/check/reader.h"

/* The latest line of the name that the scope does not reach, or 0. */
static uint32_t find_line_out_of_scope(Book *book, Name name) {
  if (!budget_has_spare_work(book->kernel.budget))
    return 0;
  budget_spend(book->kernel.budget, get_byte_cost(book->line_info.count));
  uint32_t line = book->line_info.count - 1;
  while (line && book->line_info.items[line].name != name)
    line--;
  return line;
}

static void suggest_qualifier(Reader *reader, Span span, uint32_t line) {
  Book *book = reader->book;
  uint32_t paragraph = book->line_info.items[line].paragraph, top = paragraph;
  add_note(book, line_get_span(book, line), "another paragraph has one");
  while (book->paragraphs.items[top].depth > 1)
    top = book->paragraphs.items[top].parent;
  /* The root has no name, so from inside one of its children the others cannot be reached. */
  bool reachable = top && (!book->paragraph ||
                           scope_find_enclosing(book, book->paragraphs.items[top].name) == top);
  if (!reachable || get_line(book, line)->kind == LINE_VARIABLE)
    return;
  SCOPED_VEC Text text = {};
  text_append(&text, line_get_name(book, line));
  scope_write_qualifier(book, &text, paragraph, book->paragraph);
  add_fix(book, span, text_to_str(&text), "change it to %q", text_to_str(&text));
}

/* Among the names of one paragraph, or with NOT_FOUND among all in scope. */
static void suggest_name(Reader *reader, Token typed, uint32_t paragraph) {
  Book *book = reader->book;
  Budget *budget = book->kernel.budget;
  Suggestion suggestion;
  suggest_begin(&suggestion, budget, get_token_text(reader, typed));
  for (Name name = names_get_bound(&book->names) - 1;
       name && budget_has_spare_work(budget) && budget_spend(budget, COST_LOOKUP); name--) {
    uint32_t line =
        paragraph == NOT_FOUND ? scope_find(book, name) : scope_find_member(book, paragraph, name);
    bool usable =
        line && (get_line(book, line)->kind != LINE_VARIABLE || reader->item.kind == ITEM_MARKER ||
                 kernel_is_in_context(&book->kernel, line));
    if (reader->item.kind == ITEM_MARKER ? usable && get_line(book, line)->kind == LINE_VARIABLE
                                         : usable || scope_get_binding(book, name)->binder)
      suggest_consider(&suggestion, names_get_str(&book->names, name));
  }
  if (paragraph == NOT_FOUND && reader->item.kind != ITEM_MARKER) {
    suggest_consider(&suggestion, reader->lexer.columns ? STR("type") : STR("'type'"));
    suggest_consider(&suggestion, reader->lexer.columns ? STR("prop") : STR("'prop'"));
    if (reader->lexer.columns && !reader->item.category_at)
      suggest_consider(&suggestion, STR("—"));
  }
  Name best = suggestion.best.length ? names_find(&book->names, suggestion.best) : 0;
  uint32_t near_line = best && paragraph == NOT_FOUND ? scope_find(book, best) : 0;
  if (near_line)
    suggest_renaming(reader, typed, near_line);
  suggest_report(&suggestion, &book->report, get_token_span(reader, typed));
}

static bool may_be_declared(Reader *reader, Name name) {
  return scope_get_binding(reader->book, name)->maybe_declared ||
         (reader_is_context_unknown(reader) && reader->item.kind != ITEM_MARKER);
}

void report_unknown_name(Reader *reader, Token name) {
  Book *book = reader->book;
  Span span = get_token_span(reader, name);
  Str text = get_token_text(reader, name);
  if (may_be_declared(reader, name.name) ||
      !add_error(reader, "unknown-name", span, "there is no %s named %q here",
                 reader->item.kind == ITEM_MARKER ? "variable" : "constant or variable", text))
    return;
  uint32_t hidden = find_line_out_of_scope(book, name.name);
  if (hidden) {
    suggest_qualifier(reader, span, hidden);
    return;
  }
  if (starts_spaced_name(reader, name))
    return;
  /* The typo may be in the declaration, and then all uses of the name are one error. */
  scope_get_binding(book, name.name)->maybe_declared = true;
  if (!reader->lexer.columns && (str_is(text, "type") || str_is(text, "prop"))) {
    Str sort = str_is(text, "type") ? STR("'type'") : STR("'prop'");
    add_fix(book, span, sort, "write the sort as %q", sort);
  } else {
    if (name.name == reader->head.name && name.start != reader->head.start)
      add_note(book, NO_SPAN, "a line can use only the lines before it, not itself");
    suggest_name(reader, name, NOT_FOUND);
  }
}

/* qualifier = '"' [name] { ("." | "-") name } '"'. The paragraph reached, or NOT_FOUND. */
static uint32_t read_qualifier(Reader *reader) {
  Book *book = reader->book;
  uint32_t paragraph = book->paragraph;
  Token name = reader->lexer.token;
  bool is_named = reader_accept(reader, TOKEN_NAME);
  if (is_named)
    paragraph = scope_find_enclosing(book, name.name);
  if (is_named && !paragraph) {
    paragraph = NOT_FOUND;
    report_token(reader, name, "unknown-paragraph",
                 "%q is neither this paragraph nor one around it");
    if (scope_find_child(book, book->paragraph, name.name))
      add_fix(book, book_get_span(book, name.start, name.start), STR("."),
              "put a dot before it, for the paragraph inside this one");
  }
  while (reader_accept(reader, TOKEN_DOT) || reader_accept(reader, TOKEN_MINUS)) {
    if (!reader_take_name(reader, &name, "a paragraph's name") ||
        !budget_spend(book->kernel.budget, COST_LOOKUP))
      return NOT_FOUND;
    if (paragraph != NOT_FOUND)
      paragraph = scope_find_child(book, paragraph, name.name);
    if (paragraph)
      continue;
    paragraph = NOT_FOUND;
    report_token(reader, name, "unknown-paragraph", "there is no paragraph %q in that paragraph");
  }
  return reader_accept(reader, TOKEN_QUOTE) || report_expected(reader, "a closing `\"`")
             ? paragraph
             : NOT_FOUND;
}

uint32_t read_qualified(Reader *reader, Token name) {
  Book *book = reader->book;
  lexer_advance(&reader->lexer);
  uint32_t paragraph = read_qualifier(reader);
  if (paragraph == NOT_FOUND)
    return 0;
  uint32_t line = scope_find_member(book, paragraph, name.name);
  if (line || may_be_declared(reader, name.name))
    return line;
  Span full_span = book_get_span(book, name.start, reader->lexer.previous_end);
  if (!add_error(reader, "unknown-name", full_span, "there is no line named %q in that paragraph",
                 get_token_text(reader, name)))
    return 0;
  uint32_t hidden = find_line_out_of_scope(book, name.name);
  if (hidden)
    suggest_qualifier(reader, full_span, hidden);
  else
    suggest_name(reader, name, paragraph);
  return 0;
}

void read_indicator(Reader *reader) {
  Book *book = reader->book;
  Token name = reader->lexer.token;
  reader->item.kind = ITEM_MARKER;
  reader->item.name_start = name.start;
  reader->item.name_end = name.end;
  lexer_advance(&reader->lexer);
  bool qualified = reader_is_at(reader, TOKEN_QUOTE);
  uint32_t line =
      qualified ? read_qualified(reader, name) : scope_find_in_paragraphs(book, name.name);
  reader->item.line = line;
  if (line && get_line(book, line)->kind == LINE_VARIABLE) {
    scope_set_context(book, line);
    return;
  }
  if (!line && !qualified) {
    report_unknown_name(reader, name);
  } else if (line && get_line(book, line)->category) {
    report_token(reader, name, "not-a-variable",
                 "%q is a constant, but a context is named by its last variable");
    note_declaration(book, line);
  }
  reader_invalidate_context(reader);
}
