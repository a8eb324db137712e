/* Highlighting, by what the parser found each name to be. */
#include "base/protocol/operations.h"
#include "languages/jonprl/check/document.h"

/* Past an error, a name is taken for an operator if it is declared as one there or was before. */
static Role get_role(const Document *document, const Token *token) {
  if (token->type != TOKEN_NAME)
    return (Role)token->role;
  bool guessed = token->role == ROLE_VARIABLE && !token->binding;
  bool declared = token > document->tokens.items && starts_declaration(token - 1);
  if (declared || (guessed && find_operator(document, token->name)))
    return ROLE_DEFINITION;
  return (Role)token->role;
}

typedef struct {
  const Document *document;
  uint32_t next, next_comment;
} Highlighter;

/* Merges the tokens and the comments. */
static bool read_highlight(void *context, Highlight *highlight) {
  Highlighter *h = context;
  const Tokens *comments = &h->document->comments;
  const Token *token = &h->document->tokens.items[h->next];
  if (h->next_comment < comments->count && comments->items[h->next_comment].start < token->start)
    token = &comments->items[h->next_comment++];
  else
    h->next++;
  *highlight = (Highlight){get_role(h->document, token), token->start, token->end};
  return token->type != TOKEN_END;
}

void handle_tokens(Session *session, File *file) {
  Highlighter h = {.document = document_get(session, file)};
  if (h.document)
    reply_tokens(session, file, read_highlight, &h);
}
