/* Quick fixes that depend on the tokens around an error. */
#include "languages/automath/check/reader.h"

static bool is_opening_bracket(TokenKind kind) {
  return kind == TOKEN_OPEN_ARGUMENTS || kind == TOKEN_OPEN_BINDER ||
         kind == TOKEN_OPEN_APPLICATION;
}

static bool is_closing_bracket(TokenKind kind) {
  return kind == TOKEN_CLOSE_ARGUMENTS || kind == TOKEN_CLOSE_BINDER ||
         kind == TOKEN_CLOSE_APPLICATION;
}

/* Lists the bounds of each argument after `name`. Returns the end of the `)`, or 0 if none. */
static uint32_t find_arguments(const Reader *reader, Token name, U32Vector *bounds) {
  constexpr uint32_t MAX_TOKENS = 1000;
  Lexer ahead = reader->lexer;
  lexer_seek(&ahead, name.end);
  for (uint32_t depth = 0, count = 0; count < MAX_TOKENS; count++) {
    Token token = ahead.token;
    if (token.kind == TOKEN_END || token.kind == TOKEN_LINE_END || token.kind == TOKEN_DEFINE)
      break;
    bool ends = depth == 1 && (token.kind == TOKEN_COMMA || is_closing_bracket(token.kind));
    if (ends)
      vec_push(bounds, ahead.previous_end);
    if (ends && token.kind != TOKEN_COMMA)
      return token.kind == TOKEN_CLOSE_ARGUMENTS ? token.end : 0;
    depth += is_opening_bracket(token.kind) - is_closing_bracket(token.kind);
    lexer_advance(&ahead);
    if (ends || (depth == 1 && is_opening_bracket(token.kind)))
      vec_push(bounds, ahead.token.start);
  }
  return 0;
}

void suggest_application(Reader *reader, Token name, uint32_t parameters) {
  Str source = reader->lexer.text;
  SCOPED_VEC U32Vector bounds = {};
  SCOPED_VEC Text text = {};
  uint32_t end = find_arguments(reader, name, &bounds), *at = bounds.items;
  for (uint32_t i = bounds.count; end && i > 2 * parameters; i -= 2) {
    if (at[i - 2] >= at[i - 1])
      end = 0;
    else
      text_format(&text, reader->lexer.columns ? "{%S}" : "<%S>",
                  str_slice(source, at[i - 2], at[i - 1]));
  }
  if (end && text.count) {
    uint32_t kept_end = parameters ? at[2 * parameters - 1] : str_find(source, name.end, '(');
    text_format(&text, "%S%s", str_slice(source, name.start, kept_end), parameters ? ")" : "");
    add_fix(reader->book, book_get_span(reader->book, name.start, end), text_to_str(&text),
            "apply it, as %q", text_to_str(&text));
  }
}

/* The two halves without their space; empty unless a number follows one space after the name. */
static Str join_name(const Reader *reader, Token name, Token number, Text *buffer) {
  Str gap = str_slice(reader->lexer.text, name.end, number.start);
  buffer->count = 0;
  if (number.kind == TOKEN_NAME && is_numeral(get_token_text(reader, number)) &&
      !is_numeral(get_token_text(reader, name)) && utf8_count_units(gap) == 1 &&
      gap.bytes[0] != '\t')
    text_format(buffer, "%S%S", get_token_text(reader, name), get_token_text(reader, number));
  return text_to_str(buffer);
}

/* The name that the two halves make, or 0. A valid line's name may precede a line that is
   called `1`, and any name a margin number; in those cases the joined name must be declared. */
static Name find_spaced_name(Reader *reader, Token name) {
  Book *book = reader->book;
  Lexer ahead = reader->lexer;
  lexer_seek(&ahead, name.end);
  SCOPED_VEC Text buffer = {};
  Str text = join_name(reader, name, ahead.token, &buffer);
  Name joined = text.length ? names_intern(&book->names, text) : 0;
  uint32_t half = scope_find_member(book, 0, name.name);
  TokenKind next = lexer_peek(&ahead);
  bool ambiguous =
      (half && !get_line(book, half)->broken) || next == TOKEN_LINE_END || next == TOKEN_END;
  bool known =
      scope_find_member(book, 0, joined) || scope_get_binding(book, joined)->maybe_declared;
  return !ambiguous || known ? joined : 0;
}

bool starts_spaced_name(Reader *reader, Token name) {
  return reader->lexer.columns && find_spaced_name(reader, name);
}

void suggest_joined_names(Reader *reader, uint32_t offset) {
  Book *book = reader->book;
  Lexer ahead = reader->lexer;
  bool first = true;
  book->report.open = true;
  for (lexer_seek(&ahead, offset); ahead.token.kind != TOKEN_LINE_END &&
                                   ahead.token.kind != TOKEN_END &&
                                   budget_spend(book->kernel.budget, COST_LOOKUP);) {
    Token name = ahead.token;
    lexer_advance(&ahead);
    Name joined = name.kind == TOKEN_NAME && ahead.token.name ? find_spaced_name(reader, name) : 0;
    if (!joined)
      continue;
    scope_get_binding(book, joined)->maybe_declared = true;
    Span span = book_get_span(book, name.start, ahead.token.end);
    Str text = names_get_str(&book->names, joined);
    if (first)
      add_fix(book, span, text, "a name has no space in it: write %q", text);
    else
      report_edit(&book->report, span, text);
    first = false;
  }
}

void suggest_renaming(Reader *reader, Token typed, uint32_t near_line) {
  Book *book = reader->book;
  Budget *budget = book->kernel.budget;
  if (!budget_has_spare_work(budget))
    return;
  Name near = book->line_info.items[near_line].name;
  uint32_t typed_uses = 0;
  Lexer ahead = reader->lexer;
  for (lexer_seek(&ahead, line_get_span(book, near_line).end); ahead.token.kind != TOKEN_END;
       lexer_advance(&ahead)) {
    if (ahead.token.name == near || !budget_has_spare_work(budget) ||
        !budget_spend(budget, COST_LOOKUP))
      return;
    typed_uses += ahead.token.name == typed.name;
  }
  if (typed_uses > 1)
    add_fix(book, line_get_span(book, near_line), get_token_text(reader, typed),
            "rename %q, which nothing uses, to %q", line_get_name(book, near_line),
            get_token_text(reader, typed));
}
