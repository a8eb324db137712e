/* The kernel: the only code that can make a theorem. It knows no text, name, file or message.

   A kind is a sort of expression. An expression is a variable, or a term applied to arguments of
   its input kinds. A definition is a term that stands for an expression, its definiens. Inside the
   kernel every definition is unfolded, and equal expressions are one node.

   A variable of a definiens that is not an argument is a dummy, which has no name. It is fresh if
   its kind is atomic, that is, has only variables; otherwise it is loose. A binder is a term that
   binds one argument in others, its scopes. A fresh dummy is closed if its definiens binds it.

   A claim is hypotheses, a conclusion, and groups of variables that must stay distinct. A statement
   is a claim that can be used: a step substitutes expressions for its variables, so that its
   hypotheses are on the stack, and pushes its conclusion. Its mandatory variables are those in no
   hypothesis, which the proof must give. Besides the pairs of its groups, a statement has hidden
   pairs, each of which says that a fresh dummy is not free in a variable.

   Statements come from two calls. kernel_add_axiom makes an axiom. kernel_add_theorem makes a
   statement of the claim that kernel_check_proof was last given, which is proved only if that check
   passed and cited nothing but axioms and proved statements.

   A call that takes a `const Kernel *` is a query: it changes nothing but the budget.
   All handles count from 1, and 0 stands for a rejection. */
#pragma once

#include "base/memory/budget.h"

typedef struct Kernel Kernel;
typedef uint32_t Kind, Variable, Term, Statement;

/* Expressions and proofs are postfix programs. An op holds a type, a handle (for a hypothesis,
   its index from 0) and four bits that the kernel ignores, for notation. */
typedef uint32_t Op;
typedef enum { OP_VARIABLE, OP_TERM, OP_HYPOTHESIS, OP_STATEMENT } OpType;
constexpr uint32_t OP_NOTATION_SHIFT = 28;

static inline Op make_op(OpType type, uint32_t handle) { return handle << 2 | type; }
static inline OpType op_get_type(Op op) { return (OpType)(op & 3); }
static inline uint32_t op_get_handle(Op op) { return (op & ((1U << OP_NOTATION_SHIFT) - 1)) >> 2; }

typedef struct {
  const uint32_t *words;
  uint32_t count;
} Slice;

/* A statement as written. */
typedef struct {
  Slice code; /* the hypotheses, then the conclusion */
  uint32_t hypothesis_count;
  Slice groups; /* distinct variables, with a 0 after each group */
} Claim;

[[nodiscard]] Kernel *kernel_new(Budget *budget);
void kernel_free(Kernel *kernel);

/* Kinds, variables and terms: kinds.c and signature.c */

typedef struct {
  Kind kind;
  Variable original; /* for a dummy or a private variable: the written variable that it replaces */
  Term dummy_of;
  Statement private_to;
  bool fresh; /* a dummy whose kind was atomic at its definition; any other dummy is loose */
} VariableInfo;

typedef struct {
  Kind result;
  uint32_t arity;
  bool is_definition;
  bool needs_unchecked_join; /* its definiens depends on an unchecked join */
} TermInfo;

/* What a term does with variables, by its annotations or by a guess. */
typedef struct {
  Slice bindings;     /* pairs of argument indices: a bound argument, and a scope of it */
  bool same_variable; /* the term is its one argument, at another kind */
  bool guessed;
} Binder;

[[nodiscard]] Kind kernel_add_kind(Kernel *kernel);

/* Whether every expression of the kind is a variable, less its same-variable terms. */
[[nodiscard]] bool kernel_is_atomic(const Kernel *kernel, Kind kind);

/* A join is `unchecked` if no imported interface allows for it. */
void kernel_join_kinds(Kernel *kernel, Kind a, Kind b, bool unchecked);

/* Whether the kinds are equal or joined. */
[[nodiscard]] bool kernel_is_same_kind(const Kernel *kernel, Kind a, Kind b);

/* The same test where a verdict depends on it: it records a use of an unchecked join. Sparing equal
   kinds the call saves a few per cent of the time that set_mm takes. */
