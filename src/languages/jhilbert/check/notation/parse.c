/* A chart parser: for each span of tokens, shortest first, it finds every expression that the span
   can be. An operand is accepted only if wasm/display/notated.js would print it without
   parentheses. */
#include "languages/jhilbert/check/notation/parse.h"

#include "base/text/scan.h"
#include "languages/jhilbert/check/notation/grammar.h"

typedef struct {
  Name symbol;
  Variable variable;
  Name wildcard;
  int32_t depth; /* of parentheses, before it */
} NotationToken;

typedef struct {
  Name tree; /* an op and the trees of its arguments, interned as bytes */
  Kind kind;
  Fixity fixity, infix;
  bool is_ambiguous;
} Parse;

typedef struct {
  Module *module;
  NotationWildcards *wildcards; /* may be nullptr */
  NotationGrammar grammar;
  Name open, close;
  int32_t depth;
  VEC(NotationToken) tokens;
  Names trees;
  VEC(Parse) parses;
  U32Vector cells; /* for each span, where its parses start and end */
  Range span;      /* the one being parsed */
  const NotationRule *rule;
  uint32_t operands[MAX_NOTATION_ARITY]; /* the parses that `rule` has matched so far */
} Parser;

static bool add_token(Parser *parser, Str word) {
  const Symbol *value = module_find(parser->module, SPACE_VALUE, word);
  NotationToken token = {names_find(&parser->grammar.symbols, word),
                         value && value->type == SYMBOL_VARIABLE ? value->handle : 0,
                         .depth = parser->depth};
  NotationWildcards *wildcards = parser->wildcards;
  if (wildcards && (token.variable ? wildcards->includes_variables
                                   : !token.symbol && wildcards->accepts(parser->module, word))) {
    token.wildcard = names_intern(&wildcards->names, word);
    token.variable = 0;
  }
  if (!token.symbol && !token.variable && !token.wildcard)
    return false;
  parser->depth += (token.symbol == parser->open) - (token.symbol == parser->close);
  vec_push(&parser->tokens, token);
  return true;
}

/* Splits a word such as `¬p` or `{x,` at the longest known prefix, but not inside an identifier. */
static bool split_word(Parser *parser, Str word) {
  constexpr uint32_t MAX_SYMBOL_LENGTH = 200;
  if (add_token(parser, word))
    return true;
  for (uint32_t length = 0; word.length > 0 && parser->tokens.count <= MAX_NOTATION_TOKENS;
       word = str_slice_from(word, length)) {
    for (length = min_u32(word.length, MAX_SYMBOL_LENGTH); length > 0; length--) {
      bool is_inside = length < word.length && is_word_byte((uint8_t)word.bytes[length - 1]) &&
                       is_word_byte((uint8_t)word.bytes[length]);
      if (!is_inside && add_token(parser, str_slice(word, 0, length)))
        break;
    }
    if (length == 0)
      return false;
  }
  return true;
}

static NotationResult read_tokens(Parser *parser, Str text, Range range) {
  for (Token token = lex_token(text, range.start);
       token.type != TOKEN_END && token.start < range.end; token = lex_token(text, token.end)) {
    if (!split_word(parser, get_token_text(text, token)))
      return (NotationResult){NOTATION_UNKNOWN_WORD, get_token_range(token)};
    if (parser->tokens.count > MAX_NOTATION_TOKENS)
      return (NotationResult){.status = NOTATION_TOO_LONG};
  }
  return (NotationResult){.status = parser->tokens.count > 0 ? NOTATION_OK : NOTATION_INVALID};
}

/* Drops the rules that have a symbol which is not in the text. */
static void filter_rules(Parser *parser) {
  NotationGrammar *grammar = &parser->grammar;
  Map present = {};
  for (uint32_t i = 0; i < parser->tokens.count; i++)
    map_put(&present, parser->tokens.items[i].symbol + 1, 1);
  uint32_t count = 0;
  for (uint32_t i = 0; i < grammar->rules.count; i++) {
    NotationRule rule = grammar->rules.items[i];
    bool is_possible = true;
    for (uint32_t at = rule.first; is_possible && at < rule.first + rule.count; at++)
      is_possible = !grammar->items.items[at].symbol ||
                    map_get(&present, grammar->items.items[at].symbol + 1);
    if (is_possible)
      grammar->rules.items[count++] = rule;
  }
  grammar->rules.count = count;
  map_free(&present);
}

