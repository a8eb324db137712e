/* What the kernel's files share. Nothing outside this directory includes it. */
#pragma once

#include "base/memory/arena.h"
#include "base/memory/vec.h"
#include "languages/jhilbert/kernel/kernel.h"

/* A node of the store, which is emptied for each command. Children come before their parents, so
   one loop visits a whole graph, each node once and without recursion. */
typedef uint32_t Expr;

/* The head is a term, or one of the two constants below. A term with more than two arguments has
   its first on the left and a chain of HEAD_REST nodes on the right. */
typedef struct {
  uint32_t head;
  Expr left, right;
  Kind kind;
} Node;

constexpr uint32_t HEAD_REST = 0;
constexpr uint32_t HEAD_VARIABLE = 1 << 30; /* plus its index among the locals */

/* A variable that occurs in the store. */
typedef struct {
  Variable variable;
  Expr expr;
  bool written, written_in_hypothesis; /* in the claim, before unfolding */
  bool fixed;                          /* it may not become a dummy */
  bool is_argument;                    /* of the definition being made */
  bool is_target;                      /* another variable has been renamed to it */
  bool merges;                         /* it became a dummy from which it had to be distinct */
  Variable folded_into;                /* the dummy that it turned into at the end of the proof */
} Local;

typedef struct {
  Variable variable, unassigned;
  Kind kind;
} Slot;

/* The indices of two slots. */
typedef struct {
  uint32_t first, second;
} SlotPair;

/* A node whose children are indices in its template. */
typedef struct {
  uint32_t head, left, right;
} Cell;

/* A graph saved outside the store. Its indices count from 1: first the slots, which are its
   variables, and then the cells. */
typedef struct {
  const Slot *slots;
  const Cell *cells;
  uint32_t slot_count, cell_count;
  uint32_t hypothesis_cells; /* the cells that occur in a hypothesis come first */
  bool has_unassigned;       /* it contains a dummy or a private variable */
} Template;

constexpr uint32_t NEVER = UINT32_MAX; /* as a revision */

/* Joined kinds are a tree. There are two forests: of all joins, and of all but the unchecked. */
typedef enum { ALL_JOINS, CHECKED_JOINS, FOREST_COUNT } Forest;

typedef struct {
  Kind parent;
  uint32_t rank, joined_in; /* it has that parent from this revision on */
} Branch;

typedef struct {
  Branch branches[FOREST_COUNT];
  uint32_t compound_in; /* for a root: the revision from which it is not atomic */
} KindEntry;

/* A same-variable term. */
typedef struct {
  Term term;
  uint32_t revision;
} Lift;

typedef struct {
  VariableInfo facts;
  Expr expr;           /* its node, while it is in the store */
  uint32_t renamed_in; /* for a dummy: the last renaming that gave it a target */
  TargetType partner;
} VariableEntry;

typedef struct {
  TermInfo facts;
  const Kind *input_kinds;
  const bool *is_input_used; /* for a definition: whether its unfolded definiens contains it */
  Binder binder;
  Template definiens; /* its first slots are the arguments */
  uint32_t root;
} TermEntry;

typedef struct {
  Template template;
  const uint32_t *hypotheses, *mandatory; /* indices in the template, as is the conclusion */
  const SlotPair *pairs;                  /* the written ones come first, then the hidden */
  uint32_t conclusion, hypothesis_count, mandatory_count, pair_count, written_pair_count;
  StatementStatus status;
  Statement *unproved_citations; /* for STATEMENT_DEPENDS_ON_FAILED */
  uint32_t unproved_count;
  Statement replacement; /* a later statement that is equal to it, or 0 */
} StatementEntry;

/* Every variable of one side must be distinct from every variable of the other. For a hidden pair,
   only from those that are exposed there. */
typedef struct {
  Expr sides[2];
  Variable declared[2];
  uint32_t step;
  bool hidden;
} Obligation;

struct Kernel {
  Budget *budget;
  uint32_t revision, last_revision, renaming;
  VEC(KindEntry) kinds;
  VEC(VariableEntry) variables;
  VEC(TermEntry) terms;
  VEC(StatementEntry) statements;
  VEC(Lift) lifts; /* those that exist in the last revision */
  bool uses_unchecked_join;
  Arena arena; /* what the entries point to; a statement's parts are adjacent, for locality */

