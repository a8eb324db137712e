#include "languages/gentzen/syntax/parser.h"

static void append_argument(Function *function, Function *argument) {
  *(function->last_argument ? &function->last_argument->next : &function->arguments) = argument;
  function->last_argument = argument;
  function->argument_count++;
}

/* bind,* */
static bool parse_binds(Parser *parser, Id *names, uint32_t *count) {
  if (is_at(parser, TOKEN_SLASH) || is_at(parser, TOKEN_CLOSE_BRACKET))
    return true;
  do {
    Token token = *parser->token;
    if (!accept_token(parser, TOKEN_NAME) && !accept_token(parser, TOKEN_BLANK))
      return report_expected(parser, "a variable's name or `_`");
    names[(*count)++] = (Id){.name = token.text, .range = token.range};
  } while (accept_token(parser, TOKEN_COMMA));
  return is_at(parser, TOKEN_SLASH) || is_at(parser, TOKEN_CLOSE_BRACKET) ||
         report_expected(parser, "`,` or `]`");
}

/* '[' [bind,* '/'] bind,* ']' */
static const Brackets *parse_brackets(Parser *parser) {
  const Token *open = parser->token++, *close = open;
  while (close->kind != TOKEN_CLOSE_BRACKET)
    close++;
  Id *names = arena_new(parser->source->syntax, Id, (close - open) / 2);
  Brackets *brackets = parser_new(parser, Brackets);
  uint32_t count = 0;
  if (!parse_binds(parser, names, &count))
    return nullptr;
  if (accept_token(parser, TOKEN_SLASH)) {
    brackets->function_count = count;
    if (!parse_binds(parser, names, &count))
      return nullptr;
  }
  brackets->names = names;
  brackets->object_count = count - brackets->function_count;
  brackets->range = range_join(open->range, close->range);
  return expect_token(parser, TOKEN_CLOSE_BRACKET) ? brackets : nullptr;
}

static bool is_at_atom(const Parser *parser) {
  return is_at(parser, TOKEN_NAME) || is_at(parser, TOKEN_NUMBER) || is_at(parser, TOKEN_STRING) ||
         is_at(parser, TOKEN_OPEN_PAREN);
}

/* atom = id | NUM | STRING | '(' fun ')' */
static Function *parse_atom(Parser *parser) {
  Token first = *parser->token;
  Function *atom;
  if (accept_token(parser, TOKEN_OPEN_PAREN)) {
    atom = parse_function(parser);
    if (!atom || !expect_token(parser, TOKEN_CLOSE_PAREN))
      return nullptr;
  } else if (accept_token(parser, TOKEN_NUMBER) || accept_token(parser, TOKEN_STRING)) {
    atom = parser_new(parser, Function);
    atom->kind = first.kind == TOKEN_NUMBER ? HEAD_NUMBER : HEAD_STRING;
    atom->head = (Id){.name = first.text, .range = first.range};
  } else {
    atom = parser_new(parser, Function);
    if (!(is_at(parser, TOKEN_NAME) ? parse_id(parser, &atom->head)
                                    : report_expected(parser, "a rule, a function or a literal")))
      return nullptr;
  }
  atom->range = range_join(first.range, parser->token[-1].range);
  return atom;
}

/* atom {atom} ['+'], up to the function that may follow as its last argument. */
static Function *parse_call(Parser *parser, bool *continues) {
  Function *call = parse_atom(parser);
  if (call && call->brackets && (is_at_atom(parser) || is_at(parser, TOKEN_OPEN_BRACKET))) {
    source_add_error(parser->source, "syntax", parser->token->range,
                     "a function with a bracket list takes no arguments");
    return nullptr;
  }
  while (call && is_at_atom(parser) && budget_spend(parser->source->budget, COST_LOOKUP)) {
    Function *argument = parse_atom(parser);
    if (!argument)
      return nullptr;
    append_argument(call, argument);
    call->range = range_join(call->range, argument->range);
  }
  *continues = is_at(parser, TOKEN_OPEN_BRACKET) || is_at(parser, TOKEN_PLUS);
  if (!call || !accept_token(parser, TOKEN_PLUS))
    return call;
  Function *cut = parser_new(parser, Function);
  *cut = (Function){.range = call->range, .kind = HEAD_CUT, .head.range = parser->token[-1].range};
  append_argument(cut, call);
  return cut;
}

static Function *parse_link(Parser *parser, bool *continues) {
  if (!is_at(parser, TOKEN_OPEN_BRACKET))
    return parse_call(parser, continues);
  const Brackets *brackets = parse_brackets(parser);
  if (!brackets)
    return nullptr;
  Range body = parser->token->range;
  bool doubled = is_at(parser, TOKEN_OPEN_BRACKET);
  Function *call = doubled ? nullptr : parse_call(parser, continues);
  if (doubled || (call && call->brackets)) {
    source_add_error(parser->source, "syntax", body,
                     "a function has one bracket list, and then an invocation");
    return nullptr;
  }
  if (call) {
    call->brackets = brackets;
    call->range = range_join(brackets->range, call->range);
  }
  return call;
}

/* fun = [brackets] atom {atom} [lambda | '+' fun]
   The function at the end is read in a loop, so a long sequence does not count as nesting. */
Function *parse_function(Parser *parser) {
  Budget *budget = parser->source->budget;
  if (!budget_enter(budget))
    return nullptr;
  bool continues = false;
  Function *first = parse_link(parser, &continues), *last = first;
  while (last && continues) {
    Function *next =
        budget_spend(budget, 2 * COST_LOOKUP) ? parse_link(parser, &continues) : nullptr;
    if (next)
      append_argument(last, next);
    last = next;
  }
  budget_leave(budget);
  if (!last)
    return nullptr;
  for (Function *link = first; link != last; link = link->last_argument)
    link->range = range_join(link->range, last->range);
  return first;
}
