#include "languages/gentzen/kernel/type.h"

/* The cost of an entry in a table that may be far larger than the cache. */
constexpr uint32_t TABLE_WORK = 2 * COST_RECORD;

void types_init(Types *types, Budget *budget) {
  *types = (Types){.budget = budget};
  vec_push(&types->nodes, (TypeNode){});
  for (TypeTag tag = TYPE_NUMBER; tag <= TYPE_SLOT; tag++)
    type_make(types, tag, 0, 0, 0);
}

void types_free(Types *types) {
  vec_free(&types->nodes);
  vec_free(&types->synonyms);
  vec_free(&types->trail);
  vec_free(&types->pairs);
  vec_free(&types->stack);
  map_free(&types->argument_lists);
  map_free(&types->synonym_uses);
  map_free(&types->visited_pairs);
}

static Type add_node(Types *types, TypeTag tag, uint32_t symbol, Type left, Type right) {
  const TypeNode *a = get_node(types, left), *b = get_node(types, right);
  TypeNode node = {.tag = tag, .symbol = symbol, .left = left, .right = right};
  node.has_slot = tag == TYPE_SLOT || a->has_slot || b->has_slot;
  node.has_unknown = tag == TYPE_UNKNOWN || a->has_unknown || b->has_unknown;
  budget_spend(types->budget, COST_STEP);
  vec_push(&types->nodes, node);
  return types->nodes.count - 1;
}

/* Equal uses of a synonym are one node, so a recursive one unfolds to a finite graph. */
Type type_make(Types *types, TypeTag tag, uint32_t symbol, Type left, Type right) {
  if (tag != TYPE_SYNONYM && tag != TYPE_ARGUMENTS)
    return add_node(types, tag, symbol, left, right);
  Map *shared = tag == TYPE_SYNONYM ? &types->synonym_uses : &types->argument_lists;
  uint64_t key = map_make_key(left, tag == TYPE_SYNONYM ? symbol : right);
  Type type = map_get(shared, key);
  if (!type) {
    budget_spend(types->budget, TABLE_WORK);
    type = add_node(types, tag, symbol, left, right);
    map_put(shared, key, type);
  }
  return type;
}

Type type_make_variable(Types *types, TypeTag tag, Marker marker, Name name) {
  Type type = add_node(types, tag, name, 0, 0);
  get_node(types, type)->marker = marker;
  return type;
}

Type type_make_list(Types *types, U32Vector *items) {
  Type list = 0;
  while (items->count)
    list = type_make(types, TYPE_ARGUMENTS, 0, vec_pop(items), list);
  vec_free(items);
  return list;
}

static bool is_prefix(const TypeNode *node) {
  return node->tag >= TYPE_NOT && node->tag <= TYPE_BOX;
}

/* Prefixes wait on the stack, since one `<>` in the source is three of them. */
Type type_instantiate(Types *types, Type type, const Type *values) {
  if (!get_node(types, type)->has_slot)
    return type;
  uint32_t base = types->stack.count;
  for (; is_prefix(get_node(types, type)); type = get_node(types, type)->left)
    vec_push(&types->stack, get_node(types, type)->tag);
  TypeNode node = *get_node(types, type);
  if (node.tag == TYPE_SLOT) {
    type = values[node.symbol];
  } else if (budget_enter(types->budget)) {
    Type left = type_instantiate(types, node.left, values);
    Type right = type_instantiate(types, node.right, values);
    budget_leave(types->budget);
    type = type_make(types, node.tag, node.symbol, left, right);
  }
  while (types->stack.count > base)
    type = type_make(types, vec_pop(&types->stack), 0, type, 0);
  return type;
}

Type type_resolve(const Types *types, Type type) {
  while (get_node(types, type)->tag == TYPE_UNKNOWN && get_node(types, type)->link) {
    budget_spend(types->budget, COST_STEP);
    type = get_node(types, type)->link;
  }
  return type;
}

bool type_can_unfold(const Types *types, Type type) {
  const TypeNode *node = get_node(types, type);
  return node->tag == TYPE_SYNONYM &&
         (types->lenient || !types->synonyms.items[node->symbol].opaque);
}

Type type_unfold(Types *types, Type type) {
  TypeNode node = *get_node(types, type);
  if (node.link)
    return node.link;
  U32Vector values = {};
  vec_push(&values, PACK_SLOT);
  for (Type list = node.left; list; list = get_node(types, list)->right)
    vec_push(&values, get_node(types, list)->left);
  budget_spend(types->budget, 2 * COST_LOOKUP + values.count);
  Type expansion = type_instantiate(types, types->synonyms.items[node.symbol].body, values.items);
  vec_free(&values);
  return get_node(types, type)->link = expansion;
}

