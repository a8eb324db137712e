/* A declaration's entry as a step table: its parameters and arguments, then its term. */
#include "base/protocol/operations.h"
#include "languages/jonprl/explain/explain.h"

static const Declaration *find_requested_declaration(Session *session, const Document *document) {
  if (!request_has(&session->request, "name"))
    return find_declaration(document, session_get_cursor(session, document->cache_key.file));
  for (uint32_t i = 0; i < document->declarations.count; i++) {
    const Declaration *declaration = &document->declarations.items[i];
    if (str_equal(get_binding_name(document, declaration->entry.binding),
                  request_get_str(&session->request, "name")))
      return declaration;
  }
  return nullptr;
}

static void reply_bindings(Session *session, Display *display, const char *noun, List bindings) {
  const Document *document = display->document;
  SCOPED_VEC Text label = {};
  for (uint32_t i = 0; i < bindings.count && budget_is_ok(&session->budget); i++) {
    Name alias = get_binding(&document->signature, bindings.items[i])->alias;
    label.count = 0;
    text_format(&label, "%s %S", noun, names_get_str(&document->names, alias));
    reply_labelled_expression(session, text_to_str(&label),
                              make_display_expr(&display->valences, bindings.items[i]));
  }
}

/* The one step is the rule that makes the entry. */
static void reply_entry(Session *session, Display *display, const Declaration *declaration) {
  static const char *const RULES[] = {"Def (rule 1.8)", "Tac (rule 1.9)", "Thm (rule 1.10)"};
  const Document *document = display->document;
  Text *out = &session->reply.value;
  const char *rule = RULES[document->tokens.items[declaration->first].type - TOKEN_DEF];
  reply_begin_step(session, 1, make_str(rule), ROLE_KEYWORD,
                   get_range_span(document, declaration->first, declaration->end));
  json_begin_array(out, "substitution");
  reply_labelled_expression(session, STR("sort"),
                            make_display_expr(&SORT_PRINTER, declaration->entry.sort));
  json_end_array(out);
  json_add_raw(out, "from", STR("[]"));
  json_add_expression(session, out, "result",
                      make_display_expr(&display->terms, declaration->entry.term));
  json_end_object(out);
}

void handle_steps(Session *session, File *file) {
  Document *document = document_get(session, file);
  const Declaration *declaration =
      document ? find_requested_declaration(session, document) : nullptr;
  if (!declaration)
    return;
  Text *out = &session->reply.value;
  bool well_formed = is_well_formed(document, declaration);
  Display display;
  display_begin(&display, document);
  session->progress = get_binding_span(document, declaration->entry.binding);
  reply_begin_theorem_result(session, span_get_text(session->progress),
                             get_declaration_status(document, declaration), session->progress);
  json_begin_array(out, "hypotheses");
  reply_bindings(session, &display, "parameter", declaration->entry.parameters);
  reply_bindings(session, &display, "argument", declaration->entry.arguments);
  json_end_array(out);
  json_begin_array(out, "steps");
  if (well_formed)
    reply_entry(session, &display, declaration);
  json_end_array(out);
  json_end_object(out);
  display_end(&display);
}
