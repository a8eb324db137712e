/* Reading a file by its tokens alone, which works on text that does not check. */
#pragma once

#include "base/display/role.h"
#include "languages/gentzen/syntax/token.h"

/* What part of a definition a token is in, as far as the tokens before it tell. */
typedef enum { REGION_HEAD, REGION_TYPE, REGION_BODY, REGION_NAMES, REGION_TEXT } Region;

/* Start with only the scanner. */
typedef struct {
  Scanner scanner;
  Region region;
  Role head_role;       /* of the names that start the current item */
  uint32_t token_count; /* in the current item */
  uint32_t depth;       /* of parentheses */
  bool in_class, in_list, in_quote, in_macro, in_header;
  TokenKind previous;
  Names variables;  /* all that the current item has named so far */
  Names parameters; /* those of the current class's types */
} Highlighter;

void highlighter_free(Highlighter *highlighter);

/* Takes in the token that the scanner has just given. */
Role highlight_token(Highlighter *highlighter, Token token);

/* The region at an offset, and the word there, which may be empty. */
Region find_region(Budget *budget, Str text, uint32_t offset, Range *word);
