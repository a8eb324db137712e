/* The operations that generated pages need. */
#pragma once

#include "base/protocol/session.h"

/* For each included file, a much shorter text against which the checked file has the same verdict.
 */
void handle_slice(Session *session, File *file);

/* The headings and assertions of all files, a batch at a time, and how symbols are typeset. */
void handle_contents(Session *session, File *file);
