#include "languages/gentzen/syntax/parser.h"

/* Makes a node of the next token, and moves past it. */
static TypeSyntax *take_node(Parser *parser) {
  TypeSyntax *node = parser_new(parser, TypeSyntax);
  Token token = *parser->token++;
  *node = (TypeSyntax){.kind = token.kind, .name = token.text, .range = token.range};
  budget_spend(parser->source->budget, COST_LOOKUP);
  return node;
}

/* Two quoted functions are the same type if they are the same tokens in one file. */
static Name name_tokens(Parser *parser, const Token *token, const Token *end) {
  SCOPED_VEC U32Vector words = {};
  vec_push(&words, parser->source->library);
  vec_push(&words, parser->source->is_root);
  for (; token < end; token++) {
    vec_push(&words, token->kind);
    vec_push(&words, token->text);
  }
  Str bytes = {(const char *)words.items, words.count * (uint32_t)sizeof *words.items};
  return names_intern(parser->source->names, bytes);
}

/* '{' fun '}' */
static TypeSyntax *parse_quoted(Parser *parser) {
  const Token *first = parser->token;
  TypeSyntax *node = take_node(parser);
  node->function = parse_function(parser);
  if (!node->function || !expect_token(parser, TOKEN_CLOSE_BRACE))
    return nullptr;
  node->name = name_tokens(parser, first, parser->token);
  node->range = range_join(node->range, parser->token[-1].range);
  return node;
}

/* '!' NAME | ('?' | '!?') bind | '*' NAME */
static TypeSyntax *parse_marked_name(Parser *parser) {
  TypeSyntax *node = take_node(parser);
  bool may_be_blank = node->kind == TOKEN_ANY || node->kind == TOKEN_FRESH;
  Token name = *parser->token;
  if (!accept_token(parser, TOKEN_NAME) && !(may_be_blank && accept_token(parser, TOKEN_BLANK))) {
    report_expected(parser, may_be_blank ? "a name or `_`" : "a name");
    return nullptr;
  }
  node->name = name.text;
  node->range = range_join(node->range, name.range);
  return node;
}

static bool is_at_prefix(const Parser *parser) {
  return is_at(parser, TOKEN_NOT) || is_at(parser, TOKEN_LOOP) || is_at(parser, TOKEN_LIST) ||
         is_at(parser, TOKEN_DIAMOND) || is_at(parser, TOKEN_OPEN_BRACKET);
}

static bool is_at_leaf(const Parser *parser) {
  return is_at(parser, TOKEN_NAME) || is_at(parser, TOKEN_NUMBER_TYPE) ||
         is_at(parser, TOKEN_UNIT) || is_at(parser, TOKEN_PAUSE);
}

static bool is_at_marked_name(const Parser *parser) {
  return is_at(parser, TOKEN_ATOM) || is_at(parser, TOKEN_ANY) || is_at(parser, TOKEN_FRESH) ||
         is_at(parser, TOKEN_STAR);
}

static bool is_at_operand(const Parser *parser) {
  return is_at_prefix(parser) || is_at_leaf(parser) || is_at_marked_name(parser) ||
         is_at(parser, TOKEN_OPEN_PAREN) || is_at(parser, TOKEN_OPEN_BRACE);
}

/* NAME | tatom */
static TypeSyntax *parse_type_atom(Parser *parser) {
  if (is_at_leaf(parser))
    return take_node(parser);
  if (is_at_marked_name(parser))
    return parse_marked_name(parser);
  if (is_at(parser, TOKEN_OPEN_BRACE))
    return parse_quoted(parser);
  if (accept_token(parser, TOKEN_OPEN_PAREN)) {
    TypeSyntax *inner = parse_type(parser);
    return inner && expect_token(parser, TOKEN_CLOSE_PAREN) ? inner : nullptr;
  }
  report_expected(parser, "a type");
  if (is_at(parser, TOKEN_DOLLAR))
    report_note(&parser->source->report, NO_SPAN, "`$n(…)` goes around a whole term of a sequent");
  return nullptr;
}

/* {prefix} (NAME {targ} | tatom); as an argument, a name has no arguments of its own. */
static TypeSyntax *parse_operand(Parser *parser, bool is_argument) {
  TypeSyntax *operand = nullptr, **slot = &operand;
  while (is_at_prefix(parser) && budget_is_ok(parser->source->budget)) {
    *slot = take_node(parser);
    if ((*slot)->kind == TOKEN_OPEN_BRACKET && !expect_token(parser, TOKEN_CLOSE_BRACKET))
      return nullptr;
    slot = &(*slot)->left;
  }
  bool takes_arguments = !is_argument && is_at(parser, TOKEN_NAME);
  *slot = budget_is_ok(parser->source->budget) ? parse_type_atom(parser) : nullptr;
  if (!*slot)
    return nullptr;
  for (slot = &(*slot)->left; takes_arguments && is_at_operand(parser); slot = &(*slot)->next) {
    *slot = parse_operand(parser, true);
    if (!*slot)
      return nullptr;
  }
  return operand;
}

