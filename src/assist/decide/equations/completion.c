#include "assist/decide/equations/completion.h"

enum { LAW_COMMUTATIVE = 1, LAW_ASSOCIATIVE = 2, LAW_BOTH = 3 };

/* The size of each side of the associative law. */
constexpr uint32_t ASSOCIATIVE_SIZE = 5;

/* The weight of the distributive law. */
constexpr uint32_t MAX_SHORT_AXIOM_WEIGHT = 12;

static void push_pending(Completion *completion, Derivation derivation, uint32_t weight) {
  vec_push(&completion->pending[weight].derivations, derivation);
}

void completion_add_axiom(Completion *completion, uint32_t index, const FlatTerm sides[2]) {
  RewriteSystem *system = &completion->system;
  DerivationEntry entry = {DERIVATION_AXIOM, {sides[0], sides[1]}, .operands = {index}, .cost = 1};
  ordering_add_equation(&system->ordering, system->terms, sides);
  FlatEntry left = flat_get_entry(system->terms, sides[0]),
            right = flat_get_entry(system->terms, sides[1]);
  uint32_t weight = min_u32(left.size + right.size, MAX_PAIR_WEIGHT - 1);
  bool is_deferred = completion->options.defers_long_axioms && weight > MAX_SHORT_AXIOM_WEIGHT &&
                     (left.variable_mask | right.variable_mask);
  push_pending(completion, derivation_add(&system->derivations, entry), is_deferred ? weight : 0);
}

/* Records whether the equation is the commutative or the associative law of its head. */
static void record_law(Completion *completion, const Equation *equation) {
  FlatTerms *terms = completion->system.terms;
  FlatEntry entry = flat_get_entry(terms, equation->sides[0]);
  if (entry.arity != 2 || map_get(completion->system.congruence_masks, entry.head) != 3)
    return;
  FlatTerm x = flat_make_variable(terms, 0, entry.kind),
           y = flat_make_variable(terms, 1, entry.kind),
           z = flat_make_variable(terms, 2, entry.kind);
  FlatTerm xy = flat_make_term(terms, entry, (FlatTerm[]){x, y}),
           yz = flat_make_term(terms, entry, (FlatTerm[]){y, z});
  uint32_t laws = map_get(&completion->laws, entry.head);
  if (equation->sides[0] == xy &&
      equation->sides[1] == flat_make_term(terms, entry, (FlatTerm[]){y, x}))
    map_put(&completion->laws, entry.head, laws | LAW_COMMUTATIVE);
  if (equation->sides[0] == flat_make_term(terms, entry, (FlatTerm[]){xy, z}) &&
      equation->sides[1] == flat_make_term(terms, entry, (FlatTerm[]){x, yz}))
    map_put(&completion->laws, entry.head, laws | LAW_ASSOCIATIVE);
}

/* A hash that is invariant under the associative and commutative laws. The operands of such a
   symbol are summed; `parent` is the head whose sum `term` contributes to. */
static uint32_t hash_modulo_laws(const Completion *completion, FlatTerm term, Head parent) {
  FlatEntry entry = flat_get_entry(completion->system.terms, term);
  bool is_sum = map_get(&completion->laws, entry.head) == LAW_BOTH;
  uint32_t hash = 0;
  graph_spend(completion->system.terms->graph, COST_STEP);
  for (uint32_t i = 0; i < entry.arity; i++) {
    uint32_t part = hash_modulo_laws(completion, entry.arguments[i], is_sum ? entry.head : 0);
    hash = is_sum ? hash + part : hash_u64(map_make_key(hash, part));
  }
  return entry.head == parent ? hash : hash_u64(map_make_key(entry.head, hash));
}

/* The permutations of three operands suffice to sort any ground sum, so larger ones are redundant.
   A hash collision only loses an equation. */
static bool is_redundant(Completion *completion, FlatTerm left, FlatTerm right) {
  RewriteSystem *system = &completion->system;
  if (system->terms->has_overflowed || rewriting_is_subsumed(system, left, right, nullptr))
    return true;
  return completion->laws.count > 0 &&
         flat_get_entry(system->terms, left).size > ASSOCIATIVE_SIZE &&
         hash_modulo_laws(completion, left, 0) == hash_modulo_laws(completion, right, 0);
}

/* `inner` is unified with the subterm of `outer`'s source at `path`. */
typedef struct {
  RewriteRule outer, inner;
  FlatSubstitution renaming; /* separates the variables of `inner` from those of `outer` */
  FlatTerm inner_source;     /* renamed */
  uint8_t path[MAX_TERM_SIZE];
} Overlap;

/* Applies `inner` to the subterm of `term` that the first `length` indices of `path` lead to. */
static Derivation derive_in_context(RewriteSystem *system, FlatTerm term, const uint8_t *path,
                                    uint32_t length, Derivation inner) {
  if (length == 0)
    return inner;
  FlatEntry entry = flat_get_entry(system->terms, term);
  Derivation arguments[MAX_TERM_ARITY] = {};
  for (uint32_t i = 0; i < entry.arity; i++)
    arguments[i] = i == *path
                       ? derive_in_context(system, entry.arguments[i], path + 1, length - 1, inner)
                       : derive_reflexivity(&system->derivations, entry.arguments[i]);
  return derive_congruence(&system->derivations, entry, arguments);
}

