#include "languages/metamath/check/declare.h"

#include "base/diagnostics/suggest.h"

static Token get_symbol_token(const Cursor *cursor, const ParsedStatement *parsed, uint32_t index) {
  return lex_token(cursor->text, parsed->symbol_offsets.items[index]);
}

static Expression get_expression(const ParsedStatement *parsed) {
  return (Expression){parsed->symbols.items, parsed->symbols.count};
}

static uint32_t get_declaring_item(const Database *database, Name name) {
  return name < database->declaration_by_name.count ? database->declaration_by_name.items[name] : 0;
}

static void add_declaration_note(Database *database, Name name) {
  StatementId statement = database_find_statement(database, name);
  uint32_t item_number = get_declaring_item(database, name);
  if (statement) {
    report_note(&database->report, database_get_label_span(database, statement),
                "it is the label of this statement");
  } else if (item_number && item_number <= database->items.count) {
    const Item *item = &database->items.items[item_number - 1];
    report_note(&database->report, database_make_span(database, item, item->range),
                "it is declared here");
  }
}

static void report_unknown_symbol(Database *database, Cursor *cursor, Token token, Symbol symbol) {
  Span span = cursor_make_span(cursor, token);
  Str text = span_get_text(span);
  if (token.type == TOKEN_INVALID || !check_no_dollar(cursor, token))
    return;
  if (kernel_get_symbol(&database->kernel, symbol).type == SYMBOL_INACTIVE_VARIABLE) {
    report_error(&database->report, "unknown-name", span,
                 "the variable %q is not active: its block has ended", text);
    add_declaration_note(database, symbol);
    return;
  }
  report_error(&database->report, "unknown-name", span, "no `$c` or `$v` declares the symbol %q",
               text);
  add_declaration_note(database, symbol);
  Budget *budget = &database->session->budget;
  if (!budget_has_spare_work(budget) || !budget_spend(budget, database->kernel.symbols.count / 8))
    return;
  Suggestion suggestion;
  suggest_begin(&suggestion, budget, text);
  for (Symbol candidate = 1; candidate < database->kernel.symbols.count; candidate++) {
    SymbolState state = kernel_get_symbol(&database->kernel, candidate);
    if (state.type == SYMBOL_CONSTANT || state.type == SYMBOL_ACTIVE_VARIABLE)
      suggest_consider(&suggestion, database_get_name(database, candidate));
  }
  suggest_report(&suggestion, &database->report, span);
}

static bool report_wrong_length(Cursor *cursor, const ParsedStatement *parsed) {
  char keyword = get_keyword(cursor->text, parsed->keyword);
  const char *expected = keyword == 'f'                     ? "exactly a typecode and a variable"
                         : keyword == 'd'                   ? "at least two variables"
                         : keyword == 'c' || keyword == 'v' ? "at least one symbol"
                                                            : "at least a typecode";
  return report_error(cursor->report, "syntax", cursor_make_span(cursor, parsed->keyword),
                      "%q takes %s, but has %u symbol%p",
                      get_token_text(cursor->text, parsed->keyword), expected,
                      parsed->symbols.count);
}

static bool report_declaration(Database *database, Cursor *cursor, const ParsedStatement *parsed,
                               DeclarationResult result) {
  static const struct {
    const char *code, *format;
  } MESSAGES[] = {
      [DECLARATION_NOT_TOP_LEVEL] = {"misplaced-command",
                                     "the constant %q must be declared outside every block"},
      [DECLARATION_REDECLARED] = {"duplicate-name", "the symbol %q is already declared"},
      [DECLARATION_NOT_CONSTANT] = {"kind-mismatch",
                                    "a typecode must be a constant, but %q is a variable"},
      [DECLARATION_NOT_VARIABLE] = {"kind-mismatch", "expected a variable, but %q is a constant"},
      [DECLARATION_REPEATED_VARIABLE] = {"distinct-violation",
                                         "the variable %q cannot be distinct from itself"},
      [DECLARATION_ALREADY_TYPED] = {"duplicate-name",
                                     "the variable %q already has an active `$f`"},
      [DECLARATION_UNTYPED_VARIABLE] = {"untyped-variable", "the variable %q has no active `$f`"},
  };
  if (result.error == DECLARATION_OK || result.error == DECLARATION_LIMIT)
    return result.error == DECLARATION_OK;
  if (result.error == DECLARATION_WRONG_LENGTH)
    return report_wrong_length(cursor, parsed);
  Token token = get_symbol_token(cursor, parsed, result.index);
  Symbol symbol = parsed->symbols.items[result.index];
  if (result.error == DECLARATION_INACTIVE_SYMBOL) {
    report_unknown_symbol(database, cursor, token, symbol);
    return false;
  }
  report_error(cursor->report, MESSAGES[result.error].code, cursor_make_span(cursor, token),
               MESSAGES[result.error].format, get_token_text(cursor->text, token));
  if (result.error == DECLARATION_REDECLARED)
    add_declaration_note(database, symbol);
  if (result.error == DECLARATION_ALREADY_TYPED)
    report_note(
        cursor->report,
        database_get_label_span(database, kernel_get_symbol(&database->kernel, symbol).floating),
        "this is the active one");
  return false;
}