/* Puts a part in the slot of a chain. Returns the slot for the next part, or nullptr at the end. */
static TypeSyntax **extend_chain(Parser *parser, TypeSyntax **slot, TypeSyntax *part,
                                 TokenKind connective) {
  if (!is_at(parser, connective)) {
    *slot = part;
    return nullptr;
  }
  *slot = take_node(parser);
  (*slot)->left = part;
  return &(*slot)->right;
}

/* type = conj ['\/' type], conj = operand ['/\' conj]. One function, to use less stack. */
static TypeSyntax *parse_chains(Parser *parser) {
  TypeSyntax *type = nullptr, *conjunction = nullptr;
  for (TypeSyntax **outer = &type; outer;
       outer = extend_chain(parser, outer, conjunction, TOKEN_OR)) {
    for (TypeSyntax **inner = &conjunction; inner;) {
      TypeSyntax *operand = parse_operand(parser, false);
      if (!operand)
        return nullptr;
      inner = extend_chain(parser, inner, operand, TOKEN_AND);
    }
  }
  return type;
}

TypeSyntax *parse_type(Parser *parser) {
  if (!budget_enter(parser->source->budget))
    return nullptr;
  TypeSyntax *type = parse_chains(parser);
  budget_leave(parser->source->budget);
  return type;
}

/* term = type | '$' NUM '(' type ')' */
static TermSyntax *parse_term(Parser *parser, Side side) {
  TermSyntax *term = parser_new(parser, TermSyntax);
  *term = (TermSyntax){.range = parser->token->range, .side = side};
  term->marked = accept_token(parser, TOKEN_DOLLAR);
  if (term->marked) {
    if (!expect_token(parser, TOKEN_NUMBER))
      return nullptr;
    term->number = parse_number(names_get_str(parser->source->names, parser->token[-1].text));
    if (!expect_token(parser, TOKEN_OPEN_PAREN))
      return nullptr;
  }
  term->type = parse_type(parser);
  if (!term->type || (term->marked && !expect_token(parser, TOKEN_CLOSE_PAREN)))
    return nullptr;
  term->range = range_join(term->range, parser->token[-1].range);
  return term;
}

/* sequent = term,* '|-' term,* */
static SequentSyntax *parse_sequent(Parser *parser) {
  SequentSyntax *sequent = parser_new(parser, SequentSyntax);
  TermSyntax **slot = &sequent->terms;
  for (Side side = SIDE_INPUT; side <= SIDE_OUTPUT; side++) {
    for (bool more = is_at_operand(parser) || is_at(parser, TOKEN_DOLLAR); more;
         more = accept_token(parser, TOKEN_COMMA)) {
      *slot = parse_term(parser, side);
      if (!*slot)
        return nullptr;
      slot = &(*slot)->next;
      sequent->count++;
    }
    if (side == SIDE_INPUT && !expect_token(parser, TOKEN_TURNSTILE))
      return nullptr;
  }
  return sequent;
}

static bool expect_in_rule_type(Parser *parser, TokenKind kind) {
  if (expect_token(parser, kind))
    return true;
  report_note(&parser->source->report, NO_SPAN,
              "a rule type is `(premise; premise) / (conclusion)`, or `() / (conclusion)`");
  return false;
}

/* rtype = '(' [sequent {';' sequent}] ')' '/' '(' sequent ')' */
RuleSyntax *parse_rule_type(Parser *parser) {
  RuleSyntax *rule = parser_new(parser, RuleSyntax);
  SequentSyntax **slot = &rule->sequents;
  if (!expect_in_rule_type(parser, TOKEN_OPEN_PAREN))
    return nullptr;
  for (bool more = !is_at(parser, TOKEN_CLOSE_PAREN); more;
       more = accept_token(parser, TOKEN_SEMICOLON)) {
    *slot = budget_spend(parser->source->budget, COST_LOOKUP) ? parse_sequent(parser) : nullptr;
    if (!*slot)
      return nullptr;
    slot = &(*slot)->next;
    rule->premise_count++;
  }
  if (!expect_token(parser, TOKEN_CLOSE_PAREN) || !expect_in_rule_type(parser, TOKEN_SLASH) ||
      !expect_in_rule_type(parser, TOKEN_OPEN_PAREN))
    return nullptr;
  *slot = parse_sequent(parser);
  return *slot && expect_token(parser, TOKEN_CLOSE_PAREN) ? rule : nullptr;
}
