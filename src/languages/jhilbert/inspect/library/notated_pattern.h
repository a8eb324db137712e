/* A pattern of `find` that is written in the displayed notation. */
#pragma once

#include "assist/find/find.h"
#include "languages/jhilbert/check/notation/parse.h"

/* `_`, or a word such as `a`, `?goal`, `x1` or `φ'`: one that cannot contain a symbol. */
bool is_wildcard_identifier(Str word);

/* Replaces `pattern` only if the result is NOTATION_OK. */
NotationStatus compile_notated_pattern(Module *module, Str text, Pattern *pattern);
