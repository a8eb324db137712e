/* A checked book: the name and the source position of each kernel line. */
#pragma once

#include "base/protocol/cache.h"
#include "base/protocol/reply.h"
#include "languages/automath/kernel/kernel.h"
#include "languages/automath/syntax/lexer.h"

typedef enum { ITEM_LINE, ITEM_MARKER, ITEM_OPEN, ITEM_CLOSE, ITEM_UNREADABLE } ItemKind;

/* One syntactic item, with the state that is needed to parse it again. */
typedef struct {
  uint8_t kind;    /* an ItemKind */
  bool incomplete; /* by a syntax error */
  uint32_t start, end;
  uint32_t name_start, name_end;
  uint32_t category_at, body_at; /* where its expressions start; 0 for none */
  uint32_t line;                 /* the one that it introduces or, for a marker, names */
  uint32_t visible_end;          /* the first line that is not in its scope */
  uint32_t context, paragraph;   /* for a line its own; else those that it leaves in force */
} Item;

/* The attributes of a line that the kernel does not store. */
typedef struct {
  Name name;
  uint32_t item, paragraph;
  uint32_t same_name;   /* the line of this name before it in its paragraph */
  uint32_t reported_at; /* for a variable: the value of `context_changes` when it was last out of
                           context */
  bool failed;          /* an error is reported for it */
  bool context_unknown; /* its context is unknown, after an error */
  uint8_t own_assumptions,
      assumptions; /* a bit for each Assumption: in its text; in all its dependencies */
} LineInfo;

/* Paragraph 0 is the nameless root. */
typedef struct {
  Name name;
  Str path; /* its name after those around it, each followed by a dot */
  uint32_t parent, depth;
  uint32_t item, outer_context; /* of its latest opening */
  uint32_t first_item;
} Paragraph;

/* What one name is bound to at the current position. */
typedef struct {
  uint32_t binder;   /* counting from the outermost, 1; or 0 */
  uint32_t variable; /* valid if that is in the context */
  uint32_t line,
      scope_version;   /* the cached paragraph lookup, valid while `scope_version` is unchanged */
  uint32_t depths;     /* a bit for each depth, modulo 32, of a paragraph with such a line */
  bool left_unclosed;  /* a paragraph of this name was left by a wrong closing */
  bool maybe_declared; /* it may have been introduced in text that is wrong or could not be read */
} Binding;

typedef struct {
  CacheKey cache_key;
  Session *session;
  uint64_t checked_size; /* of the heap when checking ended; 0 until then */
  Lexer lexer;           /* at no token */
  Names names;
  Kernel kernel;
  Report report;                 /* a diagnostic may have a Finding attached; see finding.h */
  uint32_t rejected_assumptions; /* a bit for each Assumption that is an error */
  uint32_t warning_count;
  VEC(Item) items;
  VEC(LineInfo) line_info; /* by line */

  /* See scope.h. */
  VEC(Paragraph) paragraphs;
  Map children, members; /* by paragraph and name */
  VEC(Binding) bindings; /* by name */
  uint32_t paragraph, visible_end, scope_version;
  uint32_t context_changes; /* counts the times that the context lost a variable */
  Arena paths;

  /* Kept for explain/, and never read in checking. */
  Report explained;
  Printer printer;
  Tuples views;
  Map strengthened;
} Book;

void book_free(void *state);

static inline const Line *get_line(const Book *book, uint32_t line) {
  return &book->kernel.lines.items[line];
}
/* The variable or constant at the top of a term, or 0. */
static inline uint32_t get_head_line(Term term) {
  return term->tag == TERM_CALL || term->tag == TERM_VARIABLE ? term->label : 0;
}
/* The function at the bottom of a term's applications. */
Term get_head(const Book *book, Term term);

static inline const Item *get_item(const Book *book, uint32_t line) {
  return &book->items.items[book->line_info.items[line].item];
}
static inline Str line_get_name(const Book *book, uint32_t line) {
  return names_get_str(&book->names, book->line_info.items[line].name);
}
static inline Span book_get_span(const Book *book, uint32_t start, uint32_t end) {
  return (Span){book->cache_key.file, start, end};
}
static inline Span get_name_span(const Book *book, const Item *item) {
  return book_get_span(book, item->name_start, item->name_end);
}
static inline Span line_get_span(const Book *book, uint32_t line) {
  return get_name_span(book, get_item(book, line));
}

const char *get_dialect_name(Dialect dialect);
Role line_get_role(const Book *book, uint32_t line);
TheoremStatus line_get_status(const Book *book, uint32_t line);

/* The name after its paragraphs, as in `logic.and.swap`. It is written over `buffer`. */
Str line_get_full_name(const Book *book, uint32_t line, Text *buffer);

/* Whether `name` is the line's full name, or a suffix of it that starts after a dot. */
bool line_has_name(const Book *book, uint32_t line, Str name);

/* The last item that starts at or before the offset, or nullptr. */
const Item *book_find_item(const Book *book, uint32_t offset);

/* The line that the request selects, by `name` or else by position; 0 if there is none. */
uint32_t book_find_requested_line(const Book *book);
