/* The kernel does not rely on its callers: it rejects input that no file can produce. */
#include "base/memory/host.h"
#include "base/memory/vec.h"
#include "languages/jhilbert/kernel/kernel.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SLICE(...) ((Slice){(const uint32_t[]){__VA_ARGS__}, COUNT_OF(((uint32_t[]){__VA_ARGS__}))})
#define NONE ((Slice){})
#define EXPECT(condition) assert_condition(condition, #condition)

[[noreturn]] void host_report_out_of_memory(void) { abort(); }

static void assert_condition(bool is_true, const char *condition) {
  if (is_true)
    return;
  fprintf(stderr, "assertion failed: %s\n", condition);
  exit(1);
}

typedef struct {
  Kernel *kernel;
  Variable formula, other_formula;
  Op p, q, x, negation;
} Fixture;

static Statement assume_claim(Fixture f, Claim claim) {
  return kernel_add_axiom(f.kernel, claim, NONE);
}

static void test_expressions(Fixture f) {
  EXPECT(assume_claim(f, (Claim){.code = SLICE(f.p, f.negation)}));
  EXPECT(!assume_claim(f, (Claim){.code = SLICE(f.x, f.negation)}));
  EXPECT(!assume_claim(f, (Claim){.code = SLICE(f.negation)}));
  EXPECT(!assume_claim(f, (Claim){.code = SLICE(f.p, f.q)}));
  EXPECT(!assume_claim(f, (Claim){SLICE(f.x, f.negation, f.p), .hypothesis_count = 1}));
  EXPECT(!assume_claim(f, (Claim){SLICE(f.p, f.x, f.negation, f.p), .hypothesis_count = 1}));
  Op misplaced = make_op(OP_STATEMENT, op_get_handle(f.negation));
  EXPECT(!assume_claim(f, (Claim){.code = SLICE(f.p, misplaced)}));
  EXPECT(!kernel_add_theorem(f.kernel));
}

static void test_proofs(Fixture f) {
  Claim same = {SLICE(f.p, f.p), .hypothesis_count = 1};
  Op first = make_op(OP_HYPOTHESIS, 0), second = make_op(OP_HYPOTHESIS, 1);
  EXPECT(kernel_check_proof(f.kernel, same, SLICE(first)).fault == ERROR_NONE);
  Statement theorem = kernel_add_theorem(f.kernel);
  EXPECT(kernel_get_status(f.kernel, theorem) == STATEMENT_PROVED);
  EXPECT(kernel_get_status(f.kernel, assume_claim(f, same)) == STATEMENT_AXIOM);

  EXPECT(kernel_check_proof(f.kernel, same, SLICE(second)).fault == ERROR_REJECTED);
  EXPECT(kernel_get_status(f.kernel, kernel_add_theorem(f.kernel)) == STATEMENT_FAILED);
  EXPECT(kernel_check_proof(f.kernel, same, SLICE(first, f.x, f.negation)).fault == ERROR_REJECTED);
  Claim ill_formed = {SLICE(f.p, f.x, f.negation), .hypothesis_count = 1};
  EXPECT(kernel_check_proof(f.kernel, ill_formed, SLICE(first)).fault == ERROR_REJECTED);
  EXPECT(kernel_check_statement(f.kernel, theorem, ill_formed).fault == ERROR_REJECTED);
}

/* Records `claim` with `proof`, and asserts that the verdict and the statement have `status`. */
static Statement record_theorem(Fixture f, Claim claim, Slice proof, StatementStatus status) {
  EXPECT(kernel_check_proof(f.kernel, claim, proof).status == status);
  Statement statement = kernel_add_theorem(f.kernel);
  EXPECT(kernel_get_status(f.kernel, statement) == status);
  return statement;
}

static Statement cite_statement(Fixture f, Statement cited, StatementStatus status) {
  Slice proof = SLICE(f.p, make_op(OP_STATEMENT, cited));
  return record_theorem(f, (Claim){.code = SLICE(f.p)}, proof, status);
}

static StatementStatus update_status(Fixture f, Statement statement) {
  kernel_update_status(f.kernel, statement);
  return kernel_get_status(f.kernel, statement);
}