static uint32_t *get_cell(const Parser *parser, uint32_t start, uint32_t end) {
  return &parser->cells.items[(size_t)2 * (start * parser->tokens.count + end - 1)];
}

static Name intern_tree(Parser *parser, const uint32_t *words, uint32_t count) {
  return names_intern(&parser->trees, (Str){(const char *)words, count * (uint32_t)sizeof *words});
}

/* A span keeps one parse for each kind and fixity. */
static void add_parse(Parser *parser, Parse parse) {
  for (uint32_t i = get_cell(parser, parser->span.start, parser->span.end)[0];
       i < parser->parses.count; i++) {
    Parse *other = &parser->parses.items[i];
    if (other->kind == parse.kind && other->fixity.precedence == parse.fixity.precedence &&
        (parse.fixity.precedence == PRECEDENCE_CLOSED ||
         (other->fixity.family == parse.fixity.family &&
          other->fixity.groups == parse.fixity.groups &&
          other->fixity.is_prefix == parse.fixity.is_prefix))) {
      other->is_ambiguous |= parse.is_ambiguous || other->tree != parse.tree;
      return;
    }
  }
  vec_push(&parser->parses, parse);
}

/* `is_adjacent`: the operand has another operand as its neighbour in the template. */
static bool needs_parentheses(Fixity outer, Fixity inner, Side side, bool is_adjacent) {
  uint32_t binds = inner.precedence;
  if (binds == PRECEDENCE_CLOSED || outer.is_plain)
    return binds != PRECEDENCE_CLOSED;
  if (side == SIDE_RIGHT && outer.is_prefix && inner.is_prefix)
    return binds < outer.precedence || (binds == outer.precedence && binds > PRECEDENCE_RELATION);
  if (side == SIDE_RIGHT && outer.is_prefix)
    return binds < PRECEDENCE_APPLICATION || binds <= outer.precedence;
  if (is_adjacent)
    return true;
  if (side == SIDE_NONE)
    return outer.precedence != PRECEDENCE_CLOSED && binds <= outer.precedence;
  if (binds != outer.precedence)
    return binds < outer.precedence || binds == 0;
  return outer.groups != side || inner.groups != side || inner.family != outer.family;
}

static int compare_to_relation(uint32_t precedence) {
  return (precedence > PRECEDENCE_RELATION) - (precedence < PRECEDENCE_RELATION);
}

/* A template without a symbol binds like the usual operator in its middle, if there is one. */
static Fixity get_fixity(const Parser *parser, const TemplateItem *items) {
  const NotationRule *rule = parser->rule;
  uint32_t precedence = rule->fixity.precedence;
  if (rule->has_symbol)
    return rule->fixity;
  if (rule->count == 3 && !items[1].symbol) {
    Fixity infix = parser->parses.items[parser->operands[items[1].argument]].infix;
    if (infix.precedence &&
        compare_to_relation(infix.precedence) == compare_to_relation(precedence))
      return infix;
  }
  return (Fixity){rule->count == 1                   ? PRECEDENCE_CLOSED
                  : precedence > PRECEDENCE_RELATION ? 0
                                                     : precedence,
                  .is_plain = true};
}

