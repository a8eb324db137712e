#include "languages/jhilbert/check/module/lookup.h"
#include "base/memory/scoped.h"

#include "base/diagnostics/suggest.h"
#include "languages/jhilbert/check/module/diagnose.h"

static bool has_expected_type(const Symbol *symbol, uint32_t expected) {
  return symbol && (expected >> symbol->type & 1);
}

/* A symbol of that name in any namespace, of an expected type if there is one. */
static const Symbol *find_any_symbol(const Module *module, Name name, uint32_t expected) {
  const Symbol *found = nullptr;
  for (Space space = 0; space < SPACE_COUNT; space++) {
    const Symbol *symbol = module_lookup(module, space, name);
    if (!found || has_expected_type(symbol, expected))
      found = symbol;
  }
  return found;
}

void note_declaration(Module *module, const Symbol *symbol) {
  note_symbol(module, module, symbol, "%n is declared here", symbol->name);
}

static void consider_symbols(Module *module, Suggestion *suggestion, uint32_t expected) {
  /* Through the commands, so that the order is that of the text however it was edited. */
  for (uint32_t i = min_u32(module->commands.count, module->table.visible_before); i-- > 0;) {
    const Command *command = &module->commands.items[i];
    if (!budget_has_spare_work(module->budget) ||
        !module_spend(module, COST_STEP + command->symbols_end - command->symbols))
      return;
    for (SymbolId id = command->symbols; id < command->symbols_end; id++)
      if (has_expected_type(module_get_symbol(module, id), expected))
        suggest_consider(suggestion, module_get_str(module, module_get_symbol(module, id)->name));
  }
}

void lookup_suggest(Module *module, Word word, uint32_t expected) {
  if (!module->report.open)
    return;
  Suggestion suggestion;
  suggest_begin(&suggestion, module->budget, module_get_str(module, word.name));
  for (uint32_t i = 1; (expected & EXPECT_LABEL) && i < module->draft.words.count; i++)
    suggest_consider(&suggestion, module_get_str(module, module->draft.words.items[i].name));
  consider_symbols(module, &suggestion, expected);
  suggest_report(&suggestion, &module->report, module_make_span(module, word.range));
}

static const char *describe_expected(uint32_t expected) {
  if (expected & EXPECT_STATEMENT)
    return "statement, hypothesis or variable";
  if (expected & EXPECT_TERM)
    return expected & EXPECT_VARIABLE ? "term or variable" : "term";
  return expected & EXPECT_VARIABLE ? "variable" : expected & EXPECT_KIND ? "kind" : "parameter";
}

static void explain_misuse(Module *module, Word word, const Symbol *symbol, uint32_t expected) {
  add_error(module, "unknown-name", word.range, "%n is %s, but a %s is needed here", word.name,
            symbol_get_noun(symbol->type), describe_expected(expected));
  note_declaration(module, symbol);
}

/* Offers a missing space and the nearest name, the likelier first. */
static void suggest_fixes(Module *module, Word word, uint32_t expected_types) {
  SCOPED_VEC Text spaced = {};
  bool split_is_likelier = module->report.open && (expected_types & EXPECT_VARIABLE) &&
                           split_name(module, word, expected_types, &spaced);
  if (!split_is_likelier)
    lookup_suggest(module, word, expected_types);
  if (spaced.count)
    add_fix(module, word.range.start, word.range.end, text_to_str(&spaced),
            "separate the names: %q", text_to_str(&spaced));
  if (split_is_likelier)
    lookup_suggest(module, word, expected_types);
}

static void explain_unknown(Module *module, Word word, uint32_t expected) {
  const ParsedCommand *draft = &module->draft;
  add_error(module, "unknown-name", word.range, "there is no %s named %n",
            describe_expected(expected), word.name);
  bool own_name = draft->words.count && draft->words.items[0].name == word.name;
  if (own_name && draft->keyword == KEYWORD_THM)
    note(module, "a theorem cannot be used in its own proof");
  else if (own_name && draft->keyword == KEYWORD_DEF)
    note(module, "a definition cannot use itself");
  else if (expected == EXPECT_VARIABLE)
    note(module, "each file declares its own variables, with `var (KIND NAME…)`");
  suggest_fixes(module, word, expected);
}

bool lookup_report_failure(Module *module, Word word, uint32_t expected) {
  const Symbol *symbol = find_any_symbol(module, word.name, expected);
  uint32_t current = min_u32(module->commands.count - 1, module->table.visible_before);
  if (has_expected_type(symbol, expected) ||
      (!symbol && module->commands.items[current].incomplete))
    module->draft.silenced = true;
  else if (symbol)
    explain_misuse(module, word, symbol, expected);
  else
    explain_unknown(module, word, expected);
  return false;
}

Symbol *lookup_require(Module *module, Word word, SymbolType type) {
  Symbol *symbol = module_lookup(module, get_namespace(type), word.name);
  if (symbol && symbol->type == type && !symbol->broken)
    return symbol;
  lookup_report_failure(module, word, 1U << type);
  return nullptr;
}

Symbol *lookup_declare(Module *module, Word word, SymbolType type) {
  const Symbol *earlier = module_lookup(module, get_namespace(type), word.name);
  if (!earlier) {
    uint32_t offset = word.range.start - module_get_command(module)->range.start;
    return module_add(module,
                      (Symbol){.type = type, .broken = true, .name = word.name, .other = offset});
  }
  add_error(module, "duplicate-name", word.range, "there is already %s named %n",
            symbol_get_noun(earlier->type), word.name);
  note_declaration(module, earlier);
  if (get_namespace(type) == SPACE_VALUE && (type == SYMBOL_VARIABLE) == is_statement(earlier))
    note(module, "variables and statements share one set of names");
  return nullptr;
}
