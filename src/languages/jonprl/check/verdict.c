#include "languages/jonprl/check/document.h"

TheoremStatus get_declaration_status(const Document *document, const Declaration *declaration) {
  if (is_well_formed(document, declaration))
    return STATUS_WELL_FORMED;
  return declaration->has_error ? STATUS_FAILED : STATUS_RESTS_ON_FAILED;
}

void reply_verdict(Session *session, const Document *document) {
  for (uint32_t i = 0; i < document->declarations.count; i++) {
    const Declaration *declaration = &document->declarations.items[i];
    Span name = get_binding_span(document, declaration->entry.binding);
    reply_theorem(session, span_get_text(name), get_declaration_status(document, declaration),
                  name);
  }
}
