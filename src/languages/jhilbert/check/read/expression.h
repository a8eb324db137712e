/* Expressions, proofs and groups. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* These start at `draft.end`, and append to the draft. */
bool read_group_list(Module *module, Str text);
bool read_expression(Module *module, Str text, Token first);
bool read_proof(Module *module, Str text);

/* Append one op, with the checks of arity and kinds. The term takes `count` operands. */
void emit_variable(Module *module, Variable variable, Range range);
bool emit_term(Module *module, Op op, uint32_t count, Range range);
