/* After a command that could not be read, or that is followed by no command: where the next one
   starts, and whether a parenthesis is the cause. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Sets the current command's `range.end` and `seen`; `read` is what read_command returned. If its
   parentheses do not balance, makes that the command's one error and returns false. The draft is
   then the best reading of what was meant, and has no proof. */
bool recover_extent(Module *module, bool read);
