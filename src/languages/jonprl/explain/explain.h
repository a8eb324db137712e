/* Adds notes and fixes to an error. Nothing here changes a verdict. */
#pragma once

#include "languages/jonprl/check/notation.h"

/* It is about the last diagnostic of `document->explained`. */
void explain_error(Document *document, const ErrorContext *error);

/* print.c: sorts, valences and elaborated terms as expressions for display. */

/* Its nodes are sorts. */
extern const Printer SORT_PRINTER;

/* What the terms of a document are printed with. It must stay where display_begin finds it. */
typedef struct {
  Document *document;
  bool as_written; /* no aliases: right only if nothing is unfolded */
  Printer terms;
  Printer valences; /* its nodes are bindings */
  Text sort;
} Display;

void display_begin(Display *display, Document *document);
void display_end(Display *display);

/* The whole of a term's text, however deep. */
void write_term(Text *out, Display *display, TermId term);

/* unfold.c: unfolding a defined operator, for display. No verdict depends on it. */

/* The operator's body with the application's symbols and arguments put in. Bound names change
   where they might capture. 0 if a limit is exceeded. */
TermId unfold_operator(Document *document, TermId application);
