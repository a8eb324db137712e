/* Parses formulas by the database's own syntax axioms, for display and search. No verdict on a
   proof depends on this.

   A typecode is logical if it is `|-`, or if `$j syntax 'T' as 'U';` says so. Each axiom of another
   typecode that has no `$e` and no repeated variable is a rule of the grammar. */
#pragma once

#include "base/text/tuples.h"
#include "languages/metamath/check/database.h"

/* A shared parse tree, which is also the formula's syntax proof: a rule with one argument for each
   of its mandatory hypotheses, in their order, or the `$f` of a variable. 0 is none. */
typedef Tuple Formula;

/* In an expression to parse, TEMPLATE_VARIABLE with a typecode is a variable of that typecode, and
   WILDCARD plus a number is one of every typecode. Either is the rule of its leaf in the result. */
constexpr Symbol WILDCARD = TEMPLATE_VARIABLE | TEMPLATE_VARIABLE >> 1;

/* A node of the trie of rules. Its edges are in the grammar's `edges`. */
typedef struct {
  StatementId rule;       /* the first rule that ends here, or 0 */
  StatementId first_rule; /* the first rule that passes through it */
  bool has_constant_edge, has_variable_edge;
} TrieNode;

/* A rule or variable that matches the symbols from some position up to `end`. */
typedef struct {
  StatementId rule;
  Symbol typecode;
  uint32_t end;
  uint32_t first_child; /* an index into `children`, where they are in the order of the text */
  Formula formula;
} Match;

typedef struct {
  Database *database;
  Tuples formulas;
  Map logical_typecodes;   /* to the typecode that they are parsed as, or NOT_FOUND for any */
  VEC(TrieNode) trie;      /* the root is at 0 */
  Map edges;               /* from a node and a constant, or TEMPLATE_VARIABLE with a typecode */
  VEC(uint64_t) floatings; /* each `$f` as map_make_key(variable, id), sorted */
  U32Vector typecodes;     /* those that some `$f` has */
  U32Vector formula_by_statement;
  /* Scratch space of parse.c. */
  VEC(Match) matches;
  U32Vector children, path, first_match_by_position, words;
} Grammar;

Grammar *get_grammar(Database *database);

static inline bool is_logical_typecode(const Grammar *grammar, Symbol typecode) {
  return map_get(&grammar->logical_typecodes, typecode) != 0;
}

/* A database that has no logical typecode has no syntax steps to hide either. */
static inline bool is_syntax_typecode(const Grammar *grammar, Symbol typecode) {
  return grammar->logical_typecodes.count > 0 && !is_logical_typecode(grammar, typecode);
}

/* The `$f` of `variable` that is active at the statement `context`, or 0. */
StatementId find_floating(const Grammar *grammar, Symbol variable, StatementId context);

/* Parses all of `expression` after its typecode, with the variables that are active at `context`
   and the rules up to it. The result is 0 if it has no parse, or if finding one is far more work
   than its length suggests. Of several parses it is the same one each time. The typecode 0
   stands for any. */
Formula parse_formula(Grammar *grammar, Expression expression, StatementId context);

/* The statement's own expression, parsed once. */
Formula parse_statement(Grammar *grammar, StatementId id);

/* `arguments` has one formula for each mandatory hypothesis of `rule`; a `$f` has none. */
Formula make_formula(Grammar *grammar, StatementId rule, const Formula *arguments);

/* nullptr for a variable. */
static inline const Frame *get_rule_frame(const Grammar *grammar, StatementId rule) {
  return rule < TEMPLATE_VARIABLE ? database_get_statement(grammar->database, rule)->frame
                                  : nullptr;
}

static inline StatementId get_formula_rule(const Grammar *grammar, Formula formula) {
  return tuple_get_words(&grammar->formulas, formula)[0];
}

static inline uint32_t get_formula_arity(const Grammar *grammar, Formula formula) {
  return tuple_get_length(&grammar->formulas, formula) - 1;
}

static inline const Formula *get_formula_arguments(const Grammar *grammar, Formula formula) {
  return tuple_get_words(&grammar->formulas, formula) + 1;
}

/* The typecode of the rule or variable at its root. */
static inline Symbol get_formula_typecode(const Grammar *grammar, Formula formula) {
  StatementId rule = get_formula_rule(grammar, formula);
  return database_get_statement(grammar->database, rule)->expression.symbols[0];
}

static inline bool is_variable_formula(const Grammar *grammar, Formula formula) {
  return !get_rule_frame(grammar, get_formula_rule(grammar, formula));
}

/* The argument that is `position`th in the text, from 0. */
Formula get_written_argument(const Grammar *grammar, Formula formula, uint32_t position);

/* Appends each distinct subformula that is not in `visited`, arguments first, and adds it there. */
void collect_subformulas(const Grammar *grammar, Formula formula, Map *visited, U32Vector *out);

/* The template of an assertion's conclusion, with its typecode; see Frame. */
Expression get_conclusion_template(const Frame *frame);
