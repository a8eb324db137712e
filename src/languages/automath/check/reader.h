/* What the readers of the two syntaxes share: items, expressions and their errors.

   An item gets one error at most. After a wrong name it is still read to its end; after a syntax
   error it is `incomplete`, and its syntax's reader finds the next. */
#pragma once

#include "languages/automath/check/finding.h"
#include "languages/automath/check/scope.h"

/* One expression as it is written. They are listed in the order in which they start. */
typedef struct {
  uint32_t start, end; /* an unfinished one ends at UINT32_MAX */
  uint32_t parent;     /* an index, or NOT_FOUND */
  uint32_t part;       /* which of its parent's term's parts it is */
  uint32_t after;      /* the index of the first that is not inside it */
  Token name;          /* that it starts with or binds, without a qualifier; else zeros */
  uint32_t line;       /* that the name means */
  uint32_t body_at;    /* for an abstraction, where its variable comes into scope */
  Term term;           /* nullptr if there is a wrong name in it */
} Occurrence;

typedef VEC(Occurrence) Occurrences;

typedef struct {
  Book *book;
  Lexer lexer;
  Item item;
  Token head;                    /* the item's first token */
  bool reported;                 /* the item has its error */
  bool defining;                 /* the item's `:=` is read */
  uint8_t assumptions;           /* a bit for each Assumption in the item */
  uint32_t comments_checked_end; /* the offset up to which comments were checked for applications */
  uint32_t binders;
  Occurrences *occurrences; /* only when reading again, which reports nothing */
  uint32_t parent;
} Reader;

/* A line as it is written. An expression that is wrong or missing is nullptr. */
typedef struct {
  LineKind kind;
  Token name;
  Term category, body;
  bool opaque;
} WrittenLine;

/* classic.c and columns.c: each reads and checks a whole book. */
void read_classic(Book *book);
void read_columns(Book *book);

/* reader.c */

static inline Span get_token_span(const Reader *reader, Token token) {
  return book_get_span(reader->book, token.start, token.end);
}
static inline Str get_token_text(const Reader *reader, Token token) {
  return str_slice(reader->lexer.text, token.start, token.end);
}
static inline bool reader_is_at(const Reader *reader, TokenKind kind) {
  return reader->lexer.token.kind == kind;
}
static inline bool reader_accept(Reader *reader, TokenKind kind) {
  if (!reader_is_at(reader, kind))
    return false;
  lexer_advance(&reader->lexer);
  return true;
}

/* Whether an error has left the current context unknown. Names are then given no errors. */
static inline bool reader_is_context_unknown(const Reader *reader) {
  return reader->book->line_info.items[kernel_get_context(&reader->book->kernel)].context_unknown;
}

/* Starts an item at the current token. False once a limit is exceeded. */
bool reader_begin_item(Reader *reader);

/* Records the item, up to the last token taken. */
void reader_end_item(Reader *reader);

/* A finding in the item being read. */
Finding reader_make_finding(const Reader *reader, FindingKind kind);

/* Returns whether the error was reported; if not, the details added next are dropped. */
bool add_error(Reader *reader, const char *code, Span span, const char *format, ...);
#define add_note(book, ...) report_note(&(book)->report, __VA_ARGS__)
#define add_fix(book, ...) report_fix(&(book)->report, __VA_ARGS__)

/* An error at `token`, whose text fills the one `%q` of `format`. */
static inline bool report_token(Reader *reader, Token token, const char *code, const char *format) {
  return add_error(reader, code, get_token_span(reader, token), format,
                   get_token_text(reader, token));
}

static inline void note_declaration(Book *book, uint32_t line) {
  add_note(book, line_get_span(book, line), "%q is introduced here", line_get_name(book, line));
}

/* A syntax error at the current token. Always false. */
bool report_expected(Reader *reader, const char *what);

/* Takes a name into `*name`, or reports what was expected instead. */
bool reader_take_name(Reader *reader, Token *name, const char *what);

/* Passes over a token after a syntax error. */
void reader_skip_token(Reader *reader);

/* Makes the context unknown, until something sets it. */
void reader_invalidate_context(Reader *reader);

/* Reports that a line has no category, with the category of its body. */
void report_missing_category(Reader *reader, const WrittenLine *written);

/* Checks the line and gives it its name. A variable joins the context. */
void reader_add_line(Reader *reader, WrittenLine written);

/* kernel_error.c */

/* Reports the kernel error in the line just added, unless an earlier invalid line may cause it. */
void report_kernel_error(Reader *reader, const WrittenLine *written);

/* reference.c */

/* Reads the qualifier of a name just taken. The line that they mean, or 0 after an error. These two
   are out of line for the same reason as those of misuse.c. */
OUT_OF_LINE uint32_t read_qualified(Reader *reader, Token name);
OUT_OF_LINE void report_unknown_name(Reader *reader, Token name);

/* Reads the name of a context marker or an indicator, and sets the context. */
void read_indicator(Reader *reader);

/* quick_fixes.c: fixes for the error just reported. */

/* For `f(a,b)`, where `f` has `parameters` fewer than that: the rest as applications. */
void suggest_application(Reader *reader, Token name, uint32_t parameters);

/* Whether the name is the first half of one such as the paper's `asp 1`. */
bool starts_spaced_name(Reader *reader, Token name);

/* For the text line at an offset: each such name without its space. */
void suggest_joined_names(Reader *reader, uint32_t offset);

/* For an unknown name: renames an unused line with a similar name to `typed`. */
void suggest_renaming(Reader *reader, Token typed, uint32_t near_line);

/* parse.c */

/* Completed with the omitted arguments, and not yet checked. */
Term read_expression(Reader *reader);

/* Reads `[x,A]`; the name is 0 if it did not get so far. */
Term read_binder(Reader *reader, Token *name);

/* Lists the expression at an offset and all inside it. The scope must be that of its item. */
void reparse_expression(Book *book, uint32_t offset, Occurrences *occurrences);

/* misuse.c: the errors for a name that is known, but cannot be used as it is written.

   Reading an expression recurses, and the stack must hold as many levels as the `nesting` limit
   allows. So error formatting is not inlined, which keeps each level's frame small. */

/* Too many arguments were just read, or too few for this context. */
OUT_OF_LINE void report_arguments(Reader *reader, Token name, uint32_t constant, uint32_t written);

/* A list of arguments comes next. `line` is 0 for a bound variable. */
OUT_OF_LINE void report_variable_call(Reader *reader, Token name, uint32_t line);

OUT_OF_LINE void report_qualified_variable(Reader *reader, Token name, uint32_t variable);
OUT_OF_LINE void report_absent_variable(Reader *reader, Token name, uint32_t variable);
