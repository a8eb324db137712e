/* The hypotheses and distinct pairs that a sound proof does not need, for
   wasm/workspace/jhilbert/lint.js. A pair is two names. */
#include "base/memory/scoped.h"
#include "base/protocol/reply.h"
#include "languages/jhilbert/inspect/library/queries.h"
#include "languages/jhilbert/inspect/reopen.h"

constexpr uint32_t MAX_LISTED_PAIRS = 5;
/* The number of pairs is quadratic in a group's size, so a theorem with a larger one is skipped. */
constexpr uint32_t MAX_GROUP_SIZE = 200;

/* In the map of a theorem's pairs. A needless pair has this plus its index in their list. */
enum { PAIR_NEEDED = 1, PAIR_REGROUPED, PAIR_NEEDLESS };

typedef struct {
  Module *module;
  Text *out;
  U32Vector groups; /* names; 0 ends each group */
  Map pairs;
  U32Vector needed_groups; /* variables; 0 ends each group */
} Pairs;

static uint64_t make_pair_key(Name a, Name b) { return map_make_key(min_u32(a, b), max_u32(a, b)); }

static uint32_t get_pair(const Pairs *pairs, Name a, Name b) {
  module_spend(pairs->module, COST_LOOKUP);
  return map_get(&pairs->pairs, make_pair_key(a, b));
}

static bool is_pair_needed(const Pairs *pairs, Name a, Name b) {
  uint32_t state = get_pair(pairs, a, b);
  return state == PAIR_NEEDED || state == PAIR_REGROUPED;
}

/* 0 for the end of a group, and for a variable that the kernel made. */
static Name get_variable_name(const Module *module, Variable variable) {
  const U32Vector *names = &module->table.variable_names;
  return variable && variable < names->count ? names->items[variable] : 0;
}

/* False if a group is too large. */
static bool read_groups(Pairs *pairs) {
  const Module *module = pairs->module;
  for (uint32_t i = 0, size = 0; i < module->draft.groups.count; i++) {
    Variable variable = module->draft.groups.items[i];
    size = variable ? size + 1 : 0;
    if (size > MAX_GROUP_SIZE)
      return false;
    vec_push(&pairs->groups, get_variable_name(module, variable));
  }
  return pairs->groups.count > 0;
}

/* The pairs that a proof needs are those that the kernel misses when none is declared. */
static void find_needed_pairs(Pairs *pairs, Slice proof) {
  Module *module = pairs->module;
  Claim claim = get_parsed_claim(&module->draft);
  claim.groups.count = 0;
  uint32_t count = 0;
  const Violation *violations =
      kernel_check_proof(module->kernel, claim, proof).fault == ERROR_DISTINCT
          ? kernel_get_violations(module->kernel, &count)
          : nullptr;
  for (uint32_t i = 0; i < count; i++)
    map_put(&pairs->pairs,
            make_pair_key(get_variable_name(module, violations[i].pair[0]),
                          get_variable_name(module, violations[i].pair[1])),
            PAIR_NEEDED);
}

/* Two names for each, in the order in which they are last written. */
static U32Vector list_needless_pairs(Pairs *pairs) {
  U32Vector list = {};
  const Name *names = pairs->groups.items;
  for (uint32_t i = 0; i < pairs->groups.count && budget_is_ok(pairs->module->budget); i++) {
    for (uint32_t j = i + 1; names[i] && names[j]; j++) {
      uint32_t state = get_pair(pairs, names[i], names[j]);
      if (state == PAIR_NEEDED)
        continue;
      uint32_t index = state ? state - PAIR_NEEDLESS : list.count;
      map_put(&pairs->pairs, make_pair_key(names[i], names[j]), PAIR_NEEDLESS + index);
      u32_extend(&list, index + 2);
      list.items[index] = names[i];
      list.items[index + 1] = names[j];
    }
  }
  return list;
}

/* Writes the largest part of the group at index `start` that has `a`, `b` and only needed pairs. */
static void reply_group(Pairs *pairs, uint32_t start, Name a, Name b) {
  SCOPED_VEC U32Vector members = {};
  u32_append(&members, (Name[]){a, b}, 2);
  map_put(&pairs->pairs, make_pair_key(a, b), PAIR_REGROUPED);
  json_begin_array(pairs->out, nullptr);
  const Variable *variable = pairs->module->draft.groups.items + start;
  for (const Name *group = pairs->groups.items + start; *group; group++, variable++) {
    uint32_t count = 0;
    while (count < members.count && is_pair_needed(pairs, members.items[count], *group))
      count++;
    bool is_new = count == members.count;
    if (is_new || *group == a || *group == b) {
      json_add_str(pairs->out, nullptr, module_get_str(pairs->module, *group));
      vec_push(&pairs->needed_groups, *variable);
    }
    for (uint32_t i = 0; is_new && i < count; i++)
      map_put(&pairs->pairs, make_pair_key(members.items[i], *group), PAIR_REGROUPED);
    if (is_new)
      vec_push(&members, *group);
  }
  vec_push(&pairs->needed_groups, 0);
  json_end_array(pairs->out);
}

