#include "languages/gentzen/kernel/scope.h"

/* The latest rule of a name, whatever its variant, is indexed under a namespace of its own. */
constexpr uint32_t LATEST_VARIANT = SPACE_COUNT;

static uint64_t get_key(uint32_t space, Name name, Name variant) {
  return map_make_key(name, variant * (LATEST_VARIANT + 1) + space);
}

void scope_add(Scope *scope, Binding binding) {
  uint32_t index = scope->bindings.count + 1;
  if (binding.space == SPACE_RULE) {
    binding.earlier_variant = map_get(&scope->index, get_key(LATEST_VARIANT, binding.name, 0));
    map_put(&scope->index, get_key(LATEST_VARIANT, binding.name, 0), index);
  }
  map_put(&scope->index, get_key(binding.space, binding.name, binding.variant), index);
  vec_push(&scope->bindings, binding);
}

const Binding *scope_find(const Scope *scope, Namespace space, Name name, Name variant) {
  for (; scope; scope = scope->outer) {
    uint32_t index = map_get(&scope->index, get_key(space, name, variant));
    if (index)
      return &scope->bindings.items[index - 1];
  }
  return nullptr;
}

bool variants_advance(Variants *variants) {
  const Binding *last = variants->binding;
  if (variants->variant) {
    variants->binding =
        last ? nullptr : scope_find(variants->scope, SPACE_RULE, variants->name, variants->variant);
    return variants->binding != nullptr;
  }
  for (; variants->scope; variants->scope = variants->scope->outer, last = nullptr) {
    uint32_t index =
        last ? last->earlier_variant
             : map_get(&variants->scope->index, get_key(LATEST_VARIANT, variants->name, 0));
    if (index) {
      variants->binding = &variants->scope->bindings.items[index - 1];
      return true;
    }
  }
  return false;
}

void scope_free(Scope *scope) {
  vec_free(&scope->bindings);
  map_free(&scope->index);
}
