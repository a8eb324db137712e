#include "assist/decide/equations/axioms.h"

/* The first round adds no head; in each later one, an equation may add one. */
constexpr uint32_t ROUND_COUNT = 3;
constexpr uint32_t MAX_AXIOMS_PER_ROUND = 32;
constexpr uint32_t MAX_DEFINITIONS = 64;

static bool add_axiom(Signature *signature, Fact fact, bool is_schematic, Axioms *axioms) {
  Axiom axiom = {.proof = fact.proof};
  if (!signature_read_equation(signature, fact.formula, is_schematic, axiom.sides))
    return false;
  vec_push(axioms, axiom);
  return true;
}

void axioms_add_facts(Signature *signature, Facts facts, Axioms *axioms) {
  for (uint32_t i = 0; i < facts.count; i++)
    add_axiom(signature, facts.items[i], false, axioms);
}

/* Whether the code is an equation with a known head and at most `max_new_count` others. */
static bool is_relevant(const Signature *signature, U32Slice code, uint32_t max_new_count) {
  bool is_equation = false, has_known_head = false;
  for (uint32_t i = 0; i < signature->relations.count; i++)
    is_equation |= strip_notation(code.words[code.count - 1]) ==
                   make_head(HEAD_TERM, signature->relations.items[i].term);
  Head new_head = 0;
  uint32_t new_count = 0;
  for (uint32_t i = 0; is_equation && i + 1 < code.count && new_count <= max_new_count; i++) {
    Head head = strip_notation(code.words[i]);
    if (get_head_type(head) != HEAD_TERM || head == new_head)
      continue;
    bool is_known = map_get(&signature->seen_heads, head) != 0;
    has_known_head |= is_known;
    new_count += !is_known;
    new_head = is_known ? new_head : head;
  }
  return has_known_head && new_count <= max_new_count;
}

/* `used` has the library indices that earlier rounds chose. False if relevant ones remain. */
static bool run_round(Signature *signature, uint32_t max_new_count, Map *used, Axioms *axioms) {
  Prover *prover = signature->prover;
  U32Vector candidates = {}, lengths = {};
  for (uint32_t i = 0; i < prover->library.count && prover_spend(prover, COST_STEP); i++) {
    if (prover->library.items[i].hypothesis_count > 0 || map_get(used, i))
      continue;
    U32Slice code = graph_get_assertion(prover->graph, prover->library.items[i].id).code;
    if (prover_spend(prover, COST_LOOKUP) && is_relevant(signature, code, max_new_count)) {
      vec_push(&candidates, i);
      vec_push(&lengths, code.count);
    }
  }
  for (uint32_t nth = 0; nth < min_u32(candidates.count, MAX_AXIOMS_PER_ROUND); nth++) {
    uint32_t shortest = 0;
    prover_spend(prover, candidates.count);
    for (uint32_t i = 1; i < candidates.count; i++)
      shortest = lengths.items[i] < lengths.items[shortest] ? i : shortest;
    lengths.items[shortest] = UINT32_MAX;
    map_put(used, candidates.items[shortest], 1);
    LibraryEntry entry = library_load_forms(prover, candidates.items[shortest]);
    if (entry.first_form == entry.form_end)
      continue;
    Form form = prover->forms.items[entry.first_form];
    add_axiom(signature, (Fact){form.shape.conclusion, form.proof}, true, axioms);
  }
  bool is_complete = candidates.count <= MAX_AXIOMS_PER_ROUND;
  vec_free(&candidates);
  vec_free(&lengths);
  return is_complete;
}

/* A definition equals its definiens by reflexivity. Connectives are left folded, as the library's
   equivalences are about them. */
static void add_definition(Signature *signature, FlatEntry entry, Axioms *axioms) {
  Prover *prover = signature->prover;
  Relation relation = signature_get_relation(signature, entry.kind);
  if (!relation.term || relation.term == prover->biconditional)
    return;
  TermId id = get_head_id(entry.head);
  U32Slice parameters = graph_get_term(prover->graph, id)->parameters;
  Expr arguments[MAX_TERM_ARITY];
  for (uint32_t i = 0; i < entry.arity; i++)
    arguments[i] = expr_make_leaf(prover, make_head(HEAD_VARIABLE, parameters.words[i]));
  Expr folded = expr_make_term(prover, id, arguments), unfolded = expr_unfold(prover, folded);
  if (unfolded)
    add_axiom(
        signature,
        (Fact){expr_make_binary(prover, relation.term, folded, unfolded), relation.reflexivity},
        true, axioms);
}

/* Reading a definiens adds terms, so nested definitions are reached too. */
static void add_definitions(Signature *signature, Map *defined, Axioms *axioms) {
  for (uint32_t i = 0; i < signature->terms.entries.count && defined->count < MAX_DEFINITIONS;
       i++) {
    FlatEntry entry = signature->terms.entries.items[i];
    if (!is_definition(signature->prover->graph, entry.head) || map_get(defined, entry.head))
      continue;
    map_put(defined, entry.head, 1);
    add_definition(signature, entry, axioms);
  }
}

bool axioms_add_relevant(Signature *signature, Axioms *axioms) {
  Map used = {}, defined = {};
  bool is_complete = true;
  for (uint32_t round = 0; round < ROUND_COUNT; round++) {
    add_definitions(signature, &defined, axioms);
    is_complete &= run_round(signature, round > 0, &used, axioms);
  }
  map_free(&used);
  map_free(&defined);
  return is_complete;
}
