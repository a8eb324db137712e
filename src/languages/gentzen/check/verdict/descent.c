#include "languages/gentzen/check/verdict/unchecked.h"

static bool has_named_head(Types *types, Term term) {
  Type head = get_transparent_head(types, term.type);
  while (get_node(types, head)->tag == TYPE_APPLY)
    head = get_node(types, head)->left;
  return get_node(types, head)->tag == TYPE_NAMED && !term.pack;
}

/* Whether the first function of a cut only invokes a premise of the primary rule, and gives it the
   new output at nothing but outputs of a class type. */
static bool sends_part(Types *types, const RuleEntry *elimination, const Derivation *first) {
  const Signature *primary = &elimination->cut_positions[0].rule->signature;
  /* The variables of a proof are numbered in order, and the primary rule's premises come first. */
  uint32_t premise = first->callee->number - elimination->proof.root->first_number;
  if (first->callee->is_parameter || premise >= primary->premise_count)
    return false;
  for (uint32_t i = 0; i < first->use_count; i++) {
    Term declared = primary->premises[premise].terms[i];
    if (first->uses[i].variable == first->own &&
        (declared.side != SIDE_OUTPUT || !has_named_head(types, declared)))
      return false;
  }
  return true;
}

Map find_smaller_values(Program *program, const RuleEntry *elimination) {
  Types *types = &program->kernel.types;
  Principal primary = elimination->cut_positions[0];
  const Sequent *conclusion = &primary.rule->signature.conclusion;
  const Derivation *root = elimination->proof.root;
  Map smaller = {};
  if (!root || !root->complete)
    return smaller;
  const Variable *object = root->own + root->function_count;
  for (uint32_t i = 0; i < conclusion->count; i++) {
    if (conclusion->terms[i].side == SIDE_INPUT && has_named_head(types, conclusion->terms[i]))
      map_put(&smaller, object->number, true);
    object += i != primary.position;
  }
  for (const Derivation *step = elimination->proof.last; step; step = step->earlier)
    if (step->rule == program->kernel.cut && step->complete && !step->quoted &&
        step->premises[0].callee && sends_part(types, elimination, &step->premises[0]))
      map_put(&smaller, step->premises[1].own->number, true);
  return smaller;
}

bool is_structural_descent(const Program *program, const Map *smaller, const Derivation *step) {
  const Rule *rule = step->rule;
  if (!step->complete || get_entry(program, rule)->kind != RULE_OF_CLASS || rule->builds ||
      step->pack_range.present)
    return false;
  return map_get(smaller, step->uses[rule->principal].variable->number);
}
