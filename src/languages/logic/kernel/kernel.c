#include "languages/logic/kernel/kernel.h"

struct Kernel {
  Phrases *phrases;
  VEC(Theorem) theorems; /* number n is at n - 1 */
  U32Vector numbers;     /* by phrase */
  Matcher matcher;
  /* The current substitution, and its memoized result for each phrase. */
  Capture substitution;
  VEC(Memo) memos;
  uint32_t generation;
};

uint32_t kernel_get_number(const Kernel *kernel, Phrase phrase) {
  return phrase < kernel->numbers.count ? kernel->numbers.items[phrase] : 0;
}

uint32_t kernel_count_theorems(const Kernel *kernel) { return kernel->theorems.count; }

Theorem kernel_get_theorem(const Kernel *kernel, uint32_t number) {
  return kernel->theorems.items[number - 1];
}

Capture kernel_get_capture(const Kernel *kernel) { return kernel->substitution; }

/* The one place where a statement becomes proven. */
static Phrase add_theorem(Kernel *kernel, Phrase statement, Rule rule, uint32_t first,
                          uint32_t second) {
  if (!statement || !budget_is_ok(kernel->phrases->budget))
    return 0;
  if (!kernel_get_number(kernel, statement)) {
    vec_push(&kernel->theorems, (Theorem){statement, rule, {first, second}});
    u32_extend(&kernel->numbers, kernel->phrases->nodes.count);
    kernel->numbers.items[statement] = kernel->theorems.count;
  }
  return statement;
}

/* `result`, proven if `premise` is. */
static Phrase derive_theorem(Kernel *kernel, Phrase result, Rule rule, Phrase premise) {
  uint32_t number = kernel_get_number(kernel, premise);
  return number ? add_theorem(kernel, result, rule, number, 0) : result;
}

static Phrase add_axiom(Kernel *kernel, Rule rule, Phrase statement) {
  return add_theorem(kernel, statement, rule, 0, 0);
}

static Phrase make_phrase(Kernel *kernel, PhraseKind kind, Phrase left, Phrase right) {
  return phrase_make(kernel->phrases, kind, left, right);
}

static Phrase make_implies(Kernel *kernel, Phrase a, Phrase b) {
  return make_phrase(kernel, PHRASE_IMPLIES, a, b);
}

static Phrase make_equals(Kernel *kernel, Phrase a, Phrase b) {
  return make_phrase(kernel, PHRASE_EQUALS, a, b);
}

static Phrase make_negation(Kernel *kernel, Phrase a) {
  return make_phrase(kernel, PHRASE_NOT, a, 0);
}
static Phrase make_successor(Kernel *kernel, Phrase a) {
  return make_phrase(kernel, PHRASE_SUCCESSOR, a, 0);
}

static void add_logic_axioms(Kernel *k) {
  Phrase a = phrase_make_variable(k->phrases, SORT_STATEMENT, NAME_A);
  Phrase b = phrase_make_variable(k->phrases, SORT_STATEMENT, NAME_B);
  Phrase c = phrase_make_variable(k->phrases, SORT_STATEMENT, NAME_C);
  Phrase distributed = make_implies(k, make_implies(k, a, b), make_implies(k, a, c));
  add_axiom(k, RULE_AXIOM, make_implies(k, a, make_implies(k, b, a)));
  add_axiom(k, RULE_AXIOM, make_implies(k, make_implies(k, a, make_implies(k, b, c)), distributed));
  add_axiom(k, RULE_AXIOM,
            make_implies(k, make_implies(k, make_negation(k, a), make_negation(k, b)),
                         make_implies(k, b, a)));
}

static void add_arithmetic_axioms(Kernel *k) {
  Phrase x = phrase_make_variable(k->phrases, SORT_TERM, NAME_X), next_x = make_successor(k, x);
  Phrase y = phrase_make_variable(k->phrases, SORT_TERM, NAME_Y), next_y = make_successor(k, y);
  Phrase zero = make_phrase(k, PHRASE_ZERO, 0, 0);
  Phrase sum = make_phrase(k, PHRASE_SUM, x, y), product = make_phrase(k, PHRASE_PRODUCT, x, y);
  add_axiom(k, RULE_AXIOM, make_negation(k, make_equals(k, zero, next_x)));
  add_axiom(k, RULE_AXIOM, make_implies(k, make_equals(k, next_x, next_y), make_equals(k, x, y)));
  add_axiom(k, RULE_AXIOM, make_equals(k, make_phrase(k, PHRASE_SUM, x, zero), x));
  add_axiom(k, RULE_AXIOM,
            make_equals(k, make_phrase(k, PHRASE_SUM, x, next_y), make_successor(k, sum)));
  add_axiom(k, RULE_AXIOM, make_equals(k, make_phrase(k, PHRASE_PRODUCT, x, zero), zero));
  add_axiom(k, RULE_AXIOM,
            make_equals(k, make_phrase(k, PHRASE_PRODUCT, x, next_y),
                        make_phrase(k, PHRASE_SUM, product, x)));
  add_axiom(k, RULE_AXIOM, make_equals(k, x, x));
}

Kernel *kernel_new(Phrases *phrases) {
  Kernel *kernel = heap_alloc_zeroed(sizeof *kernel);
  kernel->phrases = kernel->matcher.phrases = phrases;
  add_logic_axioms(kernel);
  add_arithmetic_axioms(kernel);
  return kernel;
}

void kernel_free(Kernel *kernel) {
  vec_free(&kernel->theorems);
  vec_free(&kernel->numbers);
  vec_free(&kernel->memos);
  matcher_free(&kernel->matcher);
  heap_free(kernel);
}

static Phrase replace_variable(Kernel *kernel, Phrase phrase);

