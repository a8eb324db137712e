#include "base/memory/heap.h"

#include "base/memory/host.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  alignas(8) uint64_t size;
} Header;

/* There is one heap to a module instance, so its usage is the instance's too. */
static uint64_t used;
static Budget *active_budget;

void heap_set_budget(Budget *budget) { active_budget = budget; }

uint64_t heap_get_usage(void) { return used; }

void heap_charge_probe(void) {
  if (active_budget)
    active_budget->work_left--;
}

static void update_usage(uint64_t old_size, uint64_t new_size) {
  used += new_size - old_size;
  if (!active_budget || used <= active_budget->limits[LIMIT_MEMORY])
    return;
  budget_exceed(active_budget, LIMIT_MEMORY);
#ifdef __wasm__
  /* The margin lets a caller reach its next budget_spend and the report be written. */
  const uint64_t limit = active_budget->limits[LIMIT_MEMORY];
  if (used > limit + limit / 2 + (16 << 20))
    host_report_out_of_memory();
#endif
}

void *heap_resize(void *block, uint64_t size) {
  Header *header = block ? (Header *)block - 1 : nullptr;
  update_usage(header ? header->size : 0, size);
  header =
      size < INT32_MAX - sizeof *header ? realloc(header, sizeof *header + (size_t)size) : nullptr;
  if (!header)
    host_report_out_of_memory();
  header->size = size;
  return header + 1;
}

void *heap_alloc_zeroed(uint64_t size) {
  return memset(heap_resize(nullptr, size), 0, (size_t)size);
}

void heap_free(void *block) {
  if (!block)
    return;
  Header *header = (Header *)block - 1;
  used -= header->size;
  free(header);
}
