/* Theorems that an earlier one already states, for wasm/workspace/jhilbert/lint.js.

   Two theorems are the same if their hypotheses, in order, and their conclusions are equal as
   written, up to a renaming of variables, and they have the same distinct pairs. */
#include "base/memory/scoped.h"
#include "base/protocol/reply.h"
#include "base/text/tuples.h"
#include "languages/jhilbert/check/verdict/avoids.h"
#include "languages/jhilbert/inspect/library/queries.h"

/* Appends the pairs among the numbered variables, as a bit set. */
static void append_pairs(U32Vector *key, const Module *module, Slice groups, const Map *numbers) {
  constexpr uint32_t WORD_BITS = 32;
  uint32_t base = key->count;
  for (uint32_t i = 0; i < groups.count; i++) {
    uint32_t first = map_get(numbers, groups.words[i]);
    for (uint32_t j = i + 1; first && j < groups.count && groups.words[j]; j++) {
      uint32_t second = map_get(numbers, groups.words[j]);
      uint64_t high = max_u32(first, second), bit = high * high + min_u32(first, second);
      uint32_t length = base + (uint32_t)(bit / WORD_BITS) + 1;
      if (!second)
        continue;
      if (!module_spend(module, COST_LOOKUP + length - min_u32(length, key->count)))
        return;
      u32_extend(key, length);
      key->items[length - 1] |= 1U << bit % WORD_BITS;
    }
  }
}

/* The claim with its variables numbered in order of appearance. */
static Tuple intern_claim(Tuples *claims, const Module *module, Claim claim) {
  SCOPED_VEC U32Vector key = {};
  Map numbers = {};
  vec_push(&key, claim.code.count);
  for (uint32_t i = 0; i < claim.code.count && module_spend(module, COST_LOOKUP); i++) {
    uint32_t handle = op_get_handle(claim.code.words[i]);
    if (op_get_type(claim.code.words[i]) == OP_TERM) {
      vec_push(&key, make_op(OP_TERM, handle));
      continue;
    }
    if (!map_get(&numbers, handle))
      map_put(&numbers, handle, numbers.count + 1);
    vec_push(&key, make_op(OP_VARIABLE, map_get(&numbers, handle)));
    vec_push(&key, kernel_get_variable(module->kernel, handle).kind);
  }
  append_pairs(&key, module, claim.groups, &numbers);
  map_free(&numbers);
  return tuples_intern(claims, key.items, key.count);
}

/* A theorem with an `avoids` annotation may be restated for the sake of its proof. */
static U32Vector flag_avoiding_theorems(const Module *module) {
  const Annotations *annotations = &module->source.annotations;
  U32Vector flags = {};
  u32_fill_zeros(&flags, module->commands.count);
  for (uint32_t i = 0; i < annotations->list.count; i++) {
    const Annotation *annotation = &annotations->list.items[i];
    uint32_t command =
        annotation->type == ANNOTATION_AVOIDS ? find_avoids_theorem(module, annotation) : NOT_FOUND;
    if (command != NOT_FOUND)
      flags.items[command] = true;
  }
  return flags;
}

static void reply_duplicate(Text *out, const Module *module, const Command *duplicate,
                            const Command *original) {
  json_begin_object(out, nullptr);
  json_add_str(out, "name", module_get_str(module, duplicate->name.name));
  json_add_span(out, "span", command_get_name_span(module, duplicate));
  json_add_str(out, "original", module_get_str(module, original->name.name));
  json_add_span(out, "originalSpan", command_get_name_span(module, original));
  json_end_object(out);
}

void inspect_duplicates(Session *session, Module *module) {
  Text *out = &session->reply.value;
  SCOPED_VEC U32Vector is_avoiding = flag_avoiding_theorems(module);
  SCOPED_VEC U32Vector originals = {}; /* the first command of each claim, plus 1 */
  Tuples claims = {};
  json_begin_array(out, nullptr);
  for (uint32_t i = 0; i < module->commands.count && module_spend(module, COST_RECORD); i++) {
    const Command *command = &module->commands.items[i];
    if (!command->proved || command->symbols == command->symbols_end)
      continue;
    Tuple claim =
        intern_claim(&claims, module, module_get_symbol(module, command->symbols)->written);
    u32_extend(&originals, claim + 1);
    if (!originals.items[claim])
      originals.items[claim] = i + 1;
    else if (!is_avoiding.items[i])
      reply_duplicate(out, module, command, &module->commands.items[originals.items[claim] - 1]);
  }
  json_end_array(out);
  tuples_free(&claims);
}
