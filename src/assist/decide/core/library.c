/* Finds a library's rules and basic connectives by their shape. Names are never consulted. */
#include "assist/decide/core/prover.h"

/* In words of code. Longer statements are too specific to be rules. */
constexpr uint32_t MAX_STATEMENT_LENGTH = 64;

/* Adds a premise, or the conjuncts of one, and returns its proof from parameters. */
static Proof add_premise(Prover *prover, Shape *shape, Expr premise) {
  if (expr_has_term(prover, premise, prover->conjunction)) {
    Proof left = add_premise(prover, shape, expr_get_argument(prover, premise, 0));
    Proof right = add_premise(prover, shape, expr_get_argument(prover, premise, 1));
    return PROOF_APPLY(prover, prover->conjoin, left, right);
  }
  if (shape->premise_count == MAX_PREMISES)
    return 0;
  shape->premises[shape->premise_count] = premise;
  return proof_make_parameter(prover, shape->premise_count++);
}

static void add_forms(Prover *prover, Form form) {
  if (!form.proof)
    return;
  vec_push(&prover->forms, form);
  U32Slice sides = expr_get_arguments(prover, form.shape.conclusion);
  if (expr_has_term(prover, form.shape.conclusion, prover->implication)) {
    Proof antecedent = add_premise(prover, &form.shape, sides.words[0]);
    form.shape.conclusion = sides.words[1];
    add_forms(prover, (Form){form.shape,
                             PROOF_APPLY(prover, prover->modus_ponens, antecedent, form.proof)});
  } else if (expr_has_term(prover, form.shape.conclusion, prover->biconditional)) {
    for (uint32_t side = 0; side < 2; side++) {
      Proof rule = side ? prover->iff_backward : prover->iff_forward;
      form.shape.conclusion =
          expr_make_binary(prover, prover->implication, sides.words[side], sides.words[1 - side]);
      add_forms(prover, (Form){form.shape, PROOF_APPLY(prover, rule, form.proof)});
    }
  }
}

LibraryEntry library_load_forms(Prover *prover, uint32_t index) {
  LibraryEntry *entry = &prover->library.items[index];
  if (entry->has_forms)
    return *entry;
  U32Vector *stack = &prover->graph->stack;
  expr_read_code(prover, graph_get_assertion(prover->graph, entry->id).code, stack);
  Form form = {.shape = {.premise_count = entry->hypothesis_count, .conclusion = vec_pop(stack)}};
  Proof parameters[MAX_PREMISES];
  for (uint32_t i = entry->hypothesis_count; i-- > 0;) {
    form.shape.premises[i] = vec_pop(stack);
    parameters[i] = proof_make_parameter(prover, i);
  }
  form.proof = proof_cite(prover, entry->id, (U32Slice){parameters, entry->hypothesis_count});
  entry->has_forms = true;
  entry->first_form = prover->forms.count;
  add_forms(prover, form);
  entry->form_end = prover->forms.count;
  return *entry;
}

/* Matches the premises of `rule` from `index` on, each with any premise of `shape`. */
static bool match_premises(Prover *prover, const Shape *rule, const Shape *shape, uint32_t index,
                           uint32_t *choices) {
  if (index == rule->premise_count)
    return true;
  uint32_t binding_count = prover->bindings.count;
  for (uint32_t i = 0; i < shape->premise_count && prover_spend(prover, COST_STEP); i++) {
    choices[index] = i;
    if (expr_match(prover, rule->premises[index], shape->premises[i]) &&
        match_premises(prover, rule, shape, index + 1, choices))
      return true;
    prover->bindings.count = binding_count;
  }
  return false;
}