static void test_statuses(Fixture f) {
  Claim claim = {.code = SLICE(f.p)};
  Statement failed = record_theorem(f, claim, NONE, STATEMENT_FAILED);
  Statement direct = cite_statement(f, failed, STATEMENT_DEPENDS_ON_FAILED);
  Statement indirect = cite_statement(f, direct, STATEMENT_DEPENDS_ON_FAILED);
  EXPECT(update_status(f, failed) == STATEMENT_FAILED);
  EXPECT(update_status(f, direct) == STATEMENT_DEPENDS_ON_FAILED);

  /* A replacement that cites the original is a cycle, and proves nothing. */
  Statement circular = cite_statement(f, indirect, STATEMENT_DEPENDS_ON_FAILED);
  EXPECT(kernel_replace_statement(f.kernel, failed, circular));
  EXPECT(!kernel_replace_statement(f.kernel, circular, failed));
  EXPECT(update_status(f, direct) == STATEMENT_DEPENDS_ON_FAILED);
  EXPECT(update_status(f, circular) == STATEMENT_DEPENDS_ON_FAILED);

  Statement lemma = cite_statement(f, assume_claim(f, claim), STATEMENT_PROVED);
  EXPECT(kernel_replace_statement(f.kernel, circular, cite_statement(f, lemma, STATEMENT_PROVED)));
  EXPECT(update_status(f, indirect) == STATEMENT_DEPENDS_ON_FAILED);
  EXPECT(update_status(f, direct) == STATEMENT_PROVED);
  EXPECT(update_status(f, indirect) == STATEMENT_PROVED);
  EXPECT(update_status(f, failed) == STATEMENT_FAILED);
}

static bool try_replacement(Fixture f, Claim original, Claim replacement) {
  Statement statement = assume_claim(f, original);
  return kernel_replace_statement(f.kernel, statement, assume_claim(f, replacement));
}

static void test_replacements(Fixture f) {
  Claim first = {SLICE(f.p, f.q, f.p), .hypothesis_count = 2}, apart = first;
  apart.groups = SLICE(f.formula, f.other_formula, 0);
  EXPECT(try_replacement(f, apart, apart));
  EXPECT(!try_replacement(f, first, apart));
  EXPECT(!try_replacement(f, first, (Claim){SLICE(f.p, f.q, f.q), .hypothesis_count = 2}));
  EXPECT(!try_replacement(f, first, (Claim){SLICE(f.p, f.q, f.q, f.p), .hypothesis_count = 3}));
  EXPECT(!try_replacement(f, (Claim){.code = SLICE(f.p)}, (Claim){.code = SLICE(f.x)}));
  Kind wff = kernel_get_term(f.kernel, op_get_handle(f.negation)).result;

  /* These unfold alike, but `q` is dropped: absent in one, private in one, mandatory in one. */
  Slice both = SLICE(f.formula, f.other_formula);
  Op left = make_op(OP_TERM, kernel_add_definition(f.kernel, both, SLICE(f.p), nullptr));
  Claim absent = {SLICE(f.p, f.p), .hypothesis_count = 1};
  Claim private = {SLICE(f.p, f.q, left, f.p), .hypothesis_count = 1};
  Claim mandatory = {SLICE(f.p, f.p, f.q, left), .hypothesis_count = 1};
  EXPECT(!try_replacement(f, absent, private));
  EXPECT(!try_replacement(f, private, mandatory));

  Op other = make_op(OP_TERM, kernel_add_term(f.kernel, wff, SLICE(wff), nullptr));
  EXPECT(!try_replacement(f, (Claim){.code = SLICE(f.p, f.negation)},
                          (Claim){.code = SLICE(f.p, other)}));
}

static void test_unchecked_joins(Fixture f) {
  Kind a = kernel_add_kind(f.kernel), b = kernel_add_kind(f.kernel);
  kernel_join_kinds(f.kernel, a, b, true);
  EXPECT(kernel_is_same_kind(f.kernel, a, b));
  EXPECT(!kernel_uses_unchecked_join(f.kernel));
  EXPECT(kernel_require_same_kind(f.kernel, a, b));
  EXPECT(kernel_uses_unchecked_join(f.kernel));
  EXPECT(kernel_uses_unchecked_join(f.kernel)); /* reading it does not clear it */
  kernel_reset_join_use(f.kernel);
  EXPECT(!kernel_uses_unchecked_join(f.kernel));
}

static void test_pairs(Fixture f) {
  Claim plain = {SLICE(f.p, f.q), .hypothesis_count = 1}, apart = plain, impossible = plain;
  apart.groups = SLICE(f.formula, f.other_formula, 0);
  impossible.groups = SLICE(f.formula, f.formula, 0);
  Op axiom = make_op(OP_STATEMENT, assume_claim(f, apart));
  Slice proof = SLICE(make_op(OP_HYPOTHESIS, 0), f.q, axiom);
  EXPECT(kernel_check_proof(f.kernel, apart, proof).fault == ERROR_NONE);
  EXPECT(kernel_check_proof(f.kernel, plain, proof).fault == ERROR_DISTINCT);
  Statement unusable = assume_claim(f, impossible);
  EXPECT(kernel_check_statement(f.kernel, unusable, apart).fault == ERROR_PAIR);
  EXPECT(kernel_check_statement(f.kernel, unusable, impossible).fault == ERROR_PAIR);
}

