/* What the decision procedures share: hash-consed expressions, a proof DAG, and the lookup of a
   library's rules by their shape.

   A proof records no formulas, since the language infers them. So a derived rule is just a proof
   with parameters, called a template. Every function that takes a proof returns 0 if it is given 0,
   so a failure needs to be checked only once, at the end. */
#pragma once

#include "assist/decide/core/steps.h"
#include "assist/terms/graph.h"
#include "base/text/tuples.h"

typedef Tuple Expr;  /* a head and its written arguments; equal expressions have equal IDs */
typedef Tuple Proof; /* 0 is failure */

constexpr uint32_t MAX_PREMISES = 8;     /* of a rule that is found by its shape */
constexpr uint32_t MAX_EXPR_DEPTH = 200; /* of an expression that is read */

typedef struct {
  Expr premises[MAX_PREMISES];
  uint32_t premise_count;
  Expr conclusion;
} Shape;

/* One reading of a statement as a rule. `p → (q → r)` has three, with 0, 1 and 2 premises. */
typedef struct {
  Shape shape;
  Proof proof; /* parameter i proves premise i */
} Form;

typedef struct {
  StatementId id;
  uint32_t hypothesis_count;
  uint64_t signature;    /* see get_term_bit */
  bool is_propositional; /* all of its variables and terms are formulas */
  bool has_forms;
  uint32_t first_form, form_end;
} LibraryEntry;

typedef struct {
  Expr formula;
  Proof proof;
} Fact;

typedef struct {
  const Fact *items;
  uint32_t count;
} Facts;

typedef struct {
  uint32_t size, depth; /* as a tree; `size` saturates */
  bool has_parameters;
} ProofInfo;

typedef struct {
  Graph *graph;
  uint64_t work_end; /* the value of the graph's `work` at which to give up */
  Tuples exprs, proofs;
  VEC(ProofInfo) proof_infos; /* by proof, less 1 */
  VEC(LibraryEntry) library;  /* the usable statements that are short and have no distinct groups */
  VEC(Form) forms;
  U32Vector connectives; /* the terms of propositional statements, in order of appearance */
  U32Vector bindings;    /* a variable and its value, for each that expr_match has bound */

  /* Each is 0 if the library has none. The templates take their premises in the order shown. */
  TermId implication, conjunction, biconditional;
  Proof modus_ponens;              /* p, p → q ⊢ q */
  Proof conjoin;                   /* p, q ⊢ p ∧ q */
  Proof iff_forward, iff_backward; /* p ↔ q ⊢ p → q, and p ↔ q ⊢ q → p */

  /* The first rule that an applicable procedure needed and did not find, as a noun phrase. */
  const char *missing_rule;
} Prover;

/* library.c */

/* `statements` are those that a proof may cite. */
void prover_init(Prover *prover, Graph *graph, U32Slice statements, uint64_t work_limit);
void prover_free(Prover *prover);

/* False once the work limit is reached. */
static inline bool prover_spend(Prover *prover, uint32_t units) {
  return graph_spend(prover->graph, units) && prover->graph->work < prover->work_end;
}

static inline void prover_report_missing(Prover *prover, const char *rule) {
  if (!prover->missing_rule)
    prover->missing_rule = rule;
}

/* `head` is a variable or a term. */
KindId get_head_kind(Graph *graph, Head head);
bool has_kind(Graph *graph, Head head, KindId kind);

/* A statement's signature is the union of these bits for its terms. */
static inline uint64_t get_term_bit(TermId term) { return (uint64_t)1 << term % 64; }

/* The library entry at `index`, with its range of `forms` computed. The first form is the statement
   as it is written. Computing forms moves `forms.items`. */
LibraryEntry library_load_forms(Prover *prover, uint32_t index);

/* The smallest template that derives the shape from one statement, or 0. Parameter i stands for
   premise i. The shape's variables are rigid. The statement may be an inference, an implication or
   a biconditional, with its premises in any order, curried or conjoined. */
