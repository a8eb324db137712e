#include "languages/jhilbert/assist/infer/display.h"

#include "languages/jhilbert/assist/infer/serialize.h"

static View display_unknown(Display *display, Variable variable) {
  Module *module = display->partial->module;
  const U32Vector *names = &module->table.variable_names;
  Name name = variable && variable < names->count ? names->items[variable] : 0;
  uint32_t ordinal = map_get(&display->name_counts, name) + 1;
  map_put(&display->name_counts, name, ordinal);
  return view_make_hole(module, variable, ordinal);
}

static View display_term(Display *display, Node node) {
  Graph *graph = &display->partial->graph;
  if (!can_stay_folded(graph, node))
    return display_node(display, graph_unfold(graph, node));
  Op head = graph_get_node(graph, node)->head;
  U32Vector arguments = {};
  for (uint32_t i = 0; i < graph_get_term(graph, op_get_handle(head))->arity; i++)
    vec_push(&arguments, display_node(display, graph_get_argument(graph, node, i)));
  View view =
      budget_is_ok(graph->budget)
          ? view_make_compound(display->partial->module, apply_placement(display->partial, head),
                               make_slice(&arguments, 0, arguments.count))
          : 0;
  vec_free(&arguments);
  return view;
}

View display_node(Display *display, Node node) {
  Graph *graph = &display->partial->graph;
  node = graph_resolve(graph, node);
  Op head = graph_get_node(graph, node)->head;
  Map *views = get_head_type(head) == HEAD_UNKNOWN ? &display->unknowns : &display->terms;
  View view = map_get(views, node);
  if (view || !graph_spend(graph, COST_RECORD) || !budget_enter(graph->budget))
    return view;
  view = get_head_type(head) == HEAD_TERM ? display_term(display, node)
         : get_head_type(head) == HEAD_UNKNOWN
             ? display_unknown(display, op_get_handle(head))
             : view_make_variable(display->partial->module, op_get_handle(head));
  budget_leave(graph->budget);
  if (view)
    map_put(views, node, view);
  return view;
}

void display_goals(Display *display) {
  const PartialProof *partial = display->partial;
  for (uint32_t i = 0; i < partial->steps.count; i++)
    if (partial->steps.items[i].op == STEP_HOLE)
      display_node(display, partial->steps.items[i].result);
}

void display_free(Display *display) {
  map_free(&display->terms);
  map_free(&display->unknowns);
  map_free(&display->name_counts);
}
