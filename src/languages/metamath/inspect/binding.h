/* Which occurrences of a variable are bound. Only a variable whose typecode no rule gives, such as
   `setvar`, can be. A defined rule binds what its definition does. A primitive rule that has other
   arguments is taken to bind such a variable in all of them, unless `$j free_var` or `free_var_in`
   says otherwise. */
#pragma once

#include "languages/metamath/grammar/definitions.h"

typedef struct {
  Definitions *definitions;
  Map compound_typecodes;
  Map declared_free;   /* from a rule and a variable that a `$j` command says it leaves free */
  Map assumed_binders; /* the primitive rules that have been taken to bind */
  Map binds;           /* a memo from a rule and two argument indices to 1 (no) or 2 (yes) */
} Bindings;

void bindings_begin(Bindings *bindings, Definitions *definitions);
void bindings_free(Bindings *bindings);

/* Whether `target` occurs in `formula` where `variable` is not bound. Both are variables, and may
   be the same one. */
bool occurs_unbound(Bindings *bindings, Formula formula, Formula target, Formula variable);
