/* Formats the messages of findings. Nothing here can change a verdict. */
#pragma once

#include "languages/automath/check/finding.h"

/* The Explainer callback: rewords the last diagnostic of `explained` in the Book `state`. */
void explain_finding(void *state, const void *attachment);

/* print.c: terms for display, in the syntax of their book and with all their arguments. */

/* Where a term stands: in some item, under some binders. That decides what its bound variables
   are called and which constants need their paragraph. */
typedef Tuple PrintScope;

PrintScope make_print_scope(Book *book, const Item *item);

/* Under one more binder, that of `abstraction`. Its name gets primes if it would hide another. */
PrintScope enter_abstraction(Book *book, PrintScope scope, Term abstraction);

/* The same for a binder that is shown as it was written. */
PrintScope enter_named_binder(Book *book, PrintScope scope, Name name);

/* Nothing is shown for nullptr. */
DisplayExpr display_term(Book *book, Term term, PrintScope scope);

/* A short text of the term, for a message. It is written over `buffer`. */
Str format_term_briefly(Book *book, Term term, PrintScope scope, Text *buffer);

/* Whether nothing was cut from a term's text. */
bool is_untruncated(Str text);

const char *get_sort_name(const Book *book, Sort sort);

/* unfold.c: reduction one step at a time, for a reader to follow. No verdict depends on it. */

/* The definition that unfold_once would unfold, or `beta` or `eta`; empty if it can do nothing. */
Str get_unfolding_name(Book *book, Term term);

/* One step at the head. nullptr if a limit is exceeded. */
Term unfold_once(Book *book, Term term);

/* difference.c: the first difference between two categories that the kernel found unequal. */

/* Two terms, each with the scope that it is shown in. */
typedef struct {
  Term expected, found;
  PrintScope expected_scope, found_scope;
} Difference;

/* Adds expected and found to the last diagnostic, and the unfoldings that show the difference. */
void report_difference(Book *book, Difference difference);