static bool is_increasing(RewriteSystem *system, Derivation instance) {
  DerivationEntry entry = derivation_get_entry(&system->derivations, instance);
  return system->terms->has_overflowed ||
         (!system->equations.items[entry.operands[0]].is_oriented &&
          ordering_is_greater(&system->ordering, system->terms, entry.sides[1], entry.sides[0]));
}

/* Returns whether the critical pair has become pending. */
static bool add_critical_pair(Completion *completion, const Overlap *overlap, uint32_t depth,
                              const FlatSubstitution *unifier) {
  RewriteSystem *system = &completion->system;
  Derivations *store = &system->derivations;
  FlatSubstitution composed = {};
  for (uint32_t i = 0; i < MAX_EQUATION_VARIABLES && overlap->renaming.values[i]; i++)
    composed.values[i] = flat_substitute(system->terms, overlap->renaming.values[i], unifier);
  Derivation outer = rewriting_instantiate(system, overlap->outer, unifier);
  Derivation inner = rewriting_instantiate(system, overlap->inner, &composed);
  if (is_increasing(system, outer) || is_increasing(system, inner))
    return false;
  FlatTerm peak = derivation_get_entry(store, outer).sides[0];
  inner = derive_in_context(system, peak, overlap->path, depth, inner);
  FlatTerm left = rewriting_normalize(system, derivation_get_entry(store, outer).sides[1]);
  FlatTerm right = rewriting_normalize(system, derivation_get_entry(store, inner).sides[1]);
  uint32_t weight =
      flat_get_entry(system->terms, left).size + flat_get_entry(system->terms, right).size;
  if (weight >= MAX_PAIR_WEIGHT || is_redundant(completion, left, right))
    return false;
  Derivation pair = derive_transitivity(store, derive_symmetry(store, outer), inner);
  if (completion->options.steps_per_weight)
    weight += derivation_get_entry(store, pair).cost / completion->options.steps_per_weight;
  push_pending(completion, pair, min_u32(weight, MAX_PAIR_WEIGHT - 1));
  return true;
}

static void superpose_subterms(Completion *completion, Overlap *overlap, FlatTerm term,
                               uint32_t depth) {
  RewriteSystem *system = &completion->system;
  FlatEntry entry = flat_get_entry(system->terms, term);
  graph_spend(system->terms->graph, COST_STEP);
  if (entry.head == overlap->inner.head && !is_flat_variable(entry)) {
    FlatSubstitution unifier = {};
    Derivations *store = &system->derivations;
    uint32_t entry_count = store->entries.count, argument_count = store->arguments.count;
    system->terms->has_overflowed = false;
    if (!flat_unify(system->terms, term, overlap->inner_source, &unifier) ||
        !add_critical_pair(completion, overlap, depth, &unifier)) {
      store->entries.count = entry_count;
      store->arguments.count = argument_count;
    }
  }
  for (uint32_t i = 0; i < entry.arity; i++) {
    overlap->path[depth] = (uint8_t)i;
    if (can_rewrite_argument(system, entry.head, i))
      superpose_subterms(completion, overlap, entry.arguments[i], depth + 1);
  }
}

static void superpose_rules(Completion *completion, RewriteRule outer, RewriteRule inner) {
  RewriteSystem *system = &completion->system;
  const Equation *first = &system->equations.items[outer.equation],
                 *second = &system->equations.items[inner.equation];
  if (system->terms->graph->work > system->work_limit)
    return;
  Overlap overlap = {outer, .inner = inner};
  uint32_t next_index = first->variable_count;
  for (uint32_t side = 0; side < 2; side++)
    flat_number_variables(system->terms, second->sides[side], &overlap.renaming, &next_index);
  overlap.inner_source =
      flat_substitute(system->terms, second->sides[inner.is_reversed], &overlap.renaming);
  superpose_subterms(completion, &overlap, first->sides[outer.is_reversed], 0);
}

/* Generates the critical pairs of the equation at `index` with itself and with earlier ones. */
static void superpose_equation(Completion *completion, uint32_t index) {
  const RewriteSystem *system = &completion->system;
  for (uint32_t i = 0; i < system->rules.count; i++) {
    RewriteRule rule = system->rules.items[i];
    for (uint32_t j = 0; rule.equation == index && j <= i; j++) {
      superpose_rules(completion, rule, system->rules.items[j]);
      if (j != i)
        superpose_rules(completion, system->rules.items[j], rule);
    }
  }
}

/* Makes pending again each equation that the rules from `first_rule` on simplify. */
static void retire_reducible_equations(Completion *completion, uint32_t first_rule) {
  RewriteSystem *system = &completion->system;
  for (uint32_t i = 0; i < first_rule; i++) {
    RewriteRule rule = system->rules.items[i];
    Equation *equation = &system->equations.items[rule.equation];
    if (rule.is_reversed || !(rewriting_is_reducible(system, equation->sides[0], first_rule) ||
                              rewriting_is_reducible(system, equation->sides[1], first_rule)))
      continue;
    equation->is_retired = true;
    push_pending(completion, rewriting_instantiate(system, rule, &(FlatSubstitution){}), 0);
  }
  uint32_t kept_count = 0;
  for (uint32_t i = 0; i < system->rules.count; i++)
    if (!system->equations.items[system->rules.items[i].equation].is_retired)
      system->rules.items[kept_count++] = system->rules.items[i];
  system->rules.count = kept_count;
}

