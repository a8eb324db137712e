/* What a module keeps of each command that it has read. */
#pragma once

#include "languages/jhilbert/check/module/context.h"
#include "languages/jhilbert/check/module/symbols.h"

/* A kind that an import takes for one of variables, as a term of its interface binds one. */
typedef struct {
  Kind kind;
  Term binder;
  bool guessed;
} BoundKind;

/* A param, import or export. */
typedef struct {
  Keyword keyword;
  Name locator, prefix;
  uint32_t command;
  /* What the locator led to. The pointer is good only once update.c has compared the serial. */
  Module *interface;
  uint32_t serial;
  uint32_t *kinds, *terms, *variables; /* ours for each of its handles; 0 while there is none */
  Slice also_fresh;                    /* see kernel_add_axiom */
  Slice missing;                /* the names of its parameters' statements that are not here */
  const BoundKind *bound_kinds; /* of an import */
  uint32_t bound_kind_count;
  bool sound, interface_failed;
  /* A parameter is not a plain import of its own interface. An export then gives only a model. */
  bool is_instance;
} Link;

/* What can go unchecked. ASSUMPTION_CODES has the code of each one's warning. */
typedef enum { ASSUMES_GUESS, ASSUMES_PARAMETER, ASSUMES_JOIN, ASSUMPTION_COUNT } Assumption;

typedef struct {
  Range range;
  uint32_t seen; /* the text up to here decided how it was read */
  uint8_t keyword;
  bool flagged;    /* it has a diagnostic, or failed for an earlier one */
  bool incomplete; /* names may be missing from here on, as an interface was not read */
  bool failed;     /* by an error of its own */
  bool silenced;   /* it stopped at something that an earlier error accounts for */
  bool proved;     /* a theorem that was read whole and that the kernel accepted */
  bool voids;      /* it invalidates an annotation that was used before it */
  bool taints;     /* every later command depends on its join of kinds */
  uint8_t assumes; /* a bit for each Assumption that it depends on itself */
  Word name; /* a theorem's or a parameter's, with its range counted from the command's start */
  SymbolId symbols, symbols_end;
  /* The statements that its proof cited when it was read; see command_get_use. For an import, some
     of those that meet its parameters; see parameters.c. */
  Slice uses;
  Slice relied_on;     /* the terms whose annotation or guess it needed */
  Statement statement; /* a theorem's handle in the kernel, or 0 */
  LinkId link;
  uint32_t revision, diagnostics_end;
} Command;
