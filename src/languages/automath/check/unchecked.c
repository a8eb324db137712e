#include "languages/automath/check/unchecked.h"

const char *const ASSUMPTION_CODES[] = {[ASSUMES_BRACES] = "braces-comment",
                                        [ASSUMES_PLACEHOLDER] = "placeholder"};

/* Many warnings must not fail a book by passing the limit on diagnostics, so later ones are only
   counted, and their details are dropped. The first error is always reported. */
static void report_assumption(Reader *reader, Assumption assumption, Span span, const char *format,
                              ...) {
  constexpr uint32_t MAX_WARNINGS = 100;
  Book *book = reader->book;
  uint32_t max_count =
      max_u32(1, min_u32(MAX_WARNINGS, book->kernel.budget->limits[LIMIT_DIAGNOSTICS]));
  reader->assumptions |= 1U << assumption;
  book->report.open = false;
  bool is_error = book->rejected_assumptions >> assumption & 1;
  if (++book->warning_count > max_count && (!is_error || report_find_first_error(&book->report)))
    return;
  va_list arguments;
  va_start(arguments, format);
  report_vadd(&book->report, is_error ? SEVERITY_ERROR : SEVERITY_WARNING,
              ASSUMPTION_CODES[assumption], span, format, arguments);
  va_end(arguments);
  if (book->warning_count == max_count)
    add_note(book, NO_SPAN, "no more unchecked assumptions are listed for this book");
}

void warn_of_placeholder(Reader *reader, Token name, Token symbol) {
  Span span = get_token_span(reader, symbol);
  report_assumption(reader, ASSUMES_PLACEHOLDER, span,
                    "`???` proves nothing, so %q is assumed, as an axiom",
                    get_token_text(reader, name));
  add_fix(reader->book, span, STR("PN"), "if it is meant as an axiom, write `PN`");
}

/* The first name of a comment that has the form of an expression: names and brackets, with no two
   adjacent names. Empty for any other comment. */
static Str get_first_expression_name(Str comment) {
  Str first = {};
  bool after_name = false;
  for (Scanner scanner = {comment, 0};
       scan_while(&scanner, is_ascii_space), !scan_is_done(&scanner);) {
    uint32_t start = scanner.at;
    if (scan_while(&scanner, is_classic_name_byte)) {
      if (after_name)
        return (Str){};
      after_name = true;
      first = first.length ? first : str_slice(comment, start, scanner.at);
    } else if (str_find(STR("()[]<>{},:\".-"), 0, comment.bytes[scanner.at++]) != NOT_FOUND) {
      after_name = false;
    } else {
      return (Str){};
    }
  }
  return first;
}

static bool is_in_scope(Book *book, Str text) {
  Name name = names_find(&book->names, text);
  return name && (scope_get_binding(book, name)->binder || scope_find(book, name));
}

/* A one-word comment differs from an argument in its spaces and in being no declared name. */
static bool is_argument_comment(Reader *reader, Token comment, bool before_expression) {
  Str text = reader->lexer.text;
  if (text.bytes[comment.start] != '{' ||
      !budget_spend(reader->book->kernel.budget, COST_RECORD + comment.end - comment.start))
    return false;
  Str name = get_first_expression_name(get_token_text(reader, comment));
  if (!name.length)
    return false;
  if (!before_expression)
    return comment.start == reader->lexer.previous_end && is_in_scope(reader->book, name);
  bool is_abstraction = text.bytes[comment.start + 1] == '[';
  return !is_ascii_space((uint8_t)text.bytes[comment.end]) || is_abstraction ||
         is_in_scope(reader->book, name);
}

static void suggest_angle_brackets(Reader *reader, Token comment) {
  SCOPED_VEC Text text = {};
  text_append(&text, get_token_text(reader, comment));
  for (uint32_t i = 0; i < text.count; i++)
    if (text.items[i] == '{' || text.items[i] == '}')
      text.items[i] = text.items[i] == '{' ? '<' : '>';
  add_fix(reader->book, get_token_span(reader, comment), text_to_str(&text),
          "write the argument as %q", text_to_str(&text));
}

void warn_of_braces(Reader *reader, bool before_expression) {
  if (reader->occurrences || reader->lexer.columns ||
      reader->comments_checked_end >= reader->lexer.token.start)
    return;
  reader->comments_checked_end = reader->lexer.token.start;
  Lexer gap = reader->lexer;
  gap.keeps_comments = true;
  for (lexer_seek(&gap, reader->lexer.previous_end); gap.token.kind == TOKEN_COMMENT;
       lexer_advance(&gap)) {
    if (!is_argument_comment(reader, gap.token, before_expression))
      continue;
    report_assumption(
        reader, ASSUMES_BRACES, get_token_span(reader, gap.token),
        "%q is a comment in the classic syntax, so the line is read without this argument",
        get_token_text(reader, gap.token));
    if (before_expression)
      suggest_angle_brackets(reader, gap.token);
    else
      add_note(reader->book, NO_SPAN, "to apply a function, write `<argument>function`");
  }
}

static uint32_t get_term_assumptions(const U32Vector *by_term, Term term) {
  return term ? by_term->items[term->id] : 0;
}

/* One pass does it: a term comes after its parts, and a line's `self` after all that it needs. */
void propagate_assumptions(Book *book) {
  if (!book->warning_count)
    return;
  const Terms *terms = &book->kernel.terms;
  LineInfo *info = book->line_info.items;
  SCOPED_VEC U32Vector by_term = {};
  u32_fill_zeros(&by_term, terms->count);
  for (uint32_t id = 1; id < terms->count; id++) {
    Term term = terms->items[id];
    uint32_t number = get_head_line(term);
    const Line *line = get_line(book, number);
    if (line->self == term)
      info[number].assumptions = info[number].own_assumptions | info[line->context].assumptions |
                                 get_term_assumptions(&by_term, line->category) |
                                 get_term_assumptions(&by_term, line->body);
    by_term.items[id] = info[number].assumptions;
    for (uint32_t i = 0; i < term->count; i++)
      by_term.items[id] |= get_term_assumptions(&by_term, term->parts[i]);
  }
}
