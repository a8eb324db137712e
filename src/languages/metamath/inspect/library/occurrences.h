/* The positions in an item at which a label or a math symbol can stand: in statements and proofs,
   after `~` and between backquotes in comments, and in the commands of `$t` and `$j`. */
#pragma once

#include "languages/metamath/check/database.h"

typedef struct {
  Range range;
  bool can_be_label, can_be_symbol, is_declaration;
  char quote; /* the delimiter that is doubled inside `range`, or 0 */
} Occurrence;

typedef VEC(Occurrence) Occurrences;

/* Replaces the contents of `out`, in the order of the text. */
void list_occurrences(const Database *database, const Item *item, Occurrences *out);

/* The name that it stands for, or 0 if the database declares no such label or symbol. */
Name resolve_occurrence(const Database *database, const Item *item, Occurrence occurrence);
