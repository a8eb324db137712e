/* The rules of Metamath: declarations, scopes and frames (section 4.1 of the Metamath book).
   verifier.h has the rules of proofs. The kernel knows no text, file or message.

   An expression is a string of symbols, and its first symbol is its typecode. A hypothesis is
   floating (`$f`, the typecode of a variable) or essential (`$e`). An assertion is an axiom (`$a`)
   or a theorem (`$p`). Its mandatory hypotheses are the active essential ones, and the floating
   ones of the variables in those and in the assertion. */
#pragma once

#include "base/memory/arena.h"
#include "base/memory/vec.h"

typedef uint32_t Symbol;      /* numbered by the caller: densely, and below TEMPLATE_VARIABLE */
typedef uint32_t StatementId; /* in order of declaration, from 1; 0 is none */

typedef struct {
  const Symbol *symbols;
  uint32_t length;
} Expression;

typedef enum {
  SYMBOL_UNDECLARED,
  SYMBOL_CONSTANT,
  SYMBOL_ACTIVE_VARIABLE,
  SYMBOL_INACTIVE_VARIABLE
} SymbolType;

typedef struct {
  SymbolType type;
  StatementId floating; /* the variable's active `$f`, or 0 */
} SymbolState;

/* A `$d` statement. Following `previous` gives all those that were active before it. */
typedef struct DistinctGroup {
  const struct DistinctGroup *previous;
  uint32_t index; /* among all groups, in order of declaration */
  Expression variables;
} DistinctGroup;

/* In a template, this bit with the index of a mandatory `$f` stands for its variable. */
constexpr uint32_t TEMPLATE_VARIABLE = 1U << 31;

/* All that a proof step needs of an assertion, in one contiguous record. `words` holds, in order:
     for each mandatory hypothesis, 0 and the typecode of a `$f`, or the length and template of a
   `$e`; the length and template of the conclusion; for each mandatory distinct pair, the indices of
   its two `$f`. */
typedef struct {
  uint32_t hypothesis_count, pair_count, word_count;
  uint32_t words[];
} Frame;

typedef enum {
  STATEMENT_INVALID, /* a placeholder for one that was rejected; no proof can cite it */
  STATEMENT_FLOATING,
  STATEMENT_ESSENTIAL,
  STATEMENT_AXIOM,
  STATEMENT_THEOREM
} StatementType;

typedef struct {
  StatementType type;
  StatementId scope_end; /* the first statement that cannot cite it; 0 while there is none */
  Expression expression;
  /* Of an assertion only. */
  const Frame *frame;
  const StatementId *hypotheses; /* the mandatory ones, in order */
  const DistinctGroup *distinct; /* the last one that is active at it */
} Statement;

/* What closing a block restores. */
typedef struct {
  uint32_t variable_count, floating_count, essential_count;
  const DistinctGroup *distinct;
} Scope;

/* Start with `(Kernel){.budget = budget}`. Only the kernel writes these fields. */
typedef struct {
  Budget *budget;
  Arena arena;
  VEC(SymbolState) symbols;
  VEC(Statement) statements; /* statement n is at n - 1 */
  VEC(Scope) scopes;
  U32Vector active_variables, active_floatings, active_essentials;
  const DistinctGroup *active_distinct;
  uint32_t distinct_group_count;
  /* Scratch space of frame.c and kernel_add_distinct. */
  U32Vector template_by_symbol, mandatory, frame_words, group_members, pair_matrix;
} Kernel;

typedef enum {
  DECLARATION_OK,
  DECLARATION_LIMIT,
  DECLARATION_WRONG_LENGTH,
  DECLARATION_NOT_TOP_LEVEL,
  DECLARATION_REDECLARED,
  DECLARATION_INACTIVE_SYMBOL,
  DECLARATION_NOT_CONSTANT,
  DECLARATION_NOT_VARIABLE,
  DECLARATION_REPEATED_VARIABLE,
  DECLARATION_ALREADY_TYPED,
  DECLARATION_UNTYPED_VARIABLE
} DeclarationError;

typedef struct {
  DeclarationError error;
  uint32_t index; /* of the symbol that it concerns */
} DeclarationResult;

void kernel_free(Kernel *kernel);

void kernel_open_scope(Kernel *kernel);

/* False if no block is open. */
[[nodiscard]] bool kernel_close_scope(Kernel *kernel);

[[nodiscard]] DeclarationError kernel_add_constant(Kernel *kernel, Symbol symbol);
[[nodiscard]] DeclarationError kernel_add_variable(Kernel *kernel, Symbol symbol);
[[nodiscard]] DeclarationResult kernel_add_distinct(Kernel *kernel, Expression variables);

/* Always adds one statement, which is STATEMENT_INVALID if the result is an error. Adding a theorem
   says nothing about its proof. */
[[nodiscard]] DeclarationResult kernel_add_statement(Kernel *kernel, StatementType type,
                                                     Expression expression);

static inline const Statement *kernel_get_statement(const Kernel *kernel, StatementId id) {
  return &kernel->statements.items[id - 1];
}

static inline SymbolState kernel_get_symbol(const Kernel *kernel, Symbol symbol) {
  return symbol < kernel->symbols.count ? kernel->symbols.items[symbol] : (SymbolState){};
}

static inline bool kernel_is_variable(const Kernel *kernel, Symbol symbol) {
  return kernel_get_symbol(kernel, symbol).type >= SYMBOL_ACTIVE_VARIABLE;
}

/* Whether the proof of `theorem` may cite `cited`: it is valid, earlier, and still active. */
static inline bool kernel_can_cite(const Kernel *kernel, StatementId theorem, StatementId cited) {
  if (cited == 0 || cited >= theorem)
    return false;
  const Statement *statement = kernel_get_statement(kernel, cited);
  return statement->type != STATEMENT_INVALID &&
         (statement->scope_end == 0 || theorem < statement->scope_end);
}
