/* The kernel: it alone decides whether a function proves a rule type. It knows no text, file or
   message. Types are defined in type.h, and sequents and rules in rule.h.

   kernel_prove checks a function against a *goal* and leaves a *derivation*, the proof tree that
   the machine runs and the inspector shows, or an *error*. Each function binds its *own* variables:
   an *object* for each position of its sequent and, at the root, a function for each premise.
   An *invocation* applies a rule to objects and to one function for each premise; what it leaves
   out is *supplied* from the own variables. A premise with no context on one side is a *barrier*:
   it hides the outer objects of that side.

   A *class rule* has no definition. Its *principal* positions are those of a class type: *primary*
   if outputs, *secondary* if inputs. A primary and a secondary position *overlap* if their types
   unify, and then need a *cut elimination*, whose goal make_elimination_goal gives. A *quoted*
   function, `{…}`, is a rule given as an argument of a class type. */
#pragma once

#include "languages/gentzen/kernel/rule.h"
#include "languages/gentzen/kernel/scope.h"

typedef struct Variable {
  Id id;
  uint32_t number; /* within its proof; outer variables have lower ones */
  Term term;       /* an object's */
  /* A function's or a rule parameter's; nullptr for an object. */
  const Signature *signature;
  bool is_parameter;
  const struct Variable *previous, *shadowed; /* in scope; in scope under this name */
} Variable;

/* An object of an invocation. */
typedef struct {
  const Variable *variable;
  Range range; /* empty if it was left out and supplied */
  Term expected;
  Type element; /* in a pack: its own value of the `*a` */
} Use;

/* Which of a run of objects make up a pack. */
typedef struct {
  bool present;
  uint32_t start, count;
} PackRange;

/* A `{…}`, and the rules that it sees. */
typedef struct {
  const Function *function;
  Environment environment;
  void *origin; /* the caller's */
} Quoted;

/* A function, and the invocation that is its body. */
typedef struct Derivation {
  struct Derivation *parent, *earlier; /* `earlier` leads through the whole proof, backwards */
  uint32_t index;
  Range range;
  bool bracketed, complete;
  bool forwards; /* it is a rule parameter, handed on as the same parameter */
  Type quoted;   /* the `{…}` that it is written in, if any */

  Variable *own; /* functions, then objects */
  uint32_t function_count, object_count, first_number;
  PackRange own_pack_range;
  const Variable *scope;
  const struct Derivation *barrier[2]; /* by side: variables from outside it are hidden */

  HeadKind kind;
  Id head;
  const Rule *rule;       /* what is invoked: a rule, */
  const Variable *callee; /* a variable, or else a literal */
  const Signature *signature;
  Type *values; /* of the signature's slots */
  Use *uses;
  uint32_t use_count;
  PackRange pack_range;
  struct Derivation *premises, *parameters; /* the latter for a value that is built */
  uint32_t written_premises, opened_premises;
  const Function *next_argument; /* only while it is being checked */
} Derivation;

typedef enum {
  ERROR_NONE,
  ERROR_LIMIT,
  ERROR_BROKEN_RULE,
  ERROR_BRACKET_FUNCTIONS,
  ERROR_BRACKET_OBJECTS,
  ERROR_REPEATED_NAME,
  ERROR_UNKNOWN_RULE,
  ERROR_OBJECT_INVOKED,
  ERROR_HIDDEN_OBJECT,
  ERROR_HIDDEN_CONTEXT,
  ERROR_OBJECT_COUNT,
  ERROR_SUPPLIED_TWICE,
  ERROR_FUNCTION_COUNT,
  ERROR_PACK,
  ERROR_MISMATCH,
  ERROR_NO_VARIANT,
  ERROR_AMBIGUOUS,
  ERROR_PARAMETER_UNKNOWN,
  ERROR_PARAMETER_CYCLE
} ErrorKind;

typedef struct {
  ErrorKind kind;
  const Derivation *step;
  const Function *function; /* as it is written, if it is */
  Environment environment;
  uint32_t index; /* the object, own variable or side concerned; or the parameter's name */
  Type type;      /* the parameter's value */
  const Rule *candidates[2];
} KernelError;

typedef struct {
  Signature signature; /* with no slots */
  const Type *values;  /* for a rule: those of its slots */
  /* For a cut elimination: the type that is cut, the values of its slots, its rule parameters. */
  const ClassType *cut_type;
  const Type *cut_values;
  Variable *parameters;
} Goal;

typedef struct {
  Goal goal;
  Derivation *root, *last;
  uint32_t derivation_count, variable_count;
} Proof;

typedef struct {
  Budget *budget;
  Types types;
  Arena arena;
  VEC(Quoted) quoted;
  const Rule *cut;
  Signature number_literal, string_literal;
  VEC(const Variable *) variables; /* by name: the one in scope */
} Kernel;

void kernel_init(Kernel *kernel, Budget *budget);
void kernel_free(Kernel *kernel);

/* What the definition of a rule has to prove. */
Goal make_rule_goal(Kernel *kernel, const Rule *rule);

/* A principal position of a class rule. */
typedef struct {
  const Rule *rule;
  uint32_t position;
} Principal;

typedef enum {
  OVERLAP_NONE,
  OVERLAP_UNIFIED,
  OVERLAP_POSSIBLE /* a recursive or opaque type could make them equal where unifying does not */
} Overlap;

/* Whether a primary and a secondary position can overlap. For OVERLAP_UNIFIED, if `goal` is not
   nullptr, it becomes what their cut elimination has to prove. */
[[nodiscard]] Overlap make_elimination_goal(Kernel *kernel, const ClassType *type,
                                            Principal primary, Principal secondary, Goal *goal);

/* The arguments of a class type, written from `values[1]` on. */
void get_class_arguments(Kernel *kernel, const ClassType *class_type, Type type, Type *values);

/* Checks `function` against `proof->goal`. After an error the proof contains the steps so far. */
[[nodiscard]] KernelError kernel_prove(Kernel *kernel, Proof *proof, const Function *function,
                                       Environment environment);

static inline bool is_hidden(const Derivation *step, const Variable *variable, Side side) {
  return step->barrier[side] && variable->number < step->barrier[side]->first_number;
}
