/* Views: expressions as their author wrote them, with definitions folded. They serve explanation
   and inspection, and never a verdict.

   A view is a tuple of an op and the views of its arguments. Besides variables and terms there are
   holes (a variable that has no value yet) and sequents (hypotheses, then a conclusion). */
#pragma once

#include "base/text/tuples.h"
#include "languages/jhilbert/check/module/notations.h"
#include "languages/jhilbert/terms/theory.h"

typedef Tuple View;

/* A module's views last for one request, from views_open to views_close. */
struct Views {
  Tuples tuples;
  U32Vector placements; /* by term, the position of its name, plus 1 */
  Notations notations;
  Printer printer;
  Graph graph;                 /* for match.c */
  struct Match *match;         /* the one that `graph` is unifying for */
  Map rigid_nodes, node_views; /* from a view to its ground node in `graph`, and back */
};

void views_open(Module *module);
void views_close(Module *module);
/* Invalidates every view, so that one theorem's placements do not affect the next. */
void views_reset(Module *module);

#define VIEW_HOLE OP_HYPOTHESIS
#define VIEW_SEQUENT OP_STATEMENT

Op view_get_op(const Module *module, View view);
Slice view_get_arguments(const Module *module, View view);
static inline DisplayExpr view_to_display(const Module *module, View view) {
  return make_display_expr(&module->views->printer, view);
}

/* A term's name goes where the draft has it, or else the commands just before `command`, or else
   the first statement or definition in which it is met from then on. */
void view_learn_notation(Module *module, uint32_t command);

/* A term's op with the position of its name that views use. */
Op view_apply_placement(Module *module, Op op);

View view_make_variable(Module *module, Variable variable);
View view_make_compound(Module *module, Op op, Slice arguments);
/* The n-th hole, from 1, that is called after a variable, or after none. */
View view_make_hole(Module *module, Variable variable, uint32_t ordinal);
View view_make_sequent(Module *module, Slice parts);
Kind view_get_kind(const Module *module, View view);
bool view_can_unfold(const Module *module, View view);

/* One level. 0 past a limit. */
View view_unfold(Module *module, View view);

/* A definition applied to its own arguments. */
View view_make_definiendum(Module *module, Term definition);

/* How the variables of some code are to be read. */
typedef struct {
  const Map *assignment; /* from a variable's op to its view; may be nullptr */
  Statement statement;   /* if not 0, its unassigned variables are its private ones, */
  bool holes;            /* or with this, holes */
} Interpretation;

/* Appends the view of each expression of the code. */
void view_read_code(Module *module, Slice code, Interpretation reading, U32Vector *views);

/* print.c */
Printer view_make_printer(Module *module);
