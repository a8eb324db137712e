/* Wiki pages: JHilbert text between <jh> and </jh>, and prose around it. */
#pragma once

#include "base/diagnostics/report.h"

/* The page with all that is outside its blocks made blank, so that offsets stay those of the
   page. Reports misplaced tags, what check_prose finds, and a page that has no block and is no
   redirect. Sets `marker` to the first {{error expected}} marker, or NO_SPAN. */
Blob *wiki_extract_source(File *page, Report *report, Severity unread_severity, Span *marker);

bool wiki_has_block(Str text);

/* The title that the page redirects to, or an empty string. */
Str wiki_get_redirect(Str text);

typedef enum { PAGE_ELSEWHERE, PAGE_PROOF, PAGE_INTERFACE } PageNamespace;

/* Which namespace's directory contains the path; the innermost decides. */
PageNamespace wiki_get_namespace(Str path);

/* Whether the path is laid out as in a dump, three short directories below a namespace's. */
bool wiki_is_dump_path(Str path);

/* Whether a locator is a page's title, not a path. */
bool wiki_is_title(Str locator);

/* Appends the path of an interface's title, as a dump or the flat layout has it. False if the
   title is in no namespace of interfaces. */
bool wiki_append_path(Text *path, Str title, bool flat);
