/* The names that could stand at the cursor. Those of the sort needed there come first. */
#include "base/protocol/completions.h"
#include "base/protocol/operations.h"
#include "languages/jonprl/explain/explain.h"
#include "languages/jonprl/inspect/inspect.h"

typedef struct {
  Session *session;
  const Document *document;
  const Site *site;
  Completions completions; /* names are offered in the order of lookup, so hidden ones drop out */
  Text detail;
} Completer;

static bool is_applicable(const Site *site, Sort sort) {
  return site->expected == EXPECTED_TERM ? is_sort_accepted(sort, site->sort)
                                         : !site->sort || sort == site->sort;
}

/* Sends the name with the detail that has been written. */
static void reply_candidate(Completer *completer, Str label, Role role, Sort sort) {
  budget_spend(&completer->session->budget, (uint64_t)completer->detail.count * COST_STEP);
  reply_completion(
      completer->session, label, role, text_to_str(&completer->detail),
      make_display_expr(&SORT_PRINTER, is_applicable(completer->site, sort) ? sort : 0));
  completer->detail.count = 0;
}

static void complete_binding(Completer *completer, BindingId id) {
  const Binding *binding = get_binding(&completer->document->signature, id);
  Str label = get_binding_name(completer->document, id);
  bool as_term = completer->site->expected == EXPECTED_TERM;
  Sort sort = as_term ? get_term_sort(completer->document, id) : binding->valence.sort;
  if (as_term && binding->kind == KIND_SYMBOL) {
    completions_hide(&completer->completions, label); /* no term, but it hides an operator */
  } else if (completions_accept(&completer->completions, label,
                                is_applicable(completer->site, sort))) {
    write_binding(&completer->detail, completer->document, id);
    reply_candidate(completer, label, get_kind_role(binding->kind), sort);
  }
}

static void complete_locals(Completer *completer, const Cursor *cursor, Kind kind) {
  for (uint32_t i = cursor->locals.count; i-- > 0;)
    if (get_binding(&completer->document->signature, cursor->locals.items[i])->kind == kind)
      complete_binding(completer, cursor->locals.items[i]);
}

static void complete_keywords(Completer *completer) {
  for (Form form = 0; form < KEYWORD_COUNT; form++) {
    Str label = make_str(AMBIENT[form].name);
    if (!is_sort_accepted(AMBIENT[form].sort, completer->site->sort) ||
        !completions_accept(&completer->completions, label, true))
      continue;
    write_keyword(&completer->detail, form);
    reply_candidate(completer, label, ROLE_TERM, AMBIENT[form].sort);
  }
}

/* If the name is declared twice, the first counts. */
static BindingId get_declared_operator(const Document *document, uint32_t declaration) {
  BindingId id = document->declarations.items[declaration].entry.binding;
  return find_operator(document, get_binding(&document->signature, id)->name);
}

static void complete_names(Completer *completer, const Cursor *cursor) {
  if (completer->site->expected == EXPECTED_TERM) {
    complete_keywords(completer);
    complete_locals(completer, cursor, KIND_VARIABLE);
    complete_locals(completer, cursor, KIND_METAVARIABLE);
  }
  complete_locals(completer, cursor, KIND_SYMBOL);
  for (uint32_t i = cursor->earlier; i-- > 0;)
    complete_binding(completer, get_declared_operator(completer->document, i));
}

static void complete_words(Completer *completer, Name first, Name last, Role role) {
  for (Name name = first; name <= last; name++) {
    Str label = names_get_str(&completer->document->names, name);
    if (completions_accept(&completer->completions, label, false))
      reply_completion(completer->session, label, role, STR(""), (DisplayExpr){});
  }
}

static bool is_between_declarations(const Document *document, const Cursor *cursor) {
  const Declaration *declaration = find_declaration(document, cursor->offset);
  return !cursor->unchecked && (!declaration || declaration->first == cursor->word);
}

static void complete_all(Completer *completer, const Cursor *cursor) {
  if (cursor->site && cursor->site->expected == EXPECTED_SORT)
    complete_words(completer, SORT_EXP, NAME_VEC, ROLE_KIND);
  else if (cursor->site)
    complete_names(completer, cursor);
  else if (is_between_declarations(completer->document, cursor))
    complete_words(completer, NAME_DEF, NAME_THM, ROLE_KEYWORD);
}

void handle_complete(Session *session, File *file) {
  const Document *document = document_get(session, file);
  if (!document)
    return;
  Cursor cursor = get_cursor(session, document);
  Span word = cursor.word == NOT_FOUND ? (Span){file, cursor.offset, cursor.offset}
                                       : get_token_span(document, cursor.word);
  Completer completer = {session, document, cursor.site,
                         .completions = completions_begin(session, word, cursor.offset)};
  while (completions_next_pass(&completer.completions))
    if (!cursor.in_comment_or_string)
      complete_all(&completer, &cursor);
  vec_free(&completer.detail);
  vec_free(&cursor.locals);
}
