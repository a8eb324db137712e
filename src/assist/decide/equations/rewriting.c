#include "assist/decide/equations/rewriting.h"

typedef struct {
  RewriteRule rule;
  FlatTerm result; /* 0 if no rule applies */
} RewriteStep;

static Derivation derive_instance(RewriteSystem *system, RewriteRule rule, FlatTerm left,
                                  FlatTerm right) {
  Derivation source = system->equations.items[rule.equation].derivation;
  uint32_t cost = derivation_get_entry(&system->derivations, source).cost;
  return derivation_add(&system->derivations,
                        (DerivationEntry){DERIVATION_EQUATION,
                                          {left, right},
                                          .operands = {rule.equation, rule.is_reversed},
                                          .cost = cost});
}

Derivation rewriting_instantiate(RewriteSystem *system, RewriteRule rule,
                                 const FlatSubstitution *substitution) {
  const FlatTerm *sides = system->equations.items[rule.equation].sides;
  FlatTerm left = flat_substitute(system->terms, sides[rule.is_reversed], substitution);
  FlatTerm right = flat_substitute(system->terms, sides[!rule.is_reversed], substitution);
  return derive_instance(system, rule, left, right);
}

static RewriteStep rewrite_root(RewriteSystem *system, FlatTerm term, uint32_t first_rule) {
  FlatTerms *terms = system->terms;
  Head head = flat_get_entry(terms, term).head;
  graph_spend(terms->graph, COST_STEP + (system->rules.count - first_rule) / 4);
  for (uint32_t i = first_rule; i < system->rules.count; i++) {
    RewriteRule rule = system->rules.items[i];
    if (rule.head != head)
      continue;
    const Equation *equation = &system->equations.items[rule.equation];
    FlatTerm source = equation->sides[rule.is_reversed],
             target = equation->sides[!rule.is_reversed];
    FlatSubstitution substitution = {};
    if (flat_get_entry(terms, target).variable_mask &
            ~flat_get_entry(terms, source).variable_mask ||
        !flat_match(terms, source, term, &substitution))
      continue;
    FlatTerm result = flat_substitute(terms, target, &substitution);
    if (equation->is_oriented || ordering_is_greater(&system->ordering, terms, term, result))
      return (RewriteStep){rule, result};
  }
  return (RewriteStep){};
}

static bool can_continue(RewriteSystem *system, uint32_t depth) {
  FlatTerms *terms = system->terms;
  terms->has_overflowed |= depth > MAX_TERM_SIZE || terms->graph->work > system->work_limit ||
                           !graph_spend(terms->graph, COST_LOOKUP);
  return !terms->has_overflowed;
}

/* The root is tried first, so that a subterm that cancels is not rewritten needlessly.
   derive_normal_form must use the same strategy. */
static FlatTerm normalize_term(RewriteSystem *system, FlatTerm term, uint32_t depth) {
  FlatTerm current = term;
  while (can_continue(system, depth)) {
    FlatTerm next = map_get(&system->normal_forms, current);
    if (next) {
      current = next;
      break;
    }
    next = rewrite_root(system, current, 0).result;
    if (!next) {
      FlatEntry entry = flat_get_entry(system->terms, current);
      FlatTerm arguments[MAX_TERM_ARITY] = {};
      for (uint32_t i = 0; i < entry.arity; i++)
        arguments[i] = can_rewrite_argument(system, entry.head, i)
                           ? normalize_term(system, entry.arguments[i], depth + 1)
                           : entry.arguments[i];
      next = flat_make_term(system->terms, entry, arguments);
    }
    if (next == current)
      break;
    current = next;
  }
  if (!system->terms->has_overflowed) {
    map_put(&system->normal_forms, term, current);
    map_put(&system->normal_forms, current, current);
  }
  return current;
}

static Derivation derive_normal_form(RewriteSystem *system, FlatTerm term, uint32_t depth) {
  Derivations *store = &system->derivations;
  Derivation result = derive_reflexivity(store, term);
  while (normalize_term(system, term, depth) != term && can_continue(system, depth)) {
    RewriteStep step = rewrite_root(system, term, 0);
    FlatEntry entry = flat_get_entry(system->terms, term);
    Derivation arguments[MAX_TERM_ARITY] = {};
    for (uint32_t i = 0; !step.result && i < entry.arity; i++)
      arguments[i] = can_rewrite_argument(system, entry.head, i)
                         ? derive_normal_form(system, entry.arguments[i], depth + 1)
                         : derive_reflexivity(store, entry.arguments[i]);
    Derivation link = step.result ? derive_instance(system, step.rule, term, step.result)
                                  : derive_congruence(store, entry, arguments);
    term = derivation_get_entry(store, link).sides[1];
    result = derive_transitivity(store, result, link);
  }
  return result;
}

FlatTerm rewriting_normalize(RewriteSystem *system, FlatTerm term) {
  return normalize_term(system, term, 0);
}

Derivation rewriting_derive_normal_form(RewriteSystem *system, FlatTerm term) {
  return derive_normal_form(system, term, 0);
}

static bool is_instance(RewriteSystem *system, RewriteRule rule, FlatTerm left, FlatTerm right) {
  const Equation *equation = &system->equations.items[rule.equation];
  if (equation->is_oriented)
    return false;
  FlatSubstitution substitution = {};
  return flat_match(system->terms, equation->sides[rule.is_reversed], left, &substitution) &&
         flat_match(system->terms, equation->sides[!rule.is_reversed], right, &substitution);
}

bool rewriting_is_subsumed(RewriteSystem *system, FlatTerm left, FlatTerm right,
                           Derivation *result) {
  if (left == right) {
    if (result)
      *result = derive_reflexivity(&system->derivations, left);
    return true;
  }
  graph_spend(system->terms->graph, COST_STEP + system->rules.count / 2);
  for (uint32_t i = 0; i < system->rules.count; i++) {
    if (!is_instance(system, system->rules.items[i], left, right))
      continue;
    if (result)
      *result = derive_instance(system, system->rules.items[i], left, right);
    return true;
  }
  FlatEntry a = flat_get_entry(system->terms, left), b = flat_get_entry(system->terms, right);
  Derivation arguments[MAX_TERM_ARITY] = {};
  bool is_subsumed = a.head == b.head && a.arity > 0;
  for (uint32_t i = 0; is_subsumed && i < a.arity; i++)
    is_subsumed = (a.arguments[i] == b.arguments[i] || can_rewrite_argument(system, a.head, i)) &&
                  rewriting_is_subsumed(system, a.arguments[i], b.arguments[i],
                                        result ? &arguments[i] : nullptr);
  if (is_subsumed && result)
    *result = derive_congruence(&system->derivations, a, arguments);
  return is_subsumed;
}

bool rewriting_is_reducible(RewriteSystem *system, FlatTerm term, uint32_t first_rule) {
  FlatEntry entry = flat_get_entry(system->terms, term);
  for (uint32_t i = 0; i < entry.arity; i++)
    if (can_rewrite_argument(system, entry.head, i) &&
        rewriting_is_reducible(system, entry.arguments[i], first_rule))
      return true;
  return rewrite_root(system, term, first_rule).result != 0;
}

void rewriting_free(RewriteSystem *system) {
  map_free(&system->ordering.levels);
  derivations_free(&system->derivations);
  vec_free(&system->equations);
  vec_free(&system->rules);
  map_free(&system->normal_forms);
}
