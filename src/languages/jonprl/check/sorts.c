/* Reading sorts and valences. */
#include "languages/jonprl/check/parser.h"

/* sort = 'exp' | 'tac' | ... | 'vec' sort | 'vec' '{' sort '}' */
static Sort parse_nested_sort(Parser *parser) {
  Name name = peek_token(parser, 0)->name;
  if (!is_next(parser, TOKEN_NAME) || name > NAME_VEC)
    return fail_not_a_sort(parser);
  parser->at++;
  if (name != NAME_VEC)
    return name;
  if (!enter_nesting(parser))
    return 0;
  bool braced = accept(parser, '{');
  Sort element = parse_nested_sort(parser);
  budget_leave(parser->document->budget);
  return element && (!braced || expect_token(parser, '}')) ? VEC_OF + element : 0;
}

Sort parse_sort(Parser *parser) {
  uint32_t site = open_site(parser, EXPECTED_SORT, 0);
  Sort sort = parse_nested_sort(parser);
  close_site(parser, site, 0);
  return sort;
}

static bool parse_sort_item(Parser *parser) { return push_item(parser, parse_sort(parser)); }

static bool parse_sorts(Parser *parser, char closer, List *sorts) {
  uint32_t first = parser->stack.count;
  bool ok = parse_list(parser, ',', closer, parse_sort_item);
  *sorts = list_take(parser->signature, &parser->stack, first);
  return ok;
}

/* sort,* '}' | '[' sort,* ']' '}' */
static bool parse_symbol_sorts(Parser *parser, List *sorts) {
  if (accept(parser, '['))
    return parse_sorts(parser, ']', sorts) && expect_token(parser, '}');
  return parse_sorts(parser, '}', sorts);
}

/* valence = [ [ '{' sort,* '}' ] [ '[' sort,* ']' ] '.' ] sort */
bool parse_valence(Parser *parser, Valence *valence) {
  bool dotted = is_next(parser, '{') || is_next(parser, '[') || is_next(parser, '.');
  if (accept(parser, '{') && !parse_symbol_sorts(parser, &valence->symbols))
    return false;
  if (accept(parser, '[') && !parse_sorts(parser, ']', &valence->variables))
    return false;
  if (dotted && !expect_token(parser, '.'))
    return false;
  valence->sort = parse_sort(parser);
  return valence->sort != 0;
}
