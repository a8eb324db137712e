/* The ten commands' forms. */
#include "languages/jhilbert/check/read/reader.h"

#include "base/diagnostics/suggest.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/lookup.h"
#include "languages/jhilbert/check/read/errors.h"
#include "languages/jhilbert/check/read/expression.h"
#include "languages/jhilbert/check/read/formula.h"
#include "languages/jhilbert/check/read/words.h"

typedef struct {
  Module *module;
  ParsedCommand *draft;
  Str text;
  uint32_t formula_start; /* of the last expression outside a proof, or 0 */
  FormulaPosition formula_position;
} Reader;

static Token consume_token(Reader *reader) {
  Token token = lex_token(reader->text, reader->draft->end);
  reader->draft->end = token.end;
  return token;
}

static bool check_token_type(Reader *reader, Token token, TokenType type, const char *needed) {
  return token.type == type || report_unexpected(reader->module, reader->text, token, needed);
}

static bool expect_token(Reader *reader, TokenType type, const char *needed) {
  return check_token_type(reader, consume_token(reader), type, needed);
}

static bool append_word(Reader *reader, Token token, const char *needed) {
  if (!check_token_type(reader, token, TOKEN_WORD, needed))
    return false;
  vec_push(&reader->draft->words, intern_word(reader->module, reader->text, token));
  return module_spend(reader->module, COST_LOOKUP);
}

static bool read_word(Reader *reader, const char *needed) {
  return append_word(reader, consume_token(reader), needed);
}

/* WORD… ")" */
static bool read_words(Reader *reader, const char *needed) {
  for (Token token; (token = consume_token(reader)).type != TOKEN_CLOSE;)
    if (!append_word(reader, token, needed))
      return false;
  return true;
}

static bool read_groups(Reader *reader) {
  ParsedCommand *draft = reader->draft;
  if (!expect_token(reader, TOKEN_OPEN, "the list of distinct groups, or `()`"))
    return false;
  draft->groups_range.start = draft->end - 1;
  bool read = read_group_list(reader->module, reader->text);
  draft->groups_range.end = draft->end;
  return read;
}

static bool read_formula(Reader *reader, Token first, FormulaPosition position) {
  reader->formula_start = first.start;
  reader->formula_position = position;
  return read_expression(reader->module, reader->text, first);
}

/* LABEL EXPR ")" */
static bool read_hypothesis(Reader *reader) {
  Module *module = reader->module;
  if (!read_word(reader, "the hypothesis's label"))
    return false;
  Word label = vec_last(&reader->draft->words);
  uint32_t *index = &module_get_meaning(module, label.name)->label;
  if (*index) {
    add_error(module, "duplicate-name", label.range, "there is already a hypothesis labelled %n",
              label.name);
    note_range(module, reader->draft->words.items[*index].range, "the first one is here");
    return false;
  }
  *index = reader->draft->words.count - 1;
  word_cache_invalidate(&module->reading.cache, module_get_str(module, label.name));
  return read_formula(reader, consume_token(reader), FORMULA_ENDS_LIST) &&
         expect_token(reader, TOKEN_CLOSE, "`)` after the label and its one expression");
}

/* NAME GROUPS "(" HYPOTHESIS… ")" EXPR */
static bool read_claim(Reader *reader) {
  ParsedCommand *draft = reader->draft;
  if (!read_word(reader, "a name") || !read_groups(reader) ||
      !expect_token(reader, TOKEN_OPEN, "the list of hypotheses, or `()`"))
    return false;
  for (Token token; (token = consume_token(reader)).type != TOKEN_CLOSE;
       draft->hypothesis_count++) {
    bool read =
        draft->keyword == KEYWORD_STMT
            ? read_formula(reader, token, FORMULA_IS_ITEM)
            : check_token_type(reader, token, TOKEN_OPEN, "a hypothesis, as in `((label p))`") &&
                  read_hypothesis(reader);
    if (!read)
      return false;
  }
  return read_formula(reader, consume_token(reader),
                      draft->keyword == KEYWORD_THM ? FORMULA_PRECEDES_PROOF : FORMULA_ENDS_LIST);
}

/* NAME LOCATOR "(" PARAMETER… ")" PREFIX */
static bool read_link(Reader *reader) {
  if (!read_word(reader, "a name for the parameter") || !read_word(reader, "a locator") ||
      !expect_token(reader, TOKEN_OPEN, "the list of parameters, or `()`"))
    return false;
  reader->draft->groups_range.start = reader->draft->end - 1;
  if (!read_words(reader, "a parameter"))
    return false;
  reader->draft->groups_range.end = reader->draft->end;
  Token prefix = consume_token(reader);
  warn_of_prefix(reader->module, reader->text, prefix);
  if (prefix.type != TOKEN_OPEN && !str_is(get_token_text(reader->text, prefix), "\"\""))
    return append_word(reader, prefix, "a prefix, or `()` for none");
  vec_push(&reader->draft->words, (Word){0, get_token_range(prefix)});
  return prefix.type == TOKEN_WORD ||
         expect_token(reader, TOKEN_CLOSE, "`)`, as a prefix is a bare name");
}

