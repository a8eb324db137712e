/* How each math symbol is displayed, by the `althtmldef` commands of the `$t` comment. A symbol
   keeps its own spelling if it has no such command, or if it would look like an earlier symbol. */
#pragma once

#include "languages/metamath/check/database.h"

typedef struct {
  Str text;
  bool has_space_before, has_space_after;
} Glyph;

typedef struct Typesetting Typesetting;

const Typesetting *get_typesetting(Database *database);

Glyph get_glyph(const Typesetting *typesetting, Symbol symbol);
