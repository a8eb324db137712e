#include "assist/decide/equations/derivation.h"

constexpr uint32_t MAX_DERIVATION_DEPTH = 500;
constexpr uint32_t MAX_COST = 1 << 24;

Derivation derivation_add(Derivations *store, DerivationEntry entry) {
  if (entry.depth > MAX_DERIVATION_DEPTH) {
    store->terms->has_overflowed = true;
    return derive_reflexivity(store, entry.sides[1]);
  }
  graph_spend(store->terms->graph, COST_LOOKUP);
  entry.cost = min_u32(entry.cost, MAX_COST);
  vec_push(&store->entries, entry);
  return store->entries.count - 1;
}

Derivation derive_reflexivity(Derivations *store, FlatTerm term) {
  return derivation_add(store, (DerivationEntry){DERIVATION_REFLEXIVITY, .sides = {term, term}});
}

Derivation derive_congruence(Derivations *store, FlatEntry shape, const Derivation *arguments) {
  DerivationEntry entry = {DERIVATION_CONGRUENCE, .operands = {store->arguments.count}};
  for (uint32_t side = 0; side < 2; side++) {
    FlatTerm parts[MAX_TERM_ARITY] = {};
    for (uint32_t i = 0; i < shape.arity; i++) {
      parts[i] = derivation_get_entry(store, arguments[i]).sides[side];
      entry.depth = max_u32(entry.depth, derivation_get_entry(store, arguments[i]).depth + 1);
    }
    entry.sides[side] = flat_make_term(store->terms, shape, parts);
  }
  for (uint32_t i = 0; i < shape.arity; i++)
    entry.cost += derivation_get_entry(store, arguments[i]).cost + 2;
  if (entry.sides[0] == entry.sides[1] || store->terms->has_overflowed)
    return derive_reflexivity(store, entry.sides[0]);
  u32_append(&store->arguments, arguments, shape.arity);
  return derivation_add(store, entry);
}

Derivation derive_symmetry(Derivations *store, Derivation id) {
  DerivationEntry entry = derivation_get_entry(store, id);
  if (entry.type == DERIVATION_REFLEXIVITY)
    return id;
  if (entry.type == DERIVATION_TRANSITIVITY) {
    /* Iteration over the chain avoids rebuilding it once for each link. */
    Derivation result = derive_symmetry(store, entry.operands[1]);
    while (entry.type == DERIVATION_TRANSITIVITY) {
      Derivation prefix = entry.operands[0];
      entry = derivation_get_entry(store, prefix);
      Derivation link = entry.type == DERIVATION_TRANSITIVITY ? entry.operands[1] : prefix;
      result = derive_transitivity(store, result, derive_symmetry(store, link));
    }
    return result;
  }
  if (entry.type == DERIVATION_CONGRUENCE) {
    FlatEntry shape = flat_get_entry(store->terms, entry.sides[0]);
    Derivation arguments[MAX_TERM_ARITY] = {};
    for (uint32_t i = 0; i < shape.arity; i++)
      arguments[i] = derive_symmetry(store, store->arguments.items[entry.operands[0] + i]);
    return derive_congruence(store, shape, arguments);
  }
  return derivation_add(store,
                        (DerivationEntry){entry.type,
                                          {entry.sides[1], entry.sides[0]},
                                          .operands = {entry.operands[0], !entry.operands[1]},
                                          .cost = entry.cost});
}

static Derivation merge_congruences(Derivations *store, DerivationEntry a, DerivationEntry b) {
  FlatEntry shape = flat_get_entry(store->terms, a.sides[0]);
  Derivation arguments[MAX_TERM_ARITY] = {};
  for (uint32_t i = 0; i < shape.arity; i++)
    arguments[i] = derive_transitivity(store, store->arguments.items[a.operands[0] + i],
                                       store->arguments.items[b.operands[0] + i]);
  return derive_congruence(store, shape, arguments);
}

Derivation derive_transitivity(Derivations *store, Derivation first, Derivation second) {
  DerivationEntry a = derivation_get_entry(store, first), b = derivation_get_entry(store, second);
  if (a.type == DERIVATION_REFLEXIVITY || store->terms->has_overflowed)
    return second;
  if (b.type == DERIVATION_REFLEXIVITY)
    return first;
  if (b.type == DERIVATION_TRANSITIVITY)
    return derive_transitivity(store, derive_transitivity(store, first, b.operands[0]),
                               b.operands[1]);
  if (a.sides[0] == b.sides[1])
    return derive_reflexivity(store, a.sides[0]);
  /* A chain that returns to an earlier term is cut there. */
  for (DerivationEntry chain = a; chain.type == DERIVATION_TRANSITIVITY;) {
    Derivation prefix = chain.operands[0];
    chain = derivation_get_entry(store, prefix);
    if (graph_spend(store->terms->graph, COST_STEP) && chain.sides[1] == b.sides[1])
      return prefix;
  }
  bool is_chain = a.type == DERIVATION_TRANSITIVITY;
  DerivationEntry last = is_chain ? derivation_get_entry(store, a.operands[1]) : a;
  if (last.type == DERIVATION_CONGRUENCE && b.type == DERIVATION_CONGRUENCE) {
    Derivation merged = merge_congruences(store, last, b);
    return is_chain ? derive_transitivity(store, a.operands[0], merged) : merged;
  }
  return derivation_add(store, (DerivationEntry){DERIVATION_TRANSITIVITY,
                                                 {a.sides[0], b.sides[1]},
                                                 {first, second},
                                                 max_u32(a.depth, b.depth) + 1,
                                                 a.cost + b.cost + 1});
}

void derivations_free(Derivations *store) {
  vec_free(&store->entries);
  vec_free(&store->arguments);
}
