#include "assist/decide/equations/signature.h"

static KindId get_canonical_kind(Signature *signature, Head head) {
  Graph *graph = signature->prover->graph;
  KindId kind = get_head_type(head) == HEAD_TERM
                    ? graph_get_term(graph, get_head_id(head))->kind
                    : graph->theory->get_variable_kind(graph->context, get_head_id(head));
  for (uint32_t i = 0; i < signature->kinds.count; i++) {
    KindId known = signature->kinds.items[i];
    if (known == kind || graph->theory->are_kinds_joined(graph->context, known, kind))
      return known;
  }
  vec_push(&signature->kinds, kind);
  return kind;
}

static Relation find_relation_rules(Prover *prover, TermId term) {
  Expr a = expr_make_placeholder(prover, 0), b = expr_make_placeholder(prover, 1),
       c = expr_make_placeholder(prover, 2);
  Expr aa = expr_make_binary(prover, term, a, a), ab = expr_make_binary(prover, term, a, b),
       ba = expr_make_binary(prover, term, b, a), ac = expr_make_binary(prover, term, a, c),
       bc = expr_make_binary(prover, term, b, c);
  Relation relation = {term, library_find_rule(prover, &(Shape){.conclusion = aa}),
                       library_find_rule(prover, &(Shape){{ab}, 1, ba}),
                       library_find_rule(prover, &(Shape){{ab, bc}, 2, ac})};
  if (!relation.reflexivity || (relation.symmetry && relation.transitivity))
    return relation;
  /* Axioms often state only the Euclidean law, which implies the other two. */
  Proof euclidean = library_find_rule(prover, &(Shape){{ab, ac}, 2, bc});
  Proof first = proof_make_parameter(prover, 0), second = proof_make_parameter(prover, 1);
  if (!relation.symmetry)
    relation.symmetry = PROOF_APPLY(prover, euclidean, first, relation.reflexivity);
  if (!relation.transitivity)
    relation.transitivity =
        PROOF_APPLY(prover, euclidean, PROOF_APPLY(prover, relation.symmetry, first), second);
  return relation;
}

static bool is_equivalence(Relation relation) {
  return relation.reflexivity && relation.symmetry && relation.transitivity;
}

static Relation set_relation(Signature *signature, KindId kind, Relation relation) {
  vec_push(&signature->relations, relation);
  map_put(&signature->relation_indices, kind, signature->relations.count);
  return relation;
}

/* The candidates are the terms that a statement says are reflexive. */
Relation signature_get_relation(Signature *signature, KindId kind) {
  uint32_t index = map_get(&signature->relation_indices, kind);
  if (index)
    return signature->relations.items[index - 1];
  Prover *prover = signature->prover;
  for (uint32_t i = 0; i < prover->library.count && prover_spend(prover, COST_STEP); i++) {
    LibraryEntry entry = prover->library.items[i];
    if (entry.hypothesis_count > 0 || __builtin_popcountll(entry.signature) != 1)
      continue;
    U32Slice code = graph_get_assertion(prover->graph, entry.id).code;
    if (code.count != 3 || code.words[0] != code.words[1] ||
        get_head_type(code.words[0]) != HEAD_VARIABLE ||
        get_canonical_kind(signature, code.words[0]) != kind)
      continue;
    Relation relation = find_relation_rules(prover, get_head_id(code.words[2]));
    if (is_equivalence(relation))
      return set_relation(signature, kind, relation);
  }
  return set_relation(signature, kind, (Relation){});
}

/* A relation with two of the three laws is taken for an equality only if its kind has no other. */
static void report_missing_law(Signature *signature, Relation relation, KindId kind) {
  Prover *prover = signature->prover;
  if (!relation.reflexivity + !relation.symmetry + !relation.transitivity != 1 ||
      relation.term == prover->implication || relation.term == prover->conjunction ||
      signature_get_relation(signature, kind).term)
    return;
  if (!relation.reflexivity)
    prover_report_missing(prover, "reflexivity (a = a)");
  else if (!relation.symmetry)
    prover_report_missing(prover, "symmetry (from a = b, infer b = a)");
  else
    prover_report_missing(prover, "transitivity (from a = b and b = c, infer a = c)");
}

bool signature_set_goal(Signature *signature, Expr goal) {
  Prover *prover = signature->prover;
  U32Slice sides = expr_get_arguments(prover, goal);
  if (sides.count != 2 || expr_has_term(prover, goal, prover->implication))
    return false;
  KindId kind = get_canonical_kind(signature, expr_get_head(prover, sides.words[0]));
  if (kind != get_canonical_kind(signature, expr_get_head(prover, sides.words[1])))
    return false;
  Relation relation = find_relation_rules(prover, expr_get_term(prover, goal));
  if (is_equivalence(relation))
    set_relation(signature, kind, relation);
  else
    report_missing_law(signature, relation, kind);
  return is_equivalence(relation);
}