/* Groups that contain exactly the needed pairs. Each is part of a written one. */
static void reply_needed_groups(Pairs *pairs) {
  const Name *names = pairs->groups.items;
  u32_fill_zeros(&pairs->needed_groups, 0);
  json_begin_array(pairs->out, "neededGroups");
  for (uint32_t i = 0, start = 0; i < pairs->groups.count && budget_is_ok(pairs->module->budget);
       i++) {
    start = names[i] ? start : i + 1;
    for (uint32_t j = i + 1; names[i] && names[j]; j++)
      if (get_pair(pairs, names[i], names[j]) == PAIR_NEEDED)
        reply_group(pairs, start, names[i], names[j]);
  }
  json_end_array(pairs->out);
}

/* Whether the kernel accepts the proof with only the needed groups, and with no guess. */
static bool verify_needed_groups(const Pairs *pairs, Slice proof) {
  Kernel *kernel = pairs->module->kernel;
  Claim claim = get_parsed_claim(&pairs->module->draft);
  claim.groups = make_slice(&pairs->needed_groups, 0, pairs->needed_groups.count);
  bool is_valid = kernel_check_proof(kernel, claim, proof).fault == ERROR_NONE;
  Slice binders = kernel_get_used_binders(kernel);
  for (uint32_t i = 0; i < binders.count; i++)
    is_valid &= !kernel_get_binder(kernel, binders.words[i]).guessed;
  return is_valid;
}

/* This and the next return whether they found any. */
static bool reply_needless_pairs(Module *module, Text *out, Slice proof, bool has_guess) {
  Pairs pairs = {module, .out = out};
  SCOPED_VEC U32Vector needless = {};
  if (read_groups(&pairs)) {
    find_needed_pairs(&pairs, proof);
    needless = list_needless_pairs(&pairs);
  }
  if (needless.count > 0) {
    json_begin_object(out, "needlessPairs");
    json_add_span(out, "span", module_make_span(module, module->draft.groups_range));
    json_add_number(out, "count", needless.count / 2);
    json_begin_array(out, "firstPairs");
    for (uint32_t i = 0; i < min_u32(needless.count, 2 * MAX_LISTED_PAIRS); i += 2)
      json_format(out, nullptr, "%S %S", module_get_str(module, needless.items[i]),
                  module_get_str(module, needless.items[i + 1]));
    json_end_array(out);
    reply_needed_groups(&pairs);
    /* Whatever cites or exports the theorem then has fewer conditions to meet. That changes no
       verdict, unless it makes a guess unnecessary, which can leave other hidden pairs. */
    json_add_bool(out, "isVerified", !has_guess && verify_needed_groups(&pairs, proof));
    json_end_object(out);
  }
  vec_free(&pairs.groups);
  vec_free(&pairs.needed_groups);
  map_free(&pairs.pairs);
  return needless.count > 0;
}

static bool reply_unused_labels(Module *module, Text *out, Slice proof) {
  const ParsedCommand *draft = &module->draft;
  bool is_found = false;
  json_begin_array(out, "unusedLabels");
  for (uint32_t i = 0; i < draft->hypothesis_count && module_spend(module, proof.count); i++) {
    if (slice_contains(proof, make_op(OP_HYPOTHESIS, i)))
      continue;
    is_found = true;
    json_begin_object(out, nullptr);
    json_add_number(out, "index", i);
    json_add_span(out, "span", module_make_span(module, draft->words.items[i + 1].range));
    json_end_object(out);
  }
  json_end_array(out);
  return is_found;
}

/* Writes nothing if the proof needs all of its claim. */
static void reply_theorem_unused(Module *module, Text *out, bool has_guess) {
  const ParsedCommand *draft = &module->draft;
  Slice proof = get_parsed_proof(draft, draft->items.count);
  uint32_t start = out->count;
  json_begin_object(out, nullptr);
  json_add_str(out, "name", module_get_str(module, draft->words.items[0].name));
  bool has_unused_label = reply_unused_labels(module, out, proof);
  if (reply_needless_pairs(module, out, proof, has_guess) || has_unused_label)
    json_end_object(out);
  else
    out->count = start;
}

void inspect_unused(Session *session, Module *module) {
  Text *out = &session->reply.value;
  bool has_guess = false;
  for (uint32_t i = 0; i < module->commands.count; i++)
    has_guess |= module->commands.items[i].assumes >> ASSUMES_GUESS & 1;
  json_begin_array(out, nullptr);
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    if (!command->proved || command->symbols == command->symbols_end)
      continue;
    Claim claim = module_get_symbol(module, command->symbols)->written;
    if (claim.hypothesis_count + claim.groups.count > 0 && reopen_theorem(module, i))
      reply_theorem_unused(module, out, has_guess);
  }
  json_end_array(out);
  module_resume(module);
}
