/* Characters that are mistaken for others. */
#pragma once

#include "base/text/text.h"

typedef enum {
  LOOK_ALIKE_NAME,        /* homoglyphs in names; NFKD handles compatibility forms (𝑝, ｐ) */
  LOOK_ALIKE_OPERATOR,    /* typed in place of a logical or arithmetic operator */
  LOOK_ALIKE_PUNCTUATION, /* curly quotes and full-width forms of ASCII punctuation */
} LookAlikeContext;

/* The character that `character` is mistaken for in `context`, or `character` itself. The result
   is 0 for an operator that resembles a supported one but has no equivalent, such as `≥`. */
uint32_t look_alike_get_intended(uint32_t character, LookAlikeContext context);
