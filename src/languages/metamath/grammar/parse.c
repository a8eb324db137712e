/* A chart parser. It goes from the last symbol to the first and finds every match that starts at
   each, so the matches of later positions are ready when a rule needs them. Nothing recurses over
   the nesting of a formula, and left-recursive rules need no special case. */
#include "languages/metamath/grammar/grammar.h"

typedef struct {
  Grammar *grammar;
  Budget *budget;
  Expression expression;
  StatementId context;
  uint32_t start;     /* the position whose matches are being found */
  int64_t steps_left; /* an ambiguous grammar could take cubic time */
} Parser;

static void add_typed_match(Parser *parser, StatementId rule, Symbol typecode, uint32_t end) {
  Grammar *grammar = parser->grammar;
  uint32_t first = grammar->first_match_by_position.items[parser->start];
  parser->steps_left -= grammar->matches.count - first + grammar->path.count;
  for (uint32_t i = first; i < grammar->matches.count; i++)
    if (grammar->matches.items[i].end == end && grammar->matches.items[i].typecode == typecode)
      return;
  vec_push(&grammar->matches, (Match){rule, typecode, end, grammar->children.count, 0});
  u32_append(&grammar->children, grammar->path.items, grammar->path.count);
}

static void add_match(Parser *parser, StatementId rule, uint32_t end) {
  const Statement *statement = database_get_statement(parser->grammar->database, rule);
  add_typed_match(parser, rule, statement->expression.symbols[0], end);
}

static void walk_trie(Parser *parser, uint32_t node, uint32_t position);

static void follow_edge(Parser *parser, uint32_t node, uint32_t edge, uint32_t position) {
  uint32_t next = map_get(&parser->grammar->edges, map_make_key(node, edge));
  if (--parser->steps_left < 0 || !next ||
      parser->grammar->trie.items[next].first_rule > parser->context ||
      !budget_enter(parser->budget))
    return;
  walk_trie(parser, next, position);
  budget_leave(parser->budget);
}

static void follow_match(Parser *parser, uint32_t node, uint32_t index) {
  Match match = parser->grammar->matches.items[index];
  vec_push(&parser->grammar->path, index);
  follow_edge(parser, node, TEMPLATE_VARIABLE | match.typecode, match.end);
  parser->grammar->path.count--;
}

/* The symbols from `parser->start` to `position` have led to `node`, by the matches in `path`. */
static void walk_trie(Parser *parser, uint32_t node, uint32_t position) {
  Grammar *grammar = parser->grammar;
  StatementId rule = grammar->trie.items[node].rule;
  if (rule && rule <= parser->context)
    add_match(parser, rule, position);
  if (position == parser->expression.length)
    return;
  if (grammar->trie.items[node].has_constant_edge &&
      parser->expression.symbols[position] < TEMPLATE_VARIABLE)
    follow_edge(parser, node, parser->expression.symbols[position], position + 1);
  if (!grammar->trie.items[node].has_variable_edge)
    return;
  const uint32_t *find_first_match = grammar->first_match_by_position.items;
  for (uint32_t i = find_first_match[position];
       i < find_first_match[position - 1] && parser->steps_left > 0; i++)
    follow_match(parser, node, i);
}

static void find_matches(Parser *parser) {
  Grammar *grammar = parser->grammar;
  for (parser->start = parser->expression.length - 1; parser->start > 0; parser->start--) {
    uint32_t first = grammar->first_match_by_position.items[parser->start] = grammar->matches.count;
    Symbol symbol = parser->expression.symbols[parser->start];
    if (symbol >= WILDCARD) {
      for (uint32_t i = 0; i < grammar->typecodes.count && parser->steps_left > 0; i++)
        add_typed_match(parser, symbol, grammar->typecodes.items[i], parser->start + 1);
    } else if (symbol >= TEMPLATE_VARIABLE) {
      add_typed_match(parser, symbol, symbol - TEMPLATE_VARIABLE, parser->start + 1);
    } else if (!kernel_is_variable(&grammar->database->kernel, symbol)) {
      follow_edge(parser, 0, symbol, parser->start + 1);
    } else {
      StatementId floating = find_floating(grammar, symbol, parser->context);
      if (floating)
        add_match(parser, floating, parser->start + 1);
    }
    /* Each match that starts here may in turn be the first argument of a rule. */
    for (uint32_t i = first; i < grammar->matches.count; i++)
      follow_match(parser, 0, i);
  }
}

/* The match of all symbols with the typecode that the expression asks for, or NOT_FOUND. */
static uint32_t find_complete_match(const Parser *parser) {
  const Grammar *grammar = parser->grammar;
  Symbol typecode = parser->expression.symbols[0];
  if (is_logical_typecode(grammar, typecode))
    typecode = map_get(&grammar->logical_typecodes, typecode);
  for (uint32_t i = grammar->first_match_by_position.items[1]; i < grammar->matches.count; i++) {
    const Match *match = &grammar->matches.items[i];
    if (match->end == parser->expression.length &&
        (!typecode || typecode == NOT_FOUND || match->typecode == typecode))
      return i;
  }
  return NOT_FOUND;
}

static uint32_t count_children(const Grammar *grammar, const Match *match) {
  const Frame *frame = get_rule_frame(grammar, match->rule);
  return frame ? frame->hypothesis_count : 0;
}

static void build_node(Grammar *grammar, Match *match) {
  const Frame *frame = get_rule_frame(grammar, match->rule);
  U32Vector *arguments = &grammar->path;
  u32_fill_zeros(arguments, count_children(grammar, match));
  Expression template = frame ? get_conclusion_template(frame) : (Expression){};
  for (uint32_t i = 1, child = match->first_child; i < template.length; i++)
    if (template.symbols[i] & TEMPLATE_VARIABLE)
      arguments->items[template.symbols[i] & ~TEMPLATE_VARIABLE] =
          grammar->matches.items[grammar->children.items[child++]].formula;
  match->formula = make_formula(grammar, match->rule, arguments->items);
}

/* A match comes after its children. One pass marks those below `root`, and one builds them. */
static Formula build_formula(Grammar *grammar, uint32_t root) {
  Match *matches = grammar->matches.items;
  matches[root].formula = NOT_FOUND;
  for (uint32_t i = root + 1; i-- > 0;)
    for (uint32_t j = 0; matches[i].formula && j < count_children(grammar, &matches[i]); j++)
      matches[grammar->children.items[matches[i].first_child + j]].formula = NOT_FOUND;
  for (uint32_t i = 0; i <= root; i++)
    if (matches[i].formula)
      build_node(grammar, &matches[i]);
  return matches[root].formula;
}

Formula parse_formula(Grammar *grammar, Expression expression, StatementId context) {
  constexpr int64_t STEPS_PER_SYMBOL = 200;
  Budget *budget = &grammar->database->session->budget;
  if (expression.length < 2 || !budget_spend(budget, expression.length))
    return 0;
  int64_t step_limit = STEPS_PER_SYMBOL * expression.length;
  Parser parser = {grammar, budget, expression, context, .steps_left = step_limit};
  grammar->matches.count = grammar->children.count = grammar->path.count = 0;
  u32_fill_zeros(&grammar->first_match_by_position, expression.length);
  find_matches(&parser);
  bool is_finished = budget_spend(budget, (uint64_t)(step_limit - parser.steps_left) / 4) &&
                     parser.steps_left >= 0;
  uint32_t root = is_finished ? find_complete_match(&parser) : NOT_FOUND;
  return root == NOT_FOUND ? 0 : build_formula(grammar, root);
}
