/* Building shared terms, and substituting in them. */
#include "languages/automath/kernel/kernel.h"

/* Where a term is looked for in the table. */
typedef struct {
  uint32_t hash, near;
} Address;

constexpr uint32_t NEAR_SPREAD = 256;
constexpr uint32_t NEAR_PROBES = 4;

static inline Address compute_address(Tag tag, uint32_t label, const Term *parts, uint32_t count) {
  uint64_t mixed = (uint64_t)label << 3 | tag;
  uint32_t newest = 0;
  for (uint32_t i = 0; i < count; i++) {
    mixed = (mixed << 23 | mixed >> 41) * 0x9E3779B97F4A7C15U + parts[i]->id;
    newest = max_u32(newest, parts[i]->id);
  }
  uint32_t hash = hash_u64(mixed);
  return (Address){hash, 2 * newest + hash % NEAR_SPREAD};
}

/* Most terms have a part that is new. The first probes go by that part's id, and so stay in the
   little of the table that is in the processor's cache. That is worth about 5% of a check of
   the Grundlagen. */
static inline uint32_t *get_slot(const Kernel *kernel, Address address, uint32_t probe) {
  return &kernel
              ->slots[((probe < NEAR_PROBES ? address.near : address.hash) + probe) & kernel->mask];
}

static bool is_built_from(Term term, Tag tag, uint32_t label, const Term *parts, uint32_t count) {
  if (term->tag != tag || term->label != label || term->count != count)
    return false;
  for (uint32_t i = 0; i < count; i++)
    if (term->parts[i] != parts[i])
      return false;
  return true;
}

void term_reserve(Kernel *kernel, uint32_t count) {
  heap_free(kernel->slots);
  while (kernel->mask <= count * 2)
    kernel->mask = kernel->mask * 2 | 255;
  kernel->slots = heap_alloc_zeroed(sizeof *kernel->slots * ((uint64_t)kernel->mask + 1));
  vec_reserve(&kernel->terms, kernel->mask / 2 - kernel->terms.count);
  for (uint32_t id = 1; id < kernel->terms.count; id++) {
    Term term = kernel->terms.items[id];
    Address address = compute_address(term->tag, term->label, term->parts, term->count);
    uint32_t probe = 0;
    while (*get_slot(kernel, address, probe))
      probe++;
    *get_slot(kernel, address, probe) = (address.hash & ~kernel->mask) | id;
  }
}

static Term new_term(Kernel *kernel, Tag tag, uint32_t label, const Term *parts, uint32_t count) {
  /* New memory is slow to touch, and so is a table that outgrows the caches. */
  budget_spend(kernel->budget, 3 * COST_RECORD + COST_LOOKUP * (uint64_t)count);
  Term term = arena_alloc_raw(&kernel->arena, sizeof(struct Node) + (uint64_t)count * sizeof(Term));
  bool tainted = (tag == TERM_CALL || tag == TERM_VARIABLE) && kernel->lines.items[label].tainted;
  uint32_t latest = tag == TERM_VARIABLE ? label : 0, loose = tag == TERM_BOUND ? label + 1 : 0;
  for (uint32_t i = 0; i < count; i++) {
    Term part = term->parts[i] = parts[i];
    tainted |= part->tainted;
    latest = max_u32(latest, part->latest);
    loose = max_u32(loose, part->loose);
  }
  Sort sort = tag == TERM_SORT ? label : SORT_NONE;
  if (tag == TERM_ABSTRACTION || tag == TERM_APPLICATION)
    sort = parts[1]->sort; /* the body or the function */
  if (tag == TERM_ABSTRACTION)
    loose = max_u32(parts[DOMAIN]->loose, parts[BODY]->loose ? parts[BODY]->loose - 1 : 0);
  *term =
      (struct Node){tag, sort, tainted, count, kernel->terms.count, label, loose, latest, nullptr};
  vec_push(&kernel->terms, term);
  return term;
}

