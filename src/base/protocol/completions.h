/* The response to `complete`: which names match what is typed, their order, and how many are sent.
   The language goes through its names once in each pass, nearest first:

     Completions completions = completions_begin(session, word, cursor);
     while (completions_next_pass(&completions))
       for each name
         if (completions_accept(&completions, label, applicable))
           reply_completion(...);

   Applicable names come first. In each group, those that start with the typed text come before
   those that only contain it. The case of ASCII letters does not matter. */
#pragma once

#include "base/protocol/reply.h"

typedef struct {
  Session *session;
  Str typed;
  uint32_t pass;    /* from 1 */
  uint32_t sent[2]; /* by whether they are applicable */
  Names met;        /* in this pass */
  bool incomplete;
} Completions;

/* Opens the response. `word` is what a completion replaces; it is typed up to the cursor. */
Completions completions_begin(Session *session, Span word, uint32_t cursor);

/* False after the last pass, which closes the response. */
bool completions_next_pass(Completions *completions);

/* Whether to send the name now. It hides any later one with the same label. */
bool completions_accept(Completions *completions, Str label, bool applicable);

/* For a name that is invalid at the cursor, but still shadows later ones. */
void completions_hide(Completions *completions, Str label);

/* For a language that puts its names in an order of its own, in place of the passes. */

/* Where the typed text occurs in the label, or NOT_FOUND. */
uint32_t completions_find(const Completions *completions, Str label);

/* Counts a name that is about to be sent. False if there have been enough of its sort. */
bool completions_reserve_item(Completions *completions, bool applicable);

void completions_end(const Completions *completions);
