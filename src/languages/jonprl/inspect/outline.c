/* Every declaration that has a name, whether or not it is well-formed. */
#include "base/protocol/operations.h"
#include "languages/jonprl/check/document.h"

void handle_outline(Session *session, File *file) {
  const Document *document = document_get(session, file);
  if (!document)
    return;
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < document->declarations.count; i++) {
    const Declaration *declaration = &document->declarations.items[i];
    bool is_theorem = document->tokens.items[declaration->first].type == TOKEN_THM;
    Span name = get_binding_span(document, declaration->entry.binding);
    reply_outline_item(session, span_get_text(name), is_theorem ? ROLE_STATEMENT : ROLE_DEFINITION,
                       name, get_range_span(document, declaration->first, declaration->end));
  }
  json_end_array(&session->reply.value);
}
