/* Characters that have no glyph, so that text with them reads differently from how it is parsed.
   No name may contain one. Comments, strings and prose may, since emoji and many scripts need
   them, except for the direction controls. */
#pragma once

#include "base/text/text.h"

/* Unicode's property Default_Ignorable_Code_Point. */
bool is_invisible(uint32_t character);

/* The overrides, embeddings and isolates, and their terminators. They reorder the rest of a line.
 */
bool is_direction_control(uint32_t character);

/* Whether an invisible character starts at `offset`, which may be `text.length`. */
bool is_invisible_at(Str text, uint32_t offset);

/* These return the offset in `text` of the first match from `start` to `end`, or NOT_FOUND. */
uint32_t find_invisible(Str text, uint32_t start, uint32_t end);
uint32_t find_direction_control(Str text, uint32_t start, uint32_t end);

/* Matches a direction control, or invisible characters that split a delimiter, so that a comment
   would not end where it seems to. `delimiters` concatenates the delimiters, of two bytes each. */
uint32_t find_invisible_in_comment(Str text, uint32_t start, uint32_t end, Str delimiters);

/* Returns the offset after the emoji or text selector at `offset`, or `offset` if there is none. */
uint32_t skip_emoji_selector(Str text, uint32_t offset);