static void complete_rule(Parser *parser) {
  const NotationRule *rule = parser->rule;
  const TemplateItem *items = &parser->grammar.items.items[rule->first];
  TermInfo info = kernel_get_term(parser->module->kernel, op_get_handle(rule->op));
  Parse parse = {.kind = info.result, .fixity = get_fixity(parser, items), .infix = rule->infix};
  uint32_t words[MAX_NOTATION_ARITY + 1] = {rule->op};
  for (uint32_t i = 0; i < rule->count; i++) {
    if (items[i].symbol)
      continue;
    const Parse *operand = &parser->parses.items[parser->operands[items[i].argument]];
    bool is_last = i + 1 == rule->count;
    bool is_adjacent = (i > 0 && !items[i - 1].symbol) || (!is_last && !items[i + 1].symbol);
    Side side = is_last ? SIDE_RIGHT : SIDE_NONE;
    if (needs_parentheses(parse.fixity, operand->fixity, i == 0 ? SIDE_LEFT : side,
                          is_adjacent && rule->has_symbol))
      return;
    words[items[i].argument + 1] = operand->tree;
    parse.is_ambiguous |= operand->is_ambiguous;
  }
  parse.tree = intern_tree(parser, words, info.arity + 1);
  add_parse(parser, parse);
}

/* Matches the rule's items from `index` on against the span's tokens from `at` on. */
static void match_items(Parser *parser, uint32_t index, uint32_t at) {
  const NotationRule *rule = parser->rule;
  uint32_t end = parser->span.end, remaining = rule->count - index;
  if (remaining == 0 && at == end)
    complete_rule(parser);
  if (remaining == 0 || at + remaining > end)
    return;
  TemplateItem item = parser->grammar.items.items[rule->first + index];
  if (item.symbol) {
    if (parser->tokens.items[at].symbol == item.symbol)
      match_items(parser, index + 1, at + 1);
    return;
  }
  Kernel *kernel = parser->module->kernel;
  Kind kind = kernel_get_input_kind(kernel, op_get_handle(rule->op), item.argument);
  if (!module_spend(parser->module, COST_STEP + (remaining == 1 ? 0 : end - at)))
    return;
  for (uint32_t split = remaining == 1 ? end : at + 1; split + remaining - 1 <= end; split++) {
    const uint32_t *cell = get_cell(parser, at, split);
    for (uint32_t i = cell[0]; i < cell[1]; i++) {
      parser->operands[item.argument] = i;
      Kind actual = parser->parses.items[i].kind; /* 0 for a wildcard */
      if (!actual || kernel_is_same_kind(kernel, kind, actual))
        match_items(parser, index + 1, split);
    }
  }
}

static void add_parenthesized(Parser *parser) {
  const NotationToken *tokens = parser->tokens.items;
  Range span = parser->span;
  if (span.end - span.start < 3 || tokens[span.start].symbol != parser->open ||
      tokens[span.end - 1].symbol != parser->close)
    return;
  /* `(e)` is the constant, even if there is a variable `e` too. */
  if (span.end - span.start == 3 &&
      parser->parses.count > get_cell(parser, span.start, span.end)[0])
    return;
  const uint32_t *cell = get_cell(parser, span.start + 1, span.end - 1);
  for (uint32_t i = cell[0]; i < cell[1]; i++) {
    Parse inner = parser->parses.items[i];
    add_parse(parser, (Parse){inner.tree,
                              inner.kind,
                              {.precedence = PRECEDENCE_CLOSED},
                              .is_ambiguous = inner.is_ambiguous});
  }
}

/* A variable hides a constant of its name. A template that is only `$1` converts its kind. */
static void parse_span(Parser *parser, Range span) {
  uint32_t *cell = get_cell(parser, span.start, span.end);
  Variable variable = span.end - span.start == 1 ? parser->tokens.items[span.start].variable : 0;
  parser->span = span;
  cell[0] = parser->parses.count;
  if (variable)
    add_parse(parser, (Parse){intern_tree(parser, (Op[]){make_op(OP_VARIABLE, variable)}, 1),
                              kernel_get_variable(parser->module->kernel, variable).kind,
                              .fixity.precedence = PRECEDENCE_CLOSED});
  Name wildcard = span.end - span.start == 1 ? parser->tokens.items[span.start].wildcard : 0;
  if (wildcard)
    add_parse(parser, (Parse){intern_tree(parser, (Op[]){make_op(OP_HYPOTHESIS, wildcard)}, 1),
                              .fixity.precedence = PRECEDENCE_CLOSED});
  cell[1] = parser->parses.count;
  for (uint32_t i = 0; !wildcard && i < parser->grammar.rules.count; i++) {
    const NotationRule *rule = parser->rule = &parser->grammar.rules.items[i];
    bool is_conversion = rule->count == 1 && !rule->has_symbol;
    if (variable ? is_conversion &&
                       kernel_get_term(parser->module->kernel, op_get_handle(rule->op)).result !=
                           parser->parses.items[cell[0]].kind
                 : !is_conversion)
      match_items(parser, 0, span.start);
  }
  add_parenthesized(parser);
  cell[1] = parser->parses.count;
}

