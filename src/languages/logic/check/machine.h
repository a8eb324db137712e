/* One run of a program: its state, and what it leaves behind to be inspected.

   Parsing and evaluation are one pass over a stack of values and pending operators, because what
   an operator applies to depends on the sorts of values. evaluate.c drives the pass; stack.c,
   names.c, phrases.c and rules.c carry out the operations. The first error ends the run: functions
   then return false, or no value. */
#pragma once

#include "base/protocol/cache.h"
#include "languages/logic/check/scope.h"
#include "languages/logic/check/search.h"
#include "languages/logic/syntax/program.h"

/* A value, or a pending operator. SYMBOL_END marks the bottom of the program's or a call's part. */
typedef struct {
  Value value;
  Symbol symbol;        /* SYMBOL_WORD for a value */
  uint32_t first, last; /* a value's tokens; an operator is at `first` */
  Phrase binder;        /* a quantifier's, once it has come */
} Entry;

typedef struct {
  uint32_t open_brace;
  Snapshot names;
} Function;

/* An active call, and the state to restore when it returns. */
typedef struct {
  Entry argument;
  uint32_t first, last; /* the tokens that name the function */
  uint32_t end, scope, depth, height, last_aside;
} Call;

/* What happened at a token, the last time that it ran. */
typedef struct {
  Value value;
  uint32_t theorems; /* how many there were then */
  uint32_t detail;   /* a word's binding; the last token of an assertion */
  Snapshot names;    /* those in scope after it; zero if it never ran */
  uint32_t sentence; /* the `⊦` or `≔` whose text ends here, with what was dropped right after it */
  uint32_t dropped;  /* the dropped text that ends here, counting from 1 */
  Unchecked unchecked; /* for `⊦`: those of all its runs */
  bool has_aside;      /* for `⊦`: its text contains more than the statement asserted */
} Trace;

/* Tokens that a reader may take for part of a claim, though the program does not. */
typedef struct {
  uint32_t first, last;
  uint32_t assertion; /* the first `⊦` that it has reached, or 0 */
  bool is_unasserted; /* it reads as an assertion of its own */
} Dropped;

typedef struct {
  uint32_t token;
  uint32_t start, end; /* in `printed` */
} Line;

typedef enum {
  ERROR_NONE,                 /* the message needs no further data */
  ERROR_OPERAND,              /* `operand` is not what its operator takes */
  ERROR_SORTS,                /* `operand` is a term, and its counterpart a statement */
  ERROR_UNKNOWN_NAME,         /* the word at `token` has no value in `scope` */
  ERROR_CAPTURE,              /* a variable of the replacement `phrase` would be captured */
  ERROR_UNPROVEN,             /* `phrase` is not proven */
  ERROR_UNPROVEN_IMPLICATION, /* the same, where it is the `operand` of modus ponens */
  ERROR_UNPROVEN_ANTECEDENT,  /* the same, where it is the left side of that `operand` */
  ERROR_NO_MATCH,             /* `phrase` is not an instance of `pattern` */
  ERROR_NO_PART,              /* `phrase` lacks the part asked for */
  ERROR_CUT_SORT              /* a cut's path leads to `phrase`, which has another sort */
} ErrorKind;

/* The error that ended the run, as data for explain/. The stack and scopes stay as they were. */
typedef struct {
  ErrorKind kind;
  Entry operand; /* the invalid value, if there is one */
  Phrase phrase, pattern;
  uint32_t token, scope;
} RunError;

typedef struct {
  CacheKey cache_key;
  Session *session;
  Budget *budget;
  Program program;
  Report report;
  RunError error;
  bool explained;  /* whether explain/ has added its notes to the report */
  Printer printer; /* set by get_printable_machine */
  /* Caches of inspect/, filled on first use. */
  U32Vector assertions; /* 0, and then the token of each `⊦` */
  Map assignments;      /* from the token of a word to the result of find_assignment, plus 1 */

  Phrases phrases;
  Kernel *kernel;
  Fingerprints fingerprints;
  Cells cells;
  Scopes scopes;
  VEC(Function) functions;

  VEC(Entry) stack;
  VEC(Call) calls;
  uint32_t next, end; /* the next token, and the one that ends the program or the body */
  uint32_t scope;
  uint32_t depth;                /* open brackets and calls */
  uint32_t last_non_parenthesis; /* the latest token that is not a parenthesis */
  uint32_t
      last_aside; /* in this call, the latest token that ended a sentence or a dropped phrase */

  VEC(Dropped) dropped;
  U32Vector look_alikes; /* by name: whether it is a word that contains one */

  Trace *traces;       /* by token */
  U32Vector proved_at; /* by theorem: the token that proved it, 0 for an axiom */
  Map disjunctions;    /* the phrases that were written with ∨ */
  Text printed;
  VEC(Line) lines;
} Machine;

/* The file's run, to its end or its first error; the cached one if it is still valid. */
Machine *get_checked_machine(Session *session, File *file);
void machine_free(void *state);

/* A run that the session does not cache, for the caller to free. */
Machine *run_uncached(Session *session, File *file, Dialect dialect, Budget *budget);

static inline bool is_described(const Machine *m) {
  return m->program.dialect == DIALECT_DESCRIBED;
}

static inline Token get_token(const Machine *m, uint32_t index) {
  return program_get_token(&m->program, index);
}
static inline Str get_text(const Machine *m, uint32_t index) {
  return program_get_text(&m->program, index);
}
static inline Span get_span(const Machine *m, uint32_t index) {
  return program_get_span(&m->program, index, index);
}
static inline Span join_spans(const Machine *m, uint32_t first, uint32_t last) {
  return program_get_span(&m->program, first, last);
}
static inline Symbol get_symbol(const Machine *m, uint32_t index) {
  return get_token(m, index).symbol;
}
static inline Node get_node(const Machine *m, Phrase phrase) {
  return phrase_get_node(&m->phrases, phrase);
}
/* No value for no phrase. */
static inline Value make_value(const Machine *m, Phrase phrase) {
  return (Value){.sort = phrase_get_sort(&m->phrases, phrase), .handle = phrase};
}
static inline Str get_variable_name(const Machine *m, Phrase variable) {
  return names_get_str(&m->program.names, get_node(m, variable).name);
}
static inline Binding get_binding(const Machine *m, uint32_t index) {
  return m->scopes.bindings.items[index];
}
static inline uint32_t find_binding(const Machine *m, uint32_t scope, Name name) {
  return scope_find(&m->scopes, scope_get_snapshot(&m->scopes, scope), name);
}

#define add_error(m, ...) report_error(&(m)->report, __VA_ARGS__)
#define add_note(m, ...) report_note(&(m)->report, __VA_ARGS__)

/* Reports an error at `token`, whose text fills the one `%q` of `format`. Always false. */
static inline bool report_token(Machine *m, uint32_t token, const char *code, const char *format) {
  return add_error(m, code, get_span(m, token), format, get_text(m, token));
}

/* The entry `depth` below the top. Only look below an entry that is not SYMBOL_END. */
static inline Entry peek_entry(const Machine *m, uint32_t depth) {
  return m->stack.items[m->stack.count - 1 - depth];
}
