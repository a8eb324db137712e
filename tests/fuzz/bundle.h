/* A fuzzer's input is one file or several. A line `==> path <==` starts each, as in the output of
   `tail -n +1 a b`; the first is the one that is checked, and needs no such line. */
#pragma once

#include "base/protocol/session.h"

enum { BUNDLE_MAX = 32 };

typedef struct {
  Str path, contents;
} Member;

typedef struct {
  Member members[BUNDLE_MAX];
  uint32_t count;
} Bundle;

Bundle bundle_parse(Str input, Str default_path);

/* Gives a file to the session as the loader would; it is absent if the bundle has none. */
void bundle_supply(const Bundle *bundle, File *file);

/* The offset of `needle` at or after `from`, or NOT_FOUND. */
uint32_t find_text(Str text, uint32_t from, Str needle);