Type type_reduce_head(Types *types, Type type) {
  type = type_resolve(types, type);
  while (type_can_unfold(types, type) && budget_spend(types->budget, COST_STEP))
    type = type_resolve(types, type_unfold(types, type));
  return type;
}

/* Whether `type` contains the unknown: as it is written, or with its synonyms expanded.
   A type that proves to be ground is marked, so that types built on it are quick to search. */
static bool has_occurrence(Types *types, Type unknown, Type type, bool expanded) {
  Type oldest = unknown >= types->fresh_from ? types->fresh_from : 0;
  bool ground = !expanded;
  types->visit++;
  types->stack.count = 0;
  vec_push(&types->stack, type);
  while (types->stack.count) {
    Type part = vec_pop(&types->stack);
    TypeNode *node = get_node(types, part);
    if (part == unknown || !budget_spend(types->budget, COST_STEP))
      return true;
    if (!node->has_unknown || node->visit == types->visit)
      continue;
    if (part < oldest || (node->tag == TYPE_UNKNOWN && (!node->link || node->tentative)))
      ground = false;
    if (part < oldest)
      continue;
    node->visit = types->visit;
    if (expanded && type_can_unfold(types, part)) {
      vec_push(&types->stack, type_unfold(types, part));
    } else {
      vec_push(&types->stack, node->tag == TYPE_UNKNOWN ? node->link : node->left);
      vec_push(&types->stack, node->right);
    }
  }
  if (ground)
    get_node(types, type)->has_unknown = false;
  return false;
}

static bool assign_unknown(Types *types, Type unknown, Type value) {
  /* A synonym may drop the argument that holds the unknown, or be that very argument. */
  if (has_occurrence(types, unknown, value, false)) {
    if (type_reduce_head(types, value) == unknown)
      return true;
    if (has_occurrence(types, unknown, value, true)) {
      types->cyclic = true;
      return types->lenient;
    }
  }
  if (unknown < types->fresh_from && value >= types->fresh_from)
    types->fresh_from = 0;
  get_node(types, unknown)->link = value;
  get_node(types, unknown)->tentative = true;
  vec_push(&types->trail, unknown);
  return true;
}

static bool push_pair(Types *types, Type a, Type b) {
  if (a != b) {
    vec_push(&types->pairs, a);
    vec_push(&types->pairs, b);
  }
  return true;
}

/* A pair that was visited before counts as equal: if it is not, the first visit finds that. */
static bool mark_pair_visited(Types *types, Type a, Type b) {
  budget_spend(types->budget, TABLE_WORK);
  if (map_get(&types->visited_pairs, map_make_key(a, b)) == types->round)
    return true;
  map_put(&types->visited_pairs, map_make_key(a, b), types->round);
  return false;
}

static bool unify_tops(Types *types, Type a, Type b, bool remember) {
  TypeNode x = *get_node(types, a), y = *get_node(types, b);
  if (x.tag == TYPE_UNKNOWN && (y.tag != TYPE_UNKNOWN || a > b))
    return assign_unknown(types, a, b);
  if (y.tag == TYPE_UNKNOWN)
    return assign_unknown(types, b, a);
  if (remember && mark_pair_visited(types, a, b))
    return true;
  if (type_can_unfold(types, a))
    return push_pair(types, type_unfold(types, a), b);
  if (type_can_unfold(types, b))
    return push_pair(types, a, type_unfold(types, b));
  return x.tag == y.tag && x.tag != TYPE_RIGID && x.symbol == y.symbol &&
         push_pair(types, x.right, y.right) && push_pair(types, x.left, y.left);
}

bool types_unify(Types *types, Type a, Type b) {
  constexpr uint32_t STEPS_BEFORE_RECORDING = 32; /* most unifications end sooner */
  types->round++;
  types->cyclic = false;
  types->pairs.count = 0;
  push_pair(types, a, b);
  for (uint32_t step = 0; types->pairs.count && budget_spend(types->budget, 2 * COST_STEP);
       step++) {
    b = type_resolve(types, vec_pop(&types->pairs));
    a = type_resolve(types, vec_pop(&types->pairs));
    if (a != b && !unify_tops(types, a, b, step >= STEPS_BEFORE_RECORDING))
      return false;
  }
  return budget_is_ok(types->budget);
}

void types_undo(Types *types, uint32_t trail_count) {
  while (types->trail.count > trail_count)
    get_node(types, vec_pop(&types->trail))->link = 0;
}

void types_commit(Types *types) {
  while (types->trail.count)
    get_node(types, vec_pop(&types->trail))->tentative = false;
}