[[nodiscard]] bool kernel_require_join(Kernel *kernel, Kind a, Kind b);
[[nodiscard]] static inline bool kernel_require_same_kind(Kernel *kernel, Kind a, Kind b) {
  return a == b || kernel_require_join(kernel, a, b);
}

/* Whether any check since the last kernel_reset_join_use depended on an unchecked join. */
[[nodiscard]] bool kernel_uses_unchecked_join(const Kernel *kernel);
void kernel_reset_join_use(Kernel *kernel);

[[nodiscard]] Variable kernel_add_variable(Kernel *kernel, Kind kind);

/* With no `binder`, one is guessed from the kinds. */
[[nodiscard]] Term kernel_add_term(Kernel *kernel, Kind result, Slice input_kinds,
                                   const Binder *binder);

/* An interface decides for its own definitions which variables of the definiens give `fresh`
   dummies. With nullptr, those of atomic kinds do. */
[[nodiscard]] Term kernel_add_definition(Kernel *kernel, Slice arguments, Slice definiens,
                                         const Slice *fresh);

[[nodiscard]] VariableInfo kernel_get_variable(const Kernel *kernel, Variable variable);
[[nodiscard]] TermInfo kernel_get_term(const Kernel *kernel, Term term);
[[nodiscard]] Binder kernel_get_binder(const Kernel *kernel, Term term);
[[nodiscard]] Kind kernel_get_input_kind(const Kernel *kernel, Term term, uint32_t index);
[[nodiscard]] bool kernel_is_input_used(const Kernel *kernel, Term term, uint32_t index);

/* The dummies in an unfolded definiens, its own and those of inner definitions; 0 past the last. */
[[nodiscard]] Variable kernel_get_dummy(const Kernel *kernel, Term term, uint32_t index);

/* Joins and terms change what checks, so each starts a new revision. Going back to a revision hides
   the later ones, and starting a new revision from there discards them. */
[[nodiscard]] uint32_t kernel_get_revision(const Kernel *kernel);
void kernel_set_revision(Kernel *kernel, uint32_t revision);

/* Statements: statement.c and status.c */

typedef enum : uint8_t {
  STATEMENT_FAILED, /* its proof was rejected; it is assumed so that checking can go on */
  STATEMENT_DEPENDS_ON_FAILED, /* its proof passed, but cites one that is neither axiom nor proved
                                */
  STATEMENT_AXIOM,
  STATEMENT_PROVED
} StatementStatus;

/* The axiom gets hidden pairs for each fresh dummy, and for those in `also_fresh`: the loose
   dummies that stand for fresh ones of its interface. */
[[nodiscard]] Statement kernel_add_axiom(Kernel *kernel, Claim claim, Slice also_fresh);
[[nodiscard]] Statement kernel_add_theorem(Kernel *kernel);
[[nodiscard]] StatementStatus kernel_get_status(const Kernel *kernel, Statement statement);

/* For a proof that is edited. If `replacement` is later than `original` and has the same claim and
   hidden pairs, a citation of `original` may from now on be read as one of `replacement`. */
[[nodiscard]] bool kernel_replace_statement(Kernel *kernel, Statement original,
                                            Statement replacement);

/* Makes a statement that depends on failed ones proved, if each has a proved replacement. */
void kernel_update_status(Kernel *kernel, Statement statement);

[[nodiscard]] bool kernel_has_hidden_pairs(const Kernel *kernel, Statement statement);

/* Whether the statement has a pair, written or hidden, whose two kinds are both not atomic. */
[[nodiscard]] bool kernel_has_compound_pair(const Kernel *kernel, Statement statement);

/* Whether the variable, which may be a dummy, is one of the statement's. */
[[nodiscard]] bool kernel_has_variable(const Kernel *kernel, Statement statement,
                                       Variable variable);

/* The mandatory variables in order; 0 past the last. */
[[nodiscard]] Variable kernel_get_mandatory(const Kernel *kernel, Statement statement,
                                            uint32_t index);

/* What a variable of the statement stands for when nothing is assigned to it. */
[[nodiscard]] Variable kernel_get_unassigned(const Kernel *kernel, Statement statement,
                                             Variable variable);

/* Proofs: proof.c and distinct.c */

