/* Two binary heaps: of tasks, and of one goal's choices. */
#include "assist/search/state.h"

void agenda_add(Search *search, Task task) {
  vec_push(&search->agenda, task);
  Task *tasks = search->agenda.items;
  uint32_t at = search->agenda.count - 1;
  for (; at > 0 && tasks[(at - 1) / 2].priority > task.priority; at = (at - 1) / 2)
    tasks[at] = tasks[(at - 1) / 2];
  tasks[at] = task;
  graph_spend(search->graph, COST_LOOKUP);
}

Task agenda_pop(Search *search) {
  Task *tasks = search->agenda.items, first = tasks[0], last = vec_pop(&search->agenda);
  uint32_t at = 0, count = search->agenda.count;
  for (uint32_t child; (child = 2 * at + 1) < count; at = child) {
    child += child + 1 < count && tasks[child + 1].priority < tasks[child].priority;
    if (tasks[child].priority >= last.priority)
      break;
    tasks[at] = tasks[child];
  }
  tasks[at] = last;
  graph_spend(search->graph, 2 * COST_RECORD);
  return first;
}

static void sift_down(Choice *choices, uint32_t count, uint32_t at, Choice choice) {
  for (uint32_t child; (child = 2 * at + 1) < count; at = child) {
    child += child + 1 < count && choices[child + 1].cost < choices[child].cost;
    if (choices[child].cost >= choice.cost)
      break;
    choices[at] = choices[child];
  }
  choices[at] = choice;
}

void choices_heapify(Choice *choices, uint32_t count) {
  for (uint32_t at = count / 2; at-- > 0;)
    sift_down(choices, count, at, choices[at]);
}

Choice choices_pop(Choice *choices, uint32_t count) {
  Choice first = choices[0];
  sift_down(choices, count - 1, 0, choices[count - 1]);
  return first;
}
