/* One parsed command, before it takes effect. The reader and the library loader both fill it. */
#pragma once

#include "base/text/names.h"
#include "languages/jhilbert/kernel/kernel.h"
#include "languages/jhilbert/syntax/lexer.h"

typedef struct {
  uint32_t start, end;
} Range;

static inline Range get_token_range(Token token) { return (Range){token.start, token.end}; }

typedef struct {
  Name name;
  Range range;
} Word;

/* An op's notation bits contain the number of arguments before the term's name. */
constexpr uint32_t PLACEMENT_MAX = 15;
static inline Op op_set_placement(Op op, uint32_t placement) {
  return make_op(op_get_type(op), op_get_handle(op)) | min_u32(placement, PLACEMENT_MAX)
                                                           << OP_NOTATION_SHIFT;
}
static inline uint32_t op_get_placement(Op op) { return op >> OP_NOTATION_SHIFT; }

/* The gaps of an unfinished proof: `?` for a subproof, and `_` for a mandatory expression. They are
   hypotheses that no theorem has, so the kernel rejects a proof at the first of them. */
constexpr Op STEP_HOLE = ((1U << OP_NOTATION_SHIFT) - 4) | OP_HYPOTHESIS;
constexpr Op STEP_BLANK = ((1U << OP_NOTATION_SHIFT) - 8) | OP_HYPOTHESIS;

/* A list that is still open, while an expression is read. */
typedef struct {
  uint32_t start, first_operand;
  Op head; /* 0 until a term's name is read */
} OpenList;

typedef struct {
  Kind kind;
  uint32_t op;
} Operand;

/* The formula of a stated step, `(? FORMULA)`. In the code, that step is a plain STEP_HOLE. */
typedef struct {
  uint32_t item;
  uint32_t code_end; /* in `formula_code`; it starts where the previous one ends */
  Range range;
} StatedFormula;

typedef struct {
  Keyword keyword;
  /* The names outside expressions and groups:
       kind NAME             kindbind OLD NEW       var KIND NAME…     term KIND NAME KIND…
       def NAME VARIABLE…    stmt NAME              thm NAME LABEL…
       param, import, export NAME LOCATOR PARAMETER… PREFIX, where no prefix is no name */
  VEC(Word) words;
  U32Vector groups;
  U32Vector code;    /* the definiens, or the claim and then the proof */
  VEC(Range) ranges; /* of each op's whole expression or step; `count` is not maintained */
  uint32_t hypothesis_count, claim_length;
  U32Vector items;    /* for each item of the proof, where it ends in the code */
  Range groups_range; /* or that of the list of parameters */
  Range proof_range;
  uint32_t hole_count, blank_count;
  VEC(StatedFormula) formulas;
  U32Vector formula_code;
  uint32_t being_typed; /* set by the caller, or 0: an unknown step that starts here is a hole */

  bool stated;   /* everything but a proof has been read */
  bool complete; /* a proof too, up to its closing parenthesis */
  bool silenced; /* reading stopped at a name that an earlier error accounts for */
  uint32_t end;  /* past the last token consumed */

  VEC(OpenList) lists;
  VEC(Operand) operands;
} ParsedCommand;

static inline Slice make_slice(const U32Vector *words, uint32_t start, uint32_t end) {
  return words->items ? (Slice){words->items + start, end - start} : (Slice){};
}

static inline bool slice_contains(Slice slice, uint32_t word) {
  for (uint32_t i = 0; i < slice.count; i++)
    if (slice.words[i] == word)
      return true;
  return false;
}

Claim get_parsed_claim(const ParsedCommand *draft);

/* The first `count` items of the proof. */
Slice get_parsed_proof(const ParsedCommand *draft, uint32_t count);

/* The code of a stated step's formula. `number` counts from 1. */
Slice get_stated_formula(const ParsedCommand *draft, uint32_t number);

void clear_parsed_command(ParsedCommand *draft);
void free_parsed_command(ParsedCommand *draft);
