/* The error in a declaration, as data. explain/ turns it into notes and fixes. */
#pragma once

#include "languages/jonprl/kernel/term.h"

/* The premise of the Definition's rules that the parser is establishing. */
typedef enum {
  PREMISE_DECLARATION,
  PREMISE_NEW_OPERATOR,
  PREMISE_PARAMETERS,
  PREMISE_PARAMETER_SORT,
  PREMISE_ARGUMENTS,
  PREMISE_VALENCE,
  PREMISE_RESULT_SORT,
  PREMISE_BODY,
  PREMISE_TACTIC,
  PREMISE_GOAL,
  PREMISE_SCRIPT
} Premise;

typedef enum {
  HINT_INVALID_CHARACTER,
  HINT_OPEN_COMMENT,
  HINT_OPEN_BRACKET,
  HINT_MISSING_BRACKETS, /* around a goal, a script or a body */
  HINT_MISSING_DOT,
  HINT_MISSING_SEMICOLON,
  HINT_NOT_BY,
  HINT_NOT_DECLARATION,
  HINT_SEPARATOR,        /* `separator` is the right one */
  HINT_BRACES,           /* they were perhaps meant to group */
  HINT_BRACKETS,         /* a list of `noun` is missing, which would be in `delimiters` */
  HINT_USAGE,            /* the name at `token` is applied wrongly */
  HINT_DECLARED,         /* `binding` is involved */
  HINT_EARLIER_OPERATOR, /* `binding` has the name already */
  HINT_FIRST_BOUND,      /* the same, within one list */
  HINT_SORTS,            /* `found` is not `expected_sort` */
  HINT_FORMAL,           /* `binding` is the parameter or argument that asks for the sort */
  HINT_ANNOTATE_SYMBOL,  /* `binding`, at `token`, needs its sort `found` written out */
  HINT_DECLARED_LATER,   /* the name is declared at `token` */
  HINT_RECURSIVE_TACTIC,
  HINT_UNKNOWN_NAME, /* as a term of sort `expected_sort`, or if that is 0 as a symbol */
  HINT_UNKNOWN_SORT,
  HINT_SYMBOL_AS_TERM,
  HINT_TERM_AS_SYMBOL,
  HINT_COUNT
} HintKind;

/* One detail of the error. */
typedef struct {
  HintKind kind;
  uint32_t token;
  BindingId binding;
  Sort found, expected_sort;
  const char *noun, *delimiters;
  char separator;
} Hint;

typedef struct {
  Premise premise; /* the one that fails */
  BindingId scope; /* the innermost local binding at the error */
  /* Token indices: where the parser stopped, and where it resumed. */
  uint32_t stopped_at, resumed_at;
  uint32_t first_binding, last_binding; /* those that the declaration has made */
  uint32_t first_hint, end_hint;        /* among the document's */
} ErrorContext;
