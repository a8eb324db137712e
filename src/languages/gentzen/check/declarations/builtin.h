/* The built-in libraries. Their declarations are checked like any others. */
#pragma once

#include "languages/gentzen/check/program/program.h"

/* The primitive rules are a program's first ones. These are their numbers. */
constexpr uint32_t PRIMITIVE_CUT = 6;
constexpr uint32_t PRIMITIVE_INBYTE = 22;
constexpr uint32_t PRIMITIVE_COUNT = 24;

extern const char *const BUILTIN_NAMES[BUILTIN_COUNT];

void builtin_begin(Program *program, uint32_t index);
void register_builtin_rule(RuleEntry *entry);
