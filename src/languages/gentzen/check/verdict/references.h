/* What the truth of a type depends on. A synonym is as true as its body. A class type is true if
   some rule can build it: the rule's premises hold, its other inputs are true, its other outputs
   are false, and the type's rule parameters are valid. */
#pragma once

#include "languages/gentzen/check/program/program.h"

/* How the truth of a whole depends on a part. Two negations do not cancel. */
typedef enum { POLARITY_IRRELEVANT, POLARITY_STRICTLY_POSITIVE, POLARITY_OTHER } Polarity;

typedef enum {
  REFERENCE_TYPE,
  REFERENCE_PARAMETER,
  REFERENCE_PACK,
  REFERENCE_APPLIED_VARIABLE, /* such as `f t`, where `f` is a parameter */
  REFERENCE_SPECIAL_ARGUMENTS /* a rule builds the type, but not at distinct variables */
} ReferenceKind;

typedef struct {
  ReferenceKind kind;
  Polarity polarity;
  uint32_t number;      /* the type's; or the parameter's, from 0 */
  const Origin *origin; /* the type itself, or a rule that builds it */
} Occurrence;

typedef struct {
  Type type;
  Polarity polarity;
} PolarPart;

typedef struct {
  Program *program;
  U32Vector first_parameter; /* by type: where its parameters start in `polarities` */
  U32Vector polarities;      /* as far as they are known; the caller raises them */
  VEC(Occurrence) found;
  const Origin *origin;
  U32Vector
      parameters; /* by slot of what is being read: the parameter that it stands for, from 1 */
  VEC(PolarPart) parts;
} References;

References references_init(Program *program);
void references_free(References *references);

static inline uint32_t *get_parameter_polarity(const References *references, uint32_t type,
                                               uint32_t parameter) {
  return &references->polarities.items[references->first_parameter.items[type] + parameter];
}

/* Each of these replaces what has been `found`. */
void find_type_references(References *references, const TypeEntry *type);
void find_rule_references(References *references, const Rule *rule);

/* Whether a class rule builds a value at this position when it runs. */
static inline bool is_builder_position(Principal principal) {
  return principal.rule->builds && principal.rule->principal == principal.position;
}

/* The head of a type, whether or not the synonyms on the way have been made opaque. */
Type get_transparent_head(Types *types, Type type);