static Proof match_form(Prover *prover, const Form *form, const Shape *shape) {
  uint32_t choices[MAX_PREMISES] = {};
  prover->bindings.count = 0;
  if (!expr_match(prover, form->shape.conclusion, shape->conclusion) ||
      !match_premises(prover, &form->shape, shape, 0, choices))
    return 0;
  for (uint32_t i = 0; i < form->shape.premise_count; i++)
    choices[i] = proof_make_parameter(prover, choices[i]);
  return proof_instantiate(prover, form->proof, choices);
}

static uint64_t compute_signature(Prover *prover, Expr expr) {
  TermId term = expr_get_term(prover, expr);
  uint64_t signature = term ? get_term_bit(term) : 0;
  U32Slice arguments = expr_get_arguments(prover, expr);
  for (uint32_t i = 0; i < arguments.count && prover_spend(prover, COST_STEP); i++)
    signature |= compute_signature(prover, arguments.words[i]);
  return signature;
}

static Proof find_rule(Prover *prover, const Shape *shape, uint32_t max_hypothesis_count) {
  constexpr uint32_t ENTRIES_PER_STEP = 8;
  uint64_t allowed = get_term_bit(prover->implication) | get_term_bit(prover->conjunction) |
                     get_term_bit(prover->biconditional) |
                     compute_signature(prover, shape->conclusion);
  for (uint32_t i = 0; i < shape->premise_count; i++)
    allowed |= compute_signature(prover, shape->premises[i]);
  Proof best = 0;
  prover_spend(prover, prover->library.count / ENTRIES_PER_STEP);
  for (uint32_t i = 0; i < prover->library.count; i++) {
    const LibraryEntry *candidate = &prover->library.items[i];
    if (candidate->signature & ~allowed || candidate->hypothesis_count > max_hypothesis_count)
      continue;
    if (proof_get_info(prover, best).size <= shape->premise_count + 1 ||
        !prover_spend(prover, COST_STEP))
      break;
    LibraryEntry entry = library_load_forms(prover, i);
    for (uint32_t nth = entry.first_form; nth < entry.form_end; nth++) {
      Proof proof = match_form(prover, &prover->forms.items[nth], shape);
      if (proof_get_info(prover, proof).size < proof_get_info(prover, best).size)
        best = proof;
    }
  }
  prover->bindings.count = 0;
  return best;
}

Proof library_find_rule(Prover *prover, const Shape *shape) {
  return find_rule(prover, shape, MAX_PREMISES);
}

Proof library_find_closed_rule(Prover *prover, const Shape *shape) {
  return find_rule(prover, shape, 0);
}

/* The forms of a statement depend on the connectives that are known. */
static void clear_forms(Prover *prover) {
  prover->forms.count = 0;
  for (uint32_t i = 0; i < prover->library.count; i++)
    prover->library.items[i].has_forms = false;
}

/* A biconditional has modus ponens too, but no weakening. */
static bool detect_implication(Prover *prover, TermId term, Expr p, Expr q) {
  Expr compound = expr_make_binary(prover, term, p, q);
  Proof rule = library_find_rule(prover, &(Shape){{p, compound}, 2, q});
  Shape weakening = {.conclusion = expr_make_binary(prover, term, q, compound)};
  if (!rule || library_find_rule(prover, &(Shape){{compound}, 1, q}))
    return false;
  bool has_weakening = library_find_rule(prover, &weakening) ||
                       library_find_rule(prover, &(Shape){{q}, 1, compound});
  if (has_weakening || !prover->implication) {
    prover->implication = term;
    prover->modus_ponens = rule;
    clear_forms(prover);
  }
  return has_weakening;
}

static bool detect_conjunction(Prover *prover, TermId term, Expr p, Expr q) {
  Expr compound = expr_make_binary(prover, term, p, q);
  if (!library_find_rule(prover, &(Shape){{compound}, 1, p}) ||
      !library_find_rule(prover, &(Shape){{compound}, 1, q}))
    return false;
  prover->conjoin = library_find_rule(prover, &(Shape){{p, q}, 2, compound});
  prover->conjunction = prover->conjoin ? term : 0;
  return prover->conjoin;
}

