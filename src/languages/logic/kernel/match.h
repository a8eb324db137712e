/* One-way matching: whether one phrase is an instance of another. Trusted.

   `special` is an instance of `general` if one simultaneous substitution for the free variables of
   `general` gives it. A binder is the variable of a quantifier; a substitution captures if it puts
   a free variable under its binder. Phrases share parts, so results are memoised by phrase. A memo
   holds only while its generation is the current one, which saves clearing the table for each
   match. */
#pragma once

#include "languages/logic/kernel/phrase.h"

/* What forbids a substitution: `replacement`, put for `variable`, would fall under `binder`. */
typedef struct {
  Phrase variable, replacement, binder;
} Capture;

typedef struct {
  uint32_t generation;
  Phrase value;
} Memo;

/* Start with `(Matcher){.phrases = phrases}`. */
typedef struct {
  Phrases *phrases;
  U32Vector variables; /* after a match: the general phrase's free variables */
  Capture capture;     /* after a failure: set if only a capture stood in the way so far */
  VEC(Memo) memos;
  U32Vector binders;
  uint32_t generations, attempt;
} Matcher;

/* Whether one simultaneous substitution for the free variables of `general`, capturing nothing,
   gives exactly `special`. */
[[nodiscard]] bool match_instance(Matcher *matcher, Phrase general, Phrase special);

/* After a match: what one of `variables` stands for. */
static inline Phrase match_get_value(const Matcher *matcher, Phrase variable) {
  return matcher->memos.items[variable].value;
}

void matcher_free(Matcher *matcher);
