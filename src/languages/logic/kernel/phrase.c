#include "languages/logic/kernel/phrase.h"

void phrases_init(Phrases *phrases, Budget *budget) {
  *phrases = (Phrases){.budget = budget};
  vec_push(&phrases->nodes, (Node){});
}

void phrases_free(Phrases *phrases) {
  vec_free(&phrases->nodes);
  map_free(&phrases->numbers);
}

/* No array reaches 2 GiB, so a phrase's number leaves four bits for the kind. */
static Phrase intern_node(Phrases *phrases, Node node) {
  uint64_t key = map_make_key(node.left << 4 | node.kind, node.name ? node.name : node.right);
  Phrase phrase = map_get(&phrases->numbers, key);
  budget_spend(phrases->budget, phrase ? COST_LOOKUP : 2 * COST_RECORD);
  if (phrase)
    return phrase;
  phrase = phrases->nodes.count;
  vec_push(&phrases->nodes, node);
  map_put(&phrases->numbers, key, phrase);
  return phrase;
}

Phrase phrase_make_variable(Phrases *phrases, Sort sort, uint32_t name) {
  PhraseKind kind = sort == SORT_TERM ? PHRASE_NUMERIC : PHRASE_LOGICAL;
  uint32_t bit = name <= NAME_M ? name : NAME_M + 1 + name % (31 - NAME_M);
  return name ? intern_node(phrases, (Node){.kind = kind, .name = name, .variables = 1U << bit})
              : 0;
}

static bool are_parts_valid(const Phrases *phrases, PhraseKind kind, Phrase left, Phrase right) {
  Sort first = phrase_get_sort(phrases, left), second = phrase_get_sort(phrases, right);
  switch (kind) {
  case PHRASE_ZERO:
    return !left && !right;
  case PHRASE_SUCCESSOR:
    return first == SORT_TERM && !right;
  case PHRASE_SUM:
  case PHRASE_PRODUCT:
  case PHRASE_EQUALS:
    return first == SORT_TERM && second == SORT_TERM;
  case PHRASE_NOT:
    return first == SORT_STATEMENT && !right;
  case PHRASE_IMPLIES:
    return first == SORT_STATEMENT && second == SORT_STATEMENT;
  case PHRASE_FORALL:
    return phrase_get_kind(phrases, left) == PHRASE_NUMERIC && second == SORT_STATEMENT;
  default:
    return false;
  }
}

Phrase phrase_make(Phrases *phrases, PhraseKind kind, Phrase left, Phrase right) {
  if (!are_parts_valid(phrases, kind, left, right))
    return 0;
  uint32_t variables =
      phrase_get_node(phrases, left).variables | phrase_get_node(phrases, right).variables;
  return intern_node(phrases,
                     (Node){.kind = kind, .left = left, .right = right, .variables = variables});
}

static bool search_free(Phrases *phrases, Phrase phrase, Phrase variable) {
  Node *node = &phrases->nodes.items[phrase];
  if (phrase == variable)
    return true;
  if (!phrase_may_contain(phrases, phrase, variable) || node->searched == phrases->searches ||
      (node->kind == PHRASE_FORALL && node->left == variable))
    return false;
  node->searched = phrases->searches;
  if (!budget_enter(phrases->budget))
    return true;
  bool found =
      search_free(phrases, node->left, variable) || search_free(phrases, node->right, variable);
  budget_leave(phrases->budget);
  return found;
}

bool phrase_has_free(Phrases *phrases, Phrase phrase, Phrase variable) {
  /* Each search costs work, and the work limit is below 2^32: the count cannot wrap. */
  if (!budget_spend(phrases->budget, COST_STEP))
    return true;
  phrases->searches++;
  return search_free(phrases, phrase, variable);
}
