#include "languages/metamath/check/proof.h"

void proof_free(Proof *proof) {
  vec_free(&proof->citations);
  vec_free(&proof->steps);
  vec_free(&proof->citation_ranges);
  vec_free(&proof->step_ranges);
  vec_free(&proof->number_by_statement);
}

static bool set_error(Proof *proof, ProofSyntaxError error, uint32_t start, uint32_t end) {
  proof->error = error;
  proof->error_range = (Range){start, end};
  return false;
}

static void add_citation(Proof *proof, StatementId id, Token token) {
  vec_push(&proof->citations, id);
  proof->number_by_statement.items[id] = proof->citations.count;
  if (proof->keeps_ranges)
    vec_push(&proof->citation_ranges, (Range){token.start, token.end});
}

/* `steps` has capacity for one step for each byte of the proof. */
static inline void add_step(Proof *proof, uint32_t step, uint32_t start, uint32_t end) {
  proof->steps.items[proof->steps.count++] = step;
  if (proof->keeps_ranges)
    vec_push(&proof->step_ranges, (Range){start, end});
}

static bool is_single(Str text, Token token, char character) {
  return token.end == token.start + 1 && text.bytes[token.start] == character;
}

static StatementId resolve_label(Proof *proof, const Database *database, Str text, Token token) {
  StatementId id = database_find_statement(
      database, names_intern_padded(database->names, get_token_text(text, token)));
  if (!id)
    set_error(proof, PROOF_SYNTAX_UNKNOWN_LABEL, token.start, token.end);
  return id;
}

/* (label | ?)… */
static bool parse_normal(Proof *proof, const Database *database, Str text, Token token) {
  for (; token.type == TOKEN_WORD; token = lex_code_token(text, token.end)) {
    if (is_single(text, token, '?')) {
      add_step(proof, STEP_UNKNOWN, token.start, token.end);
      continue;
    }
    StatementId id = resolve_label(proof, database, text, token);
    if (!id)
      return false;
    if (!proof->number_by_statement.items[id])
      add_citation(proof, id, token);
    add_step(proof, proof->number_by_statement.items[id] - 1, token.start, token.end);
  }
  return true;
}

/* A number is any digits U to Y (1 to 5, base 5) and then one digit A to T (1 to 20, base 20). */
OUT_OF_LINE static bool parse_letters(Proof *proof, Str text, uint32_t offset, uint32_t end) {
  constexpr uint32_t MAX_PREFIX = 1 << 26; /* far more than a file has labels and saved steps */
  uint32_t prefix = 0, start = offset, *steps = proof->steps.items, count = 0;
  bool keeps_ranges = proof->keeps_ranges;
  ProofSyntaxError error = PROOF_SYNTAX_OK;
  for (; offset < end; offset++) {
    char letter = text.bytes[offset];
    uint32_t digit = (uint32_t)(letter - 'A');
    start = prefix ? start : offset;
    if (digit < 25) {
      /* Which sort of digit comes next is unpredictable, so masks take the place of a branch. */
      uint32_t is_final = digit < 20;
      steps[count] = prefix * 20 + digit;
      count += is_final;
      prefix = (prefix * 5 + digit - 19) & (is_final - 1);
      if (keeps_ranges && is_final)
        vec_push(&proof->step_ranges, (Range){start, offset + 1});
      if (prefix > MAX_PREFIX) {
        error = PROOF_SYNTAX_NUMBER_TOO_LARGE;
        break;
      }
    } else if (letter == 'Z' || letter == '?') {
      if (prefix || (letter == 'Z' && (count == 0 || steps[count - 1] == STEP_SAVE))) {
        error = prefix ? PROOF_SYNTAX_UNFINISHED_NUMBER : PROOF_SYNTAX_MISPLACED_SAVE;
        break;
      }
      steps[count++] = letter == 'Z' ? STEP_SAVE : STEP_UNKNOWN;
      if (keeps_ranges)
        vec_push(&proof->step_ranges, (Range){offset, offset + 1});
    } else if (letter == '$') { /* the reader has seen that only a comment has one */
      offset = lex_comment(text, offset).end - 1;
    } else if (!is_metamath_space(letter)) {
      error = PROOF_SYNTAX_INVALID_LETTER;
      start = offset;
      break;
    }
  }
  proof->steps.count = count;
  if (error)
    return set_error(proof, error, start, offset + 1);
  return prefix == 0 || set_error(proof, PROOF_SYNTAX_UNFINISHED_NUMBER, start,
                                  find_previous_token(text, end).end);
}

/* ( label… ) letters */
static bool parse_compressed(Proof *proof, const Database *database, Str text, Token opener,
                             uint32_t end) {
  uint32_t mandatory_count = proof->citations.count;
  Token token = lex_code_token(text, opener.end);
  for (; !is_single(text, token, ')'); token = lex_code_token(text, token.end)) {
    if (token.type != TOKEN_WORD)
      return set_error(proof, PROOF_SYNTAX_UNCLOSED_LIST, opener.start, opener.end);
    StatementId id = resolve_label(proof, database, text, token);
    if (!id)
      return false;
    uint32_t number = proof->number_by_statement.items[id];
    if (number && number <= mandatory_count)
      return set_error(proof, PROOF_SYNTAX_MANDATORY_IN_LIST, token.start, token.end);
    add_citation(proof, id, token);
  }
  return parse_letters(proof, text, token.end, end);
}

bool parse_proof(Proof *proof, const Database *database, StatementId theorem) {
  const Statement *statement = database_get_statement(database, theorem);
  Str text = database_get_text(database, database_get_item(database, theorem));
  Range range = database_get_proof_range(database, theorem);
  proof->citations.count = proof->steps.count = 0;
  proof->citation_ranges.count = proof->step_ranges.count = 0;
  proof->error = PROOF_SYNTAX_OK;
  budget_spend(&database->session->budget, (range.end - range.start) / 4);
  vec_reserve(&proof->steps, range.end - range.start);
  u32_extend(&proof->number_by_statement, database_count_statements(database) + 1);
  for (uint32_t i = 0; i < statement->frame->hypothesis_count; i++)
    add_citation(proof, statement->hypotheses[i], (Token){TOKEN_END, range.start, range.start});

  Token first = lex_code_token(text, range.start);
  proof->is_compressed = is_single(text, first, '(');
  bool is_valid = proof->is_compressed ? parse_compressed(proof, database, text, first, range.end)
                                       : parse_normal(proof, database, text, first);
  for (uint32_t i = 0; i < proof->citations.count; i++)
    proof->number_by_statement.items[proof->citations.items[i]] = 0;
  if (is_valid && proof->steps.count == 0)
    return set_error(proof, PROOF_SYNTAX_EMPTY, range.end, range.end + 2);
  return is_valid;
}
