/* Abstract binding trees, and the ambient signature. With kernel.h this is the trusted part.

   Every term has a sort, such as exp or tac. An operator is applied to symbols and to arguments. A
   symbol is a name that can be passed on but is never a term; a variable stands for a term. An
   argument may bind symbols and variables in its body, and its valence gives their sorts and the
   body's. A metavariable stands for an argument of the operator being defined. The ambient
   operators are those that are built in; the signature Σ has an entry for each that a file defines.
 */
#pragma once

#include "base/text/names.h"

/* A basic sort, plus VEC_OF for each `vec` before it. 0 is no sort. */
typedef uint32_t Sort;
enum { SORT_EXP = 1, SORT_TAC, SORT_THM, SORT_OPID, SORT_MTAC, SORT_LVL, SORT_STR, VEC_OF };

typedef uint32_t BindingId; /* 0 is none */
typedef uint32_t TermId;    /* 0 is none */

/* Sorts, bindings or terms, kept in the signature's arena. */
typedef struct {
  const uint32_t *items;
  uint32_t count;
} List;

/* The sorts of the symbols and variables that an argument binds, and of its body. */
typedef struct {
  List symbols, variables;
  Sort sort;
} Valence;

typedef enum { KIND_SYMBOL, KIND_VARIABLE, KIND_METAVARIABLE, KIND_OPERATOR } Kind;

/* One introduction of a name. Terms refer to bindings, never to names, so hiding and capture
   are matters for the parser and the printer alone. */
typedef struct {
  Kind kind;
  Valence valence; /* only a metavariable's binds anything; an operator is a symbol of sort opid */
  uint32_t entry;  /* an operator's index in the signature */
  bool in_scope;   /* the kernel's */
  Name name;
  Name alias; /* what it is printed as where an unfolding could bring in another of its name */
} Binding;

typedef enum {
  /* The operators of the ambient signature that are written by name. */
  FORM_PROVE,
  FORM_EXTRACT,
  FORM_AX,
  FORM_BASE,
  FORM_UNIV,
  FORM_EQUIVALENT,
  FORM_APPROXIMATES,
  FORM_EQUAL,
  FORM_MEMBER,
  FORM_SQUASH,
  FORM_LBASE,
  FORM_LSUC,
  FORM_ID,
  FORM_FAIL,
  FORM_AUTO,
  FORM_INTRO,
  FORM_CSYM,
  FORM_CEVAL,
  FORM_EVAL_GOAL,
  FORM_EQ,
  FORM_CSTEP,
  FORM_HYP,
  FORM_ELIM,
  FORM_UNHIDE,
  FORM_WITNESS,
  FORM_REWRITE_GOAL,
  FORM_TRACE,
  FORM_REC,
  KEYWORD_COUNT,
  /* Those that have a notation of their own. */
  FORM_SPECIES = KEYWORD_COUNT,
  FORM_VECTOR,
  FORM_STRING,
  FORM_ORELSE,
  FORM_SEQ,
  FORM_ALL,
  FORM_EACH,
  FORM_FOCUS,
  AMBIENT_COUNT,
  FORM_VARIABLE = AMBIENT_COUNT,
  FORM_METAVARIABLE,
  FORM_OPERATOR,
  FORM_ABSTRACTION /* an argument that binds `symbols`, the variables last, in its one child */
} Form;

typedef struct {
  Form form;
  Sort sort;
  Sort index; /* the S of an ambient operator that has one */
  BindingId head;
  Name literal; /* a string or a number, as written */
  List symbols, children;
} Term;

/* Among an ambient operator's argument sorts, this stands for its index. */
#define SORT_OF_INDEX ((Sort)VEC_OF)

typedef struct {
  const char *name;
  Sort sort;
  Sort default_index; /* 0 if it has no index */
  uint32_t arity;
  Sort arguments[3];
  bool takes_symbol; /* one, of the index's sort */
} Ambient;

extern const Ambient AMBIENT[AMBIENT_COUNT];

static inline Sort get_argument_sort(Form form, uint32_t position, Sort index) {
  Sort sort = AMBIENT[form].arguments[position];
  return sort == SORT_OF_INDEX ? index : sort;
}

/* What Σ holds for one operator: ⟨Υ, Θ, τ, M⟩. */
typedef struct {
  BindingId binding;
  List parameters, arguments;
  Sort sort;
  TermId term;
} Entry;

/* A zeroed one is empty. Anyone may add bindings and terms; only the kernel adds entries. */
typedef struct {
  VEC(Binding) bindings;
  VEC(Term) terms;
  VEC(Entry) entries;
  Arena arena;
} Signature;

static inline Binding *get_binding(const Signature *signature, BindingId id) {
  return &signature->bindings.items[id - 1];
}
static inline const Term *get_term(const Signature *signature, TermId id) {
  return &signature->terms.items[id - 1];
}
static inline const Entry *get_entry(const Signature *signature, BindingId id) {
  return &signature->entries.items[get_binding(signature, id)->entry];
}
static inline bool has_binders(Valence valence) {
  return valence.symbols.count || valence.variables.count;
}

BindingId binding_add(Signature *signature, Binding binding);
TermId term_add(Signature *signature, Term term);
List list_copy(Signature *signature, const uint32_t *items, uint32_t count);

/* Moves the words from `first` on off a stack, into a list. */
List list_take(Signature *signature, U32Vector *stack, uint32_t first);

/* The argument that binds `binders` in `body`; with none, just the body. */
TermId term_abstract(Signature *signature, List binders, TermId body);

/* The two parts of an argument, whether or not it binds anything. */
List get_binders(const Signature *signature, TermId argument);
TermId get_body(const Signature *signature, TermId argument);
void split_binders(const Signature *signature, TermId argument, List *symbols, List *variables);

void signature_free(Signature *signature);
