/* What a language tells src/assist: its signature and its statements. Each callback is called on
   demand, so nothing is loaded that a request does not use.

   Kinds, variables, terms and statements have IDs from 1, chosen by the language. They index
   arrays, so they should be dense. Returned slices must outlive the graph. */
#pragma once

#include "base/memory/vec.h"

typedef uint32_t KindId, VariableId, TermId, StatementId;

typedef struct {
  const uint32_t *words;
  uint32_t count;
} U32Slice;

static inline U32Slice to_slice(const U32Vector *vec) { return (U32Slice){vec->items, vec->count}; }

/* Expressions are postfix code: a sequence of variable and term heads. The bits from
   HEAD_NOTATION_SHIFT up are the language's; they are preserved, and ignored in comparisons. */
typedef uint32_t Head;
constexpr uint32_t HEAD_NOTATION_SHIFT = 28;

/* The last two occur only in a graph, with the ID of the variable that they replace, or 0. A
   substitute is a dummy of the goal's conclusion: it unifies with that dummy, or with a variable
   that is renamed to it at the end of the proof. */
typedef enum { HEAD_VARIABLE, HEAD_TERM, HEAD_UNKNOWN, HEAD_SUBSTITUTE } HeadType;

static inline Head make_head(HeadType type, uint32_t id) { return id << 2 | type; }
static inline Head strip_notation(Head head) { return head & ((1U << HEAD_NOTATION_SHIFT) - 1); }
static inline HeadType get_head_type(Head head) { return (HeadType)(head & 3); }
static inline uint32_t get_head_id(Head head) { return strip_notation(head) >> 2; }

/* A definition may use only terms with lower IDs. */
typedef struct {
  KindId kind;
  uint32_t arity, dummy_count;
  bool is_definition, drops_input; /* the latter: some argument is absent when it is unfolded */
  U32Slice parameters, definiens;
  bool is_loaded; /* this and `rarity` are set by src/assist */
  float rarity;   /* in bits; see Graph's `evidence` */
} TermEntry;

typedef struct {
  U32Slice code; /* the hypotheses, then the conclusion */
  uint32_t hypothesis_count;
  U32Slice groups; /* distinct variables, with a 0 after each group */
} Assertion;

typedef struct {
  TermEntry (*get_term)(void *context, TermId term);
  KindId (*get_variable_kind)(void *context, VariableId variable);
  bool (*are_kinds_joined)(void *context, KindId a, KindId b); /* called only if `a != b` */

  /* Called only for definitions. The dummies include those of nested definitions. `original` is set
     to the variable that the definiens writes for the dummy, or to the dummy if there is none. */
  bool (*keeps_input)(void *context, TermId term, uint32_t index);
  VariableId (*get_dummy)(void *context, TermId term, uint32_t index, VariableId *original);

  /* Called only by search/. The second appends each statement that the proof cites, once. */
  Assertion (*get_assertion)(void *context, StatementId statement);
  void (*list_citations)(void *context, StatementId statement, U32Vector *citations);
} Theory;
