/* The `find-characters` request, which every language supports through its highlighter. With the
   flag `invalid` it finds the U+FFFD outside comments; otherwise, the look-alikes of the ASCII
   characters in the field `punctuation` that are outside comments, strings and declared names. */
#pragma once

#include "base/protocol/reply.h"

/* Whether the request's lines contain such a character at all, so that tokens are needed. */
bool has_requested_character(Session *session, File *file);

/* The whole response: an array of ranges, each with the `typed` and the intended `text`. */
void reply_found_characters(Session *session, File *file, NextHighlight next, void *highlighter);
