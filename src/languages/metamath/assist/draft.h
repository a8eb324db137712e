/* An unfinished proof as a graph of steps, whose substitutions are inferred by unification. */
#pragma once

#include "assist/search/clause.h"
#include "languages/metamath/check/proof.h"
#include "languages/metamath/terms/theory.h"

typedef uint32_t StepId; /* an index into `steps`; 0 is none */

typedef struct {
  StatementId statement; /* 0 for a hole or a stated step */
  Node result;           /* 0 for a stated step that has no parse */
  /* The start index in `operands`: for each mandatory hypothesis of `statement`, the Node of a `$f`
     or the StepId of a `$e`. */
  uint32_t first_operand;
  StepId solution; /* of a hole or a stated step, once it is proved */
  Range range;     /* of a hole's `?`, or of a stated step's comment up to its typecode */
} DraftStep;

/* Start with `(Draft){terms, create_term_graph(terms)}`. */
typedef struct {
  Terms *terms;
  Graph graph;
  StatementId theorem;
  Proof proof;
  bool omits_syntax; /* the written proof has no steps for `$f` hypotheses */
  VEC(DraftStep) steps;
  StepId root;
  U32Vector holes;  /* those that stand for a `$e` or for the whole proof, in source order */
  U32Vector stated; /* the steps that comments state, in source order */
  U32Vector pairs;  /* two nodes for each pair that must be distinct */
  U32Vector groups; /* the `$d` statements that are active at `theorem`, as in Assertion */
  Distinctness distinctness;
  U32Vector operands, stack, parts;
} Draft;

static inline Database *draft_get_database(const Draft *draft) {
  return draft->terms->grammar->database;
}

static inline DraftStep *draft_get_step(const Draft *draft, StepId id) {
  return &draft->steps.items[id];
}

/* The text of a stated step's `range`, in which `?` marks one that was not proved. */
static inline Str get_stated_prefix(const DraftStep *step) {
  return step->solution ? STR("$( ") : STR("$( ? ");
}

/* Whether `id` is a theorem of the checked file whose proof is incomplete or wrong. */
bool is_unfinished_theorem(const Database *database, StatementId id);

/* Reads an unfinished theorem. False if its proof is wrong whatever its holes stand for. */
bool draft_read(Draft *draft, StatementId theorem);

/* Pushes a step that cites `statement` on `stack`, in place of the steps for its hypotheses. False
   if they do not unify. */
bool draft_apply_statement(Draft *draft, StatementId statement, bool omits_syntax);

/* Whether the distinct pairs of all steps can still be satisfied. */
bool draft_can_be_distinct(Draft *draft);

/* Binds each unknown from the node `first` on to a variable that the `$d` statements allow. */
bool draft_assign_unknowns(Draft *draft, Node first);

void draft_free(Draft *draft);

/* The first comment in a part of a proof, or the empty range at its end. */
Range find_next_comment(Str text, Range proof);
