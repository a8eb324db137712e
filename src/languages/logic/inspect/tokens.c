/* Highlighting. It does not run the program, so it reaches past an error. */
#include "base/protocol/operations.h"
#include "languages/logic/syntax/lexer.h"

static Role get_word_role(Str word, Symbol before, Symbol after) {
  if (is_numeral(word))
    return ROLE_NUMBER;
  if (is_call_symbol(before))
    return str_is(word, "MP") ? ROLE_STATEMENT : ROLE_DEFINITION;
  bool names = after == SYMBOL_ASSIGN || before == SYMBOL_IMPORT || before == SYMBOL_EXPORT;
  return names ? ROLE_DEFINITION : ROLE_VARIABLE;
}

typedef struct {
  Lexer lexer;
  Str text;
  Symbol before; /* the last symbol that was not a comment */
  Token next;
} Highlighter;

static bool read_highlight(void *context, Highlight *highlight) {
  Highlighter *h = context;
  Token token = h->next;
  if (token.symbol == SYMBOL_END)
    return false;
  if (token.symbol == SYMBOL_OPEN_COMMENT)
    lexer_skip_comment(&h->lexer, h->text, &token);
  h->next = lexer_read_token(&h->lexer, h->text, token.end);
  Role role = SYMBOLS[token.symbol].role;
  if (token.symbol == SYMBOL_WORD)
    role = get_word_role(get_token_text(h->text, token), h->before, h->next.symbol);
  if (role != ROLE_COMMENT)
    h->before = token.symbol;
  *highlight = (Highlight){role, token.start, token.end};
  return true;
}

void handle_tokens(Session *session, File *file) {
  Highlighter h = {.text = file_get_text(file), .before = SYMBOL_END};
  lexer_init(&h.lexer, &session->budget, get_requested_dialect(&session->request));
  h.next = lexer_read_token(&h.lexer, h.text, 0);
  reply_tokens(session, file, read_highlight, &h);
}
