/* `#@ notation`: which one applies to a term. No proved theorem depends on it. Nothing
 * is cached between requests, so an edit invalidates nothing. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* A zeroed one has not been gathered yet. */
typedef struct {
  bool gathered;
  Map indices; /* from a term to its text, plus 1 */
  VEC(Str) texts;
} Notations;

/* The last that the module gives the term, or else that of the last interface that gives it one.
   Failing that, `$1` if the term is declared to be its variable at another kind, or else empty. */
Str notations_get(Notations *notations, const Module *module, Term term);
void notations_free(Notations *notations);

/* The term that one of the module's annotations is a sound notation for, or 0. */
Term get_notation_term(const Module *module, const Annotation *annotation);

/* Once the module has been read: warns of each notation that has no effect. */
void notations_report_ineffective(Module *module);
