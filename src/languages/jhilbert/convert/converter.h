/* The state that the files of the Metamath conversion share. It runs each proof again, without the
   kernel. Nothing here is trusted: a Metamath verifier checks the output. */
#pragma once

#include "languages/jhilbert/check/module/module.h"
#include "languages/jhilbert/convert/dag.h"
#include "languages/jhilbert/convert/tokens.h"

/* An index in `variables`. Their order is that of their `$f` statements, and so of every frame. */
typedef uint32_t VariableId;

typedef struct {
  Name symbol, label;
} MetamathVariable;

typedef struct {
  Name symbol, label; /* 0 until its syntax axiom is written */
  uint32_t placement; /* the number of arguments before the symbol, plus 1; 0 until it is used */
  Pattern definiens;  /* of a definition; its first nodes are the arguments */
  NodeId root;
} TermRecord;

/* An axiom or a theorem. The slices contain nodes of `pattern`. */
typedef struct {
  Name label;
  bool is_established; /* an axiom, or a theorem whose proof was converted */
  Pattern pattern;
  Slice roots;     /* the hypotheses, then the conclusion */
  Slice mandatory; /* in JHilbert's sense */
  Slice frame;     /* the variables of the roots, in Metamath's order */
  Slice pairs;     /* two nodes for each `$d` */
} StatementRecord;

typedef struct {
  Module *module;
  Text *out;  /* a symbol is declared here when it is first needed */
  Text block; /* the current assertion, which follows those declarations */
  Arena arena;
  Dag dag;

  Tokens tokens;
  Kind *kind_classes;          /* by kind: the first kind that is joined with it */
  Name *typecodes;             /* by such a first kind */
  TermRecord *terms;           /* by term */
  StatementRecord *assertions; /* by SymbolId */
  VEC(MetamathVariable) variables;
  Map variable_ids, argument_symbols;
  Text name_buffer;

  /* The current assertion. */
  U32Vector roots;
  U32Vector in_claim;       /* by node of the claim: nonzero if it occurs in a root */
  U32Vector frame;          /* see StatementRecord */
  U32Vector node_variables; /* by node: its VariableId, or 0 */
  U32Vector hypothesis_labels;
  U32Vector locals; /* the VariableIds of the frame, then those that only the proof has */
  U32Vector pairs;  /* for each `$d`, two indices in `locals`, ascending */

  /* Its proof. */
  U32Vector operands, formulas, steps; /* `formulas` and `steps` are parallel stacks */
  U32Vector obligations;               /* two nodes for each pair that a step requires */
  U32Vector reference_counts;          /* by node, from the last step */
  U32Vector proof_variables;           /* by node: its VariableId after renaming, or 0 */

  /* Buffers. */
  U32Vector worklist, saved_numbers, local_indices, rows, labels, label_indices;
} Converter;

/* Why a theorem has the proof `?`. */
typedef enum {
  FAILURE_NONE,
  FAILURE_CITATION,
  FAILURE_DUMMY,
  FAILURE_SIZE,
  FAILURE_REPLAY /* the kernel and the converter disagree, or the budget is exceeded */
} Failure;

static inline Str get_token(const Converter *converter, Name token) {
  return names_get_str(&converter->tokens.names, token);
}

static inline bool is_in_claim(const Converter *converter, NodeId node) {
  return node < converter->in_claim.count && converter->in_claim.items[node];
}

/* assertion.c. `proof` is empty for an axiom; `assumes` has a bit for each Assumption. */
Failure convert_assertion(Converter *converter, SymbolId id, Slice proof, uint32_t assumes);
const char *describe_failure(Failure failure);

/* signature.c: typecodes, variables and syntax axioms, each declared at its first use. */
void classify_kinds(Converter *converter);
/* With `is_copy`, a second variable of the same kind. */
VariableId declare_variable(Converter *converter, Variable variable, bool is_copy);
const TermRecord *declare_term(Converter *converter, Term term);
/* The label `parent.suffix`. */
Name add_child_label(Converter *converter, Name parent, Str suffix);
/* Appends an expression of the claim to `block`. */
void write_formula(Converter *converter, NodeId root);

/* unfold.c. Each bool is false if the budget is exceeded. */
/* Executes a variable or a term on `operands`. */
bool unfold_op(Converter *converter, Op op);
bool save_definition(Converter *converter, const Symbol *definition);
/* Empties the DAG, and sets `roots`, `in_claim`, `frame` and `node_variables`. */
bool unfold_claim(Converter *converter, Claim claim);

/* proof.c: on success the proof is `steps.items[0]`, and its variables are in `proof_variables`. */
Failure translate_proof(Converter *converter, Slice proof);

/* pairs.c: both set `pairs`. */
/* The declared pairs, and each fresh dummy with every other variable. */
void list_axiom_pairs(Converter *converter, const Symbol *statement);
/* The declared pairs, and those that the translated proof requires. */
Failure list_theorem_pairs(Converter *converter, const Symbol *theorem);

/* compress.c: appends the translated proof to `block`. */
void write_compressed_proof(Converter *converter);
