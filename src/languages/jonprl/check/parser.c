/* The helpers that all parts of the parser share. */
#include "languages/jonprl/check/parser.h"

void advance_as(Parser *parser, Role role) {
  peek_token(parser, 0)->role = (uint8_t)role;
  parser->at++;
}

bool expect_token(Parser *parser, char punctuation) {
  return accept(parser, (uint8_t)punctuation) ||
         fail_expected(parser, "%q", (Str){&punctuation, 1});
}

bool parse_list(Parser *parser, char separator, char closer, bool (*item)(Parser *)) {
  if (accept(parser, (uint8_t)closer))
    return true;
  do {
    if (!budget_spend(parser->document->budget, COST_STEP) || !item(parser))
      return false;
  } while (accept(parser, (uint8_t)separator));
  return accept(parser, (uint8_t)closer) || fail_separator(parser, separator, closer);
}

bool push_item(Parser *parser, uint32_t result) {
  if (result)
    vec_push(&parser->stack, result);
  return result != 0;
}

uint32_t open_site(Parser *parser, Expected expected, Sort sort) {
  vec_push(&parser->document->sites,
           (Site){expected, sort, parser->at, NOT_FOUND, parser->scope, 0, 0});
  return parser->document->sites.count - 1;
}

TermId close_site(Parser *parser, uint32_t site, TermId term) {
  if (!parser->failed) {
    parser->document->sites.items[site].end = parser->at;
    parser->document->sites.items[site].term = term;
  }
  return term;
}

bool enter_nesting(Parser *parser) {
  parser->session->progress = get_next_span(parser);
  return budget_spend(parser->document->budget, COST_LOOKUP) &&
         budget_enter(parser->document->budget);
}
