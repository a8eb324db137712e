#include "base/memory/sorted.h"
#include "languages/jonprl/inspect/inspect.h"

/* Of two words that touch the offset, the later. */
static uint32_t find_word(const Document *document, uint32_t offset) {
  const Token *tokens = document->tokens.items;
  for (uint32_t count = vec_count_below(&document->tokens, start, offset + 1);
       count > 0 && offset <= tokens[count - 1].end; count--) {
    const Token *token = &tokens[count - 1];
    if (token->name && token->role != ROLE_PUNCTUATION && token->type != TOKEN_STRING)
      return count - 1;
  }
  return NOT_FOUND;
}

static bool is_in_comment_or_string(const Document *document, const Tokens *tokens,
                                    uint32_t offset) {
  uint32_t earlier_count = vec_count_below(tokens, start, offset);
  if (!earlier_count)
    return false;
  const Token *token = &tokens->items[earlier_count - 1];
  bool closed = token->type == TOKEN_STRING ||
                (token->type == TOKEN_COMMENT &&
                 file_get_text(document->cache_key.file).bytes[token->start] == '(');
  bool is_comment_or_string = token->role == ROLE_COMMENT || token->type == TOKEN_STRING ||
                              token->type == TOKEN_OPEN_STRING;
  return is_comment_or_string && (closed ? offset < token->end : offset <= token->end);
}

/* A site includes the surrounding whitespace; one that contains the error extends to the error.
   That may be the first token of the next declaration, so two declarations are searched. */
static const Site *find_site(const Document *document, uint32_t offset) {
  const Token *tokens = document->tokens.items;
  uint32_t next_token = vec_count_below(&document->tokens, end, offset + 1);
  uint32_t started_count = vec_count_below(&document->declarations, first, next_token);
  uint32_t min_token =
      started_count < 2 ? 0 : document->declarations.items[started_count - 2].first;
  for (uint32_t i = vec_count_below(&document->sites, first, next_token + 1); i-- > 0;) {
    const Site *site = &document->sites.items[i];
    if (site->first < min_token || !budget_spend(document->budget, COST_STEP))
      break;
    if (offset <= (site->end == NOT_FOUND ? tokens[site->stopped_at].end : tokens[site->end].start))
      return site;
  }
  return nullptr;
}

static U32Vector list_locals(const Document *document, BindingId scope) {
  U32Vector inward = {}, locals = {};
  SCOPED(map_free) Map seen = {};
  for (BindingId id = scope; id; id = get_origin(document, id)->outer) {
    const Binding *binding = get_binding(&document->signature, id);
    if (!map_get(&seen, map_make_key(binding->kind, binding->name)))
      vec_push(&inward, id);
    map_put(&seen, map_make_key(binding->kind, binding->name), 1);
  }
  while (inward.count)
    vec_push(&locals, vec_pop(&inward));
  vec_free(&inward);
  return locals;
}

/* The tokens after an error are skipped, up to the dot or else the next declaration. */
static bool is_skipped(const Document *document, uint32_t offset) {
  const Token *tokens = document->tokens.items;
  uint32_t earlier_count =
      vec_count_below(&document->skipped, first, vec_count_below(&document->tokens, end, offset));
  if (!earlier_count)
    return false;
  const Token *last = &tokens[document->skipped.items[earlier_count - 1].end - 1], *next = last + 1;
  return last->type == '.' ? offset < last->end : offset < next->start || next->type == TOKEN_END;
}

Cursor get_cursor(Session *session, const Document *document) {
  uint32_t offset = session_get_cursor(session, document->cache_key.file);
  Cursor cursor = {.offset = offset, .word = find_word(document, offset)};
  cursor.in_comment_or_string = is_in_comment_or_string(document, &document->tokens, offset) ||
                                is_in_comment_or_string(document, &document->comments, offset);
  if (cursor.word != NOT_FOUND)
    offset = document->tokens.items[cursor.word].start;
  session->progress = (Span){document->cache_key.file, offset, offset};
  cursor.unchecked = is_skipped(document, offset);
  cursor.site = find_site(document, offset);
  if (cursor.site) {
    cursor.locals = list_locals(document, cursor.site->scope);
    cursor.earlier = vec_count_below(&document->declarations, end, cursor.site->first);
  }
  return cursor;
}
