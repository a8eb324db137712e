/* The records of each checked type, rule and macro. */
#pragma once

#include "base/protocol/reply.h"
#include "languages/gentzen/kernel/kernel.h"
#include "languages/gentzen/syntax/tree.h"

typedef struct Module Module;

/* Where something is declared. */
typedef struct {
  Module *module;
  Id id;
  Range extent;
} Origin;

typedef struct {
  Origin origin;
  const Token *body;
  uint32_t length, parameter_count;
  bool broken;
} Macro;

/* A principal position, among those of its type on the same side. */
typedef struct ClassPosition {
  Principal principal;
  uint32_t number;
  struct TypeEntry *type;
  const Scope *class_scope; /* its class */
  struct ClassPosition *earlier;
} ClassPosition;

/* A synonym that the body of another names. */
typedef struct Reference {
  struct TypeEntry *target;
  Range range;
  bool regular; /* whether its arguments are all parameters */
  struct Reference *next;
} Reference;

typedef enum { SYNONYM_UNREAD, SYNONYM_VISITED, SYNONYM_RESOLVED } SynonymState;

typedef struct TypeEntry {
  Origin origin;
  const Item *item;
  uint32_t number;
  Kind kind;
  Environment environment;
  bool broken;
  /* A synonym's; see synonym.c. */
  SynonymState state;
  Reference *references, *unvisited;
  uint32_t visit, lowest, head;
  Type shown;
  /* A class type's. */
  ClassType class_type;
  TokenKind prefix; /* how its class exports it, or 0 */
  bool open[2];     /* by side: whether later classes may add rules */
  ClassPosition *positions[2];
} TypeEntry;

typedef enum { RULE_DEFINED, RULE_PRIMITIVE, RULE_OF_CLASS, RULE_ELIMINATION } RuleKind;

typedef struct Dependent {
  struct RuleEntry *entry;
  struct Dependent *next;
} Dependent;

typedef struct RuleEntry {
  Origin origin;
  Rule rule;
  RuleKind kind;
  Environment environment;
  TheoremStatus status;
  bool defined;
  Range definition;
  Proof proof;
  Dependent *dependents;
  const Signature *shown;     /* its type with named variables, once it has been shown */
  ClassPosition *positions;   /* a class rule's, by position */
  Principal cut_positions[2]; /* an elimination's primary and secondary position */
} RuleEntry;
