/* Kinds: which are joined, and which are atomic. Both change with time, so each fact has the
   revision from which it holds. */
#include "languages/jhilbert/kernel/state.h"

uint32_t kernel_get_revision(const Kernel *kernel) { return kernel->revision; }
void kernel_set_revision(Kernel *kernel, uint32_t revision) { kernel->revision = revision; }

static void discard_if_later(uint32_t *since, uint32_t revision) {
  if (*since > revision)
    *since = NEVER;
}

static void begin_revision(Kernel *kernel) {
  if (kernel->revision < kernel->last_revision) {
    for (Kind kind = 1; kind < kernel->kinds.count; kind++) {
      KindEntry *entry = &kernel->kinds.items[kind];
      discard_if_later(&entry->branches[ALL_JOINS].joined_in, kernel->revision);
      discard_if_later(&entry->branches[CHECKED_JOINS].joined_in, kernel->revision);
      discard_if_later(&entry->compound_in, kernel->revision);
    }
    while (kernel->lifts.count > 0 && vec_last(&kernel->lifts).revision > kernel->revision)
      kernel->lifts.count--;
  }
  kernel->last_revision = ++kernel->revision;
}

Kind kernel_add_kind(Kernel *kernel) {
  vec_push(&kernel->kinds, (KindEntry){{{.joined_in = NEVER}, {.joined_in = NEVER}}, NEVER});
  return kernel->kinds.count - 1;
}

static Kind find_root(const Kernel *kernel, Forest forest, Kind kind) {
  while (kernel->kinds.items[kind].branches[forest].joined_in <= kernel->revision)
    kind = kernel->kinds.items[kind].branches[forest].parent;
  return kind;
}

bool kernel_is_same_kind(const Kernel *kernel, Kind a, Kind b) {
  return find_root(kernel, ALL_JOINS, a) == find_root(kernel, ALL_JOINS, b);
}

bool kernel_require_join(Kernel *kernel, Kind a, Kind b) {
  if (find_root(kernel, CHECKED_JOINS, a) == find_root(kernel, CHECKED_JOINS, b))
    return true;
  bool joined = kernel_is_same_kind(kernel, a, b);
  kernel->uses_unchecked_join |= joined;
  return joined;
}

bool kernel_uses_unchecked_join(const Kernel *kernel) { return kernel->uses_unchecked_join; }
void kernel_reset_join_use(Kernel *kernel) { kernel->uses_unchecked_join = false; }

bool kernel_is_atomic(const Kernel *kernel, Kind kind) {
  return kernel->kinds.items[find_root(kernel, ALL_JOINS, kind)].compound_in > kernel->revision;
}

/* Returns whether the kind was atomic. */
static bool make_compound(Kernel *kernel, Kind kind) {
  bool was_atomic = kernel_is_atomic(kernel, kind);
  if (was_atomic)
    kernel->kinds.items[find_root(kernel, ALL_JOINS, kind)].compound_in = kernel->revision;
  return was_atomic;
}

/* A same-variable term leaves the kind that it gives atomic only while its input's is. */
static void spread_compound(Kernel *kernel) {
  uint64_t cost = 2ULL * kernel->lifts.count;
  for (bool changed = true; changed && budget_spend(kernel->budget, cost);) {
    changed = false;
    for (uint32_t i = 0; i < kernel->lifts.count; i++) {
      const TermEntry *lift = &kernel->terms.items[kernel->lifts.items[i].term];
      if (!kernel_is_atomic(kernel, lift->input_kinds[0]))
        changed |= make_compound(kernel, lift->facts.result);
    }
  }
}

void kinds_add_term(Kernel *kernel, Term term) {
  const TermEntry *entry = &kernel->terms.items[term];
  begin_revision(kernel);
  if (entry->binder.same_variable)
    vec_push(&kernel->lifts, (Lift){term, kernel->revision});
  if (entry->binder.same_variable || make_compound(kernel, entry->facts.result))
    spread_compound(kernel);
}

/* The shallower tree goes under the deeper, which keeps every path short. */
static void join_trees(Kernel *kernel, Forest forest, Kind a, Kind b) {
  KindEntry *kinds = kernel->kinds.items;
  a = find_root(kernel, forest, a);
  b = find_root(kernel, forest, b);
  if (a == b)
    return;
  Kind parent = kinds[a].branches[forest].rank >= kinds[b].branches[forest].rank ? a : b;
  Branch *upper = &kinds[parent].branches[forest];
  Branch *lower = &kinds[parent == a ? b : a].branches[forest];
  upper->rank = max_u32(upper->rank, lower->rank + 1);
  lower->parent = parent;
  lower->joined_in = kernel->revision;
}

void kernel_join_kinds(Kernel *kernel, Kind a, Kind b, bool unchecked) {
  bool mixed = kernel_is_atomic(kernel, a) != kernel_is_atomic(kernel, b);
  begin_revision(kernel);
  join_trees(kernel, ALL_JOINS, a, b);
  if (!unchecked)
    join_trees(kernel, CHECKED_JOINS, a, b);
  if (mixed) {
    make_compound(kernel, a);
    spread_compound(kernel);
  }
}