/* "(" NAME WORD… ")" */
static bool read_heading(Reader *reader, const char *needed) {
  return expect_token(reader, TOKEN_OPEN, "`(` and the new name") && read_word(reader, "a name") &&
         read_words(reader, needed);
}

/* Everything after the command's "(" and before its proof or its ")". */
static bool read_fields(Reader *reader) {
  switch (reader->draft->keyword) {
  case KEYWORD_KIND:
    return read_word(reader, "a name");
  case KEYWORD_KINDBIND:
    return read_word(reader, "a kind") && read_word(reader, "a second name");
  case KEYWORD_VAR:
    if (!read_word(reader, "a kind") || !read_words(reader, "a name"))
      return false;
    reader->draft->end--; /* that parenthesis is the command's */
    return true;
  case KEYWORD_TERM:
    return read_word(reader, "a kind") && read_heading(reader, "a kind");
  case KEYWORD_DEF:
    return read_heading(reader, "a variable") &&
           read_formula(reader, consume_token(reader), FORMULA_ENDS_LIST);
  case KEYWORD_STMT:
  case KEYWORD_THM:
    return read_claim(reader);
  default:
    return read_link(reader);
  }
}

static bool read_body(Reader *reader) {
  ParsedCommand *draft = reader->draft;
  if (!expect_token(reader, TOKEN_OPEN, "`(`") || !read_fields(reader))
    return false;
  draft->stated = true;
  draft->claim_length = draft->code.count;
  if (draft->keyword == KEYWORD_THM) {
    if (!expect_token(reader, TOKEN_OPEN, "the proof, in parentheses"))
      return false;
    draft->proof_range.start = draft->end - 1;
    if (!read_proof(reader->module, reader->text))
      return false;
    draft->proof_range.end = draft->end;
  }
  draft->complete = true;
  return expect_token(reader, TOKEN_CLOSE, "`)` to end the command");
}

/* Returns the command that was probably meant, if any. */
static Keyword report_unknown_command(Module *module, Str word, Range range) {
  static const char *const SPELLED_OUT[][2] = {{"theorem", "thm"},    {"lemma", "thm"},
                                               {"axiom", "stmt"},     {"statement", "stmt"},
                                               {"definition", "def"}, {"variable", "var"}};
  add_error(module, "unknown-command", range, "%q is not a command", word);
  note(module, "%s",
       module->source.is_interface
           ? "an interface has param, kind, kindbind, var, term, def and stmt"
           : "a proof file has import, kindbind, var, def, thm and export");
  Suggestion suggestion;
  suggest_begin(&suggestion, module->budget, word);
  for (Keyword keyword = KEYWORD_THM; keyword < KEYWORD_COUNT; keyword++)
    suggest_consider(&suggestion, make_str(KEYWORDS[keyword].word));
  for (uint32_t i = 0; i < COUNT_OF(SPELLED_OUT); i++)
    if (str_is(word, SPELLED_OUT[i][0]))
      suggestion.best = make_str(SPELLED_OUT[i][1]);
  suggest_report(&suggestion, &module->report, module_make_span(module, range));
  return find_keyword(suggestion.best);
}

bool read_command(Module *module, Str text, uint32_t start) {
  ParsedCommand *draft = &module->draft;
  Reader reader = {module, draft, .text = text};
  word_cache_prepare(&module->reading.cache, module_get_text(module).length);
  clear_parsed_command(draft);
  draft->end = start;
  Token first = consume_token(&reader);
  if (!check_token_type(&reader, first, TOKEN_WORD, "a command"))
    return false;
  draft->keyword = find_keyword(get_token_text(text, first));
  bool is_keyword = draft->keyword != KEYWORD_NONE, muted = module->report.muted;
  if (!is_keyword) {
    /* Parsing it as the intended keyword avoids errors about what it would declare. */
    draft->keyword =
        report_unknown_command(module, get_token_text(text, first), get_token_range(first));
    module->report.muted = true;
  }
  uint32_t diagnostic_count = module->report.diagnostics.count;
  bool read = draft->keyword != KEYWORD_NONE && read_body(&reader) && is_keyword;
  if (!read && reader.formula_start && module->report.diagnostics.count > diagnostic_count)
    suggest_parentheses(module, text, reader.formula_start, reader.formula_position);
  module->report.muted = muted;
  if (!is_keyword)
    draft->items.count = 0;
  for (uint32_t i = 0; i < draft->words.count; i++)
    module_get_meaning(module, draft->words.items[i].name)->label = 0;
  return module_spend(module, COST_LOOKUP + get_byte_cost(draft->end - start)) && read;
}

bool read_command_quietly(Module *module, Str text, uint32_t start) {
  bool was_open = module->report.open;
  module->report.muted = true;
  module->report.open = false;
  bool read = read_command(module, text, start);
  module->report.muted = false;
  module->report.open = was_open;
  return read;
}
