/* The AUTOMATH kernel. It checks a book one line at a time, and knows no text, file or message.

   A *line* introduces a variable, a primitive notion or a definition; the last two are *constants*.
   It stands in a *context*, a chain of earlier variables, which are a constant's *parameters*.
   A *term* is a sort, a variable, a *call* of a constant with all its arguments, an abstraction or
   an application. Bound variables are de Bruijn indices; a term is *loose* if it has one without
   its binder. Terms are hash-consed, so syntactic equality is equality of pointers.

   A term's *category* is its type. A term that ends in a sort has *degree* 1 and no category; any
   other has the degree of its category plus one, at most 3. A term *fits* a category if its own is
   definitionally equal to that one (by beta, eta and delta) or, at degree 1, included in it.
   Comparison reduces terms only to their *head form*, the weak head normal form.

   Anyone may build terms; only kernel_add_line makes a line. One that does not pass is *broken*.
   A line is *tainted* if it is broken or uses a tainted line, and is right exactly when it is not.

   Every function that gives a term gives nullptr once a limit is exceeded, and takes nullptr for
   one. */
#pragma once

#include "base/memory/map.h"
#include "base/text/tuples.h"

/* Each dialect includes those before it. */
typedef enum { DIALECT_SEMIPAL, DIALECT_PAL, DIALECT_AUT_68, DIALECT_AUT_QE } Dialect;

typedef enum { SORT_NONE, SORT_TYPE, SORT_PROP, SORT_TYPE_STAR } Sort;

typedef enum {
  TERM_SORT,        /* the label is a Sort */
  TERM_VARIABLE,    /* the label is its line */
  TERM_BOUND,       /* the label counts the binders between it and its own */
  TERM_CALL,        /* the label is a constant's line; the parts are all its arguments */
  TERM_ABSTRACTION, /* the label is for display only; the parts are DOMAIN and BODY */
  TERM_APPLICATION  /* the parts are ARGUMENT and FUNCTION */
} Tag;

constexpr uint32_t DOMAIN = 0;
constexpr uint32_t BODY = 1;
constexpr uint32_t ARGUMENT = 0;
constexpr uint32_t FUNCTION = 1;

/* Terms are hash-consed: structurally equal terms are one pointer. */
typedef struct Node *Term;

struct Node {
  uint32_t tag : 3;
  uint32_t sort : 2;    /* the sort that ends it; there is one exactly if its degree is 1 */
  uint32_t tainted : 1; /* whether it references a tainted line */
  uint32_t count : 26;  /* at most a context's length, and so many lines would not fit in memory */
  uint32_t id;          /* from 1; greater than those of its parts */
  uint32_t label;
  uint32_t loose;  /* how many binders it needs around it */
  uint32_t latest; /* the line of its latest variable, or 0 */
  /* Once a term that is not loose has been checked. All its variables were then in one context, so
     this holds in any that has the latest. */
  Term category;
  Term parts[];
};

typedef VEC(Term) Terms;

typedef enum { LINE_VARIABLE, LINE_PRIMITIVE, LINE_DEFINITION } LineKind;

/* Lines count from 1. A context is given by its last variable, and the empty one by 0. */
typedef struct {
  uint32_t context;
  uint32_t depth; /* the length of the context, and one more for a variable */
  Term category;  /* nullptr if it was wrong */
  Term body;
  Term self;    /* the variable, or the constant with its parameters for arguments */
  uint8_t kind; /* a LineKind */
  bool unfolds;
  bool broken;  /* it did not pass */
  bool tainted; /* it is broken, or depends on a line that is */
} Line;

typedef enum {
  ERROR_NONE,
  ERROR_MALFORMED, /* a part is missing or out of scope, or needs a line that has no category */
  ERROR_DIALECT,
  ERROR_NOT_A_CATEGORY,
  ERROR_DOMAIN,
  ERROR_DEGREE,
  ERROR_MISMATCH,
  ERROR_NOT_A_FUNCTION
} ErrorKind;

typedef struct {
  ErrorKind kind;
  bool in_body;
  U32Vector path;       /* which part to take at each level to get there, innermost first */
  Term expected, found; /* categories, under the binders on the path */
} KernelError;