static void add_equation(Completion *completion, Derivation derivation) {
  RewriteSystem *system = &completion->system;
  FlatTerms *terms = system->terms;
  DerivationEntry entry = derivation_get_entry(&system->derivations, derivation);
  bool is_reversed = ordering_is_greater(&system->ordering, terms, entry.sides[1], entry.sides[0]);
  Equation equation = {
      .derivation = is_reversed ? derive_symmetry(&system->derivations, derivation) : derivation,
      .is_oriented = is_reversed ||
                     ordering_is_greater(&system->ordering, terms, entry.sides[0], entry.sides[1])};
  FlatSubstitution renaming = {};
  for (uint32_t side = 0; side < 2; side++) {
    FlatTerm term = entry.sides[side != is_reversed];
    flat_number_variables(terms, term, &renaming, &equation.variable_count);
    equation.sides[side] = flat_substitute(terms, term, &renaming);
  }
  if (equation.variable_count > MAX_EQUATION_VARIABLES || terms->has_overflowed)
    return;
  uint32_t first_rule = system->rules.count;
  for (uint32_t side = 0; side < (equation.is_oriented ? 1U : 2U); side++)
    vec_push(&system->rules, (RewriteRule){flat_get_entry(terms, equation.sides[side]).head,
                                           system->equations.count, side == 1});
  vec_push(&system->equations, equation);
  record_law(completion, &equation);
  retire_reducible_equations(completion, first_rule);
  map_free(&system->normal_forms);
}

/* From a derivation of `s = t`, derives that the normal forms of `s` and `t` are equal. */
static void select_equation(Completion *completion, Derivation derivation) {
  RewriteSystem *system = &completion->system;
  Derivations *store = &system->derivations;
  DerivationEntry entry = derivation_get_entry(store, derivation);
  FlatTerm left = rewriting_normalize(system, entry.sides[0]);
  if (is_redundant(completion, left, rewriting_normalize(system, entry.sides[1])))
    return;
  Derivation prefix = derive_symmetry(store, rewriting_derive_normal_form(system, entry.sides[0]));
  Derivation suffix = rewriting_derive_normal_form(system, entry.sides[1]);
  add_equation(completion,
               derive_transitivity(store, derive_transitivity(store, prefix, derivation), suffix));
}

static bool prove_goal(Completion *completion) {
  RewriteSystem *system = &completion->system;
  Derivations *store = &system->derivations;
  system->terms->has_overflowed = false;
  if (rewriting_is_subsumed(system, completion->goal[0], completion->goal[1],
                            &completion->solution))
    return !system->terms->has_overflowed;
  FlatTerm left = rewriting_normalize(system, completion->goal[0]);
  FlatTerm right = rewriting_normalize(system, completion->goal[1]);
  Derivation middle = 0;
  if (!rewriting_is_subsumed(system, left, right, &middle))
    return false;
  Derivation prefix = rewriting_derive_normal_form(system, completion->goal[0]);
  Derivation suffix =
      derive_symmetry(store, rewriting_derive_normal_form(system, completion->goal[1]));
  completion->solution =
      derive_transitivity(store, derive_transitivity(store, prefix, middle), suffix);
  return !system->terms->has_overflowed;
}

CompletionState completion_run_step(Completion *completion) {
  RewriteSystem *system = &completion->system;
  uint32_t weight = 0;
  while (weight < MAX_PAIR_WEIGHT &&
         completion->pending[weight].next == completion->pending[weight].derivations.count)
    weight++;
  graph_spend(system->terms->graph, COST_LOOKUP);
  system->terms->has_overflowed = false;
  if (weight > 0 && completion->superposed_count < system->equations.count) {
    superpose_equation(completion, completion->superposed_count++);
    return COMPLETION_PAUSED;
  }
  if (weight == MAX_PAIR_WEIGHT)
    return prove_goal(completion) ? COMPLETION_PROVED : COMPLETION_SATURATED;
  uint32_t equation_count = system->equations.count;
  select_equation(
      completion,
      completion->pending[weight].derivations.items[completion->pending[weight].next++]);
  /* All axioms are added first, since a later one often gives a shorter proof. */
  bool is_due = (weight == 0 || system->equations.count > equation_count) &&
                completion->pending[0].next == completion->pending[0].derivations.count;
  return is_due && prove_goal(completion) ? COMPLETION_PROVED : COMPLETION_PAUSED;
}

void completion_free(Completion *completion) {
  rewriting_free(&completion->system);
  for (uint32_t weight = 0; weight < MAX_PAIR_WEIGHT; weight++)
    vec_free(&completion->pending[weight].derivations);
  map_free(&completion->laws);
}
