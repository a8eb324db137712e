/* What is wrong with the text of a command. Each `report_` reports it and returns false. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* The term `op` has `count` arguments, or an argument of another kind. */
bool report_arity(Module *module, Op op, uint32_t count, Range range);
bool report_kind(Module *module, Op op, uint32_t index, Operand found);

/* A list of `count` items names no term. */
bool report_headless(Module *module, Range range, uint32_t count);

/* The word at `at` has none of the expected types. `head` is that of its list, or 0. */
bool report_word(Module *module, Str text, uint32_t list_start, Op head, uint32_t at,
                 uint32_t expected);

/* The token is not what the command needs there. */
bool report_unexpected(Module *module, Str text, Token found, const char *needed);

/* report_unexpected, for the token at `at`. */
bool report_token(Module *module, Str text, uint32_t at, const char *needed);

/* Warns of a prefix that was surely meant as punctuation. It is a name like any other. */
void warn_of_prefix(Module *module, Str text, Token prefix);
