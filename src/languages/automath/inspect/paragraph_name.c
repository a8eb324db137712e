#include "languages/automath/inspect/inspect.h"

/* The paragraph that the name at the cursor means, or 0. The lexer is left at that name. */
static uint32_t find_paragraph(Book *book, const Item *item, uint32_t cursor, Lexer *lexer) {
  bool quoted = false;
  uint32_t reached = item->paragraph;
  TokenKind before = TOKEN_END;
  for (lexer_seek(lexer, item->start); lexer->token.start <= min_u32(cursor, item->end - 1) &&
                                       budget_spend(book->kernel.budget, COST_LOOKUP);
       before = lexer->token.kind, lexer_advance(lexer)) {
    Token token = lexer->token;
    if (token.kind == TOKEN_END)
      break;
    if (token.kind == TOKEN_QUOTE) {
      quoted = !quoted;
      reached = item->paragraph;
    }
    if (token.kind != TOKEN_NAME ||
        !(quoted || item->kind == ITEM_OPEN || item->kind == ITEM_CLOSE))
      continue;
    if (item->kind != ITEM_OPEN)
      reached = before == TOKEN_QUOTE ? scope_find_enclosing(book, token.name)
                                      : scope_find_child(book, reached, token.name);
    if (!reached || cursor <= token.end)
      return reached;
  }
  return 0;
}

bool reply_paragraph_name(Book *book, const Item *item, uint32_t cursor) {
  Lexer lexer = book->lexer;
  uint32_t paragraph = lexer.columns ? 0 : find_paragraph(book, item, cursor, &lexer);
  if (!paragraph)
    return false;
  const Item *opening = &book->items.items[book->paragraphs.items[paragraph].first_item];
  Span span = book_get_span(book, lexer.token.start, lexer.token.end);
  NameInfo name = {.text = span_get_text(span), .role = ROLE_MODULE, .kind = STR("paragraph")};
  name.declaration = span_get_text(book_get_span(book, opening->start, opening->end));
  name.declared_at = get_name_span(book, opening);
  reply_name(book->session, name, span);
  return true;
}
