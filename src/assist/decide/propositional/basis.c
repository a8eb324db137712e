#include "assist/decide/propositional/basis.h"

constexpr uint32_t MAX_DERIVATIONS = 2;
constexpr uint32_t MAX_DERIVATION_LENGTH = 10; /* with its terminator, RULE_NONE */

enum { FIRST_PREMISE = RULE_COUNT, SECOND_PREMISE };

/* A shape is its premises and then its conclusion, in Polish notation: C is implication, N is
   negation and K is conjunction. A derivation is a postfix proof. */
static const struct {
  const char *shape;
  uint8_t derivations[MAX_DERIVATIONS][MAX_DERIVATION_LENGTH];
} SPECIFICATIONS[RULE_COUNT] = {
    [RULE_MODUS_PONENS] = {.shape = "p Cpq q"},
    [RULE_WEAKENING] = {.shape = "CpCqp"},
    [RULE_DISTRIBUTION] = {.shape = "CCpCqrCCpqCpr"},
    [RULE_WEAKEN] = {"p Cqp", {{FIRST_PREMISE, RULE_WEAKENING, RULE_MODUS_PONENS}}},
    [RULE_DISTRIBUTE] = {"CpCqr CCpqCpr", {{FIRST_PREMISE, RULE_DISTRIBUTION, RULE_MODUS_PONENS}}},
    [RULE_MODUS_PONENS_UNDER] = {"Cpq CpCqr Cpr",
                                 {{FIRST_PREMISE, SECOND_PREMISE, RULE_DISTRIBUTE,
                                   RULE_MODUS_PONENS}}},
    [RULE_SYLLOGISM] = {"Cpq Cqr Cpr",
                        {{FIRST_PREMISE, SECOND_PREMISE, RULE_WEAKEN, RULE_MODUS_PONENS_UNDER}}},
    [RULE_IDENTITY] = {"Cpp", {{RULE_WEAKENING, RULE_WEAKENING, RULE_MODUS_PONENS_UNDER}}},
    [RULE_SWAP] = {"CpCqr CqCpr",
                   {{RULE_WEAKENING, FIRST_PREMISE, RULE_DISTRIBUTE, RULE_SYLLOGISM}}},
    [RULE_DISCHARGE] = {"q CpCqr Cpr",
                        {{FIRST_PREMISE, RULE_WEAKEN, SECOND_PREMISE, RULE_MODUS_PONENS_UNDER}}},
    [RULE_SYLLOGISM_INNER] = {"CpCqr Crs CpCqs",
                              {{FIRST_PREMISE, SECOND_PREMISE, RULE_WEAKEN, RULE_DISTRIBUTE,
                                RULE_SYLLOGISM}}},
    [RULE_SYLLOGISM_UNDER] = {"CpCqr CpCrs CpCqs",
                              {{FIRST_PREMISE, SECOND_PREMISE, RULE_WEAKENING, RULE_SYLLOGISM,
                                RULE_DISTRIBUTION, RULE_SYLLOGISM, RULE_MODUS_PONENS_UNDER}}},
    [RULE_REDUCTIO] = {.shape = "CCNpNqCCNpqp"},
    [RULE_TRANSPOSITION] = {"CCNpNqCqp",
                            {{RULE_WEAKENING, RULE_REDUCTIO, RULE_SWAP, RULE_SYLLOGISM, RULE_SWAP},
                             {RULE_DOUBLE_NEGATION_INTRO, RULE_CONTRAPOSITION,
                              RULE_DOUBLE_NEGATION_ELIM, RULE_SYLLOGISM_INNER, RULE_SWAP,
                              RULE_SYLLOGISM, RULE_SWAP}}},
    [RULE_EXPLOSION] = {"CNpCpq", {{RULE_WEAKENING, RULE_TRANSPOSITION, RULE_SYLLOGISM}}},
    [RULE_CLAVIUS] = {"CCNppp",
                      {{RULE_IDENTITY, RULE_EXPLOSION, RULE_DISTRIBUTE, RULE_TRANSPOSITION,
                        RULE_SYLLOGISM, RULE_MODUS_PONENS_UNDER}}},
    [RULE_DOUBLE_NEGATION_ELIM] = {"CNNpp", {{RULE_EXPLOSION, RULE_CLAVIUS, RULE_SYLLOGISM}}},
    [RULE_DOUBLE_NEGATION_INTRO] = {"CpNNp",
                                    {{RULE_DOUBLE_NEGATION_ELIM, RULE_TRANSPOSITION,
                                      RULE_MODUS_PONENS}}},
    [RULE_CONTRAPOSITION] = {"CCpqCNqNp",
                             {{RULE_DOUBLE_NEGATION_ELIM, RULE_IDENTITY, RULE_SWAP, RULE_SYLLOGISM,
                               RULE_DOUBLE_NEGATION_INTRO, RULE_SYLLOGISM_INNER, RULE_SWAP,
                               RULE_TRANSPOSITION, RULE_SYLLOGISM}}},
    [RULE_CONTRAPOSE] = {"Cpq CNqNp", {{FIRST_PREMISE, RULE_CONTRAPOSITION, RULE_MODUS_PONENS}}},
    [RULE_COUNTEREXAMPLE] = {"CpCNqNCpq",
                             {{RULE_IDENTITY, RULE_SWAP, RULE_CONTRAPOSITION, RULE_SYLLOGISM}}},
    [RULE_CASES] = {"Cpq CNpq q",
                    {{FIRST_PREMISE, RULE_CONTRAPOSE, SECOND_PREMISE, RULE_SYLLOGISM, RULE_CLAVIUS,
                      RULE_MODUS_PONENS}}},
    [RULE_NEGATION_FALSE] = {"Csp CsNNp",
                             {{FIRST_PREMISE, RULE_DOUBLE_NEGATION_INTRO, RULE_SYLLOGISM}}},
    [RULE_CONSEQUENT_TRUE] = {"Csq CsCpq", {{FIRST_PREMISE, RULE_WEAKENING, RULE_SYLLOGISM}}},
    [RULE_ANTECEDENT_FALSE] = {"CsNp CsCpq", {{FIRST_PREMISE, RULE_EXPLOSION, RULE_SYLLOGISM}}},
    [RULE_IMPLICATION_FALSE] = {"Csp CsNq CsNCpq",
                                {{SECOND_PREMISE, FIRST_PREMISE, RULE_COUNTEREXAMPLE,
                                  RULE_SYLLOGISM, RULE_MODUS_PONENS_UNDER}}},
    [RULE_EXPLODE_UNDER] = {"Csp CsNp Csq",
                            {{FIRST_PREMISE, SECOND_PREMISE, RULE_EXPLOSION, RULE_SYLLOGISM,
                              RULE_MODUS_PONENS_UNDER}}},
    [RULE_AND_LEFT] = {"CKpqp",
                       {{RULE_EXPLOSION, RULE_CONTRAPOSE, RULE_DOUBLE_NEGATION_ELIM,
                         RULE_SYLLOGISM}}},
    [RULE_AND_RIGHT] = {"CKpqq",
                        {{RULE_WEAKENING, RULE_CONTRAPOSE, RULE_DOUBLE_NEGATION_ELIM,
                          RULE_SYLLOGISM}}},
    [RULE_AND_INTRO] = {"CpCqKpq",
                        {{RULE_DOUBLE_NEGATION_INTRO, RULE_COUNTEREXAMPLE, RULE_SWAP,
                          RULE_SYLLOGISM, RULE_SWAP}}},
    [RULE_CURRY] = {"CKpqr CpCqr", {{RULE_AND_INTRO, FIRST_PREMISE, RULE_SYLLOGISM_INNER}}},
    [RULE_EXTEND_CONTEXT] = {"Cpr CKpqr", {{RULE_AND_LEFT, FIRST_PREMISE, RULE_SYLLOGISM}}},
    [RULE_CASES_UNDER] = {"CKspq CKsNpq Csq",
                          {{FIRST_PREMISE, RULE_CURRY, RULE_CONTRAPOSITION, RULE_SYLLOGISM,
                            SECOND_PREMISE, RULE_CURRY, RULE_SYLLOGISM_UNDER, RULE_CLAVIUS,
                            RULE_SYLLOGISM}}},
};

