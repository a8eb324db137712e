#include "assist/search/index.h"

constexpr uint32_t KEY_LENGTH = 24;

/* The parts of an expression, level by level. 0 is a part of an unknown. */
typedef struct {
  Graph *graph;
  Node parts[KEY_LENGTH];
} Key;

static Head get_key_symbol(Key *key, uint32_t position) {
  if (!key->parts[position])
    return 0;
  key->parts[position] = graph_unfold_head(key->graph, key->parts[position]);
  Head head = graph_get_node(key->graph, key->parts[position])->head;
  return is_bindable(head) ? 0 : strip_notation(head);
}

/* Returns the key's new length. */
static uint32_t add_parts(Key *key, uint32_t length, Node parent, uint32_t arity) {
  for (uint32_t i = 0; i < arity && length < KEY_LENGTH; i++)
    key->parts[length++] = parent ? graph_get_argument(key->graph, parent, i) : 0;
  return length;
}

void index_add(Index *index, Graph *graph, Node node, uint32_t value) {
  if (index->branches.count == 0)
    vec_push(&index->branches, (Branch){});
  Key key = {graph, {node}};
  uint32_t at = 0;
  for (uint32_t position = 0, length = 1; position < length; position++) {
    Head symbol = get_key_symbol(&key, position);
    uint32_t arity = graph_get_node(graph, key.parts[position])->arity;
    uint32_t child = map_get(&index->children, map_make_key(at, symbol));
    if (!child) {
      child = index->branches.count;
      vec_push(&index->branches, (Branch){arity, .sibling = index->branches.items[at].child});
      index->branches.items[at].child = child;
      map_put(&index->children, map_make_key(at, symbol), child);
    }
    graph_spend(graph, COST_LOOKUP);
    length = add_parts(&key, length, key.parts[position], arity);
    at = child;
  }
  u32_append(&index->entries, (uint32_t[]){value, index->branches.items[at].entry}, 2);
  index->branches.items[at].entry = index->entries.count - 1;
}

static void collect_matches(const Index *index, Key *key, uint32_t at, uint32_t position,
                            uint32_t length, U32Vector *found) {
  const Branch *branches = index->branches.items;
  graph_spend(key->graph, 2 * COST_STEP);
  if (position == length) {
    for (uint32_t entry = branches[at].entry; entry; entry = index->entries.items[entry])
      vec_push(found, index->entries.items[entry - 1]);
    return;
  }
  Head symbol = get_key_symbol(key, position);
  if (!symbol) {
    for (uint32_t child = branches[at].child; child; child = branches[child].sibling)
      collect_matches(index, key, child, position + 1,
                      add_parts(key, length, 0, branches[child].arity), found);
    return;
  }
  uint32_t any = map_get(&index->children, map_make_key(at, 0)),
           same = map_get(&index->children, map_make_key(at, symbol));
  if (any)
    collect_matches(index, key, any, position + 1, length, found);
  if (same)
    collect_matches(index, key, same, position + 1,
                    add_parts(key, length, key->parts[position], branches[same].arity), found);
}

void index_find(const Index *index, Graph *graph, Node node, U32Vector *found) {
  found->count = 0;
  if (index->branches.count > 0)
    collect_matches(index, &(Key){graph, {node}}, 0, 0, 1, found);
}

void index_free(Index *index) {
  vec_free(&index->branches);
  map_free(&index->children);
  vec_free(&index->entries);
}