/* An unchanged argument has a reflexive premise, so a rule for more arguments matches too. */
Proof signature_find_congruence(Signature *signature, FlatTerm term, uint32_t mask) {
  Prover *prover = signature->prover;
  FlatEntry entry = flat_get_entry(&signature->terms, term);
  uint64_t key = map_make_key(entry.head, mask);
  if (map_get(&signature->congruences, key))
    return map_get(&signature->congruences, key) - 1;
  TermId relation = signature_get_relation(signature, entry.kind).term;
  Shape shape = {.premise_count = entry.arity};
  Expr before[MAX_TERM_ARITY], after[MAX_TERM_ARITY];
  bool is_possible = relation != 0;
  for (uint32_t i = 0; i < entry.arity; i++) {
    KindId kind = flat_get_entry(&signature->terms, entry.arguments[i]).kind;
    TermId inner = signature_get_relation(signature, kind).term;
    before[i] = expr_make_placeholder(prover, i);
    after[i] = mask >> i & 1 ? expr_make_placeholder(prover, MAX_TERM_ARITY + i) : before[i];
    shape.premises[i] = inner ? expr_make_binary(prover, inner, before[i], after[i]) : before[i];
    is_possible &= inner || before[i] == after[i];
  }
  Proof rule = 0;
  if (is_possible) {
    TermId id = get_head_id(entry.head);
    Expr left = expr_make_term(prover, id, before);
    shape.conclusion = expr_make_binary(prover, relation, left, expr_make_term(prover, id, after));
    rule = library_find_rule(prover, &shape);
  }
  map_put(&signature->congruences, key, rule + 1);
  return rule;
}

static void add_head(Signature *signature, FlatTerm term) {
  FlatEntry entry = flat_get_entry(&signature->terms, term);
  if (map_get(&signature->seen_heads, entry.head))
    return;
  map_put(&signature->seen_heads, entry.head, 1);
  uint32_t mask = 0;
  for (uint32_t i = 0; i < entry.arity; i++)
    mask |= signature_find_congruence(signature, term, 1U << i) ? 1U << i : 0;
  if (mask)
    map_put(&signature->congruence_masks, entry.head, mask);
}

/* `variables` lists the leaves that have become variables; nullptr keeps leaves rigid. */
static FlatTerm read_term(Signature *signature, Expr expr, U32Vector *variables) {
  Prover *prover = signature->prover;
  U32Slice parts = expr_get_arguments(prover, expr);
  FlatEntry shape = {expr_get_head(prover, expr), .arity = parts.count};
  shape.kind = get_canonical_kind(signature, shape.head);
  if (variables && !expr_get_term(prover, expr)) {
    uint32_t index = 0;
    while (index < variables->count && variables->items[index] != expr)
      index++;
    if (index == variables->count)
      vec_push(variables, expr);
    return index < MAX_TERM_VARIABLES ? flat_make_variable(&signature->terms, index, shape.kind)
                                      : 0;
  }
  if (parts.count > MAX_TERM_ARITY || !prover_spend(prover, COST_STEP))
    return 0;
  FlatTerm arguments[MAX_TERM_ARITY] = {};
  for (uint32_t i = 0; i < parts.count; i++) {
    arguments[i] = read_term(signature, parts.words[i], variables);
    if (!arguments[i])
      return 0;
  }
  FlatTerm term = flat_make_term(&signature->terms, shape, arguments);
  if (signature->terms.has_overflowed)
    return 0;
  add_head(signature, term);
  return term;
}

bool signature_read_equation(Signature *signature, Expr formula, bool is_schematic,
                             FlatTerm sides[2]) {
  Prover *prover = signature->prover;
  U32Slice parts = expr_get_arguments(prover, formula);
  if (parts.count != 2)
    return false;
  KindId kind = get_canonical_kind(signature, expr_get_head(prover, parts.words[0]));
  if (!expr_has_term(prover, formula, signature_get_relation(signature, kind).term))
    return false;
  U32Vector variables = {};
  signature->terms.has_overflowed = false;
  for (uint32_t side = 0; side < 2; side++)
    sides[side] = read_term(signature, parts.words[side], is_schematic ? &variables : nullptr);
  vec_free(&variables);
  return sides[0] && sides[1];
}

void signature_release(Signature *signature) {
  flat_free_terms(&signature->terms);
  vec_free(&signature->kinds);
  vec_free(&signature->relations);
  map_free(&signature->relation_indices);
  map_free(&signature->congruence_masks);
  map_free(&signature->congruences);
  map_free(&signature->seen_heads);
}
