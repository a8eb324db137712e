#include "languages/logic/kernel/match.h"

static bool is_bound(const Matcher *matcher, Phrase variable) {
  for (uint32_t i = 0; i < matcher->binders.count; i++)
    if (matcher->binders.items[i] == variable)
      return true;
  return false;
}

/* A bound variable stands for itself. A free one stands for the same phrase everywhere, in which
   no variable bound at this place is free. */
static bool match_variable(Matcher *matcher, Phrase variable, Phrase special) {
  Phrases *phrases = matcher->phrases;
  if (!budget_spend(phrases->budget, COST_STEP * (1 + matcher->binders.count)))
    return false;
  if (is_bound(matcher, variable))
    return special == variable;
  if (phrase_get_sort(phrases, variable) != phrase_get_sort(phrases, special))
    return false;
  Memo *memo = &matcher->memos.items[variable];
  if (memo->generation != matcher->attempt) {
    *memo = (Memo){matcher->attempt, special};
    vec_push(&matcher->variables, variable);
  }
  if (memo->value != special)
    return false;
  for (uint32_t i = 0; i < matcher->binders.count; i++) {
    if (phrase_has_free(phrases, special, matcher->binders.items[i])) {
      matcher->capture = (Capture){variable, special, matcher->binders.items[i]};
      return false;
    }
  }
  return true;
}

static bool match_phrase(Matcher *matcher, Phrase general, Phrase special, uint32_t context);

static bool match_body(Matcher *matcher, Node general, Node special, uint32_t context) {
  if (general.left != special.left ||
      !budget_spend(matcher->phrases->budget, COST_STEP * (1 + matcher->binders.count)))
    return false;
  if (is_bound(matcher, general.left))
    return match_phrase(matcher, general.right, special.right, context);
  vec_push(&matcher->binders, general.left);
  bool matched = match_phrase(matcher, general.right, special.right, ++matcher->generations);
  matcher->binders.count--;
  return matched;
}

/* `context` names the set of binders, so that a shared part is compared once under each set. */
static bool match_phrase(Matcher *matcher, Phrase general, Phrase special, uint32_t context) {
  Phrases *phrases = matcher->phrases;
  Node pattern_node = phrase_get_node(phrases, general),
       target_node = phrase_get_node(phrases, special);
  if (!pattern_node.variables)
    return general == special;
  if (pattern_node.name)
    return match_variable(matcher, general, special);
  Memo *memo = &matcher->memos.items[general];
  if (memo->generation == context)
    return memo->value == special;
  if (pattern_node.kind != target_node.kind || !budget_spend(phrases->budget, COST_STEP) ||
      !budget_enter(phrases->budget))
    return false;
  bool matched = pattern_node.kind == PHRASE_FORALL
                     ? match_body(matcher, pattern_node, target_node, context)
                     : match_phrase(matcher, pattern_node.left, target_node.left, context) &&
                           match_phrase(matcher, pattern_node.right, target_node.right, context);
  budget_leave(phrases->budget);
  *memo =
      (Memo){context, special}; /* a failure ends the attempt, so this is only read after a match */
  return matched;
}

bool match_instance(Matcher *matcher, Phrase general, Phrase special) {
  /* Each generation costs work, and the work limit is below 2^32: generations cannot wrap. */
  if (!general || !special || !budget_spend(matcher->phrases->budget, 2 * COST_STEP))
    return false;
  while (matcher->memos.count <= general)
    vec_push(&matcher->memos, (Memo){});
  matcher->variables.count = 0;
  matcher->capture = (Capture){};
  matcher->attempt = ++matcher->generations;
  return match_phrase(matcher, general, special, matcher->attempt);
}

void matcher_free(Matcher *matcher) {
  vec_free(&matcher->variables);
  vec_free(&matcher->memos);
  vec_free(&matcher->binders);
}
