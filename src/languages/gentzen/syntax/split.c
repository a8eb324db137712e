#include "base/text/invisible.h"
#include "languages/gentzen/syntax/parser.h"

static Str get_text(const Source *source, Range range) {
  return str_slice(source->scanner.text, range.start, range.end);
}

static void report_invalid_number(Source *source, Range range) {
  Str text = get_text(source, range);
  source_add_error(source, "syntax", range, "%q is neither a number nor a name", text);
  report_note(&source->report, NO_SPAN,
              "numbers are written `255`, `0xFF` with capital digits, `0o377` or `'a'`");
  SCOPED_VEC Text capitals = {};
  text_append(&capitals, STR("0x"));
  for (uint32_t i = 2; i < text.length; i++)
    text_add_byte(&capitals, (char)(is_letter((uint8_t)text.bytes[i]) ? text.bytes[i] & ~0x20
                                                                      : text.bytes[i]));
  if (str_starts_with_folded(text, STR("0x")) &&
      read_token(&(Scanner){text_to_str(&capitals), 0}).kind == TOKEN_NUMBER)
    report_fix(&source->report, source_make_span(source, range), text_to_str(&capitals), "write %q",
               text_to_str(&capitals));
}

static void report_invalid_token(Source *source, Token token) {
  Range range = token.range, first = {range.start, range.start + 1};
  Str text = get_text(source, range);
  if (token.kind == TOKEN_BAD_COMMENT) {
    source_add_error(source, "syntax", first, "a comment starts with `#` and then a space or `!`");
    uint32_t offset = 1, next = text.length > 1 ? utf8_decode_next(text, &offset) : 0;
    if (is_blank_character(next))
      report_note(&source->report, NO_SPAN, "what follows here is %U, not a plain space", next);
    report_fix(&source->report, source_make_span(source, first), STR("# "), "add a space");
  } else if (token.kind == TOKEN_BAD_NUMBER) {
    report_invalid_number(source, range);
  } else if (token.kind == TOKEN_LARGE_NUMBER) {
    source_add_error(source, "syntax", range,
                     "this number is too large: a literal must be below 2^63");
  } else if (token.kind == TOKEN_BAD_QUOTE) {
    source_add_error(source, "syntax", range,
                     "apostrophes enclose exactly one ASCII character, as in `'a'`");
    report_note(&source->report, NO_SPAN, "there are no escapes: a line end is the number `10`");
  } else if (token.kind == TOKEN_OPEN_STRING) {
    source_add_error(source, "syntax", first, "this string is never closed");
  } else {
    uint32_t offset = 0, character = utf8_decode_next(text, &offset);
    if (is_control_character(character) || is_blank_character(character))
      source_add_error(source, "syntax", range, "the character %U cannot stand here", character);
    else
      source_add_error(source, "syntax", range, "%q (%U) is no part of any token", text, character);
  }
}

/* An author who writes `\n` probably expects an escape sequence for a line end. */
static void report_escape(Source *source, Range string) {
  constexpr uint32_t MAX_REMARKS = 10;
  Str text = source->scanner.text;
  uint32_t at = string.start;
  while (at + 1 < string.end && (text.bytes[at] != '\\' || text.bytes[at + 1] != 'n'))
    at++;
  /* A remark must not be what makes a file exceed a limit. */
  uint32_t max_count = min_u32(MAX_REMARKS, source->budget->limits[LIMIT_DIAGNOSTICS] / 2);
  if (at + 1 == string.end || source->report.diagnostics.count >= max_count)
    return;
  Span span = source_make_span(source, (Range){at, at + 2});
  report_add(&source->report, SEVERITY_INFO, "no-escapes", span,
             "a string has no escapes, so `\\n` is two characters, a backslash and an `n`");
  report_note(&source->report, NO_SPAN, "for a line end, break the line within the string");
  report_fix(&source->report, span, STR("\n"), "break the line here");
}

typedef struct {
  Source *source;
  Tokens *tokens;
  U32Vector open; /* the indices of the delimiters that are open */
  bool broken;
} Splitter;

/* Error recovery: resumes after the first `;` past `from` that the start of a line follows. */
static void resume_after(Source *source, uint32_t from) {
  Scanner *scanner = &source->scanner;
  scanner->at = from;
  for (bool ended = false; budget_spend(source->budget, COST_LOOKUP);) {
    Token token = read_token(scanner);
    if (token.kind == TOKEN_END ||
        (ended && is_line_end((uint8_t)scanner->text.bytes[token.range.start - 1]))) {
      scanner->at = token.range.start;
      return;
    }
    ended = token.kind == TOKEN_SEMICOLON || (ended && token.kind == TOKEN_COMMENT);
  }
}