typedef enum {
  ERROR_NONE,
  ERROR_REJECTED, /* an ill-formed expression, or a limit */
  ERROR_EXPRESSION_BEFORE_HYPOTHESIS,
  ERROR_MANDATORY_COUNT,
  ERROR_MANDATORY_KIND, /* of the mandatory expression at `index` */
  ERROR_UNDERFLOW,
  ERROR_HYPOTHESIS,
  ERROR_LEFTOVER,
  ERROR_CONCLUSION,
  ERROR_DISTINCT, /* see kernel_get_violations */
  ERROR_PAIR      /* only from kernel_check_statement */
} ProofError;

typedef struct {
  ProofError fault;
  uint32_t step; /* the op that failed, or the proof's length */
  uint32_t index;
  Variable pair[2];
  StatementStatus status; /* from kernel_check_proof: the one that kernel_add_theorem will give */
} Verdict;

/* Why a condition on variables fails a proof, in order of increasing severity. */
typedef enum {
  VIOLATION_UNDECLARED, /* no group contains the pair */
  VIOLATION_UNBOUND,    /* a hidden pair of the theorem contains `dummy`, which is not closed */
  VIOLATION_NAMELESS,   /* the pair contains a dummy or a private variable */
  VIOLATION_FOLDED,     /* it folds into `dummy`, which is loose */
  VIOLATION_RENAMED,  /* pair[0] must differ from `dummy`, but turns into it, and is not just bound
                       */
  VIOLATION_CAPTURED, /* what a dummy stands for is exposed in what another variable stands for */
  VIOLATION_SAME      /* one variable is on both sides */
} ViolationReason;

typedef struct {
  ViolationReason reason;
  uint32_t step;        /* or the proof's length, for the two that concern its end */
  Variable declared[2]; /* the pair of the statement used at that step */
  Variable pair[2];     /* the variables of the proof that it separates */
  Variable dummy;
} Violation;

[[nodiscard]] Verdict kernel_check_proof(Kernel *kernel, Claim claim, Slice proof);

/* These two describe the last kernel_check_proof. */
[[nodiscard]] const Violation *kernel_get_violations(const Kernel *kernel, uint32_t *count);
[[nodiscard]] bool kernel_is_fixed(const Kernel *kernel, Variable variable);

/* Matches the statement's hypotheses, and as many mandatory expressions as are pending, against
   the stack that the last kernel_check_proof ended with. The stack is left as it is. */
[[nodiscard]] bool kernel_try_statement(Kernel *kernel, Statement statement);

/* The terms whose annotation or guess the last kernel_check_proof, kernel_check_binder or
   kernel_check_dummies depended on. A guess is tried only where the annotations do not suffice. */
[[nodiscard]] Slice kernel_get_used_binders(const Kernel *kernel);

/* What exports and parameters need: compare.c */

/* Checks that the statement is the claim up to renaming, and needs no further pair, written or
   hidden. The claim's dummies are fresh as the current renaming has them. */
[[nodiscard]] Verdict kernel_check_statement(Kernel *kernel, Statement statement, Claim claim);

/* Starts the one renaming of dummies that must hold for a whole interface. */
void kernel_begin_renaming(Kernel *kernel);

/* Checks that `term` has this definiens under that renaming, and extends the renaming. `fresh`
   lists the variables of the definiens which give fresh dummies in its interface. */
[[nodiscard]] bool kernel_check_definition(Kernel *kernel, Term term, Slice arguments,
                                           Slice definiens, Slice fresh);

/* The type of the interface's dummy to which the current renaming maps `dummy`. */
typedef enum { TARGET_NONE, TARGET_LOOSE, TARGET_FRESH } TargetType;
[[nodiscard]] TargetType kernel_get_target_type(const Kernel *kernel, Variable dummy);

/* Checks that the term or definition has all the bindings of `expected`. */
[[nodiscard]] bool kernel_check_binder(Kernel *kernel, Term term, Binder expected);

/* Checks that each fresh dummy of a definition is closed. Returns the first that is not, or 0. */
[[nodiscard]] Variable kernel_check_dummies(Kernel *kernel, Term definition);
