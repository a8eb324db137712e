#include "assist/decide/equations/ordering.h"

/* Whether the terms have the forms f(… g(…) …) and g(f(…), f(…)). */
static bool is_distribution(const FlatTerms *terms, FlatEntry factored, FlatEntry expanded) {
  if (factored.arity != 2 || expanded.arity != 2 || factored.head == expanded.head ||
      factored.size >= expanded.size)
    return false;
  return flat_get_entry(terms, expanded.arguments[0]).head == factored.head &&
         flat_get_entry(terms, expanded.arguments[1]).head == factored.head;
}

void ordering_add_equation(Ordering *ordering, const FlatTerms *terms, const FlatTerm sides[2]) {
  for (uint32_t side = 0; side < 2; side++) {
    FlatEntry factored = flat_get_entry(terms, sides[side]),
              expanded = flat_get_entry(terms, sides[!side]);
    if (is_distribution(terms, factored, expanded))
      map_put(&ordering->levels, factored.head, map_get(&ordering->levels, expanded.head) + 1);
  }
}

/* The theorem's variables have the lowest precedence. */
static uint64_t get_precedence(const Ordering *ordering, FlatEntry entry) {
  constexpr uint32_t LEVEL_SHIFT = 2;
  if (get_head_type(entry.head) != HEAD_TERM)
    return entry.head;
  uint32_t arity_class = 1;
  if (ordering->type == ORDERING_UNARY_FIRST && entry.arity > 0)
    arity_class = entry.arity == 1 ? 3 : 2;
  uint32_t level =
      ordering->type == ORDERING_UNARY_FIRST ? map_get(&ordering->levels, entry.head) : 0;
  return map_make_key(level << LEVEL_SHIFT | arity_class, entry.head);
}

static bool is_greater_by_size(FlatTerms *terms, FlatTerm a, FlatTerm b) {
  FlatEntry first = flat_get_entry(terms, a), second = flat_get_entry(terms, b);
  if (first.size != second.size || first.head != second.head)
    return map_make_key(first.size, first.head) > map_make_key(second.size, second.head);
  for (uint32_t i = 0; i < first.arity; i++)
    if (first.arguments[i] != second.arguments[i])
      return is_greater_by_size(terms, first.arguments[i], second.arguments[i]);
  return false;
}

/* The path ordering skips the comparisons that transitivity decides, so it is polynomial. */
bool ordering_is_greater(const Ordering *ordering, FlatTerms *terms, FlatTerm a, FlatTerm b) {
  FlatEntry first = flat_get_entry(terms, a), second = flat_get_entry(terms, b);
  if (a == b || second.variable_mask & ~first.variable_mask || is_flat_variable(first) ||
      !graph_spend(terms->graph, 2 * COST_STEP))
    return false;
  if (ordering->type == ORDERING_SIZE)
    return is_greater_by_size(terms, a, b);
  if (is_flat_variable(second))
    return true;
  uint32_t start = 0;
  bool dominates = false;
  if (first.head == second.head) {
    while (start + 1 < first.arity && first.arguments[start] == second.arguments[start])
      start++;
    dominates =
        ordering_is_greater(ordering, terms, first.arguments[start], second.arguments[start]);
    start++;
  } else {
    dominates = get_precedence(ordering, first) > get_precedence(ordering, second);
  }
  for (uint32_t i = start; dominates && i < second.arity; i++)
    if (!ordering_is_greater(ordering, terms, a, second.arguments[i]))
      return false;
  for (uint32_t i = start; !dominates && i < first.arity; i++)
    if (first.arguments[i] == b || ordering_is_greater(ordering, terms, first.arguments[i], b))
      return true;
  return dominates;
}
