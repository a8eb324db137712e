#include "languages/jhilbert/check/read/formula.h"
#include "base/memory/scoped.h"

#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/expression_text.h"
#include "languages/jhilbert/check/module/lookup.h"
#include "languages/jhilbert/check/notation/parse.h"
#include "languages/jhilbert/check/read/errors.h"
#include "languages/jhilbert/check/read/expression.h"
#include "languages/jhilbert/check/read/words.h"

/* The words and lists from an offset to the `)` of the enclosing list. */
typedef struct {
  Range range;
  uint32_t count, first_end, penultimate_end;
  Token stop; /* that `)`, or the token that is an error */
} ItemList;

static ItemList scan_items(Module *module, Str text, uint32_t start) {
  Token token = lex_token(text, start);
  ItemList list = {.range = {token.start, token.start}};
  for (uint32_t depth = 0; token.type == TOKEN_WORD || token.type == TOKEN_OPEN ||
                           (token.type == TOKEN_CLOSE && depth > 0);
       token = lex_token(text, token.end)) {
    depth += (token.type == TOKEN_OPEN) - (token.type == TOKEN_CLOSE);
    if (depth > 0)
      continue;
    list.penultimate_end = list.range.end;
    list.range.end = token.end;
    if (list.count++ == 0)
      list.first_end = token.end;
  }
  module_spend(module, token.end - start);
  list.stop = token;
  return list;
}

/* Reads JHilbert's own syntax. The code goes to `formula_code`, and not into the proof. */
static bool read_written_formula(Module *module, Str text, uint32_t start, bool is_quiet) {
  ParsedCommand *draft = &module->draft;
  uint32_t code_count = draft->code.count, operand_count = draft->operands.count;
  bool was_muted = module->report.muted, was_silenced = draft->silenced;
  module->report.muted |= is_quiet;
  bool is_read = read_expression(module, text, lex_token(text, start));
  module->report.muted = was_muted;
  draft->silenced = is_quiet ? was_silenced : draft->silenced;
  if (is_read)
    u32_append(&draft->formula_code, &draft->code.items[code_count],
               draft->code.count - code_count);
  draft->code.count = code_count;
  draft->operands.count = operand_count;
  draft->lists.count = 0;
  return is_read;
}

static bool report_notation_error(Module *module, Str text, ItemList list, NotationResult result) {
  Token word = lex_token(text, result.word.start);
  if (result.status == NOTATION_UNKNOWN_WORD && word.type == TOKEN_WORD)
    return lookup_report_failure(module, intern_word(module, text, word),
                                 EXPECT_VARIABLE | EXPECT_TERM);
  if (result.status == NOTATION_AMBIGUOUS)
    return add_error(module, "syntax", list.range,
                     "this formula can be read in more than one way; add parentheses");
  if (list.count == 1)
    return read_written_formula(module, text, list.range.start, false);
  if (result.status == NOTATION_TOO_LONG)
    return add_error(module, "syntax", list.range,
                     "a formula in notation may have at most %u symbols; write all its parentheses",
                     MAX_NOTATION_TOKENS);
  add_error(module, "syntax", list.range, "this is not a formula");
  note(module, "an operand is missing, has the wrong kind, or needs parentheses");
  return false;
}

bool read_stated_formula(Module *module, Str text) {
  ParsedCommand *draft = &module->draft;
  ItemList list = scan_items(module, text, draft->end);
  bool is_read = list.stop.type == TOKEN_CLOSE && list.count > 0;
  if (!is_read) {
    report_unexpected(module, text, list.stop, list.count ? "`)`" : "a formula after `?`");
  } else if (list.count > 1 || !read_written_formula(module, text, list.range.start, true)) {
    Kind claim_kind = draft->operands.items[draft->hypothesis_count].kind;
    NotationResult result =
        notation_parse(module, text, list.range, claim_kind, &draft->formula_code);
    is_read = result.status == NOTATION_OK || report_notation_error(module, text, list, result);
  }
  draft->end = list.stop.end;
  if (is_read)
    vec_push(&draft->formulas,
             (StatedFormula){draft->items.count, draft->formula_code.count, list.range});
  return is_read;
}

static uint32_t count_lists(Str text) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < text.length; i++)
    count += text.bytes[i] == '(';
  return count;
}

void suggest_parentheses(Module *module, Str text, uint32_t start, FormulaPosition position) {
  if (module->report.muted || !module->report.open || module->draft.silenced ||
      !budget_has_spare_work(module->budget))
    return;
  ItemList list = scan_items(module, text, start);
  const uint32_t ends[] = {list.range.end, list.penultimate_end, list.first_end};
  Range range = {list.range.start, ends[position]};
  if (list.stop.type != TOKEN_CLOSE || range.end <= range.start)
    return;
  Str source = str_slice(text, range.start, range.end);
  Diagnostic *error = &vec_last(&module->report.diagnostics);
  SCOPED_VEC U32Vector code = {};
  SCOPED_VEC Text written = {};
  /* The fix would drop a comment inside the formula, or the prose of a page. */
  if (error->span.start >= range.end || str_find(source, 0, '#') != NOT_FOUND ||
      !str_equal(source, span_get_text(module_make_span(module, range))) ||
      notation_parse(module, text, range, 0, &code).status != NOTATION_OK)
    return;
  append_expression(&written, module, make_slice(&code, 0, code.count));
  /* An earlier fix changes one pair of parentheses, and stays if that is all that is needed. */
  Detail **link = &error->first_detail, *previous = nullptr;
  for (; *link && (*link)->type != DETAIL_FIX; link = &previous->next)
    previous = *link;
  if (*link && count_lists(text_to_str(&written)) <= count_lists(source) + 1)
    return;
  *link = nullptr;
  error->last_detail = previous;
  note(module,
       "only a stated step may use the displayed notation; here each term needs parentheses");
  add_fix(module, range.start, range.end, text_to_str(&written), "add the parentheses");
}
