#include "base/memory/budget.h"

constexpr uint32_t MEBIBYTE = 1 << 20;

const LimitInfo LIMITS[LIMIT_COUNT] = {
    [LIMIT_FILE_SIZE] = {"fileSize", "the file is larger than", "bytes", 128 * MEBIBYTE},
    [LIMIT_NESTING] = {"nesting", "this, with what it uses, is nested deeper than", "levels", 2000},
    [LIMIT_WORK] = {"work", "getting this far takes more than", "units of work", 100000000},
    [LIMIT_MEMORY] = {"memory", "getting this far needs more than", "bytes of memory",
                      256 * MEBIBYTE},
    [LIMIT_DIAGNOSTICS] = {"diagnostics", "checking stops here, after", "diagnostics", 1000},
};

/* WebAssembly's data stack has no guard page, so it is checked whatever `nesting` is set to. The
   Makefile reserves 1 MiB. Native frames are larger, above all under sanitizers. */
#ifdef __wasm__
constexpr uint32_t STACK_ALLOWANCE = 960 << 10;
#else
constexpr uint32_t STACK_ALLOWANCE = 6 * MEBIBYTE;
#endif

void budget_start(Budget *budget) {
  budget->work_left = budget->limits[LIMIT_WORK];
  budget->depth = 0;
  budget->stack_top = (uintptr_t)__builtin_frame_address(0);
  budget->exceeded = LIMIT_NONE;
  budget->out_of_stack = false;
}

bool budget_exceed(Budget *budget, Limit limit) {
  if (budget_is_ok(budget))
    budget->exceeded = limit;
  budget->work_left = -1;
  return false;
}

bool budget_enter(Budget *budget) {
  uintptr_t here = (uintptr_t)__builtin_frame_address(0);
  /* A leaf in the innermost level is entered too, but is no level itself. */
  if (budget->depth > budget->limits[LIMIT_NESTING])
    return budget_exceed(budget, LIMIT_NESTING);
  if (here + STACK_ALLOWANCE < budget->stack_top) {
    budget->out_of_stack |= budget_is_ok(budget);
    return budget_exceed(budget, LIMIT_NESTING);
  }
  if (!budget_spend(budget, COST_STEP))
    return false;
  budget->depth++;
  return true;
}
