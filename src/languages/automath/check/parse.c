/* From the text of an expression to its term, with names resolved and omitted arguments put in. */
#include "languages/automath/check/unchecked.h"

static Occurrence *get_current_occurrence(const Reader *reader) {
  return reader->occurrences ? &reader->occurrences->items[reader->parent] : nullptr;
}

static bool close_bracket(Reader *reader, TokenKind kind, const char *what, Token opener) {
  if (reader_accept(reader, kind))
    return true;
  report_expected(reader, what);
  add_note(reader->book, get_token_span(reader, opener), "to close this");
  return false;
}

/* binder = "[" name ("," | ":") expression "]" */
Term read_binder(Reader *reader, Token *name) {
  Token opener = reader->lexer.token;
  lexer_advance(&reader->lexer);
  if (!reader_take_name(reader, name, "a variable's name"))
    return nullptr;
  if (!reader_accept(reader, TOKEN_COMMA) && !reader_accept(reader, TOKEN_COLON)) {
    report_expected(reader, reader->lexer.columns ? "`,`" : "`:` or `,`");
    return nullptr;
  }
  if (!reader->item.category_at && reader->head.start == opener.start)
    reader->item.category_at = reader->lexer.previous_end;
  Term domain = read_expression(reader);
  return close_bracket(reader, TOKEN_CLOSE_BINDER, "`]`", opener) ? domain : nullptr;
}

/* abstraction = binder expression */
static Term read_abstraction(Reader *reader) {
  Book *book = reader->book;
  Token name = {};
  Term domain = read_binder(reader, &name);
  if (reader->item.incomplete)
    return nullptr;
  if (reader->occurrences) {
    get_current_occurrence(reader)->name = name;
    get_current_occurrence(reader)->body_at = reader->lexer.previous_end;
  }
  uint32_t hidden = scope_get_binding(book, name.name)->binder;
  scope_get_binding(book, name.name)->binder = ++reader->binders;
  Term body = read_expression(reader);
  reader->binders--;
  scope_get_binding(book, name.name)->binder = hidden;
  return term_make_pair(&book->kernel, TERM_ABSTRACTION, name.name, domain, body);
}

/* application = ("<" expression ">" | "{" expression "}") expression */
static Term read_application(Reader *reader) {
  Token opener = reader->lexer.token;
  lexer_advance(&reader->lexer);
  Term argument = read_expression(reader);
  if (!close_bracket(reader, TOKEN_CLOSE_APPLICATION, reader->lexer.columns ? "`}`" : "`>`",
                     opener))
    return nullptr;
  Term function = read_expression(reader);
  return term_make_pair(&reader->book->kernel, TERM_APPLICATION, 0, argument, function);
}

/* arguments = [ "(" [expression {"," expression}] ")" ]. Stacks them, and gives their number. */
static uint32_t read_arguments(Reader *reader) {
  Token opener = reader->lexer.token;
  uint32_t count = 0;
  if (!reader_accept(reader, TOKEN_OPEN_ARGUMENTS) || reader_accept(reader, TOKEN_CLOSE_ARGUMENTS))
    return 0;
  do {
    vec_push(&reader->book->kernel.stack, read_expression(reader));
    count++;
  } while (!reader->item.incomplete && reader_accept(reader, TOKEN_COMMA));
  close_bracket(reader, TOKEN_CLOSE_ARGUMENTS, "`,` or `)`", opener);
  return count;
}

/* The arguments that are not written are the first ones, and are the parameters themselves. */
static Term read_call(Reader *reader, Token name, uint32_t constant) {
  Kernel *kernel = &reader->book->kernel;
  Terms *stack = &kernel->stack;
  uint32_t written = read_arguments(reader), first = stack->count - written;
  const Line *line = get_line(reader->book, constant);
  uint32_t omitted = line->depth - written;
  bool readable = line->category && !reader->item.incomplete;
  if (!readable || written > line->depth ||
      (omitted && !kernel_is_in_context(kernel, line->self->parts[omitted - 1]->label))) {
    if (readable && !reader_is_context_unknown(reader) && budget_spend(kernel->budget, line->depth))
      report_arguments(reader, name, constant, written);
    stack->count = first;
    return nullptr;
  }
  if (written == 0)
    return line->self;
  vec_reserve(stack, omitted);
  for (uint32_t i = line->depth; i-- > 0;)
    stack->items[first + i] =
        i < omitted ? line->self->parts[i] : stack->items[first + i - omitted];
  stack->count += omitted;
  return term_make(kernel, TERM_CALL, constant, line->depth);
}

/* Reads on past what follows a name that has gone wrong. */
static Term skip_arguments(Reader *reader) {
  uint32_t count = read_arguments(reader);
  reader->book->kernel.stack.count -= count;
  return nullptr;
}

static Term reject_arguments(Reader *reader, Token name, Term variable) {
  if (!variable || !reader_is_at(reader, TOKEN_OPEN_ARGUMENTS))
    return variable;
  report_variable_call(reader, name, get_head_line(variable));
  return skip_arguments(reader);
}

