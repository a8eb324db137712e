/* Characters and words that a reader takes for symbols, though the language does not. */
#pragma once

#include "languages/logic/syntax/dialect.h"

typedef struct {
  uint32_t start, end; /* within the word; equal if it has none */
  const char *meant;   /* nullptr if the language has nothing like it */
} LookAlike;

/* The first in a word. Signs in ASCII count only as whole words, since names often hold them. */
LookAlike find_look_alike(Str word, Dialect dialect);

/* The symbol that an English word such as `implies` stands for, or nullptr. */
const char *translate_english(Str word);
