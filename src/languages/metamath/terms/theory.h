/* A database as a Theory of src/assist. A kind is a typecode, a variable is its `$f`, and a term is
   a rule of the grammar, with its arguments in the order of its hypotheses. Every term is
   primitive, since a Metamath proof must cite a definition to use it. */
#pragma once

#include "assist/terms/graph.h"
#include "languages/metamath/grammar/grammar.h"

/* Start with `(Terms){.grammar = grammar}`. */
typedef struct {
  Grammar *grammar;
  bool omits_hypotheses; /* an assertion's code is its conclusion alone */
  bool omits_coercions;  /* a rule with no constant and one argument stands for that argument */
  U32Vector rule_by_term, term_by_rule;
  VEC(Assertion) assertions; /* by statement, each encoded on first use */
  Arena arena;
  U32Vector code, pending;
} Terms;

/* An empty graph whose context is `terms`. A statement that has no parse is an opaque variable. */
Graph create_term_graph(Terms *terms);
void terms_free(Terms *terms);

/* The rule of a term, or the `$f` of a variable. */
static inline StatementId get_head_statement(const Terms *terms, Head head) {
  return get_head_type(head) == HEAD_TERM ? terms->rule_by_term.items[get_head_id(head) - 1]
                                          : get_head_id(head);
}

static inline bool is_logical_assertion(const Grammar *grammar, StatementId id) {
  const Statement *statement = database_get_statement(grammar->database, id);
  return statement->frame && !is_syntax_typecode(grammar, statement->expression.symbols[0]);
}

/* Whether a valid statement and each of its mandatory `$e` have a parse. */
bool has_parse(Grammar *grammar, StatementId id);

/* Appends the postfix code of `formula`. A wildcard is a HEAD_UNKNOWN with its number. */
void encode_formula(Terms *terms, Formula formula, U32Vector *code);
