#include "assist/decide/equations/translate.h"

constexpr uint32_t MAX_TRANSLATION_DEPTH = 600;

typedef struct {
  Signature *signature;
  const RewriteSystem *system;
  const Axioms *axioms;
  Map equation_proofs; /* by equation and direction; all of its instances share the proof */
  uint32_t depth;
} Translator;

static Proof translate_node(Translator *translator, Derivation id, bool is_reversed);

static Relation get_relation(Translator *translator, FlatTerm term) {
  Signature *signature = translator->signature;
  return signature_get_relation(signature, flat_get_entry(&signature->terms, term).kind);
}

static Proof translate_equation(Translator *translator, Relation relation, uint32_t index,
                                bool is_reversed) {
  uint64_t key = map_make_key(index, is_reversed);
  if (map_get(&translator->equation_proofs, key))
    return map_get(&translator->equation_proofs, key) - 1;
  Prover *prover = translator->signature->prover;
  Derivation derivation = translator->system->equations.items[index].derivation;
  Proof proofs[2] = {translate_node(translator, derivation, false),
                     translate_node(translator, derivation, true)};
  /* Only the smaller direction is kept, so that a lemma for it serves both. */
  bool larger = proof_get_info(prover, proofs[1]).size >= proof_get_info(prover, proofs[0]).size;
  proofs[larger] = PROOF_APPLY(prover, relation.symmetry, proofs[!larger]);
  for (uint32_t direction = 0; direction < 2; direction++)
    map_put(&translator->equation_proofs, map_make_key(index, direction), proofs[direction] + 1);
  return proofs[is_reversed];
}

/* Changes the arguments of `mask`: at once if a rule does that, and otherwise one at a time. */
static Proof apply_congruence(Translator *translator, FlatTerm term, uint32_t mask,
                              const Proof *changes) {
  Signature *signature = translator->signature;
  Proof rule = signature_find_congruence(signature, term, mask);
  uint32_t rest = mask & (mask - 1);
  if (!rule && rest) {
    Proof first = apply_congruence(translator, term, mask ^ rest, changes);
    Proof second = apply_congruence(translator, term, rest, changes);
    return PROOF_APPLY(signature->prover, get_relation(translator, term).transitivity, first,
                       second);
  }
  FlatEntry entry = flat_get_entry(&signature->terms, term);
  Proof premises[MAX_TERM_ARITY] = {};
  for (uint32_t i = 0; i < entry.arity; i++)
    premises[i] =
        mask >> i & 1 ? changes[i] : get_relation(translator, entry.arguments[i]).reflexivity;
  return proof_instantiate(signature->prover, rule, premises);
}

static Proof translate_congruence(Translator *translator, DerivationEntry entry, bool is_reversed) {
  const Derivations *store = &translator->system->derivations;
  Proof changes[MAX_TERM_ARITY] = {};
  uint32_t mask = 0;
  for (uint32_t i = 0; i < flat_get_entry(store->terms, entry.sides[0]).arity; i++) {
    Derivation argument = store->arguments.items[entry.operands[0] + i];
    if (derivation_get_entry(store, argument).type == DERIVATION_REFLEXIVITY)
      continue;
    mask |= 1U << i;
    changes[i] = translate_node(translator, argument, is_reversed);
  }
  return apply_congruence(translator, entry.sides[0], mask, changes);
}

static Proof translate_entry(Translator *translator, DerivationEntry entry, bool is_reversed) {
  Prover *prover = translator->signature->prover;
  Relation relation = get_relation(translator, entry.sides[0]);
  switch (entry.type) {
  case DERIVATION_AXIOM: {
    Proof proof = translator->axioms->items[entry.operands[0]].proof;
    bool needs_symmetry = entry.operands[1] != is_reversed && proof != relation.reflexivity;
    return needs_symmetry ? PROOF_APPLY(prover, relation.symmetry, proof) : proof;
  }
  case DERIVATION_EQUATION:
    return translate_equation(translator, relation, entry.operands[0],
                              entry.operands[1] != is_reversed);
  case DERIVATION_TRANSITIVITY: {
    Proof first = translate_node(translator, entry.operands[is_reversed], is_reversed);
    Proof second = translate_node(translator, entry.operands[!is_reversed], is_reversed);
    if (first == relation.reflexivity || second == relation.reflexivity)
      return first == relation.reflexivity ? second : first;
    return PROOF_APPLY(prover, relation.transitivity, first, second);
  }
  case DERIVATION_CONGRUENCE:
    return translate_congruence(translator, entry, is_reversed);
  default:
    return relation.reflexivity;
  }
}

static Proof translate_node(Translator *translator, Derivation id, bool is_reversed) {
  if (translator->depth == MAX_TRANSLATION_DEPTH ||
      !prover_spend(translator->signature->prover, COST_LOOKUP))
    return 0;
  translator->depth++;
  Proof proof = translate_entry(
      translator, derivation_get_entry(&translator->system->derivations, id), is_reversed);
  translator->depth--;
  return proof;
}

Proof translate_derivation(Signature *signature, const RewriteSystem *system, const Axioms *axioms,
                           Derivation derivation) {
  Translator translator = {signature, system, .axioms = axioms};
  Proof proof = translate_node(&translator, derivation, false);
  map_free(&translator.equation_proofs);
  return proof;
}
