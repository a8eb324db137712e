/* From arbitrary text to valid Metamath labels, math symbols and comments. */
#pragma once

#include "base/text/names.h"

typedef enum { TOKEN_LABEL, TOKEN_MATH_SYMBOL } TokenClass;

/* Labels and math symbols share one table, as Metamath forbids a token that is both. */
typedef struct {
  Names names;
  U32Vector collision_counts; /* by name */
  Text buffer;
} Tokens;

/* A new token that resembles `name`: an invalid character becomes `u` and its hexadecimal code
   point, and a token that exists already gets a suffix such as `_2`. */
Name tokens_add(Tokens *tokens, TokenClass class, Str name);

bool is_valid_label(Str name);
void tokens_free(Tokens *tokens);

/* Appends `text` in ASCII with no `$`, so that it cannot end a comment. Escapes are `\u{2192}`. */
void append_comment_text(Text *out, Str text);
