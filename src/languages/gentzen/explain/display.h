/* Types, sequents and rule types as expressions, in the language's own notation. */
#pragma once

#include "languages/gentzen/check/program/program.h"

DisplayExpr display_type(Program *program, Type type);

/* A signature whose slots have been replaced, and a rule's own. */
DisplayExpr display_signature(Program *program, const Signature *signature);
DisplayExpr display_rule(RuleEntry *entry);

/* A premise or conclusion with its positions numbered. */
DisplayExpr display_sequent(Program *program, const Sequent *sequent);

/* An object's type, or a function's sequent. */
DisplayExpr display_variable(Program *program, const Variable *variable);

/* The sequent that a function proves: every variable that it can see. */
DisplayExpr display_scope(Program *program, const Proof *proof, const Derivation *step);

/* A function's own objects, with their positions. */
DisplayExpr display_own_objects(Program *program, const Derivation *step);

/* The objects of an invocation, with their expected or their actual types. `*child` becomes the
   index of object `index` among the displayed terms. */
DisplayExpr display_objects(Program *program, const Derivation *step, bool expected, uint32_t index,
                            uint32_t *child);
