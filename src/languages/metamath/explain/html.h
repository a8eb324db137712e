/* The plain text of an `althtmldef`. Markup is dropped, so none of it reaches a page. */
#pragma once

#include "base/text/text.h"

/* Appends the text of `html`. Subscripts and superscripts use Unicode's characters where it has
   them. False if the text has a character that cannot be seen, such as a control character. */
bool append_html_text(Text *out, Str html);