/* Labels and math symbols share one namespace. */
static bool report_duplicate_name(Database *database, Span span, Name name) {
  report_error(&database->report, "duplicate-name", span, "%q is already a %s", span_get_text(span),
               database_find_statement(database, name) ? "label" : "math symbol");
  add_declaration_note(database, name);
  return false;
}

static bool declare_symbol(Database *database, Cursor *cursor, const ParsedStatement *parsed,
                           uint32_t index) {
  Symbol symbol = parsed->symbols.items[index];
  Token token = get_symbol_token(cursor, parsed, index);
  if (token.type == TOKEN_INVALID || !check_no_dollar(cursor, token))
    return false;
  if (database_find_statement(database, symbol))
    return report_duplicate_name(database, cursor_make_span(cursor, token), symbol);
  DeclarationError error = get_keyword(cursor->text, parsed->keyword) == 'c'
                               ? kernel_add_constant(&database->kernel, symbol)
                               : kernel_add_variable(&database->kernel, symbol);
  if (error)
    return report_declaration(database, cursor, parsed, (DeclarationResult){error, index});
  u32_extend(&database->declaration_by_name, symbol + 1);
  database->declaration_by_name.items[symbol] = database->items.count + 1;
  return true;
}

bool declare_symbols(Database *database, Cursor *cursor, const ParsedStatement *parsed) {
  if (parsed->symbols.count == 0)
    return report_wrong_length(cursor, parsed);
  bool is_valid = true;
  for (uint32_t i = 0; i < parsed->symbols.count; i++)
    is_valid &= declare_symbol(database, cursor, parsed, i);
  return is_valid;
}

bool declare_distinct(Database *database, Cursor *cursor, const ParsedStatement *parsed) {
  return report_declaration(database, cursor, parsed,
                            kernel_add_distinct(&database->kernel, get_expression(parsed)));
}

static bool check_label(Database *database, Cursor *cursor, Token token, Name label) {
  Span span = cursor_make_span(cursor, token);
  if (!is_valid_label(span_get_text(span)))
    return token.type == TOKEN_WORD && check_no_dollar(cursor, token) &&
           report_error(cursor->report, "syntax", span,
                        "%q is not a label: a label has only letters, digits, `-`, `_` and `.`",
                        span_get_text(span));
  if (database_find_statement(database, label) || get_declaring_item(database, label))
    return report_duplicate_name(database, span, label);
  return true;
}

bool declare_statement(Database *database, Cursor *cursor, const ParsedStatement *parsed,
                       StatementType type) {
  Name label = names_intern(database->names, get_token_text(cursor->text, parsed->label));
  bool has_valid_label = check_label(database, cursor, parsed->label, label);
  DeclarationResult result = kernel_add_statement(
      &database->kernel, has_valid_label ? type : STATEMENT_INVALID, get_expression(parsed));
  vec_push(&database->infos,
           (StatementInfo){.label = label,
                           .item = database->items.count,
                           .is_theorem = get_keyword(cursor->text, parsed->keyword) == 'p'});
  bool is_valid = report_declaration(database, cursor, parsed, result) && has_valid_label;
  if (has_valid_label) {
    u32_extend(&database->statement_by_name, label + 1);
    database->statement_by_name.items[label] = database->infos.count;
  }
  return is_valid;
}