static void test_definitions(Fixture f) {
  Slice one = SLICE(f.formula), body = SLICE(f.p, f.negation);
  Term definition = kernel_add_definition(f.kernel, one, body, nullptr);
  kernel_begin_renaming(f.kernel);
  EXPECT(kernel_check_definition(f.kernel, definition, one, body, NONE));
  EXPECT(!kernel_check_definition(f.kernel, definition, one, SLICE(f.p, f.negation, f.p), NONE));
  EXPECT(!kernel_check_definition(f.kernel, definition, (Slice){}, body, NONE));
  EXPECT(!kernel_check_definition(f.kernel, op_get_handle(f.negation), one, body, NONE));
  EXPECT(!kernel_add_definition(f.kernel, SLICE(f.formula, f.formula), body, nullptr));
  EXPECT(!kernel_add_definition(f.kernel, one, SLICE(f.x, f.negation), nullptr));
}

static void test_binders(Fixture f) {
  Kind wff = kernel_get_term(f.kernel, op_get_handle(f.negation)).result;
  Binder second = {.bindings = SLICE(0, 1)}, lift = {.same_variable = true};
  EXPECT(kernel_add_term(f.kernel, wff, SLICE(wff, wff), &second));
  EXPECT(!kernel_add_term(f.kernel, wff, SLICE(wff), &second));
  EXPECT(!kernel_add_term(f.kernel, wff, SLICE(wff, wff), &lift));
  Term first =
      kernel_add_definition(f.kernel, SLICE(f.formula, f.other_formula), SLICE(f.p), nullptr);
  EXPECT(!kernel_check_binder(f.kernel, first, lift));
}

/* So many expressions differ in one position alone that some collide in the table of shared nodes.
   Each is then taken apart, which fails if it has become another. The positions are mixed, since
   evenly spaced handles never collide. */
static void test_near_equals(Fixture f) {
  enum { COUNT = 1200, WORDS = 3, HEAD = 2 };
  static Op code[COUNT + 1][WORDS];
  static Op parts[COUNT];
  Kind wff = kernel_get_term(f.kernel, op_get_handle(f.negation)).result;
  Op connective = make_op(OP_TERM, kernel_add_term(f.kernel, wff, SLICE(wff, wff), nullptr));
  for (uint32_t i = 0; i < COUNT; i++) {
    uint32_t position = i * i * i % 1009 % WORDS;
    Op head = make_op(OP_TERM, kernel_add_term(f.kernel, wff, SLICE(wff, wff), nullptr));
    Op variable = make_op(OP_VARIABLE, kernel_add_variable(f.kernel, wff));
    memcpy(code[i], (Op[]){f.p, f.q, connective}, sizeof code[i]);
    code[i][position] = position == HEAD ? head : variable;
    parts[i] = position == HEAD ? f.p : variable;
  }
  for (uint32_t i = 0; i < COUNT; i++) {
    code[COUNT][0] = parts[i];
    Claim rule = {SLICE(code[i][0], code[i][1], code[i][HEAD], parts[i]), .hypothesis_count = 1};
    Slice proof = SLICE(make_op(OP_HYPOTHESIS, i), make_op(OP_STATEMENT, assume_claim(f, rule)));
    Claim claim = {{(Op *)code, COUNT * WORDS + 1}, .hypothesis_count = COUNT};
    EXPECT(kernel_check_proof(f.kernel, claim, proof).fault == ERROR_NONE);
  }
}

int main(void) {
  Budget budget = {};
  for (Limit limit = LIMIT_NONE + 1; limit < LIMIT_COUNT; limit++)
    budget.limits[limit] = LIMITS[limit].default_value;
  budget_start(&budget);
  Kernel *kernel = kernel_new(&budget);
  Kind wff = kernel_add_kind(kernel), name = kernel_add_kind(kernel);
  Fixture f = {kernel, .formula = kernel_add_variable(kernel, wff)};
  f.other_formula = kernel_add_variable(kernel, wff);
  f.p = make_op(OP_VARIABLE, f.formula);
  f.q = make_op(OP_VARIABLE, f.other_formula);
  f.x = make_op(OP_VARIABLE, kernel_add_variable(kernel, name));
  f.negation = make_op(OP_TERM, kernel_add_term(kernel, wff, SLICE(wff), nullptr));
  test_expressions(f);
  test_proofs(f);
  test_statuses(f);
  test_replacements(f);
  test_unchecked_joins(f);
  test_pairs(f);
  test_definitions(f);
  test_binders(f);
  test_near_equals(f);
  kernel_free(kernel);
  return 0;
}
