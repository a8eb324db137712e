/* Checking a whole book, or finding it in the cache. */
#pragma once

#include "analysis/graph.h"
#include "languages/automath/check/book.h"

/* The file's book under the request's dialect, checked now unless it was before. nullptr if a limit
   is exceeded, though `session->state` then still holds what was found up to there. */
Book *get_checked_book(Session *session, File *file);

/* forbid.c: a book's dependency graph, and the option `forbid`. */

/* A line depends on its body, its category and its context. Terms are the anonymous nodes. */
DependencyGraph get_dependency_graph(Book *book);

/* Reports the definitions that depend on a line that the request forbids. `forbidden_links` is
   then nonzero for each such line, and empty if nothing is forbidden. */
void report_forbidden(Book *book, Report *report, U32Vector *forbidden_links);

/* verdict.c: the verdict on a book, and the status of each definition. */

/* `forbidden_links` is what report_forbidden gave. */
void reply_definitions(Book *book, const U32Vector *forbidden_links);

/* The report's count of primitive notions, which are assumed. */
void reply_primitives(const Book *book);
