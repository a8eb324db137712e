/* Serializes nodes as source expressions: folded, with no dummy and no unknown. */
#pragma once

#include "languages/jhilbert/assist/infer/partial_proof.h"
#include "languages/jhilbert/check/module/expression_text.h"

/* How an unknown is serialized. */
typedef enum {
  UNKNOWN_FAILS,   /* the expression cannot be written yet */
  UNKNOWN_REUSES,  /* it gets a variable that the theorem does not use or, failing that, any */
  UNKNOWN_DECLARES /* the same, but failing that a new one */
} UnknownPolicy;

/* Start with the first two fields. */
typedef struct {
  PartialProof *partial;
  UnknownPolicy policy;
  U32Vector code;          /* the output, in postfix order */
  U32Vector new_variables; /* the variables that must be declared */
  uint32_t chosen;         /* how many unknowns have been given a variable */
  uint32_t visits;         /* to nodes; there is a limit to them */
  bool has_reused;
  Map taken;        /* the variables that the theorem uses */
  Map replacements; /* from a dummy to the variable that becomes it */
  Variable exposed; /* the dummy that made serialization fail */
} Serializer;

/* Appends the code of a mandatory expression. If it cannot be written, appends nothing. */
bool serialize_expression(Serializer *serializer, Node node);
void serializer_free(Serializer *serializer);

/* Whether every dummy of the node's head is unbound or bound to itself. */
bool can_stay_folded(Graph *graph, Node node);

/* `head` with the placement that the file last used for its term. */
Op apply_placement(const PartialProof *partial, Op head);

static inline Str get_variable_name(const Module *module, Variable variable) {
  return module_get_str(module, module->table.variable_names.items[variable]);
}

/* The label of a hypothesis, or the name of a statement. */
Str get_step_name(const Module *module, Op op);

/* Whether a label of the draft hides that name as a step. */
bool is_label(const Module *module, Name name);
