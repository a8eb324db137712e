#include "languages/logic/check/verdict.h"

uint32_t get_assertion_end(const Machine *m, uint32_t token) {
  uint32_t last = m->traces[token].detail;
  return last ? last : program_find_line_end(&m->program, token);
}

void write_assertion_text(const Machine *m, uint32_t token, Text *out) {
  constexpr uint32_t MAX_LENGTH = 120;
  uint32_t last = get_assertion_end(m, token), start = out->count;
  for (uint32_t i = min_u32(token + 1, last); i <= last; i++) {
    if (get_token(m, i).start == get_token(m, i - 1).start && i > token + 1)
      continue; /* the rest of an expanded element */
    if (i > token + 1 && get_token(m, i).start > get_token(m, i - 1).end)
      text_add_byte(out, ' ');
    Str text = get_text(m, i),
        kept = utf8_truncate(text, MAX_LENGTH - min_u32(out->count - start, MAX_LENGTH));
    text_append(out, kept);
    if (kept.length < text.length) {
      text_append(out, STR("…"));
      return;
    }
  }
}

uint32_t find_token_touching_cursor(const Machine *m) {
  uint32_t offset = session_get_cursor(m->session, m->program.file);
  uint32_t token = program_find_token_before(&m->program, offset);
  return offset <= get_token(m, token).end ? token : 0;
}

uint32_t find_token_at_cursor(const Machine *m) {
  uint32_t offset = session_get_cursor(m->session, m->program.file),
           token = find_token_touching_cursor(m);
  if (token && !m->traces[token].value.sort && offset == get_token(m, token).start)
    token = get_token(m, token - 1).end == offset ? token - 1 : 0;
  return m->traces[token].value.sort ? token : 0;
}

const char *get_rule_name(Rule rule) {
  static const char *const NAMES[] = {[RULE_AXIOM] = "axiom",
                                      [RULE_SUBSTITUTION] = "substitution",
                                      [RULE_INSTANCE] = "matching",
                                      [RULE_MODUS_PONENS] = "modus ponens",
                                      [RULE_GENERALIZATION] = "generalization",
                                      [RULE_INSTANTIATION] = "instantiation",
                                      [RULE_DISTRIBUTION] = "distribution",
                                      [RULE_VACUOUS] = "vacuous generalization",
                                      [RULE_INDISCERNIBILITY] = "indiscernibility",
                                      [RULE_INDUCTION] = "induction"};
  return NAMES[rule];
}
