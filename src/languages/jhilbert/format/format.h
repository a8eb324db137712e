/* Lays out JHilbert source. The tokens, the comments and the author's line breaks are kept; spaces
   and indentation are normalized, and a line of code longer than MAX_LINE_WIDTH is broken. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

constexpr uint32_t MAX_LINE_WIDTH = 100;

typedef struct {
  Budget *budget;
  Str line_end;
  /* Optional: its variables are known in addition to those that the source declares. */
  const Module *module;
  /* The source is the inside of a proof's parentheses, rather than a sequence of commands. */
  bool is_proof;
  /* Optional, with `module`: from the end offset of a step to the view of its result. */
  const Map *results;
} FormatOptions;

/* Appends whole lines to `out`, each with its indentation and `line_end`. Returns a TOKEN_END, or
   else appends nothing and returns the unmatched parenthesis or the TOKEN_CONTROL. */
Token format_source(Text *out, Str source, FormatOptions options);