static Phrase replace_parts(Kernel *kernel, Phrase phrase, Node node) {
  Phrase left = replace_variable(kernel, node.left);
  Phrase right = left ? replace_variable(kernel, node.right) : 0;
  if (left == node.left && right == node.right)
    return phrase;
  /* The capture condition. It holds for logical variables too: the schemas take them to be
     independent of every number. */
  if (right && node.kind == PHRASE_FORALL &&
      phrase_has_free(kernel->phrases, kernel->substitution.replacement, node.left)) {
    kernel->substitution.binder = node.left;
    return 0;
  }
  return derive_theorem(kernel, make_phrase(kernel, node.kind, left, right), RULE_SUBSTITUTION,
                        phrase);
}

static Phrase replace_variable(Kernel *kernel, Phrase phrase) {
  Phrases *phrases = kernel->phrases;
  Phrase variable = kernel->substitution.variable;
  if (phrase == variable)
    return kernel->substitution.replacement;
  if (!phrase_may_contain(phrases, phrase, variable))
    return phrase;
  Node node = phrase_get_node(phrases, phrase);
  if (node.name || (node.kind == PHRASE_FORALL && node.left == variable))
    return phrase;
  if (kernel->memos.items[phrase].generation == kernel->generation)
    return kernel->memos.items[phrase].value;
  if (!budget_spend(phrases->budget, COST_STEP) || !budget_enter(phrases->budget))
    return 0;
  Phrase result = replace_parts(kernel, phrase, node);
  budget_leave(phrases->budget);
  kernel->memos.items[phrase] = (Memo){kernel->generation, result};
  return result;
}

Phrase kernel_substitute(Kernel *kernel, Phrase phrase, Phrase variable, Phrase replacement) {
  Phrases *phrases = kernel->phrases;
  kernel->substitution = (Capture){variable, replacement, 0};
  /* Each generation costs work, and the work limit is below 2^32: generations cannot wrap. */
  if (!phrase_is_variable(phrases, variable) ||
      phrase_get_sort(phrases, variable) != phrase_get_sort(phrases, replacement) ||
      !budget_spend(phrases->budget, COST_LOOKUP))
    return 0;
  kernel->generation++;
  while (kernel->memos.count <= phrase)
    vec_push(&kernel->memos, (Memo){});
  return replace_variable(kernel, phrase);
}

Phrase kernel_generalize(Kernel *kernel, Phrase variable, Phrase body) {
  return derive_theorem(kernel, make_phrase(kernel, PHRASE_FORALL, variable, body),
                        RULE_GENERALIZATION, body);
}

Phrase kernel_apply_modus_ponens(Kernel *kernel, Phrase implication) {
  Node node = phrase_get_node(kernel->phrases, implication);
  uint32_t major = kernel_get_number(kernel, implication),
           minor = kernel_get_number(kernel, node.left);
  if (node.kind != PHRASE_IMPLIES || !major || !minor)
    return 0;
  return add_theorem(kernel, node.right, RULE_MODUS_PONENS, major, minor);
}

Phrase kernel_match_instance(Kernel *kernel, Phrase general, Phrase special) {
  if (!match_instance(&kernel->matcher, general, special))
    return 0;
  return derive_theorem(kernel, special, RULE_INSTANCE, general);
}

Phrase kernel_add_instantiation(Kernel *kernel, Phrase quantified, Phrase term) {
  Node all = phrase_get_node(kernel->phrases, quantified);
  if (all.kind != PHRASE_FORALL)
    return 0;
  Phrase instance = kernel_substitute(kernel, all.right, all.left, term);
  return add_axiom(kernel, RULE_INSTANTIATION, make_implies(kernel, quantified, instance));
}

Phrase kernel_add_distribution(Kernel *kernel, Phrase quantified) {
  Node all = phrase_get_node(kernel->phrases, quantified);
  Node body = phrase_get_node(kernel->phrases, all.right);
  if (all.kind != PHRASE_FORALL || body.kind != PHRASE_IMPLIES)
    return 0;
  Phrase all_a = kernel_generalize(kernel, all.left, body.left);
  Phrase all_b = kernel_generalize(kernel, all.left, body.right);
  return add_axiom(kernel, RULE_DISTRIBUTION,
                   make_implies(kernel, quantified, make_implies(kernel, all_a, all_b)));
}

Phrase kernel_add_vacuous(Kernel *kernel, Phrase statement, Phrase x) {
  if (phrase_has_free(kernel->phrases, statement, x))
    return 0;
  return add_axiom(kernel, RULE_VACUOUS,
                   make_implies(kernel, statement, kernel_generalize(kernel, x, statement)));
}

Phrase kernel_add_indiscernibility(Kernel *kernel, Phrase statement, Phrase x, Phrase y) {
  if (phrase_get_kind(kernel->phrases, y) != PHRASE_NUMERIC)
    return 0;
  Phrase changed = kernel_substitute(kernel, statement, x, y);
  return add_axiom(
      kernel, RULE_INDISCERNIBILITY,
      make_implies(kernel, make_equals(kernel, x, y), make_implies(kernel, statement, changed)));
}

Phrase kernel_add_induction(Kernel *kernel, Phrase statement, Phrase x) {
  Phrase base = kernel_substitute(kernel, statement, x, make_phrase(kernel, PHRASE_ZERO, 0, 0));
  Phrase next = kernel_substitute(kernel, statement, x, make_successor(kernel, x));
  Phrase step = kernel_generalize(kernel, x, make_implies(kernel, statement, next));
  Phrase all = kernel_generalize(kernel, x, statement);
  return add_axiom(kernel, RULE_INDUCTION,
                   make_implies(kernel, base, make_implies(kernel, step, all)));
}
