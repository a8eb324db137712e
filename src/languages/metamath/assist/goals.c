/* What each hole must prove. */
#include "languages/metamath/assist/goals.h"

#include "languages/metamath/assist/assist.h"
#include "languages/metamath/explain/printer.h"
#include "languages/metamath/inspect/query.h"

/* Shared nodes can stand for exponentially many symbols. */
constexpr uint32_t MAX_SYMBOL_COUNT = 10000;

/* An undeclared symbol such as `?1`. */
static Symbol intern_unknown(Database *database, Node unknown, Map *numbers) {
  if (!map_get(numbers, unknown))
    map_put(numbers, unknown, numbers->count + 1);
  Text name = {};
  text_format(&name, "?%u", map_get(numbers, unknown));
  Symbol symbol = names_intern(database->names, text_to_str(&name));
  vec_free(&name);
  return symbol;
}

static void append_node_symbols(Draft *draft, Node node, Map *numbers, U32Vector *symbols) {
  Graph *graph = &draft->graph;
  Database *database = draft_get_database(draft);
  node = graph_resolve(graph, node);
  Head head = graph_get_node(graph, node)->head;
  if (is_bindable(head)) {
    vec_push(symbols, intern_unknown(database, node, numbers));
    return;
  }
  if (symbols->count > MAX_SYMBOL_COUNT || !graph_spend(graph, COST_LOOKUP) ||
      !budget_enter(graph->budget))
    return;
  const Statement *rule = database_get_statement(database, get_head_statement(draft->terms, head));
  Expression template = rule->frame ? get_conclusion_template(rule->frame) : rule->expression;
  for (uint32_t i = 1; i < template.length; i++) {
    Symbol symbol = template.symbols[i];
    if (symbol & TEMPLATE_VARIABLE)
      append_node_symbols(draft, graph_get_argument(graph, node, symbol & ~TEMPLATE_VARIABLE),
                          numbers, symbols);
    else
      vec_push(symbols, symbol);
  }
  budget_leave(graph->budget);
}

DisplayExpr display_node(Draft *draft, Node node, Map *unknown_numbers) {
  Database *database = draft_get_database(draft);
  U32Vector symbols = {};
  vec_push(&symbols, database_get_statement(database, draft->theorem)->expression.symbols[0]);
  append_node_symbols(draft, node, unknown_numbers, &symbols);
  DisplayExpr expression =
      display_expression(database, (Expression){symbols.items, symbols.count}, draft->theorem);
  vec_free(&symbols);
  return expression;
}

static void reply_goals(Session *session, Draft *draft) {
  const Database *database = draft_get_database(draft);
  const Item *item = database_get_item(database, draft->theorem);
  Text *out = &session->reply.value;
  Map unknown_numbers = {};
  for (uint32_t i = 0; i < draft->holes.count && budget_spend(&session->budget, COST_OUTPUT); i++) {
    const DraftStep *hole = draft_get_step(draft, draft->holes.items[i]);
    json_begin_object(out, nullptr);
    json_add_str(out, "theorem", database_get_label(database, draft->theorem));
    json_add_range_fields(out, database_make_span(database, item, hole->range));
    json_add_expression(session, out, "goal", display_node(draft, hole->result, &unknown_numbers));
    json_end_object(out);
  }
  map_free(&unknown_numbers);
}

void handle_goals(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Terms terms = {};
  Draft draft = {};
  json_begin_array(&session->reply.value, nullptr);
  for (StatementId id = 1; id <= database_count_statements(database); id++) {
    if (!is_unfinished_theorem(database, id) || !budget_is_ok(&session->budget))
      continue;
    if (!terms.grammar) {
      terms.grammar = get_grammar(database);
      draft = (Draft){&terms, .graph = create_term_graph(&terms)};
    }
    if (draft_read(&draft, id))
      reply_goals(session, &draft);
  }
  json_end_array(&session->reply.value);
  draft_free(&draft);
  terms_free(&terms);
}
