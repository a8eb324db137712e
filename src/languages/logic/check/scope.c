#include "languages/logic/check/scope.h"

void scopes_init(Scopes *scopes, Budget *budget, const Names *names) {
  *scopes = (Scopes){.budget = budget};
  vec_push(&scopes->scopes, (Scope){});
  vec_push(&scopes->bindings, (Binding){});
  u32_fill_zeros(&scopes->ever_bound, names_get_bound(names));
  scope_open(scopes, (Snapshot){}, false);
}

void scopes_free(Scopes *scopes) {
  vec_free(&scopes->scopes);
  vec_free(&scopes->bindings);
  vec_free(&scopes->ever_bound);
  map_free(&scopes->latest);
}

uint32_t scope_open(Scopes *scopes, Snapshot outer, bool is_block) {
  vec_push(&scopes->scopes, (Scope){outer, is_block});
  return scopes->scopes.count - 1;
}

uint32_t scope_get_parent(const Scopes *scopes, uint32_t scope) {
  const Scope *inner = &scopes->scopes.items[scope];
  return inner->is_block ? inner->outer.scope : 0;
}

/* The nearest binding outwards. Sets `*past_block` if the search crossed a block boundary. */
static uint32_t find_outwards(const Scopes *scopes, Snapshot where, Name name, bool *past_block) {
  while (where.scope && scopes->ever_bound.items[name] &&
         budget_spend(scopes->budget, COST_LOOKUP)) {
    uint32_t binding = map_get(&scopes->latest, map_make_key(where.scope, name));
    while (binding >= where.binding_count)
      binding = scopes->bindings.items[binding].earlier;
    if (binding)
      return binding;
    const Scope *scope = &scopes->scopes.items[where.scope];
    if (scope->is_block)
      *past_block = true;
    where = scope->outer;
  }
  return 0;
}

uint32_t scope_find(const Scopes *scopes, Snapshot where, Name name) {
  bool past_block = false;
  uint32_t binding = find_outwards(scopes, where, name, &past_block);
  return past_block && !scopes->bindings.items[binding].inherited ? 0 : binding;
}

uint32_t scope_find_hidden(const Scopes *scopes, Snapshot where, Name name) {
  bool past_block = false;
  return find_outwards(scopes, where, name, &past_block);
}

uint32_t scope_bind(Scopes *scopes, uint32_t scope, Binding binding) {
  uint64_t key = map_make_key(scope, binding.name);
  budget_spend(scopes->budget, 2 * COST_RECORD);
  binding.earlier = map_get(&scopes->latest, key);
  map_put(&scopes->latest, key, scopes->bindings.count);
  vec_push(&scopes->bindings, binding);
  scopes->ever_bound.items[binding.name] = true;
  return scopes->bindings.count - 1;
}
