/* What an expression evaluates to. */
#pragma once

#include "languages/logic/kernel/phrase.h"
#include "languages/logic/syntax/symbol.h"

/* The unchecked assumptions of a value, inherited by all values made of it; see unchecked.h. */
typedef struct {
  uint32_t dropped : 31;   /* some text that was dropped from it, counting from 1 */
  uint32_t look_alike : 1; /* whether its text has a look-alike */
} Unchecked;

static inline Unchecked unchecked_join(Unchecked a, Unchecked b) {
  return (Unchecked){a.dropped ? a.dropped : b.dropped, a.look_alike | b.look_alike};
}

typedef struct {
  uint32_t sort;   /* IS_TERM, IS_STATEMENT, IS_LIST or IS_FUNCTION; 0 for no value */
  uint32_t handle; /* a phrase, a list's last cell, or the index of a function */
  uint32_t length; /* a list's */
  Unchecked unchecked;
} Value;

/* Lists are linked from their ends, so that appending and taking the tail copy nothing. */
typedef struct {
  Phrase phrase;
  uint32_t before;
} Cell;

typedef VEC(Cell) Cells;

#define NO_VALUE ((Value){})
#define EMPTY_LIST ((Value){.sort = IS_LIST})

static_assert(IS_TERM == (uint32_t)SORT_TERM && IS_STATEMENT == (uint32_t)SORT_STATEMENT,
              "sorts agree");

Value list_append(Cells *cells, Value list, Phrase phrase);

/* Counts from 0, and takes time in proportion to the elements after this one. */
Phrase list_get_element(const Cells *cells, Value list, uint32_t index);

/* Replaces the contents of `out` with a list's elements, or with a lone phrase. */
void collect_phrases(const Cells *cells, Value value, U32Vector *out);

bool are_values_equal(const Cells *cells, Value a, Value b);

/* "a term", "a phrase or a list", and so on. */
const char *get_sorts_name(uint32_t sorts);

/* How a name with this value is shown: its role, and "term", "list" and so on. */
Role value_get_role(Value value);
Str value_get_kind(Value value);
