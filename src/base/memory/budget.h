/* The limits of one request, and how much of them is left. */
#pragma once

#include "base/memory/compiler.h"

#include <stdint.h>

typedef enum {
  LIMIT_NONE,
  LIMIT_FILE_SIZE,
  LIMIT_NESTING,
  LIMIT_WORK,
  LIMIT_MEMORY,
  LIMIT_DIAGNOSTICS,
  LIMIT_COUNT
} Limit;

typedef struct {
  const char *option; /* its name for callers */
  const char *excess; /* what going past it means; the number and the unit follow */
  const char *unit;
  uint32_t default_value;
} LimitInfo;

extern const LimitInfo LIMITS[LIMIT_COUNT];

/* Once a limit is exceeded every call below fails, so callers only have to unwind. The session
   then reports the limit and releases the language's state. */
typedef struct {
  uint32_t limits[LIMIT_COUNT];
  int64_t work_left;
  uint32_t depth;
  uintptr_t stack_top;
  Limit exceeded;
  bool out_of_stack; /* with LIMIT_NESTING: the stack was full before that many levels */
} Budget;

/* Resets the budget to its `limits`. */
void budget_start(Budget *budget);

/* Records the first limit exceeded. Always false, for `return budget_exceed(...)`. */
bool budget_exceed(Budget *budget, Limit limit);

static inline bool budget_is_ok(const Budget *budget) { return budget->exceeded == LIMIT_NONE; }

/* What work costs, in units of about 10 ns. Every charge is a multiple of one of these. */
constexpr uint32_t COST_STEP = 1;      /* an iteration of a simple loop */
constexpr uint32_t COST_LOOKUP = 4;    /* finding something in a table, or making a node */
constexpr uint32_t COST_RECORD = 16;   /* allocating something that is retained */
constexpr uint32_t COST_OUTPUT = 64;   /* an item of a reply, with the host's work in reading it */
constexpr uint32_t BYTES_PER_STEP = 4; /* for scanning, hashing or copying; see get_byte_cost */

static inline uint64_t get_byte_cost(uint64_t count) { return COST_STEP + count / BYTES_PER_STEP; }

/* Pays for work. This is also where the memory limit is noticed, so
   every loop that allocates, or whose length the input's size does not bound, must pay. */
static inline bool budget_spend(Budget *budget, uint64_t units) {
  budget->work_left -= (int64_t)units;
  return budget->work_left >= 0 || budget_exceed(budget, LIMIT_WORK);
}

/* Whether there is budget for optional work, such as a suggestion, which must not be what
   makes a check exceed its limit. */
static inline bool budget_has_spare_work(const Budget *budget) {
  return budget->work_left > budget->limits[LIMIT_WORK] / 2;
}

/* Guards one level of recursion. Call budget_leave only after a true result. */
bool budget_enter(Budget *budget);
static inline void budget_leave(Budget *budget) { budget->depth--; }
