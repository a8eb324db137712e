/* What derivations are compiled to. Every call is a tail call, so one set of registers serves all
   code: a closure holds just the registers that its code reads, and entering it puts them back. */
#pragma once

#include "languages/gentzen/check/declarations/builtin.h"

typedef enum {
  /* The built-in rules, in the order of their declarations. The operands are their objects and the
     children their functions, but for the three that wrap up values: those take the values. */
  OP_FIRST,
  OP_SECOND,
  OP_PAIR,  /* x y k */
  OP_LEFT,  /* x k */
  OP_RIGHT, /* x k */
  OP_CASE,
  OP_CUT,
  OP_INIT,
  OP_TRUE,
  OP_FALSE,
  OP_SUCC,
  OP_NECES,
  OP_COUNT,
  OP_LOOP,
  OP_LCOPY,
  OP_NIL,
  OP_CONS,
  OP_FOLD,
  OP_CMP,
  OP_NEW,
  OP_GET,
  OP_MODIFY, /* its second child is the OP_STORE that follows */
  OP_INBYTE,
  OP_OUTBYTE,

  OP_STORE, /* cell x k */
  OP_NUMBER,
  OP_STRING,
  OP_CALL,      /* a defined rule */
  OP_APPLY,     /* the closure that is the first operand */
  OP_BUILD,     /* a class rule; its children are the rule parameters and then its functions */
  OP_ELIMINATE, /* a class rule with a secondary position */
  OP_REFLECT,   /* sends its child, as a continuation, to an output that is used as an input */
  OP_PACK,      /* makes one value of its operands */
  OP_UNPACK,
  OP_HALT
} Operator;

static_assert(OP_CUT == PRIMITIVE_CUT && OP_INBYTE == PRIMITIVE_INBYTE &&
                  OP_STORE == PRIMITIVE_COUNT,
              "a primitive's operator is its rule's number");

typedef struct {
  const uint32_t *items;
  uint32_t count;
} Registers;

typedef struct Code {
  Operator op;
  uint32_t index, cost;
  Registers operands, parameters;
  Registers live;     /* what it reads before writing; the collector's roots */
  Registers captured; /* those of them that are not parameters */
  uint32_t alias;     /* if not 0, its closure would only pass its arguments to this register */
  const struct Code *const *children;
  uint32_t child_count;
  const Rule *rule;
  uint64_t number;
  Str text;
} Code;

typedef struct {
  Arena arena;
  VEC(const Code *) all; /* by index */
  const Code **bodies;   /* by the number of a rule */
  Map eliminations;      /* from the numbers of a builder and a taker to an index, from 1 */
  /* Loop continuations. They capture `rest k f`, or `k f`, and take the state as argument. */
  const Code *count_continuation, *fold_continuation, *loop_continuation;
  const Code *halt;
  uint32_t register_count, max_parameters;
  uint32_t max_words; /* that one step allocates */
} CompiledProgram;

/* `program` must have no errors. The result is invalid if a limit is exceeded. */
void compile_program(CompiledProgram *compiled, Program *program);
void compiled_program_free(CompiledProgram *compiled);
