#include "languages/automath/check/reader.h"

/* One wrong context marker leaves a variable out for all the lines under it, but is one mistake. */
static bool is_already_reported(Reader *reader, uint32_t variable) {
  Book *book = reader->book;
  LineInfo *entry = &book->line_info.items[variable];
  bool again = entry->reported_at == book->context_changes && !reader->lexer.columns;
  if (!reader->reported && !reader->occurrences)
    entry->reported_at = book->context_changes;
  return again;
}

static void note_parameters(Book *book, uint32_t constant) {
  constexpr uint32_t MAX_LISTED = 30;
  Term self = get_line(book, constant)->self;
  SCOPED_VEC Text list = {};
  for (uint32_t i = 0; i < min_u32(self->count, MAX_LISTED); i++)
    text_format(&list, "%s%q", i ? ", " : "", line_get_name(book, self->parts[i]->label));
  if (self->count)
    add_note(book, line_get_span(book, constant), "its parameters are its context: %S%s",
             text_to_str(&list), self->count > MAX_LISTED ? ", …" : "");
  else
    add_note(book, line_get_span(book, constant), "it was introduced in the empty context");
}

/* Whether a line's category is that of a function, or of a proof of a predicate. */
static bool can_be_applied(Book *book, uint32_t line) {
  Term form = term_reduce_head(&book->kernel, get_line(book, line)->category);
  return form && (form->tag == TERM_ABSTRACTION ||
                  (form->category && form->category->tag == TERM_ABSTRACTION));
}

void report_arguments(Reader *reader, Token name, uint32_t constant, uint32_t written) {
  Book *book = reader->book;
  Term self = get_line(book, constant)->self;
  Span span = book_get_span(book, name.start, reader->lexer.previous_end);
  if (written > self->count) {
    add_error(reader, "arity", span, "%q takes %u argument%p, but is given %u",
              get_token_text(reader, name), self->count, written);
    note_parameters(book, constant);
    if (book->report.open && can_be_applied(book, constant))
      suggest_application(reader, name, self->count);
    return;
  }
  uint32_t present = 0;
  while (kernel_is_in_context(&book->kernel, self->parts[present]->label))
    present++;
  uint32_t absent = self->parts[present]->label;
  if (is_already_reported(reader, absent))
    return;
  add_error(reader, "out-of-context", span,
            "%q needs %u argument%p here, but is given %u: its parameter %q is not in this "
            "line's context",
            get_token_text(reader, name), self->count - present, written,
            line_get_name(book, absent));
  note_parameters(book, constant);
  add_note(book, NO_SPAN,
           "the first arguments may be left out only where those very variables are in context");
  uint32_t same_name = scope_find_in_context(book, book->line_info.items[absent].name);
  if (same_name)
    add_note(book, line_get_span(book, same_name), "this %q is another variable",
             line_get_name(book, absent));
}

void report_variable_call(Reader *reader, Token name, uint32_t line) {
  Str text = get_token_text(reader, name);
  add_error(reader, "arity", get_token_span(reader, name),
            "%q is a variable, and so takes no list of arguments", text);
  add_note(reader->book, NO_SPAN,
           reader->lexer.columns ? "to apply a function, write `{argument}%S`"
                                 : "to apply a function, write `<argument>%S`",
           utf8_truncate(text, 80));
  if (reader->book->report.open && (!line || can_be_applied(reader->book, line)))
    suggest_application(reader, name, 0);
}

void report_qualified_variable(Reader *reader, Token name, uint32_t variable) {
  Book *book = reader->book;
  Span qualifier = book_get_span(book, name.end, reader->lexer.previous_end);
  add_error(reader, "qualified-variable", book_get_span(book, name.start, qualifier.end),
            "%q is a variable, which in an expression takes no paragraph",
            get_token_text(reader, name));
  if (scope_find_in_context(book, name.name) == variable)
    add_fix(book, qualifier, STR(""), "leave the paragraph out");
}

void report_absent_variable(Reader *reader, Token name, uint32_t variable) {
  Book *book = reader->book;
  if (is_already_reported(reader, variable))
    return;
  report_token(reader, name, "out-of-context", "the variable %q is not in this line's context");
  note_declaration(book, variable);
  uint32_t context = kernel_get_context(&book->kernel);
  if (context)
    add_note(book, NO_SPAN, "this line's context is the one that ends in %q",
             line_get_name(book, context));
  else
    add_note(book, NO_SPAN, "this line's context is empty");
}