typedef struct {
  Budget *budget;
  Dialect dialect;
  VEC(Line) lines;
  U32Vector context; /* its variables, outermost first */
  Terms binders;     /* the domains around the term being checked, outermost first */
  KernelError error;
  Term none; /* stands for the category of what has none: degree 1, and all of SEMIPAL */

  Arena arena;
  Terms terms;     /* by id */
  uint32_t *slots; /* 0, or an id in the bits of `mask` and its term's hash in the others */
  uint32_t mask;
  Terms stack;

  /* Caches. */
  Tuples rebindings;
  Terms rebound;
  Map head_forms, comparisons;
} Kernel;

/* term.c: building and substituting. */

/* Reserves capacity for `count` terms in total, to avoid repeated growth. */
void term_reserve(Kernel *kernel, uint32_t count);

/* Takes its parts off `kernel->stack`. */
[[nodiscard]] Term term_make(Kernel *kernel, Tag tag, uint32_t label, uint32_t count);
[[nodiscard]] Term term_make_pair(Kernel *kernel, Tag tag, uint32_t label, Term first, Term second);

/* The term under `amount` more binders, put in outside its `depth` innermost ones. */
[[nodiscard]] Term term_lift(Kernel *kernel, Term term, uint32_t amount, uint32_t depth);

/* An abstraction's body with `argument` for the bound variable. */
[[nodiscard]] Term term_substitute(Kernel *kernel, Term body, Term argument);

/* How many of a call's first arguments are the constant's own parameters, and so may be omitted. */
uint32_t term_count_omittable(const Kernel *kernel, Term call);

/* A term from the constant's context with the call's arguments for the parameters. */
[[nodiscard]] Term term_instantiate(Kernel *kernel, Term term, Term call, uint32_t omittable);

static inline bool is_under_binder(Term term, uint32_t part) {
  return term->tag == TERM_ABSTRACTION && part == BODY;
}

/* equality.c: reduction and comparison. */

static inline bool term_can_unfold(const Kernel *kernel, Term term) {
  return term->tag == TERM_CALL && kernel->lines.items[term->label].unfolds;
}

/* Whether two terms differ at most in their parts and in the name of a binder. */
static inline bool is_same_head(Term a, Term b) {
  return a->tag == b->tag && (a->label == b->label || a->tag == TERM_ABSTRACTION);
}

/* Delta, for a term that unfolds. */
[[nodiscard]] Term term_unfold(Kernel *kernel, Term call);

/* Beta and delta at the head until neither applies. */
[[nodiscard]] Term term_reduce_head(Kernel *kernel, Term term);

/* Definitional equality. False once a limit is exceeded. */
[[nodiscard]] bool term_is_equal(Kernel *kernel, Term a, Term b);

/* Type inclusion, for terms of degree 1. */
[[nodiscard]] bool term_is_included(Kernel *kernel, Term narrow, Term wide);

/* kernel.c: categories and lines. */

void kernel_init(Kernel *kernel, Budget *budget, Dialect dialect);
void kernel_free(Kernel *kernel);

/* Sets the context of what follows. */
void kernel_set_context(Kernel *kernel, uint32_t context);

static inline uint32_t kernel_get_context(const Kernel *kernel) {
  return kernel->context.count ? vec_last(&kernel->context) : 0;
}

static inline bool kernel_is_in_context(const Kernel *kernel, uint32_t variable) {
  uint32_t index = kernel->lines.items[variable].depth - 1;
  return index < kernel->context.count && kernel->context.items[index] == variable;
}

/* Checks a term under `kernel->binders`. Its category, or nullptr with `kernel->fault` set. */
[[nodiscard]] Term kernel_infer_category(Kernel *kernel, Term term);

/* Checks a line and adds it even if it is wrong: it is then broken, `kernel->fault` says why, and
   it never unfolds. Nor does an `opaque` one. Gives its number. */
[[nodiscard]] uint32_t kernel_add_line(Kernel *kernel, LineKind kind, Term category, Term body,
                                       bool opaque);