static void fill_chart(Parser *parser) {
  uint32_t count = parser->tokens.count;
  u32_fill_zeros(&parser->cells, 2 * count * count);
  for (uint32_t length = 1; length <= count && module_spend(parser->module, count); length++)
    for (uint32_t start = 0, end = length; end <= count; start++, end++)
      if (parser->tokens.items[start].depth ==
              (end < count ? parser->tokens.items[end].depth : parser->depth) &&
          module_spend(parser->module, parser->grammar.rules.count))
        parse_span(parser, (Range){start, end});
}

static void append_tree(const Parser *parser, Name tree, U32Vector *code) {
  Str bytes = names_get_str(&parser->trees, tree);
  uint32_t words[MAX_NOTATION_ARITY + 1] = {};
  memcpy(words, bytes.bytes, bytes.length);
  for (uint32_t i = 1; i < bytes.length / sizeof *words; i++)
    append_tree(parser, words[i], code);
  vec_push(code, words[0]);
}

static NotationStatus choose_parse(const Parser *parser, Kind preferred_kind, U32Vector *code) {
  const uint32_t *cell = get_cell(parser, 0, parser->tokens.count);
  Name tree = 0;
  for (uint32_t pass = preferred_kind ? 0 : 1; pass < 2 && !tree; pass++) {
    for (uint32_t i = cell[0]; i < cell[1]; i++) {
      const Parse *parse = &parser->parses.items[i];
      if (pass == 0 && !kernel_is_same_kind(parser->module->kernel, preferred_kind, parse->kind))
        continue;
      if (parse->is_ambiguous || (tree && tree != parse->tree))
        return NOTATION_AMBIGUOUS;
      tree = parse->tree;
      if (parser->tokens.count == 1 && parser->tokens.items[0].variable)
        break; /* the variable itself comes before its conversions */
    }
  }
  if (!tree || !budget_is_ok(parser->module->budget))
    return NOTATION_INVALID;
  append_tree(parser, tree, code);
  return NOTATION_OK;
}

static NotationResult run_parser(Parser parser, Str text, Range range, Kind preferred_kind,
                                 U32Vector *code) {
  notation_grammar_build(&parser.grammar, parser.module);
  parser.open = names_intern(&parser.grammar.symbols, STR("("));
  parser.close = names_intern(&parser.grammar.symbols, STR(")"));
  NotationResult result = read_tokens(&parser, text, range);
  if (result.status == NOTATION_OK) {
    filter_rules(&parser);
    fill_chart(&parser);
    result.status = choose_parse(&parser, preferred_kind, code);
  }
  notation_grammar_free(&parser.grammar);
  names_free(&parser.trees);
  vec_free(&parser.tokens);
  vec_free(&parser.parses);
  vec_free(&parser.cells);
  return result;
}

NotationResult notation_parse(Module *module, Str text, Range range, Kind preferred_kind,
                              U32Vector *code) {
  return run_parser((Parser){.module = module}, text, range, preferred_kind, code);
}

NotationResult notation_parse_pattern(Module *module, Str text, NotationWildcards *wildcards,
                                      U32Vector *code) {
  return run_parser((Parser){module, .wildcards = wildcards}, text, (Range){0, text.length}, 0,
                    code);
}
