/* Phrases: the terms and statements of Peano arithmetic. Trusted, with match.h and kernel.h.

   A term stands for a number and a statement for a truth value; these are the two sorts. A numeric
   variable is a term, and a logical variable is a statement. A phrase is a node with up to two
   parts. Nodes are interned, so equal phrases are one number, and every phrase is well sorted. A
   variable is free where no quantifier over it encloses it. */
#pragma once

#include "base/memory/map.h"
#include "base/memory/vec.h"

/* 0 is no phrase, the result of a rejected operation. A phrase's parts have lower numbers. */
typedef uint32_t Phrase;

typedef enum {
  PHRASE_NONE,
  PHRASE_NUMERIC, /* a variable */
  PHRASE_ZERO,
  PHRASE_SUCCESSOR,
  PHRASE_SUM,
  PHRASE_PRODUCT,
  PHRASE_LOGICAL, /* a variable */
  PHRASE_EQUALS,
  PHRASE_NOT,
  PHRASE_IMPLIES,
  PHRASE_FORALL /* binder and body */
} PhraseKind;

typedef enum { SORT_NONE, SORT_TERM, SORT_STATEMENT } Sort;

/* The numbers of the names that sugar and the axioms use. */
enum { NAME_Z = 1, NAME_M, NAME_X, NAME_Y, NAME_A, NAME_B, NAME_C };

typedef struct {
  PhraseKind kind;
  Phrase left, right; /* a lone part is `left` */
  uint32_t name;      /* a variable's */
  /* One bit for each variable inside, free or bound. Variables share bits, all but Z and M. */
  uint32_t variables;
  uint32_t searched; /* the last search for a free variable that came here */
} Node;

typedef struct {
  Budget *budget;
  VEC(Node) nodes;
  Map numbers;
  uint32_t searches;
} Phrases;

void phrases_init(Phrases *phrases, Budget *budget);
void phrases_free(Phrases *phrases);

static inline Node phrase_get_node(const Phrases *phrases, Phrase phrase) {
  return phrases->nodes.items[phrase];
}
static inline PhraseKind phrase_get_kind(const Phrases *phrases, Phrase phrase) {
  return phrases->nodes.items[phrase].kind;
}
static inline Sort phrase_get_sort(const Phrases *phrases, Phrase phrase) {
  if (!phrase)
    return SORT_NONE;
  return phrase_get_kind(phrases, phrase) < PHRASE_LOGICAL ? SORT_TERM : SORT_STATEMENT;
}
static inline bool phrase_is_variable(const Phrases *phrases, Phrase phrase) {
  return phrases->nodes.items[phrase].name != 0;
}

/* False only if the variable is nowhere in the phrase. */
static inline bool phrase_may_contain(const Phrases *phrases, Phrase phrase, Phrase variable) {
  return (phrases->nodes.items[phrase].variables & phrases->nodes.items[variable].variables) != 0;
}

Phrase phrase_make_variable(Phrases *phrases, Sort sort, uint32_t name);

/* 0 unless the parts are what the kind takes. It proves nothing. */
[[nodiscard]] Phrase phrase_make(Phrases *phrases, PhraseKind kind, Phrase left, Phrase right);

/* Also true if a limit is exceeded, so that a side condition then fails. */
[[nodiscard]] bool phrase_has_free(Phrases *phrases, Phrase phrase, Phrase variable);