static Expr negate_expr(const Basis *basis, Expr expr) {
  return basis->negation ? expr_make_term(basis->prover, basis->negation, &expr) : 0;
}

/* 0 if the formula needs a negation and the library has none. */
static Expr parse_formula(const Basis *basis, const char **text) {
  Prover *prover = basis->prover;
  char symbol = *(*text)++;
  if (symbol >= 'p')
    return expr_make_placeholder(prover, (uint32_t)(symbol - 'p'));
  Expr left = parse_formula(basis, text);
  if (symbol == 'N')
    return negate_expr(basis, left);
  Expr right = parse_formula(basis, text);
  if (symbol == 'C')
    return expr_make_binary(prover, prover->implication, left, right);
  if (basis->conjunction)
    return expr_make_binary(prover, basis->conjunction, left, right);
  return negate_expr(
      basis, expr_make_binary(prover, prover->implication, left, negate_expr(basis, right)));
}

static Proof find_in_library(const Basis *basis, BasisRule rule) {
  const char *text = SPECIFICATIONS[rule].shape;
  Shape shape = {.conclusion = parse_formula(basis, &text)};
  while (shape.conclusion && *text++ == ' ') {
    shape.premises[shape.premise_count++] = shape.conclusion;
    shape.conclusion = parse_formula(basis, &text);
  }
  return shape.conclusion ? library_find_rule(basis->prover, &shape) : 0;
}

