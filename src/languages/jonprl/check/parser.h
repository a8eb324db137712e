/* Parsing is directed by the sort expected, so one pass reads, resolves names and checks sorts.
   It gives up a declaration at its first error: a function that fails has reported why, and
   returns 0 or false.

   Terms nest deeper than a browser's call stack allows, so reading them does not recurse. Where a
   construct needs an inner term, it pushes a Frame that says how to go on, and returns what
   parse_subterm returns. The loop in parse_term hands each result to the top frame. */
#pragma once

#include "languages/jonprl/check/document.h"

/* A list of known length that is being read. */
typedef struct {
  const char *delimiters; /* the opener, the separator and the closer */
  const char *noun;
  uint32_t name_token; /* of what is being applied */
  List formals;        /* a sort for each item */
  bool declared;       /* or instead, the declaration's binding for each */
  BindingId argument;  /* for binders: the argument whose valence asks for them */
  uint32_t done;
  bool failed;
} ItemList;

typedef struct Parser Parser;
typedef struct Frame Frame;

/* A construct that waits for a term inside it. `resume` gets that term and goes on reading. Each
   construct sets only the fields that it needs. */
struct Frame {
  TermId (*resume)(Parser *parser, Frame *frame, TermId inner);
  Term term; /* what is known so far of the term being built */
  ItemList list;
  TermId first;    /* a part that has been read */
  List binders;    /* those around the inner term */
  BindingId outer; /* the scope to go back to */
  uint32_t site;
  uint32_t base; /* where a vector's elements start on the parser's `stack` */
  char closer;
  bool is_script;
};

/* Not a term: the top frame asks for one to be read. */
#define TERM_PENDING ((TermId)UINT32_MAX)

struct Parser {
  Session *session;
  Document *document;
  Signature *signature;
  Report *report;
  uint32_t at; /* the next token */
  Premise premise;
  bool failed;            /* the current declaration has been abandoned */
  bool depends_on_failed; /* it names an operator that is not in the signature */
  ErrorContext error;
  U32Vector declared_at; /* by name: the token where it is first the name of a declaration */
  uint32_t open_terms;
  BindingId scope;
  U32Vector visible[KIND_OPERATOR]; /* by kind and name; operators are among the symbols */
  U32Vector listed_in;              /* by name: the last binder list that holds it */
  uint32_t list;                    /* counts binder lists */
  uint32_t no_binders_before;       /* a token up to which looking for `<-` is known to fail */
  BindingId formal; /* the argument whose valence asks for the term at `formal_at` */
  uint32_t formal_at;
  U32Vector stack; /* the items of the lists being read */
  VEC(Frame) frames;
};

/* declarations.c */

void elaborate_file(Session *session, Document *document);

/* parser.c */

static inline Token *peek_token(const Parser *parser, uint32_t ahead) {
  return &parser->document->tokens.items[parser->at + ahead];
}
static inline Span get_next_span(const Parser *parser) {
  return get_token_span(parser->document, parser->at);
}
static inline bool is_next(const Parser *parser, uint8_t type) {
  return peek_token(parser, 0)->type == type;
}
static inline bool accept(Parser *parser, uint8_t type) {
  if (!is_next(parser, type))
    return false;
  parser->at++;
  return true;
}
void advance_as(Parser *parser, Role role);
bool expect_token(Parser *parser, char punctuation);

/* Reads `item {separator item} closer`, or just `closer`. */
bool parse_list(Parser *parser, char separator, char closer, bool (*item)(Parser *));

/* Leaves a result on the stack, if there is one. */
bool push_item(Parser *parser, uint32_t result);

uint32_t open_site(Parser *parser, Expected expected, Sort sort);
TermId close_site(Parser *parser, uint32_t site, TermId term);

/* Guards a level of nesting; budget_leave ends it. */
bool enter_nesting(Parser *parser);

/* scope.c */

static inline BindingId find_visible(const Parser *parser, Kind kind, Name name) {
  return parser->visible[kind].items[name];
}

/* Reads a name and makes a binding of it, not yet in scope. It must be new in `parser->list`. */
BindingId parse_binder(Parser *parser, Kind kind, Sort sort);

void enter_scope(Parser *parser, List bindings);
void leave_scope(Parser *parser, BindingId outer);

/* Moves past a name that stands for the binding. */
void advance_over_use(Parser *parser, BindingId id);

/* What the next name means as a term, ambient keywords apart. */
BindingId resolve_term(Parser *parser, Sort expected_sort);

/* A symbol in scope, of the given sort, or of any if that is 0. */
BindingId parse_symbol(Parser *parser, Sort sort);

/* sorts.c */

Sort parse_sort(Parser *parser);
bool parse_valence(Parser *parser, Valence *valence);

/* terms.c */

/* Reads a term to its end. For declarations only: a term's parts use parse_subterm. */
TermId parse_term(Parser *parser, Sort sort);

/* From here to the end of tactics.c, a result may be TERM_PENDING. It must be returned as it is;
   to do more with the term, push a frame first. */

void push_frame(Parser *parser, Frame frame);

/* With `is_script` false a tactic is a single step, so that a `;` after it is the caller's. */
TermId parse_subterm(Parser *parser, Sort sort, bool is_script);

/* opener term closer */
TermId parse_enclosed(Parser *parser, Sort sort, char opener, char closer);

/* A term that starts with a name, a keyword or a literal. */
TermId parse_named(Parser *parser, Sort sort);

TermId parse_vector(Parser *parser, Sort sort);
TermId make_ambient(Parser *parser, Term term, TermId first, TermId second);

/* applications.c */

/* From just after the name. These fill in the term's symbols and children. */
TermId parse_bound_use(Parser *parser, Term term);
TermId parse_ambient_arguments(Parser *parser, Term term);

/* tactics.c */

TermId parse_script(Parser *parser);

/* One step, made into a term of sort tac or mtac. */
TermId parse_step_as(Parser *parser, Sort sort);

/* What follows a keyword of sort tac. */
TermId parse_tactic_form(Parser *parser, Term term);

/* errors.c; all of these return false */

/* An error that names the premise which fails. */
bool add_error(Parser *parser, const char *code, Span span, const char *format, ...);

/* The next token is not what `format` describes. */
bool fail_expected(Parser *parser, const char *format, ...);

/* A list item is followed by neither `separator` nor `closer`. */
bool fail_separator(Parser *parser, char separator, char closer);

/* The token starts something of the wrong sort. `id` is its binding, if it has one. */
bool fail_sort(Parser *parser, uint32_t token, BindingId id, Sort found, Sort expected_sort);

/* Adds a detail to the error just reported. */
bool add_hint(Parser *parser, Hint hint);

/* unbound.c; all of these return false */

bool fail_not_a_term(Parser *parser, Sort expected_sort);
bool fail_not_a_symbol(Parser *parser);
bool fail_not_a_sort(Parser *parser);
