#include "languages/jhilbert/inspect/classify.h"

#include "languages/jhilbert/check/module/lookup.h"

/* Contexts in which a word is not looked up, though it may be declared. */
constexpr uint32_t NEW_NAME = 1 << 16;
constexpr uint32_t NEW_LABEL = 1 << 17;
constexpr uint32_t LOCATOR = 1 << 18;

enum { FIELD_NAME, FIELD_GROUPS, FIELD_HYPOTHESES, FIELD_CLAIM, FIELD_PROOF };

/* In an expression whose own parentheses start below `depth`. */
static uint32_t get_expression_context(const Classifier *classifier, uint32_t depth) {
  bool headless = classifier->headed.count > depth && !vec_last(&classifier->headed);
  return headless ? EXPECT_TERM | EXPECT_VARIABLE : EXPECT_VARIABLE;
}

static uint32_t get_statement_context(const Classifier *classifier, uint32_t field, bool labelled) {
  uint32_t depth = classifier->headed.count;
  if (field == FIELD_NAME)
    return NEW_NAME | EXPECT_STATEMENT;
  if (field == FIELD_GROUPS)
    return EXPECT_VARIABLE;
  if (field == FIELD_HYPOTHESES && labelled && depth == 3 && classifier->first)
    return NEW_LABEL;
  if (field == FIELD_HYPOTHESES)
    return get_expression_context(classifier, labelled ? 3 : 2);
  if (field == FIELD_CLAIM)
    return get_expression_context(classifier, 1);
  if (classifier->is_in_stated_step)
    return EXPECT_TERM | EXPECT_VARIABLE;
  return depth == 2 ? EXPECT_STEP : get_expression_context(classifier, 2);
}

static uint32_t get_next_context(const Classifier *classifier) {
  uint32_t depth = classifier->headed.count, field = classifier->field - (depth > 1);
  bool heads_list = depth == 2 && classifier->first;
  Keyword keyword = classifier->module->commands.items[classifier->command].keyword;
  switch (depth ? keyword : KEYWORD_NONE) {
  case KEYWORD_NONE:
    return 0;
  case KEYWORD_THM:
  case KEYWORD_STMT:
    return get_statement_context(classifier, field, keyword == KEYWORD_THM);
  case KEYWORD_VAR:
    return field == 0 ? EXPECT_KIND : NEW_NAME | EXPECT_VARIABLE;
  case KEYWORD_DEF:
    return field > 0    ? get_expression_context(classifier, 1)
           : heads_list ? NEW_NAME | EXPECT_TERM
                        : EXPECT_VARIABLE;
  case KEYWORD_TERM:
    return heads_list ? NEW_NAME | EXPECT_TERM : EXPECT_KIND;
  case KEYWORD_KIND:
    return NEW_NAME | EXPECT_KIND;
  case KEYWORD_KINDBIND:
    return EXPECT_KIND;
  default:
    return field == 0 ? NEW_NAME | EXPECT_PARAMETER : field == 2 ? EXPECT_PARAMETER : LOCATOR;
  }
}

uint32_t classify_get_expected(const Classifier *classifier) {
  uint32_t context = get_next_context(classifier);
  return context < NEW_NAME ? context : 0;
}

static Classified classify_word(Classifier *classifier, Token token, uint32_t context) {
  const Module *module = classifier->module;
  Str word = get_token_text(module_get_text(module), token);
  if (context == NEW_LABEL &&
      names_intern(&classifier->labels, word) > classifier->label_starts.count)
    vec_push(&classifier->label_starts, token.start);
  Name label = context & (NEW_LABEL | EXPECT_LABEL) ? names_find(&classifier->labels, word) : 0;
  if (label) {
    uint32_t start = classifier->label_starts.items[label - 1];
    return (Classified){true, ROLE_LABEL, nullptr, {start, start + word.length}};
  }
  if (context == LOCATOR)
    return (Classified){true, .role = ROLE_STRING};
  /* Terms come before variables, as in the reader. */
  Name name = names_find_padded(&module->table.names, word);
  for (Space space = SPACE_COUNT; space-- > 0;) {
    const Symbol *symbol = module_lookup(module, space, name);
    if (symbol && symbol->command <= classifier->command && (context >> symbol->type & 1))
      return (Classified){true, symbol_get_role(symbol->type), .symbol = symbol};
  }
  if (classifier->first && classifier->headed.count == 3 && classifier->field == FIELD_PROOF + 1 &&
      str_is(word, "?")) {
    classifier->is_in_stated_step = true;
    return (Classified){true, .role = ROLE_HOLE};
  }
  if (context == EXPECT_STEP && (str_is(word, "?") || str_is(word, "_")))
    return (Classified){true, .role = ROLE_HOLE};
  return (Classified){classifier->headed.count == 0 && find_keyword(word), .role = ROLE_KEYWORD};
}

static void advance_classifier(Classifier *classifier, Token token) {
  U32Vector *headed = &classifier->headed;
  classifier->field += headed->count == 1 && token.type != TOKEN_CLOSE;
  classifier->first = token.type == TOKEN_OPEN;
  if (token.type == TOKEN_OPEN)
    vec_push(headed, false);
  else if (token.type == TOKEN_CLOSE && headed->count > 0)
    headed->count--;
  classifier->is_in_stated_step &= headed->count > 2;
}

Classified classify_token(Classifier *classifier, Token token) {
  module_spend(classifier->module, COST_LOOKUP);
  if (token.type == TOKEN_COMMENT || token.type == TOKEN_CONTROL)
    return (Classified){true, .role = token.type == TOKEN_COMMENT ? ROLE_COMMENT : ROLE_INVALID};
  Classified found = {};
  if (token.type == TOKEN_WORD)
    found = classify_word(classifier, token, get_next_context(classifier));
  if (found.symbol && get_namespace(found.symbol->type) == SPACE_TERM)
    vec_last(&classifier->headed) = true;
  advance_classifier(classifier, token);
  return found;
}

void classify_skip_token(Classifier *classifier, Token token) {
  /* Only a term, a new label and the `?` that starts a list affect the words after them. */
  bool is_inert =
      token.type == TOKEN_WORD
          ? !classifier->first && !(get_next_context(classifier) & (EXPECT_TERM | NEW_LABEL))
          : token.type == TOKEN_OPEN || token.type == TOKEN_CLOSE;
  if (is_inert)
    advance_classifier(classifier, token);
  else
    classify_token(classifier, token);
}

Token classify_until(Classifier *classifier, uint32_t offset) {
  const Module *module = classifier->module;
  Str text = module_get_text(module);
  Token token = lex_any_token(text, module->commands.items[classifier->command].range.start);
  for (; token.type != TOKEN_END && budget_is_ok(module->budget);
       token = lex_any_token(text, token.end)) {
    bool is_parenthesis = token.type == TOKEN_OPEN || token.type == TOKEN_CLOSE;
    if (token.end > offset || (token.end == offset && !is_parenthesis))
      break;
    classify_token(classifier, token);
  }
  return token.start <= offset ? token : (Token){TOKEN_END, offset, offset};
}

void classify_free(Classifier *classifier) {
  vec_free(&classifier->headed);
  names_free(&classifier->labels);
  vec_free(&classifier->label_starts);
}