/* `token` is the end of the file, or a closing delimiter that does not fit. */
static void report_delimiter(Splitter *splitter, Token token) {
  Source *source = splitter->source;
  const Tokens *tokens = splitter->tokens;
  uint32_t index = splitter->open.count ? vec_last(&splitter->open) : tokens->count;
  bool left_open = token.kind == TOKEN_END;
  for (uint32_t i = index; i < tokens->count; i++)
    left_open |= tokens->items[i].kind == TOKEN_SEMICOLON && token.kind == TOKEN_CLOSE_BRACE;
  Token opener = splitter->open.count ? tokens->items[index] : token;
  resume_after(source, left_open ? opener.range.end : token.range.end);
  if (splitter->broken)
    return;
  splitter->broken = true;
  if (left_open) {
    source_add_error(source, "syntax", opener.range, "this `%s` is never closed",
                     get_token_text(opener.kind));
  } else if (!splitter->open.count) {
    source_add_error(source, "syntax", token.range, "this `%s` closes nothing",
                     get_token_text(token.kind));
  } else {
    source_add_error(source, "syntax", token.range, "expected `%s`, but found `%s`",
                     get_token_text(opener.kind + 1), get_token_text(token.kind));
    report_note(&source->report, source_make_span(source, opener.range), "to close this");
  }
}

static void report_missing_semicolon(Splitter *splitter) {
  Source *source = splitter->source;
  Range last = vec_last(splitter->tokens).range;
  source_add_error(source, "syntax", last, "a `;` is missing after this, at the end of the file");
  report_fix(&source->report, source_make_span(source, (Range){last.end, last.end}), STR(";"),
             "add `;`");
}

/* The offset of an invisible character that `token` may not contain, or NOT_FOUND. */
static uint32_t find_invisible_in_token(const Splitter *splitter, Token token) {
  Str text = splitter->source->scanner.text;
  Range range = token.range;
  if (token.kind == TOKEN_BAD_COMMENT)
    return is_invisible_at(text, range.start + 1) ? range.start + 1 : NOT_FOUND;
  if (token.kind == TOKEN_BAD_CHARACTER || token.kind == TOKEN_BAD_QUOTE)
    return find_invisible(text, range.start, range.end);
  if (token.kind != TOKEN_STRING && token.kind != TOKEN_COMMENT)
    return NOT_FOUND;
  TokenKind previous = splitter->tokens->count ? vec_last(splitter->tokens).kind : TOKEN_END;
  bool names_library =
      token.kind == TOKEN_STRING && (previous == TOKEN_IMPORT || previous == TOKEN_EXPORT);
  return (names_library ? find_invisible : find_direction_control)(text, range.start, range.end);
}

/* Returns whether the definition continues after `token`. */
static bool consume_token(Splitter *splitter, Token token) {
  Tokens *tokens = splitter->tokens;
  U32Vector *open = &splitter->open;
  bool closes = is_closing_token(token.kind);
  uint32_t invisible = splitter->broken ? NOT_FOUND : find_invisible_in_token(splitter, token);
  if (invisible != NOT_FOUND) {
    source_report_invisible(splitter->source, invisible);
    splitter->broken = token.kind != TOKEN_COMMENT && token.kind != TOKEN_BAD_COMMENT;
    return true;
  }
  if (token.kind == TOKEN_COMMENT)
    return true;
  if (token.kind > TOKEN_END) {
    if (!splitter->broken)
      report_invalid_token(splitter->source, token);
    splitter->broken |= token.kind != TOKEN_BAD_COMMENT;
    return true;
  }
  if (closes ? !open->count || tokens->items[vec_last(open)].kind + 1 != token.kind
             : token.kind == TOKEN_END && open->count) {
    report_delimiter(splitter, token);
    return false;
  }
  if (token.kind == TOKEN_END && tokens->count && !splitter->broken)
    report_missing_semicolon(splitter);
  if (token.kind == TOKEN_END || (token.kind == TOKEN_SEMICOLON && !open->count))
    return false;
  if (closes)
    open->count--;
  if (is_opening_token(token.kind))
    vec_push(open, tokens->count);
  if (token.kind >= TOKEN_NAME)
    token.text =
        names_intern_padded(splitter->source->names, get_text(splitter->source, token.range));
  if (token.kind == TOKEN_STRING && splitter->source->is_root)
    report_escape(splitter->source, token.range);
  vec_push(tokens, token);
  return true;
}

bool split_definition(Source *source, Tokens *tokens, bool *broken) {
  Splitter splitter = {.source = source, .tokens = tokens};
  Token token;
  tokens->count = 0;
  do {
    token = read_token(&source->scanner);
    if (!tokens->count)
      *source->progress = (Span){source->file, token.range.start, token.range.end};
  } while (budget_spend(source->budget, COST_RECORD) && consume_token(&splitter, token));
  vec_free(&splitter.open);
  bool empty = tokens->count == 0;
  if (token.kind == TOKEN_END && !empty)
    token.range = vec_last(tokens).range;
  vec_push(tokens, (Token){.kind = TOKEN_END, .range = token.range});
  *broken = splitter.broken;
  return budget_is_ok(source->budget) && !(empty && token.kind == TOKEN_END);
}
