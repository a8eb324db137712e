/* The names in scope at the cursor. Those of phrases are applicable. */
#include "base/protocol/completions.h"
#include "base/protocol/operations.h"
#include "languages/logic/explain/display.h"

/* Functions after `.` and `|`; elsewhere every name. */
static void complete_names(Machine *m, Completions *completions, Snapshot names, bool called) {
  if (called && completions_accept(completions, STR("MP"), false))
    reply_completion(m->session, STR("MP"), ROLE_STATEMENT, STR("modus ponens"), (DisplayExpr){});
  for (Name name = names_get_bound(&m->program.names) - 1; name && budget_is_ok(m->budget);
       name--) {
    Value value = get_binding(m, scope_find(&m->scopes, names, name)).value;
    Str label = names_get_str(&m->program.names, name);
    bool is_phrase = value.sort & IS_PHRASE;
    if (value.sort & (called ? IS_FUNCTION : IS_ANY) &&
        completions_accept(completions, label, is_phrase))
      reply_completion(m->session, label, value_get_role(value), value_get_kind(value),
                       is_phrase ? display_phrase(m, value.handle) : (DisplayExpr){});
  }
}

/* The names in scope after `token`; if it never ran, after the last token before it that did. */
static Snapshot get_names_after(const Machine *m, uint32_t token) {
  uint32_t next = token + 1;
  if (get_symbol(m, next) == SYMBOL_WORD && m->traces[next].names.scope)
    return m->traces[next].names; /* these include an assignment that the word completed */
  while (!m->traces[token].names.scope)
    token--;
  Snapshot names = m->traces[token].names;
  bool is_last = token + 2 == m->program.tokens.count;
  return is_last ? scope_get_snapshot(&m->scopes, names.scope) : names;
}

/* Only blanks and comments lie between a program's tokens. */
static bool is_in_comment(const Machine *m, uint32_t token_before, uint32_t offset) {
  Lexer lexer;
  lexer_init(&lexer, m->budget, m->program.dialect);
  Str text = file_get_text(m->program.file);
  Token token = lexer_read_token(&lexer, text, get_token(m, token_before).end);
  for (; token.symbol == SYMBOL_OPEN_COMMENT && token.start < offset;
       token = lexer_read_token(&lexer, text, token.end))
    if (!lexer_skip_comment(&lexer, text, &token) || offset < token.end)
      return true;
  return false;
}

void handle_complete(Session *session, File *file) {
  Machine *m = get_printable_machine(session, file);
  if (!budget_is_ok(m->budget))
    return;
  uint32_t offset = session_get_cursor(session, file);
  uint32_t before = offset ? program_find_token_before(&m->program, offset - 1) : 0;
  bool in_comment = is_in_comment(m, before, offset);
  Span word = {file, offset, offset};
  if (get_symbol(m, before) == SYMBOL_WORD && offset <= get_token(m, before).end)
    word = get_span(m, before--);
  Snapshot names = get_names_after(m, before);
  Completions completions = completions_begin(session, word, offset);
  while (completions_next_pass(&completions))
    if (!in_comment)
      complete_names(m, &completions, names, is_call_symbol(get_symbol(m, before)));
}