Term term_make(Kernel *kernel, Tag tag, uint32_t label, uint32_t count) {
  kernel->stack.count -= count;
  const Term *parts = kernel->stack.items + kernel->stack.count;
  for (uint32_t i = 0; i < count; i++)
    if (!parts[i])
      return nullptr;
  if (!budget_spend(kernel->budget, COST_LOOKUP + count))
    return nullptr;
  if (kernel->terms.count * 2 >= kernel->mask)
    term_reserve(kernel, kernel->terms.count);
  Address address = compute_address(tag, label, parts, count);
  for (uint32_t probe = 0;; probe++) {
    uint32_t *slot = get_slot(kernel, address, probe);
    if (!*slot) {
      *slot = (address.hash & ~kernel->mask) | kernel->terms.count;
      return new_term(kernel, tag, label, parts, count);
    }
    if ((*slot & ~kernel->mask) == (address.hash & ~kernel->mask)) {
      Term held = kernel->terms.items[*slot & kernel->mask];
      if (is_built_from(held, tag, label, parts, count))
        return held;
    }
    if (probe >= NEAR_PROBES)
      heap_charge_probe();
  }
}

Term term_make_pair(Kernel *kernel, Tag tag, uint32_t label, Term first, Term second) {
  vec_push(&kernel->stack, first);
  vec_push(&kernel->stack, second);
  return term_make(kernel, tag, label, 2);
}

/* Changes the bound variables that point past `depth` binders. With an argument, the nearest
   becomes that and the others move in by one; without, all move out by `amount`. */
static Term rebind_term(Kernel *kernel, Term term, Term argument, uint32_t amount, uint32_t depth) {
  if (!term || term->loose <= depth)
    return term;
  if (term->tag == TERM_BOUND && argument && term->label == depth)
    return term_lift(kernel, argument, depth, 0);
  if (term->tag == TERM_BOUND)
    return term_make(kernel, TERM_BOUND, argument ? term->label - 1 : term->label + amount, 0);

  uint32_t key[] = {term->id, argument ? argument->id : 0, amount, depth};
  Tuple entry = tuples_intern(&kernel->rebindings, key, COUNT_OF(key));
  while (kernel->rebound.count <= entry)
    vec_push(&kernel->rebound, nullptr);
  if (kernel->rebound.items[entry])
    return kernel->rebound.items[entry];
  if (!budget_spend(kernel->budget, 2 * COST_RECORD) || !budget_enter(kernel->budget))
    return nullptr;
  for (uint32_t i = 0; i < term->count; i++)
    vec_push(&kernel->stack, rebind_term(kernel, term->parts[i], argument, amount,
                                         depth + is_under_binder(term, i)));
  budget_leave(kernel->budget);
  Term result = term_make(kernel, term->tag, term->label, term->count);
  kernel->rebound.items[entry] = result;
  return result;
}

Term term_lift(Kernel *kernel, Term term, uint32_t amount, uint32_t depth) {
  return amount ? rebind_term(kernel, term, nullptr, amount, depth) : term;
}

Term term_substitute(Kernel *kernel, Term body, Term argument) {
  return argument ? rebind_term(kernel, body, argument, 0, 0) : nullptr;
}

uint32_t term_count_omittable(const Kernel *kernel, Term call) {
  Term self = kernel->lines.items[call->label].self;
  uint32_t omittable = 0;
  while (omittable < call->count && call->parts[omittable] == self->parts[omittable])
    omittable++;
  return omittable;
}

static Term get_argument(const Kernel *kernel, Term variable, Term call) {
  return call->parts[kernel->lines.items[variable->label].depth - 1];
}

/* The term is part of a line as it was written, so walking it as a tree is cheap. The variables
   of its context come in the order of their lines, and those up to `last_omittable` stay. */
static Term instantiate_term(Kernel *kernel, Term term, Term call, uint32_t last_omittable,
                             uint32_t depth) {
  if (term->latest <= last_omittable)
    return term;
  if (term->tag == TERM_VARIABLE)
    return term_lift(kernel, get_argument(kernel, term, call), depth, 0);
  if (!budget_enter(kernel->budget))
    return nullptr;
  for (uint32_t i = 0; i < term->count; i++) {
    uint32_t inner = is_under_binder(term, i) ? depth + 1 : depth;
    Term part = instantiate_term(kernel, term->parts[i], call, last_omittable, inner);
    vec_push(&kernel->stack, part);
  }
  budget_leave(kernel->budget);
  return term_make(kernel, term->tag, term->label, term->count);
}

Term term_instantiate(Kernel *kernel, Term term, Term call, uint32_t omittable) {
  return term ? instantiate_term(kernel, term, call,
                                 omittable ? call->parts[omittable - 1]->label : 0, 0)
              : nullptr;
}
