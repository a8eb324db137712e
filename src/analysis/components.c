#include "analysis/components.h"

#include "base/text/json.h"

/* Marks the entry of the work stack at which the depth-first search leaves a node. */
static constexpr uint32_t EXIT_FLAG = 1U << 31;

/* Gabow's path-based algorithm. */
Components find_components(const DependencyGraph *graph) {
  Components result = {};
  U32Vector work = {}, unassigned = {};
  U32Vector positions = {};  /* by visited node: its index in `unassigned` plus 1 */
  U32Vector boundaries = {}; /* the positions at which a component may start */
  uint32_t component_count = 0;
  u32_fill_zeros(&result.ids, graph->node_bound);
  u32_fill_zeros(&positions, graph->node_bound);
  for (uint32_t node = graph->node_bound; node-- > 1;)
    vec_push(&work, node);
  while (work.count) {
    uint32_t entry = vec_pop(&work), node = entry & ~EXIT_FLAG;
    if (!node || result.ids.items[node])
      continue;
    uint32_t position = positions.items[node];
    if (!position) {
      vec_push(&unassigned, node);
      positions.items[node] = unassigned.count;
      vec_push(&boundaries, unassigned.count);
      vec_push(&work, node | EXIT_FLAG);
      list_direct_dependencies(graph, node, &work);
    } else if (entry == node) {
      while (vec_last(&boundaries) > position)
        boundaries.count--;
    } else if (vec_last(&boundaries) == position) {
      boundaries.count--;
      component_count++;
      while (unassigned.count >= position) {
        vec_push(&result.order, vec_pop(&unassigned));
        result.ids.items[vec_last(&result.order)] = component_count;
      }
    }
  }
  vec_free(&work);
  vec_free(&unassigned);
  vec_free(&positions);
  vec_free(&boundaries);
  return result;
}

void components_free(Components *components) {
  vec_free(&components->ids);
  vec_free(&components->order);
}

/* Ignores targets that are not nodes. */
static EdgeList parse_edges(const Request *request) {
  EdgeList edges = {};
  uint32_t node_bound = 1;
  Str list;
  for (uint32_t cursor = 0; request_find_next(request, "dependencies", &cursor, &list);)
    node_bound++;
  u32_fill_zeros(&edges.heads, node_bound);
  for (uint32_t cursor = 0, node = 1; request_find_next(request, "dependencies", &cursor, &list);
       node++) {
    uint64_t target = 0;
    for (uint32_t i = 0; i <= list.length; i++) {
      if (i == list.length || list.bytes[i] == ',') {
        if (target < node_bound)
          edge_list_add(&edges, node, (uint32_t)target);
        target = 0;
      } else if (target < node_bound) {
        target = 10 * target + (uint8_t)(list.bytes[i] - '0');
      }
    }
  }
  return edges;
}

void handle_components(Session *session, File *) {
  EdgeList edges = parse_edges(&session->request);
  DependencyGraph graph = edge_list_get_graph(&edges, &session->budget);
  Components components = find_components(&graph);
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t node = 1; node < graph.node_bound; node++)
    json_add_number(&session->reply.value, nullptr, components.ids.items[node]);
  json_end_array(&session->reply.value);
  components_free(&components);
  edge_list_free(&edges);
}
