#include "languages/jhilbert/check/read/errors.h"

#include "base/diagnostics/invisible.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/lookup.h"
#include "languages/jhilbert/check/read/words.h"

bool report_arity(Module *module, Op op, uint32_t count, Range range) {
  const Symbol *symbol = get_term_symbol(module, op_get_handle(op));
  add_error(module, "arity", range, "%n takes %u argument%p, but has %u here", symbol->name,
            kernel_get_term(module->kernel, op_get_handle(op)).arity, count);
  note_declaration(module, symbol);
  return false;
}

bool report_kind(Module *module, Op op, uint32_t index, Operand found) {
  const Symbol *symbol = get_term_symbol(module, op_get_handle(op));
  Kind needed = kernel_get_input_kind(module->kernel, op_get_handle(op), index);
  add_error(module, "kind-mismatch", module->draft.ranges.items[found.op],
            "argument %u of %n must be of kind %k, but this is of kind %k", index + 1, symbol->name,
            needed, found.kind);
  note_declaration(module, symbol);
  return false;
}

bool report_headless(Module *module, Range range, uint32_t count) {
  if (count == 0)
    return add_error(module, "syntax", range, "an empty list is not an expression");
  add_error(module, "unknown-name", range, "nothing in this list names a term or definition");
  if (count == 1) {
    add_fix(module, range.start, range.start + 1, STR(" "), "remove these parentheses");
    add_edit(module, range.end - 1, range.end, STR(" "));
  }
  return false;
}

/* Where the `count` expressions after `at` end, or 0 if the list has fewer. */
static uint32_t find_arguments_end(Str text, uint32_t at, uint32_t count) {
  for (uint32_t depth = 0; count > 0;) {
    Token token = lex_token(text, at);
    if (token.type == TOKEN_END || (token.type == TOKEN_CLOSE && depth == 0))
      return 0;
    depth += (token.type == TOKEN_OPEN) - (token.type == TOKEN_CLOSE);
    count -= depth == 0;
    at = token.end;
  }
  return at;
}

/* The most common error is a term without its own parentheses. In `(¬ p → q)` and `(2 + 2)` reading
   stops at the second term, but it is the first that lacks them. */
bool report_word(Module *module, Str text, uint32_t list_start, Op head, uint32_t at,
                 uint32_t expected) {
  Word word = intern_word(module, text, lex_token(text, at));
  const Symbol *term = module_lookup(module, SPACE_TERM, word.name);
  if (!term || term->broken || module->report.muted ||
      module_lookup(module, SPACE_VALUE, word.name))
    return lookup_report_failure(module, word, expected);
  Range range = word.range;
  if (head && op_get_placement(head) == 0 &&
      kernel_get_term(module->kernel, op_get_handle(head)).arity <
          kernel_get_term(module->kernel, term->handle).arity) {
    term = get_term_symbol(module, op_get_handle(head));
    range = get_token_range(lex_token(text, list_start + 1));
  }

  add_error(module, "unknown-name", range,
            "%n is %s, and each use of it needs parentheses of its own", term->name,
            symbol_get_noun(term->type));
  uint32_t arity = kernel_get_term(module->kernel, term->handle).arity;
  uint32_t end = arity <= 1 ? find_arguments_end(text, range.end, arity) : 0;
  if (end) {
    add_fix(module, range.start, range.start, STR("("), "put %n in parentheses", term->name);
    add_edit(module, end, end, STR(")"));
  }
  return false;
}

bool report_unexpected(Module *module, Str text, Token found, const char *needed) {
  Range range = get_token_range(found);
  if (found.type == TOKEN_CONTROL && is_invisible_at(text, found.start))
    return report_invisible(&module->report, module->source.file, found.start);
  if (found.type == TOKEN_CONTROL) {
    range.end = range.start;
    uint32_t character = utf8_decode_next(text, &range.end);
    add_error(module, "syntax", range, "the control character %U is not allowed", character);
    add_fix(module, range.start, range.end, STR(" "), "replace it with a space");
    return false;
  }
  if (found.type == TOKEN_END)
    add_error(module, "syntax", range, "expected %s, but the file ends here", needed);
  else
    add_error(module, "syntax", range, "expected %s, but found %q", needed,
              get_token_text(text, found));
  const KeywordInfo *command = &KEYWORDS[module->draft.keyword];
  if (command->word)
    note(module, "the form is `%s %s`", command->word, command->form);
  return false;
}

bool report_token(Module *module, Str text, uint32_t at, const char *needed) {
  return report_unexpected(module, text, lex_token(text, at), needed);
}

void warn_of_prefix(Module *module, Str text, Token prefix) {
  Str word = get_token_text(text, prefix), meant = STR("");
  if (prefix.type != TOKEN_WORD || str_is(word, "\"\"") ||
      !(str_is(word, "（）") || is_quoted(word, &meant)))
    return;
  report_add(&module->report, SEVERITY_WARNING, "quoted-prefix",
             module_make_span(module, get_token_range(prefix)),
             "the prefix %q goes before each of the interface's names, just as it is written",
             word);
  note(module, "a prefix is a bare name, or `()` for none");
  meant = meant.length ? meant : STR("()");
  add_fix(module, prefix.start, prefix.end, meant, "change it to %q", meant);
}
