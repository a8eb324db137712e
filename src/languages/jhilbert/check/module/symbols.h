/* What a module's names stand for. */
#pragma once

#include "base/display/role.h"
#include "languages/jhilbert/syntax/parsed_command.h"

typedef uint32_t SymbolId, LinkId; /* 0 is none */

typedef enum { SPACE_VALUE, SPACE_TERM, SPACE_KIND, SPACE_PARAMETER, SPACE_COUNT } Space;

typedef enum {
  SYMBOL_VARIABLE,
  SYMBOL_AXIOM,
  SYMBOL_THEOREM,
  SYMBOL_TERM,
  SYMBOL_DEFINITION,
  SYMBOL_KIND,
  SYMBOL_PARAMETER,
  SYMBOL_JOIN /* has no name: it records that kinds `handle` and `other` are one */
} SymbolType;

typedef struct {
  uint8_t type;
  bool broken;   /* its declaration failed, so a use of it fails without a further error */
  bool is_alias; /* a join that only gives a kind a second name */
  Name name;
  uint32_t handle;  /* the kernel's, or a parameter's link; an axiom gets one when first used */
  uint32_t command; /* the index of the one that declares it */
  LinkId link;      /* if that brought it from an interface */
  uint32_t other;   /* then its symbol there; else where its name starts within the command */
  Claim written;    /* a definition's groups are its arguments */
} Symbol;

typedef struct {
  SymbolId symbols[SPACE_COUNT];
  uint32_t label; /* in the proof being read: the index of the hypothesis, plus 1 */
  uint32_t seen;  /* equal to the module's `pass` once the current pass has met the name */
  /* While an edit is applied: the theorem that had this name and has not been stated again. */
  SymbolId lost;
} Meaning;

typedef struct {
  Names names;
  VEC(Meaning) meanings; /* by name */
  VEC(Symbol) symbols;
  U32Vector kind_names, variable_names, term_symbols,
      statement_symbols;   /* by the kernel's handle */
  uint32_t visible_before; /* only the symbols of commands before this one are visible */
  uint32_t pass;           /* see Meaning */
} SymbolTable;

void symbol_table_free(SymbolTable *table);

Space get_namespace(SymbolType type);
static inline bool is_statement(const Symbol *symbol) {
  return symbol->type == SYMBOL_AXIOM || symbol->type == SYMBOL_THEOREM;
}

/* "a variable", "an axiom" and so on. */
const char *symbol_get_noun(SymbolType type);
Role symbol_get_role(SymbolType type);
