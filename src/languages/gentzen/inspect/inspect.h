/* Helpers of the inspection operations, which read the results of checking and check nothing. */
#pragma once

#include "base/protocol/operations.h"
#include "languages/gentzen/check/check.h"
#include "languages/gentzen/check/names/finding.h"
#include "languages/gentzen/check/names/names.h"
#include "languages/gentzen/explain/display.h"

/* The root's rule whose declaration or definition contains `offset`, or nullptr. */
RuleEntry *find_rule_at(Program *program, uint32_t offset);

/* The rule that the request names, or else the one at its cursor. nullptr if there is none. */
RuleEntry *find_requested_rule(Program *program);

/* The innermost function at the offset that checking reached, or nullptr. */
const Derivation *find_function_at(const RuleEntry *entry, uint32_t offset);

/* The text of a declaration. */
Str get_origin_text(const Origin *origin);

Role get_entity_role(Namespace space, const void *entity);
const char *get_variable_noun(const Variable *variable);

/* position_index.c: ascending indexes in the root's `rules` or `name_uses`. They include every item
   that contains `offset`; a rule also contains the `{…}` that its proof has checked. */

U32Vector list_rules_near(Program *program, uint32_t offset);
U32Vector list_name_uses_near(Program *program, uint32_t offset);

/* name.c: what the name at an offset stands for. */

/* One of three things, or none: the entity of `name_use`, a variable of a proof, or a *local* name
   that is known only from the text. The range of `name_use` is the occurrence. */
typedef struct {
  NameUse name_use;
  const Variable *variable;
  const char *local_kind;
  Span declared_at; /* a variable's or a local name's */
} Target;

Target find_target(Program *program, uint32_t offset);

/* binder.c: a name and what binds it, as far as the tokens of its own definition tell. */

typedef struct {
  Range name, variant; /* both are empty if there is no name at the offset */
  Range binder;        /* empty if the definition does not bind it */
  const char *kind;    /* nullptr if it has to be looked up */
  bool may_be_type, may_be_rule, may_be_parameter; /* the last is a class's */
} Word;

Word find_word(Program *program, uint32_t offset);
