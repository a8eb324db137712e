/* Forward search: derives facts from the theorem's hypotheses. */
#include "assist/search/state.h"

constexpr float EXTENSION_COST = 2;
constexpr float DERIVATION_COST = 1;

void fact_add(Search *search, AttemptId fact, Node node) {
  index_add(&search->facts, search->graph, node, fact);
  agenda_add(search,
             (Task){search->attempts.items[fact].cost + EXTENSION_COST, fact, .type = TASK_EXTEND});
}

void fact_extend(Search *search, Task task) {
  attempt_read(search, task.subject, &search->nodes);
  Predictors predictors = {{[BY_PREMISE] = make_predictor(
                                BY_PREMISE, 0, search->attempts.items[task.subject].statement)}};
  heuristic_list_choices(&search->heuristic, &search->rules->hypotheses, search->nodes.items[0],
                         predictors, &search->choices);
  while (search->choices.count > 0) {
    Choice choice = vec_pop(&search->choices);
    float cost = search->attempts.items[task.subject].cost + choice.cost + DERIVATION_COST;
    agenda_add(search, (Task){cost, choice.rule, task.subject, TASK_DERIVE,
                              (uint8_t)choice.position, cost});
  }
}

void fact_derive(Search *search, Task task) {
  const Rule *rule = &search->rules->rules.items[task.subject];
  attempt_read(search, task.object, &search->nodes);
  if (!graph_unify(search->graph, search->rules->nodes.items[rule->first + task.position],
                   search->nodes.items[0]))
    return;
  load_rule(search, rule, task.position);
  u32_append(&search->pairs, search->nodes.items + 1, search->nodes.count - 1);
  attempt_add(search, (Attempt){GOAL_FORWARDS, rule->symbol,
                                make_bit_mask(rule->hypothesis_count) & ~(1U << task.position),
                                task.extra, .premise = task.object, .position = task.position});
}
