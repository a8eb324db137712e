/* The text that a `grade` request brings. It is never in the virtual filesystem, so it leaves no
   state behind that could affect the next one. */
#pragma once

#include "base/protocol/session.h"

/* The request's data as a file at the task's path. It also
   restarts the budget, so that a grade does not depend on whether the task was cached. */
File open_submission(Session *session, const File *task);

/* Takes a copy of `text`. */
void replace_submission(File *submission, Str text);

void close_submission(Session *session, File *submission, File *task);