static bool detect_biconditional(Prover *prover, TermId term, Expr p, Expr q) {
  if (!prover->implication || term == prover->implication || term == prover->conjunction)
    return false;
  Shape shape = {{expr_make_binary(prover, term, p, q)}, .premise_count = 1};
  shape.conclusion = expr_make_binary(prover, prover->implication, p, q);
  prover->iff_forward = library_find_rule(prover, &shape);
  shape.conclusion = expr_make_binary(prover, prover->implication, q, p);
  prover->iff_backward = library_find_rule(prover, &shape);
  prover->biconditional = prover->iff_forward && prover->iff_backward ? term : 0;
  return prover->biconditional;
}

static void detect_connective(Prover *prover, bool (*detect)(Prover *, TermId, Expr, Expr)) {
  Expr p = expr_make_placeholder(prover, 0), q = expr_make_placeholder(prover, 1);
  for (uint32_t i = 0; i < prover->connectives.count && prover_spend(prover, COST_STEP); i++) {
    TermId term = prover->connectives.items[i];
    if (graph_get_term(prover->graph, term)->arity == 2 && detect(prover, term, p, q))
      return;
  }
}

KindId get_head_kind(Graph *graph, Head head) {
  return get_head_type(head) == HEAD_TERM
             ? graph_get_term(graph, get_head_id(head))->kind
             : graph->theory->get_variable_kind(graph->context, get_head_id(head));
}

bool has_kind(Graph *graph, Head head, KindId kind) {
  KindId actual = get_head_kind(graph, head);
  return actual == kind || graph->theory->are_kinds_joined(graph->context, actual, kind);
}

static void add_entry(Prover *prover, StatementId id, Map *seen_terms) {
  Graph *graph = prover->graph;
  Assertion claim = graph_get_assertion(graph, id);
  if (claim.code.count > MAX_STATEMENT_LENGTH || claim.code.count == 0 ||
      claim.hypothesis_count > MAX_PREMISES || claim.groups.count > 0)
    return;
  LibraryEntry entry = {id, claim.hypothesis_count, .is_propositional = true};
  KindId formula = get_head_kind(graph, claim.code.words[claim.code.count - 1]);
  for (uint32_t i = 0; i < claim.code.count; i++) {
    Head head = claim.code.words[i];
    if (get_head_type(head) == HEAD_TERM)
      entry.signature |= get_term_bit(get_head_id(head));
    if (entry.is_propositional && !has_kind(graph, head, formula))
      entry.is_propositional = false;
  }
  for (uint32_t i = 0; entry.is_propositional && i < claim.code.count; i++) {
    Head head = strip_notation(claim.code.words[i]);
    if (get_head_type(head) == HEAD_TERM && !map_get(seen_terms, head)) {
      map_put(seen_terms, head, 1);
      vec_push(&prover->connectives, get_head_id(head));
    }
  }
  prover_spend(prover, claim.code.count);
  vec_push(&prover->library, entry);
}

void prover_init(Prover *prover, Graph *graph, U32Slice statements, uint64_t work_limit) {
  *prover = (Prover){graph, .work_end = graph->work + work_limit};
  Map seen_terms = {};
  for (uint32_t i = 0; i < statements.count && prover_spend(prover, COST_STEP); i++)
    add_entry(prover, statements.words[i], &seen_terms);
  map_free(&seen_terms);
  detect_connective(prover, detect_implication);
  detect_connective(prover, detect_conjunction);
  detect_connective(prover, detect_biconditional);
  clear_forms(prover);
}

void prover_free(Prover *prover) {
  tuples_free(&prover->exprs);
  tuples_free(&prover->proofs);
  vec_free(&prover->proof_infos);
  vec_free(&prover->library);
  vec_free(&prover->forms);
  vec_free(&prover->connectives);
  vec_free(&prover->bindings);
}