  /* The parts of a term or a statement, while it is being made. */
  VEC(Slot) slots;
  VEC(Cell) cells;
  VEC(SlotPair) pairs;
  U32Vector template_indices; /* by node; 0 until it is copied */

  /* The store. A table entry is `base` plus a node, so raising `base` empties the table. */
  VEC(Node) nodes;
  VEC(Local) locals;
  U32Vector table;
  uint32_t table_base, table_shift;
  uint32_t node_capacity; /* this many nodes fill half the table */

  /* The current claim. */
  bool has_claim;
  StatementStatus status;
  U32Vector roots, groups;
  uint32_t claim_nodes, claim_locals;
  U32Vector occurrences; /* by node: IN_HYPOTHESIS and IN_CONCLUSION */

  /* Its proof. */
  U32Vector operands;      /* expressions being built; in a proof, the mandatory ones */
  U32Vector stack;         /* what has been proved */
  U32Vector substitution;  /* by index in a template: the expression that it stands for */
  U32Vector claim_matches; /* by node of the result: the node of the claim that it must become */
  U32Vector unproved_citations;
  VEC(Obligation) obligations;
  VEC(Violation) unmet;
  VEC(SlotPair) hidden_pairs;

  /* Sets of locals, as rows of `row_width` words. See rows.c. */
  uint32_t row_width;
  U32Vector group_rows;   /* by local: those before it in a group */
  U32Vector hidden_rows;  /* by local: those that it has a hidden pair with */
  U32Vector node_rows;    /* by node: those in it */
  U32Vector seen_members; /* one row: the members so far of the group being entered */

  /* Walks over expressions. See binder.c. */
  U32Vector worklist, reached, is_reached; /* the last is by node */
  U32Vector arguments, is_covered;         /* by argument of the node being visited */
  U32Vector used_binders;                  /* terms */
  bool guessing, guess_declined;
};

static inline bool is_variable(const Kernel *kernel, Expr expr) {
  return kernel->nodes.items[expr].head >= HEAD_VARIABLE;
}
static inline uint32_t get_local_index(const Kernel *kernel, Expr variable) {
  return kernel->nodes.items[variable].head - HEAD_VARIABLE;
}
static inline Local *get_local(const Kernel *kernel, Expr variable) {
  return &kernel->locals.items[get_local_index(kernel, variable)];
}
static inline bool is_dummy(const Kernel *kernel, Variable variable) {
  return kernel->variables.items[variable].facts.dummy_of != 0;
}

static inline bool is_fresh(const Kernel *kernel, Variable variable) {
  return kernel->variables.items[variable].facts.fresh;
}
static inline bool is_listed(const Kernel *kernel, Slice slice, uint32_t word) {
  budget_spend(kernel->budget, slice.count);
  for (uint32_t i = 0; i < slice.count; i++)
    if (slice.words[i] == word)
      return true;
  return false;
}

/* An index stands for one expression, however often it occurs. Index 0, for no child, stands for 0.
 */
[[nodiscard]] static inline bool assign_index(Expr *substitution, uint32_t index, Expr expr) {
  if (substitution[index] && substitution[index] != expr)
    return false;
  substitution[index] = expr;
  return true;
}

/* Whether a proof that cites the statement can be called proved. */
static inline bool is_established(const StatementEntry *statement) {
  return statement->status >= STATEMENT_AXIOM;
}

/* kinds.c: records that a new term gives its kind. */
void kinds_add_term(Kernel *kernel, Term term);

/* signature.c */
Variable add_variable(Kernel *kernel, VariableInfo facts);
bool is_valid_binder(const Binder *binder, uint32_t arity);

/* store.c */
void store_clear(Kernel *kernel);
Expr store_variable(Kernel *kernel, Variable variable);
Expr store_node(Kernel *kernel, Node node);
/* Executes variables and terms on `operands`, from `start` on. Returns where that stopped: at
   `end`, at an op of another type, or at a term that is rejected. */
[[nodiscard]] uint32_t store_expressions(Kernel *kernel, const Op *code, uint32_t start,
                                         uint32_t end);

/* The definiens, in the variables that it was written with. 0 past a limit. */
[[nodiscard]] Expr store_definiens(Kernel *kernel, Term definition);

