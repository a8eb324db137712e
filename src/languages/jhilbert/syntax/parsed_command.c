#include "languages/jhilbert/syntax/parsed_command.h"

void clear_parsed_command(ParsedCommand *draft) {
  draft->keyword = KEYWORD_NONE;
  draft->words.count = draft->groups.count = draft->code.count = 0;
  draft->items.count = draft->lists.count = draft->operands.count = 0;
  draft->hypothesis_count = draft->claim_length = draft->hole_count = draft->blank_count = 0;
  draft->formulas.count = draft->formula_code.count = 0;
  draft->groups_range = draft->proof_range = (Range){};
  draft->stated = draft->complete = draft->silenced = false;
}

void free_parsed_command(ParsedCommand *draft) {
  vec_free(&draft->words);
  vec_free(&draft->groups);
  vec_free(&draft->code);
  vec_free(&draft->ranges);
  vec_free(&draft->items);
  vec_free(&draft->formulas);
  vec_free(&draft->formula_code);
  vec_free(&draft->lists);
  vec_free(&draft->operands);
}

Claim get_parsed_claim(const ParsedCommand *draft) {
  return (Claim){make_slice(&draft->code, 0, draft->claim_length), draft->hypothesis_count,
                 make_slice(&draft->groups, 0, draft->groups.count)};
}

Slice get_stated_formula(const ParsedCommand *draft, uint32_t number) {
  uint32_t start = number > 1 ? draft->formulas.items[number - 2].code_end : 0;
  return make_slice(&draft->formula_code, start, draft->formulas.items[number - 1].code_end);
}

Slice get_parsed_proof(const ParsedCommand *draft, uint32_t count) {
  uint32_t end = count ? draft->items.items[count - 1] : draft->claim_length;
  return make_slice(&draft->code, draft->claim_length, end);
}