Proof library_find_rule(Prover *prover, const Shape *shape);

/* The same, from the statements that have no hypotheses. */
Proof library_find_closed_rule(Prover *prover, const Shape *shape);

/* expr.c */

/* `arguments` has one expression for each of the term's written arguments. */
Expr expr_make_term(Prover *prover, TermId term, const Expr *arguments);
Expr expr_make_leaf(Prover *prover, Head head);

/* A variable for shapes, which differs from all of the library's. */
static inline Expr expr_make_placeholder(Prover *prover, uint32_t index) {
  return expr_make_leaf(prover, make_head(HEAD_UNKNOWN, index));
}

static inline Expr expr_make_binary(Prover *prover, TermId term, Expr left, Expr right) {
  return expr_make_term(prover, term, (Expr[]){left, right});
}

static inline Head expr_get_head(const Prover *prover, Expr expr) {
  return tuple_get_words(&prover->exprs, expr)[0];
}

/* The words never move. */
static inline U32Slice expr_get_arguments(const Prover *prover, Expr expr) {
  return (U32Slice){tuple_get_words(&prover->exprs, expr) + 1,
                    tuple_get_length(&prover->exprs, expr) - 1};
}

static inline Expr expr_get_argument(const Prover *prover, Expr expr, uint32_t index) {
  return expr_get_arguments(prover, expr).words[index];
}

/* 0 for a leaf. */
static inline TermId expr_get_term(const Prover *prover, Expr expr) {
  Head head = expr_get_head(prover, expr);
  return get_head_type(head) == HEAD_TERM ? get_head_id(head) : 0;
}

static inline bool expr_has_term(const Prover *prover, Expr expr, TermId term) {
  return term && expr_get_term(prover, expr) == term;
}

/* Appends each expression of the postfix code, or 0 for one deeper than MAX_EXPR_DEPTH. */
void expr_read_code(Prover *prover, U32Slice code, U32Vector *exprs);

/* 0 if the node of `graph` contains an unknown or is deeper than MAX_EXPR_DEPTH. */
Expr expr_read_node(Prover *prover, Graph *graph, Node node);

/* One-way matching, without unfolding, that extends `bindings`. The caller truncates those. */
bool expr_match(Prover *prover, Expr pattern, Expr target);

/* Applies `bindings`. 0 if a variable of `pattern` is unbound. */
Expr expr_substitute(Prover *prover, Expr pattern);

/* Unfolds the head by one level. 0 if it is not a definition, or has dummies. Clears `bindings`. */
Expr expr_unfold(Prover *prover, Expr expr);

/* proof.c */

typedef enum { PROOF_STATEMENT, PROOF_HYPOTHESIS, PROOF_PARAMETER } ProofType;

typedef struct {
  ProofType type;
  uint32_t id; /* the statement, or the index of the hypothesis or parameter */
  U32Slice premises;
} ProofNode;

Proof proof_make_hypothesis(Prover *prover, uint32_t index);
Proof proof_make_parameter(Prover *prover, uint32_t index);
Proof proof_cite(Prover *prover, StatementId statement, U32Slice premises);
ProofNode proof_get_node(const Prover *prover, Proof proof);

static inline ProofInfo proof_get_info(const Prover *prover, Proof proof) {
  return proof ? prover->proof_infos.items[proof - 1] : (ProofInfo){.size = UINT32_MAX};
}

/* Replaces parameter i of `rule` by `arguments[i]`. Only those that occur are read. */
Proof proof_instantiate(Prover *prover, Proof rule, const Proof *arguments);
#define PROOF_APPLY(prover, rule, ...) proof_instantiate(prover, rule, (Proof[]){__VA_ARGS__})

/* Replaces `steps`. False if `proof` is 0 or too long. It must have no parameters. */
bool proof_write_steps(Prover *prover, Proof proof, FoundSteps *steps);