static uint32_t count_premises(uint8_t rule) {
  uint32_t count = 0;
  for (const char *text = SPECIFICATIONS[rule].shape; *text; text++)
    count += *text == ' ';
  return count;
}

static Proof run_derivation(const Basis *basis, const uint8_t *steps) {
  Proof stack[MAX_DERIVATION_LENGTH] = {};
  for (uint32_t depth = 0; *steps != RULE_NONE && depth < COUNT_OF(stack); steps++, depth++) {
    if (*steps >= FIRST_PREMISE) {
      stack[depth] = proof_make_parameter(basis->prover, *steps - FIRST_PREMISE);
    } else {
      depth -= min_u32(depth, count_premises(*steps));
      stack[depth] = proof_instantiate(basis->prover, basis->rules[*steps], &stack[depth]);
    }
  }
  return stack[0];
}

/* Returns whether a rule was added. */
static bool derive_absent_rules(Basis *basis) {
  bool has_added = false;
  for (uint32_t rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
    for (uint32_t i = 0; i < MAX_DERIVATIONS && !basis->rules[rule]; i++) {
      basis->rules[rule] = run_derivation(basis, SPECIFICATIONS[rule].derivations[i]);
      has_added |= basis->rules[rule] != 0;
    }
  }
  return has_added;
}

static void detect_negation(Basis *basis) {
  Prover *prover = basis->prover;
  for (uint32_t i = 0; i < prover->connectives.count && prover_spend(prover, COST_STEP); i++) {
    basis->negation = prover->connectives.items[i];
    if (graph_get_term(prover->graph, basis->negation)->arity == 1 &&
        (find_in_library(basis, RULE_TRANSPOSITION) || find_in_library(basis, RULE_EXPLOSION) ||
         find_in_library(basis, RULE_REDUCTIO) || find_in_library(basis, RULE_CONTRAPOSITION)))
      return;
  }
  basis->negation = 0;
}

void basis_init(Basis *basis, Prover *prover) {
  *basis = (Basis){prover, .conjunction = prover->conjunction};
  if (!prover->implication)
    return;
  detect_negation(basis);
  /* The derivations of these three hold only for ¬(p → ¬q). */
  if (!find_in_library(basis, RULE_AND_LEFT) || !find_in_library(basis, RULE_AND_RIGHT) ||
      !find_in_library(basis, RULE_AND_INTRO))
    basis->conjunction = 0;
  for (uint32_t rule = RULE_NONE + 1; rule < RULE_COUNT; rule++)
    basis->rules[rule] = find_in_library(basis, (BasisRule)rule);
  while (derive_absent_rules(basis)) {
  }
}

const char *basis_get_missing_rule(const Basis *basis) {
  if (!basis->rules[RULE_MODUS_PONENS])
    return "modus ponens (from p and p → q, infer q)";
  if (!basis->rules[RULE_CONSEQUENT_TRUE] && !basis->rules[RULE_WEAKENING])
    return "weakening (p → (q → p))";
  if (!basis->rules[RULE_MODUS_PONENS_UNDER] ||
      (!basis->rules[RULE_CASES_UNDER] && basis->rules[RULE_TRANSPOSITION]))
    return "distribution ((p → (q → r)) → ((p → q) → (p → r)))";
  return basis->rules[RULE_CASES_UNDER] ? nullptr : "transposition ((¬p → ¬q) → (q → p))";
}