/* save.c */
constexpr uint32_t IN_HYPOTHESIS = 1;
constexpr uint32_t IN_CONCLUSION = 2;
/* Fills `occurrences` for the current claim. */
void mark_occurrences(Kernel *kernel);
/* A template of the current claim is made by these three calls: the second once for each of its
   variables. Afterwards `template_indices` has the index of each node. */
void template_begin_save(Kernel *kernel);
void template_add_slot(Kernel *kernel, Expr variable, Slot slot);
Template template_save(Kernel *kernel);

/* template.c */
/* Empties `substitution` for a use of the template. nullptr past a limit. */
[[nodiscard]] Expr *template_begin(Kernel *kernel, const Template *template);
/* Lets a whole hypothesis, conclusion or definiens stand for an expression. A slot's must be of its
   kind; a cell's is left to template_match. */
[[nodiscard]] bool template_assign_root(Kernel *kernel, const Template *template, uint32_t index,
                                        Expr expr);
/* Propagates the substitution of the first `count` cells to the slots. False if a head or a value
   differs. At and below equal heads the kinds agree by themselves. */
[[nodiscard]] bool template_match(Kernel *kernel, const Template *template, uint32_t count);
/* Gives a value to each slot that has none, and to the cells after the hypotheses'. */
void template_build(Kernel *kernel, const Template *template);

/* statement.c */
/* Empties the store, and discards the current claim. */
void clear_claim(Kernel *kernel);
/* The same, and then builds `claim` in the store. */
[[nodiscard]] bool store_claim(Kernel *kernel, Claim claim);

/* conclude.c */
[[nodiscard]] bool match_conclusion(Kernel *kernel, Expr result, Expr claim);

/* binder.c. Its checks add the terms whose bindings they depend on to `used_binders`. */
/* A check is first made with annotations alone. If it fails and binders_enable_guesses returns
   true, it is made again with guesses too. */
void binders_begin(Kernel *kernel);
[[nodiscard]] bool binders_enable_guesses(Kernel *kernel);
/* Adds the term to `used_binders`. False if its bindings are a guess and guesses are not yet tried.
 */
bool use_binder(Kernel *kernel, Term term);
/* Lists in `reached` the nodes of an expression, skipping the bound argument and the scopes of each
   node that binds the variable `x`. With 0 for `x`, nothing is skipped. */
void walk_exposed(Kernel *kernel, Expr x, Expr expr);
/* Whether the last walk visited the node. */
bool is_node_reached(const Kernel *kernel, Expr expr);
/* Checks that `a` can be renamed to `b` throughout the expression, as a bound variable. */
[[nodiscard]] bool check_alpha_renaming(Kernel *kernel, Expr a, Expr b, Expr expr);
/* Checks that the fresh dummy is not exposed in the definiens that owns it, which it stores. */
[[nodiscard]] bool check_closed(Kernel *kernel, Variable dummy);
/* Checks that the expression, less its same-variable terms, is the variable. */
[[nodiscard]] bool check_lifted_variable(Kernel *kernel, Expr expr, Expr variable);

/* rows.c: sets of the store's variables, with one bit for each local. */
/* Makes the rows, and fills those of the groups. False past a limit. */
[[nodiscard]] bool tabulate_groups(Kernel *kernel);
/* Whether a group contains both variables. */
bool is_grouped(const Kernel *kernel, Expr a, Expr b);
/* Fills the row of each node with the variables in it. */
void tabulate_nodes(Kernel *kernel);
uint32_t *get_node_row(const Kernel *kernel, Expr expr);
/* For a local that is a dummy: those that it has a hidden pair with. */
uint32_t *get_hidden_row(const Kernel *kernel, uint32_t local);
/* The first member from `local` on, or the number of locals. */
uint32_t row_find_next(const Kernel *kernel, const uint32_t *row, uint32_t local);
static inline void row_add(uint32_t *row, uint32_t local) { row[local / 32] |= 1U << local % 32; }
static inline bool row_contains(const uint32_t *row, uint32_t local) {
  return row[local / 32] >> local % 32 & 1;
}

/* distinct.c: fills `unmet` and `hidden_pairs`. `result` is 0 for a proof that did not conclude;
   only what fails at a step is then looked for. */
void check_obligations(Kernel *kernel, Expr result, uint32_t proof_length);