static Term read_variable(Reader *reader, Token name, uint32_t variable, bool qualified) {
  Book *book = reader->book;
  if (reader_is_context_unknown(reader) || !get_line(book, variable)->category)
    return skip_arguments(reader);
  if (qualified)
    report_qualified_variable(reader, name, variable);
  else if (kernel_is_in_context(&book->kernel, variable))
    return reject_arguments(reader, name, get_line(book, variable)->self);
  else
    report_absent_variable(reader, name, variable);
  return skip_arguments(reader);
}

/* An unknown name may be the next line's, read too soon because this one stops short. */
static Term read_unknown(Reader *reader, Token name, Token before) {
  if (reader->lexer.columns && str_is(get_token_text(reader, name), "prop"))
    return term_make(&reader->book->kernel, TERM_SORT, SORT_PROP, 0);
  if (reader->defining && reader_is_at(reader, TOKEN_DEFINE) &&
      has_line_end_between(reader->lexer.text, before.end, name.start)) {
    lexer_seek(&reader->lexer, before.start);
    lexer_advance(&reader->lexer);
    report_expected(reader, "an expression");
    return nullptr;
  }
  report_unknown_name(reader, name);
  return skip_arguments(reader);
}

/* reference = name [qualifier] arguments */
static Term read_reference(Reader *reader) {
  Book *book = reader->book;
  Token before = lexer_get_previous(&reader->lexer), name = reader->lexer.token;
  lexer_advance(&reader->lexer);
  bool qualified = reader_is_at(reader, TOKEN_QUOTE);
  uint32_t binder = qualified ? 0 : scope_get_binding(book, name.name)->binder;
  uint32_t line = qualified ? read_qualified(reader, name)
                  : binder  ? 0
                            : scope_find(book, name.name);
  if (reader->occurrences) {
    get_current_occurrence(reader)->name = name;
    get_current_occurrence(reader)->line = line;
  }
  if (binder)
    return reject_arguments(reader, name,
                            term_make(&book->kernel, TERM_BOUND, reader->binders - binder, 0));
  if (!line)
    return qualified ? skip_arguments(reader) : read_unknown(reader, name, before);
  if (get_line(book, line)->kind == LINE_VARIABLE)
    return read_variable(reader, name, line, qualified);
  return read_call(reader, name, line);
}

static Term read_sort(Reader *reader, Sort sort) {
  lexer_advance(&reader->lexer);
  return term_make(&reader->book->kernel, TERM_SORT, sort, 0);
}

static Term read_form(Reader *reader) {
  switch (reader->lexer.token.kind) {
  case TOKEN_NAME:
    return read_reference(reader);
  case TOKEN_OPEN_BINDER:
    return read_abstraction(reader);
  case TOKEN_OPEN_APPLICATION:
    return read_application(reader);
  case TOKEN_TYPE:
    return read_sort(reader, SORT_TYPE);
  case TOKEN_PROP:
    return read_sort(reader, SORT_PROP);
  case TOKEN_TYPE_STAR:
    return read_sort(reader, SORT_TYPE_STAR);
  default:
    report_expected(reader, "an expression");
    return nullptr;
  }
}

static void open_occurrence(Reader *reader) {
  vec_push(reader->occurrences, (Occurrence){.start = reader->lexer.token.start,
                                             .end = UINT32_MAX,
                                             .parent = reader->parent});
  reader->parent = reader->occurrences->count - 1;
  budget_spend(reader->book->kernel.budget, 2 * COST_LOOKUP);
}

/* The written parts of a term are its last ones. */
static void close_occurrence(Reader *reader, Term term) {
  Occurrence *all = reader->occurrences->items, *closed = get_current_occurrence(reader);
  closed->term = term;
  closed->after = reader->occurrences->count;
  if (!reader->item.incomplete)
    closed->end = reader->lexer.previous_end;
  uint32_t written = 0;
  for (uint32_t i = reader->parent + 1; i < closed->after; i = all[i].after)
    all[i].part = written++;
  for (uint32_t i = reader->parent + 1; term && i < closed->after; i = all[i].after)
    all[i].part += term->count - written;
  reader->parent = closed->parent;
}

Term read_expression(Reader *reader) {
  Budget *budget = reader->book->kernel.budget;
  if (reader->item.incomplete || !budget_spend(budget, COST_LOOKUP) || !budget_enter(budget)) {
    reader->item.incomplete = true;
    return nullptr;
  }
  if (reader->occurrences)
    open_occurrence(reader);
  if (lexer_has_skipped_comment(&reader->lexer))
    warn_of_braces(reader, true);
  Term term = read_form(reader);
  if (lexer_has_skipped_comment(&reader->lexer) && !reader->item.incomplete)
    warn_of_braces(reader, false);
  if (reader->occurrences)
    close_occurrence(reader, term);
  budget_leave(budget);
  return term;
}

void reparse_expression(Book *book, uint32_t offset, Occurrences *occurrences) {
  Reader reader = {.book = book, .lexer = book->lexer, .occurrences = occurrences};
  reader.parent = NOT_FOUND;
  lexer_seek(&reader.lexer, offset);
  read_expression(&reader);
}
