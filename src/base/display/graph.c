#include "base/display/graph.h"

#include "base/display/writer.h"
#include "base/text/json.h"

typedef struct {
  ExpressionGraph *graph;
  Writer writer;   /* its `nodes_left` bounds the nodes that are described */
  U32Vector words; /* a stack: the tuple of each node that is being added */
} GraphBuilder;

static Tuple add_node(GraphBuilder *builder, uint32_t handle, uint32_t level) {
  ExpressionGraph *graph = builder->graph;
  Writer *writer = &builder->writer;
  U32Vector *words = &builder->words;
  Tuple node = map_get(&graph->nodes_by_handle, handle);
  if (node || level == MAX_DEPTH || !writer->nodes_left-- ||
      !budget_spend(writer->budget, COST_OUTPUT))
    return node;
  uint32_t first = words->count;
  vec_push(words, 0);
  writer->tree.count = writer->text.count = 0;
  write_node(writer, handle, 0, 0, false);
  words->items[first] = names_intern(&graph->frames, text_to_str(&writer->tree));
  TreeSize size = {1, writer->text.count, 1};
  for (uint32_t i = first + 1; i < words->count; i++) {
    Tuple child = add_node(builder, words->items[i], level + 1);
    if (!child)
      return 0;
    words->items[i] = child;
    TreeSize child_size = graph->sizes.items[child - 1];
    size.node_count += child_size.node_count;
    size.text_length += child_size.text_length;
    size.height = max_u32(size.height, child_size.height + 1);
    if (size.node_count > MAX_NODES || size.text_length > MAX_TEXT_LENGTH ||
        size.height > MAX_DEPTH)
      return 0;
  }
  node = tuples_intern(&graph->nodes, words->items + first, words->count - first);
  words->count = first;
  if (node > graph->sizes.count)
    vec_push(&graph->sizes, size);
  map_put(&graph->nodes_by_handle, handle, node);
  return node;
}

Tuple expression_graph_add(ExpressionGraph *graph, DisplayExpr expression, DisplayOptions options) {
  if (expression.marked)
    return 0;
  GraphBuilder builder = {graph, .writer = {expression, options.budget, options.fully,
                                            .depth_limit = MAX_DEPTH, .nodes_left = MAX_NODES}};
  builder.writer.children = &builder.words;
  Tuple node = add_node(&builder, expression.node, 0);
  writer_free(&builder.writer);
  vec_free(&builder.words);
  if (!graph->has_stable_handles)
    map_free(&graph->nodes_by_handle);
  if (node)
    graph->total_node_count += graph->sizes.items[node - 1].node_count;
  return node;
}

void expression_graph_begin_table(ExpressionGraph *graph) {
  map_free(&graph->nodes_by_handle);
  graph->has_stable_handles = true;
  graph->total_node_count = 0;
}

void expression_graph_write(const ExpressionGraph *graph, Text *out, Text *data) {
  json_begin_array(out, "frames");
  for (Name frame = 1; frame < names_get_bound(&graph->frames); frame++)
    json_add_raw(out, nullptr, names_get_str(&graph->frames, frame));
  json_end_array(out);
  for (Tuple node = 1; node < tuples_get_bound(&graph->nodes); node++)
    text_append(data, names_get_str(&graph->nodes.runs, node));
}

void expression_graph_free(ExpressionGraph *graph) {
  names_free(&graph->frames);
  tuples_free(&graph->nodes);
  vec_free(&graph->sizes);
  map_free(&graph->nodes_by_handle);
}
