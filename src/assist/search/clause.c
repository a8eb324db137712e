#include "assist/search/clause.h"

constexpr uint32_t MAX_LENGTH = 2000;
constexpr uint32_t MAX_DEPTH = 200;

void distinctness_init(Distinctness *distinctness, Graph *graph, Assertion claim) {
  distinctness_free(distinctness);
  for (uint32_t i = 0; i < claim.code.count; i++)
    if (get_head_type(claim.code.words[i]) == HEAD_VARIABLE)
      map_put(&distinctness->own, claim.code.words[i], 1);
  const VariableId *groups = claim.groups.words;
  for (uint32_t i = 0; i < claim.groups.count; i++) {
    for (uint32_t j = i + 1; groups[i] && groups[j] && graph_spend(graph, COST_LOOKUP); j++) {
      Head a = make_head(HEAD_VARIABLE, groups[i]), b = make_head(HEAD_VARIABLE, groups[j]);
      map_put(&distinctness->declared, map_make_key(min_u32(a, b), max_u32(a, b)), 1);
    }
  }
}

void distinctness_free(Distinctness *distinctness) {
  map_free(&distinctness->own);
  map_free(&distinctness->declared);
  vec_free(&distinctness->leaves[0]);
  vec_free(&distinctness->leaves[1]);
}

typedef struct {
  Graph *graph;
  U32Vector *out;
  uint32_t end; /* the maximum count of `out` */
  uint32_t unknowns;
} Writer;

/* The search treats a substitute as the dummy itself. */
static Head get_leaf_head(Writer *writer, Node node) {
  NodeEntry *entry = graph_get_node(writer->graph, node);
  if (get_head_type(entry->head) != HEAD_UNKNOWN)
    return make_head(HEAD_VARIABLE, get_head_id(entry->head));
  if (graph_mark_visited(writer->graph, node))
    entry->note = writer->unknowns++;
  return make_head(HEAD_UNKNOWN, entry->note);
}

static bool write_node(Writer *writer, Node node, uint32_t depth) {
  Graph *graph = writer->graph;
  node = graph_resolve(graph, node);
  const NodeEntry *entry = graph_get_node(graph, node);
  if (writer->out->count >= writer->end || depth > MAX_DEPTH)
    return false;
  for (uint32_t i = 0; i < entry->arity; i++)
    if (!write_node(writer, graph_get_argument(graph, node, i), depth + 1))
      return false;
  vec_push(writer->out, get_head_type(entry->head) == HEAD_TERM ? strip_notation(entry->head)
                                                                : get_leaf_head(writer, node));
  return true;
}

static bool list_leaves(Writer *writer, Node node, U32Vector *leaves) {
  Writer side = {writer->graph, leaves, MAX_LENGTH, writer->unknowns};
  leaves->count = 0;
  bool fits = write_node(&side, node, 0);
  writer->unknowns = side.unknowns;
  graph_spend(writer->graph, 2 * leaves->count);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < leaves->count; i++)
    if (get_head_type(leaves->items[i]) != HEAD_TERM &&
        !has_word((U32Slice){leaves->items, kept}, leaves->items[i]))
      leaves->items[kept++] = leaves->items[i];
  leaves->count = kept;
  return fits;
}

/* The pairs from `start` on are kept sorted, and each is there once. */
static void insert_pair(Writer *writer, uint32_t start, Head a, Head b) {
  U32Vector *out = writer->out;
  uint32_t at = start;
  while (at < out->count && map_make_key(out->items[at], out->items[at + 1]) < map_make_key(a, b))
    at += 2;
  graph_spend(writer->graph, (uint32_t)get_byte_cost(out->count - start));
  if (at < out->count && out->items[at] == a && out->items[at + 1] == b)
    return;
  vec_reserve(out, 2);
  memmove(&out->items[at + 2], &out->items[at], (out->count - at) * sizeof(Head));
  out->items[at] = a;
  out->items[at + 1] = b;
  out->count += 2;
}

/* An unknown that is in no part gets a variable of its own, which is distinct from any other. */
static bool write_pairs(Writer *writer, Distinctness *distinctness, U32Slice pairs) {
  uint32_t start = writer->out->count, in_parts = writer->unknowns;
  U32Vector *left = &distinctness->leaves[0], *right = &distinctness->leaves[1];
  for (uint32_t i = 0; i < pairs.count; i += 2) {
    if (!list_leaves(writer, pairs.words[i], left) ||
        !list_leaves(writer, pairs.words[i + 1], right) ||
        !graph_spend(writer->graph, left->count * right->count))
      return false;
    for (uint32_t nth = 0; nth < left->count * right->count; nth++) {
      Head first = left->items[nth / right->count], second = right->items[nth % right->count];
      Head a = min_u32(first, second), b = max_u32(first, second);
      bool is_ground = !is_bindable(a) && !is_bindable(b);
      if (a == b || writer->out->count >= writer->end ||
          (is_ground && !map_get(&distinctness->declared, map_make_key(a, b)) &&
           map_get(&distinctness->own, a) && map_get(&distinctness->own, b)))
        return false;
      if (!is_ground && (!is_bindable(a) || get_head_id(a) < in_parts) &&
          (!is_bindable(b) || get_head_id(b) < in_parts))
        insert_pair(writer, start, a, b);
    }
  }
  return true;
}

bool clause_write(Graph *graph, Distinctness *distinctness, U32Slice parts, U32Slice pairs,
                  U32Vector *out) {
  uint32_t start = out->count;
  Writer writer = {graph, out, .end = start + MAX_LENGTH};
  bool fits = true;
  graph_begin_visit(graph);
  for (uint32_t i = 0; i < parts.count && fits; i++)
    fits = write_node(&writer, parts.words[i], 0);
  return graph_spend(graph, COST_LOOKUP + out->count - start) && fits &&
         (pairs.count == 0 || write_pairs(&writer, distinctness, pairs));
}

bool can_be_distinct(Graph *graph, Distinctness *distinctness, U32Slice pairs) {
  return clause_write(graph, distinctness, (U32Slice){}, pairs, &(U32Vector){});
}

void clause_read(Graph *graph, U32Slice clause, U32Vector *nodes) {
  U32Vector *unknowns = &graph->stack;
  uint32_t base = unknowns->count;
  graph_spend(graph, 2 * clause.count);
  for (uint32_t i = 0; i < clause.count; i++) {
    Head op = clause.words[i];
    if (get_head_type(op) == HEAD_TERM) {
      graph_apply_term(graph, op, nodes);
    } else if (get_head_type(op) == HEAD_VARIABLE) {
      vec_push(nodes, graph_add_leaf(graph, op));
    } else {
      if (base + get_head_id(op) == unknowns->count)
        vec_push(unknowns, graph_add_leaf(graph, make_head(HEAD_UNKNOWN, 0)));
      vec_push(nodes, unknowns->items[base + get_head_id(op)]);
    }
  }
  unknowns->count = base;
}
