/* Which logical axioms have the form of a definition: `|- LEFT = RIGHT`, where LEFT is a new rule
   of the grammar applied to distinct variables, its parameters. Any other variable of RIGHT is a
   dummy; inspect/audit.c checks those. An equality is a rule whose one constant, parentheses aside,
   is `=` or `<->`, or one that `$j equality` names. */
#pragma once

#include "languages/metamath/grammar/grammar.h"

typedef enum {
  DEFINITION_SOUND,
  DEFINITION_NO_PARSE,
  DEFINITION_NOT_EQUALITY,
  DEFINITION_LEFT_NOT_PLAIN,
  DEFINITION_CIRCULAR,
  DEFINITION_SYMBOL_NOT_NEW,
  DEFINITION_HAS_HYPOTHESIS,
  DEFINITION_NOT_REFLEXIVE,
  DEFINITION_AMBIGUOUS,
  DEFINITION_DUMMY_NOT_DISTINCT,
  DEFINITION_DUMMY_FREE
} DefinitionVerdict;

typedef struct {
  StatementId axiom;
  DefinitionVerdict verdict; /* DEFINITION_SOUND still leaves its dummies to be checked */
  Formula left, right;
  StatementId earlier_use; /* with DEFINITION_SYMBOL_NOT_NEW or DEFINITION_AMBIGUOUS */
} Definition;

typedef struct {
  Grammar *grammar;
  VEC(Definition) axioms; /* every logical axiom, in order */
  Map number_by_rule;     /* the index plus 1 of the axiom that defines a rule */
} Definitions;

bool has_essential_hypothesis(const Database *database, const Statement *assertion);

Definitions *get_definitions(Database *database);

/* The definition of the rule at the root of `formula`, or nullptr. */
const Definition *find_definition(const Definitions *definitions, Formula formula);

/* The right side of that definition, for the arguments of `formula`. A dummy that occurs in them is
   renamed. 0 if no other variable is available, or if a limit is exceeded. */
Formula unfold_formula(Definitions *definitions, Formula formula);
