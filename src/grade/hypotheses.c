#include "grade/hypotheses.h"

#include "base/memory/scoped.h"

/* Many hypotheses of one shape have exponentially many orders. The written order is tried first. */
static constexpr uint32_t MAX_BACKTRACKS = 4096;

/* The expected hypothesis for the actual one at `index`, in its attempt number `attempt`. */
static uint32_t get_candidate(const Comparison *comparison, uint32_t index, uint32_t attempt) {
  return (index + attempt) % comparison->expected_count;
}

static Difference search_hypotheses(const Comparison *comparison, uint32_t *indices) {
  SCOPED_VEC U32Vector attempts = {}; /* by actual hypothesis */
  u32_fill_zeros(&attempts, comparison->actual_count);
  Difference closest = DIFFERENCE_HYPOTHESIS;
  for (uint32_t index = 0, backtracks = 0;
       backtracks < MAX_BACKTRACKS && budget_spend(comparison->budget, COST_STEP);) {
    if (attempts.items[index] >= comparison->expected_count) {
      if (index == 0)
        break;
      attempts.items[index--] = 0;
      continue;
    }
    indices[index] = get_candidate(comparison, index, attempts.items[index]++);
    Difference difference = comparison->compare_prefix(comparison->context, indices, index + 1);
    if (difference <= DIFFERENCE_PAIR && index + 1 < comparison->actual_count) {
      index++;
      continue;
    }
    if (difference == DIFFERENCE_NONE)
      return difference;
    if (difference == DIFFERENCE_PAIR)
      closest = difference;
    backtracks++;
  }
  return closest;
}

Difference compare_statements(const Comparison *comparison) {
  uint32_t count = comparison->actual_count;
  SCOPED_VEC U32Vector indices = {};
  u32_fill_zeros(&indices, count);
  for (uint32_t i = 0; i < count; i++)
    indices.items[i] = i;
  if (count <= comparison->expected_count &&
      comparison->compare_prefix(comparison->context, indices.items, count) == DIFFERENCE_NONE)
    return DIFFERENCE_NONE;
  Difference difference = comparison->compare_prefix(comparison->context, indices.items, 0);
  if (difference > DIFFERENCE_PAIR)
    return DIFFERENCE_CONCLUSION;
  return count == 0 ? difference : search_hypotheses(comparison, indices.items);
}
