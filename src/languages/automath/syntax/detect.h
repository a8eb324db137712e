/* Which of the two syntaxes a book is in. */
#pragma once

#include "base/text/text.h"

/* The first nonblank line decides. `text` must be a file's. */
bool is_in_columns(Str text);
