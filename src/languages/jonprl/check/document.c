#include "languages/jonprl/check/document.h"

#include "base/memory/sorted.h"
#include "languages/jonprl/check/parser.h"

void document_release(void *state) {
  Document *document = state;
  names_free(&document->names);
  vec_free(&document->tokens);
  vec_free(&document->comments);
  signature_free(&document->signature);
  vec_free(&document->origins);
  vec_free(&document->sites);
  vec_free(&document->declarations);
  vec_free(&document->operators);
  vec_free(&document->skipped);
  vec_free(&document->hints);
  report_free(&document->explained);
  report_free(&document->report);
  heap_free(document);
}

static Document *document_new(Session *session, File *file) {
  Document *document = cache_renew(session, file, sizeof *document);
  document->budget = document->report.budget = document->explained.budget = &session->budget;
  lex_file(session, file, &document->names, &document->tokens, &document->comments);
  if (budget_is_ok(&session->budget))
    elaborate_file(session, document);
  document->checked = document->signature;
  return document;
}

static void drop_unfoldings(Document *document) {
  document->signature.bindings.count = document->checked.bindings.count;
  document->signature.terms.count = document->checked.terms.count;
  arena_rewind(&document->signature.arena, document->checked.arena);
}

Document *document_get_partial(Session *session, File *file) {
  Document *document = cache_get_state(session, file);
  if (!document)
    return document_new(session, file);
  drop_unfoldings(document);
  return document;
}

Document *document_get(Session *session, File *file) {
  Document *document = document_get_partial(session, file);
  return budget_is_ok(&session->budget) ? document : nullptr;
}

Sort get_term_sort(const Document *document, BindingId id) {
  const Binding *binding = get_binding(&document->signature, id);
  if (binding->kind != KIND_OPERATOR)
    return binding->valence.sort;
  return get_declaration(document, id)->entry.sort;
}

Name make_numbered_name(Document *document, Name name, uint32_t number) {
  SCOPED_VEC Text text = {};
  text_format(&text, "%S_%u", names_get_str(&document->names, name), number);
  budget_spend(document->budget, COST_RECORD + (uint64_t)text.count * COST_STEP);
  return names_intern(&document->names, text_to_str(&text));
}

const Declaration *find_declaration(const Document *document, uint32_t offset) {
  uint32_t started_count = vec_count_below(&document->declarations, first,
                                           vec_count_below(&document->tokens, start, offset + 1));
  if (!started_count)
    return nullptr;
  const Declaration *declaration = &document->declarations.items[started_count - 1];
  return offset <= document->tokens.items[declaration->end - 1].end ? declaration : nullptr;
}

const char *get_kind_name(Kind kind) {
  static const char *const NAMES[] = {"symbol", "variable", "metavariable", "operator"};
  return NAMES[kind];
}

Role get_kind_role(Kind kind) {
  static const Role ROLES[] = {ROLE_LABEL, ROLE_VARIABLE, ROLE_VARIABLE, ROLE_DEFINITION};
  return ROLES[kind];
}
