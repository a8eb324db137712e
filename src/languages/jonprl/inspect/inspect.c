/* The name, the sort, the scope and the term at the cursor. */
#include "languages/jonprl/inspect/inspect.h"
#include "base/protocol/operations.h"
#include "languages/jonprl/explain/explain.h"

static void reply_word(Session *session, const Document *document, const Cursor *cursor) {
  const Token *token = &document->tokens.items[cursor->word];
  Span span = get_token_span(document, cursor->word);
  NameInfo name = {.text = span_get_text(span), .role = (Role)token->role};
  BindingId id = token->binding;
  SCOPED_VEC Text declaration = {}, kind = {};
  if (id && get_binding(&document->signature, id)->kind == KIND_OPERATOR) {
    const Declaration *source = get_declaration(document, id);
    text_append(&declaration, span_get_text(get_range_span(document, source->first, source->end)));
  } else if (id) {
    write_binding(&declaration, document, id);
  } else if (token->role == ROLE_TERM && !cursor->unchecked) {
    write_keyword(&declaration, get_keyword(token));
    write_sort(&kind, AMBIENT[get_keyword(token)].sort);
  }
  if (id) {
    name.declared_at = get_binding_span(document, id);
    write_sort(&kind, get_term_sort(document, id));
  }
  name.declaration = text_to_str(&declaration);
  name.kind = text_to_str(&kind);
  if (declaration.count)
    reply_name(session, name, span);
}

static void reply_sort(Session *session, const char *label, Sort sort) {
  SCOPED_VEC Text text = {};
  write_sort(&text, sort);
  reply_fact(session, label, text_to_str(&text));
}

static void reply_locals(Session *session, const Document *document, const Cursor *cursor,
                         const char *label, Kind kind) {
  SCOPED_VEC Text text = {};
  for (uint32_t i = 0; i < cursor->locals.count; i++) {
    BindingId id = cursor->locals.items[i];
    const Binding *binding = get_binding(&document->signature, id);
    if (binding->kind != kind ||
        !budget_spend(&session->budget, COST_RECORD + get_sort_cost(binding->valence.sort)))
      continue;
    text_append(&text, text.count ? STR(", ") : STR(""));
    write_binding(&text, document, id);
    if (binding->alias != binding->name)
      text_format(&text, " (shown as %S)", names_get_str(&document->names, binding->alias));
  }
  reply_fact(session, label, text.count ? text_to_str(&text) : STR("none"));
}

static void reply_operators(Session *session, const Document *document, uint32_t count) {
  constexpr uint32_t MAX_LISTED = 12;
  uint32_t first = count - min_u32(count, MAX_LISTED);
  SCOPED_VEC Text text = {};
  if (first)
    text_format(&text, "%u earlier", first);
  for (uint32_t i = first; i < count; i++)
    text_format(&text, "%s%S", i ? ", " : "",
                get_binding_name(document, document->declarations.items[i].entry.binding));
  reply_fact(session, "operators", count ? text_to_str(&text) : STR("none"));
}

static void reply_site(Session *session, Display *display, const Cursor *cursor) {
  const Document *document = display->document;
  const Site *site = cursor->site;
  if (site->term)
    reply_labelled_expression(session, STR("term"), make_display_expr(&display->terms, site->term));
  /* A step of a script may be a tac or an mtac. */
  Sort sort = site->term ? get_term(&document->signature, site->term)->sort : site->sort;
  if (!sort && site->end != NOT_FOUND) {
    BindingId symbol = document->tokens.items[site->first].binding;
    sort = get_binding(&document->signature, symbol)->valence.sort;
  }
  if (sort)
    reply_sort(session, site->expected == EXPECTED_TERM ? "sort" : "symbol of sort", sort);
  reply_locals(session, document, cursor, "metavariables", KIND_METAVARIABLE);
  reply_locals(session, document, cursor, "symbols", KIND_SYMBOL);
  reply_locals(session, document, cursor, "variables", KIND_VARIABLE);
  reply_operators(session, document, cursor->earlier);
}

static void reply_facts(Session *session, Display *display, const Cursor *cursor) {
  const Document *document = display->document;
  const Declaration *declaration = find_declaration(document, cursor->offset);
  if (cursor->site && cursor->site->expected != EXPECTED_SORT) {
    reply_site(session, display, cursor);
  } else if (cursor->unchecked) {
    reply_fact(session, "not checked", STR("a declaration is read only as far as its first error"));
  } else if (declaration && is_well_formed(document, declaration)) {
    reply_labelled_expression(session, STR("term"),
                              make_display_expr(&display->terms, declaration->entry.term));
    reply_sort(session, "sort", declaration->entry.sort);
    reply_fact(session, "status",
               declaration->entry.sort == SORT_THM
                   ? STR("well-formed; no tactic is run, so the goal may be false")
                   : STR("well-formed"));
  }
}

void handle_inspect(Session *session, File *file) {
  Document *document = document_get(session, file);
  if (!document)
    return;
  Text *out = &session->reply.value;
  Cursor cursor = get_cursor(session, document);
  Display display;
  display_begin(&display, document);
  json_begin_object(out, nullptr);
  if (cursor.word != NOT_FOUND)
    reply_word(session, document, &cursor);
  json_begin_array(out, "facts");
  reply_facts(session, &display, &cursor);
  json_end_array(out);
  json_end_object(out);
  display_end(&display);
  vec_free(&cursor.locals);
}
