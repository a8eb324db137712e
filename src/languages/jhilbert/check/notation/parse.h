/* Parses a formula in the notation that is displayed; see docs/notation.md. No proved theorem
   depends on this: it serves stated steps, searches and fixes. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

constexpr uint32_t MAX_NOTATION_TOKENS = 500;

typedef enum {
  NOTATION_OK,
  NOTATION_UNKNOWN_WORD,
  NOTATION_INVALID,
  NOTATION_AMBIGUOUS,
  NOTATION_TOO_LONG
} NotationStatus;

typedef struct {
  NotationStatus status;
  Range word; /* for NOTATION_UNKNOWN_WORD */
} NotationResult;

/* Appends the postfix code of `range` of `text` to `code`, and reports nothing. Of several parses,
   it takes the one of `preferred_kind`, which may be 0. */
NotationResult notation_parse(Module *module, Str text, Range range, Kind preferred_kind,
                              U32Vector *code);

/* A wildcard is an operand of any kind. Its op is an OP_HYPOTHESIS whose handle is in `names`. */
typedef struct {
  bool (*accepts)(const Module *module, Str word); /* for a word that is no symbol or variable */
  bool includes_variables;
  Names names;
} NotationWildcards;

/* notation_parse for a search pattern. */
NotationResult notation_parse_pattern(Module *module, Str text, NotationWildcards *wildcards,
                                      U32Vector *code);
