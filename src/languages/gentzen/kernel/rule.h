/* Rules, their types, and the functions that define them.

   A *sequent* has *terms* on two *sides*: inputs left of `|-`, and outputs right of it. A term is
   a numbered *position*, or a *context* that stands for the invoker's other objects on its side.
   A *pack* is a position that takes any number of objects. A *signature* is a rule type: premises
   and a conclusion over *slots*, the type variables that each invocation instantiates. A *function*
   is the written proof of a sequent. */
#pragma once

#include "languages/gentzen/kernel/type.h"

/* A range of source offsets. The kernel only copies these. */
typedef struct {
  uint32_t start, end;
} Range;

typedef struct {
  Name name, variant; /* no name is `_` */
  Range range;
} Id;

typedef enum { HEAD_NAME, HEAD_NUMBER, HEAD_STRING, HEAD_CUT } HeadKind;

/* A bracket list. */
typedef struct {
  Range range;
  const Id *names; /* the functions, and then the objects */
  uint32_t function_count, object_count;
} Brackets;

/* A function as it is written: an invocation, perhaps after a bracket list. An object is written
   like an invocation without arguments. */
typedef struct Function {
  Range range;
  const Brackets *brackets;
  HeadKind kind;
  Id head; /* for a literal, its spelling is the name */
  uint32_t argument_count;
  struct Function *arguments, *last_argument, *next;
} Function;

typedef enum { SIDE_INPUT, SIDE_OUTPUT } Side;

typedef struct {
  Type type;
  Side side;
  /* 0 for one object. PACK_SLOT for as many as an invocation gives. Inside a definition, the
     rigid type that stands for the elements of its pack. */
  Type pack;
} Term;

typedef struct {
  const Term *terms; /* the positions, in order */
  const Term *contexts;
  uint32_t count, context_count;
  bool open[2]; /* by side: whether it has a context there */
} Sequent;

typedef struct {
  Name name;
  Marker marker;
} Slot;

/* A rule type. With no slots it is not instantiated again. */
typedef struct {
  const Slot *slots;
  const Sequent *premises;
  uint32_t slot_count, premise_count;
  Sequent conclusion;
} Signature;

/* A class's new type. After the pack, its slots are its parameters and then its `?` names. */
typedef struct {
  const Slot *slots;
  const Signature **rules; /* by parameter, from 0: the rule type of each that is a rule */
  uint32_t slot_count, parameter_count, rule_count;
} ClassType;

typedef struct {
  Id id;
  uint32_t number;
  Signature signature;
  bool broken; /* its declaration has an error, so it has no type */
  /* For a class rule: the position that it takes apart if it has a secondary one, else the one
     that it builds a value for, and then that value's type. */
  uint32_t principal;
  const ClassType *builds;
} Rule;

/* The position that takes any number of objects, or NOT_FOUND. */
uint32_t sequent_find_pack_position(const Sequent *sequent);

/* The signature at these values of its slots. Its pack stays open if `values[0]` is PACK_SLOT. */
Signature instantiate_signature(Types *types, Arena *arena, const Signature *signature,
                                const Type *values);

/* New variables for slots: unknowns for `?a` and `!?a` if the flag is set, else rigid types. */
Type *make_slot_values(Types *types, Arena *arena, const Slot *slots, uint32_t count,
                       bool any_unknown, bool fresh_unknown);
