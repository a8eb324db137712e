/* Labels and math symbols share one namespace, so a name has one meaning in a database. A variable
   that several blocks declare counts as one symbol, as it does in comments and in `$t`. */
#include "languages/metamath/inspect/library/occurrences.h"
#include "languages/metamath/inspect/library/operations.h"
#include "languages/metamath/inspect/query.h"

static Name find_name_at(const Database *database, uint32_t source, Occurrences *occurrences) {
  uint32_t offset = session_get_cursor(database->session, database->sources.items[source].file);
  const Item *item = database_find_item(database, source, offset);
  if (!item)
    return 0;
  list_occurrences(database, item, occurrences);
  for (uint32_t i = 0; i < occurrences->count; i++)
    if (occurrences->items[i].range.start <= offset && offset <= occurrences->items[i].range.end)
      return resolve_occurrence(database, item, occurrences->items[i]);
  return 0;
}

static Name find_requested_name(const Database *database, Occurrences *occurrences) {
  const Request *request = &database->session->request;
  if (request_has(request, "name"))
    return names_find(database->names, request_get_str(request, "name"));
  for (uint32_t i = 0; i < database->sources.count; i++)
    if (str_equal(database->sources.items[i].file->path, request_get_str(request, "source")))
      return find_name_at(database, i, occurrences);
  return 0;
}

/* The part of a name that is written the same in every context: up to its first quote. */
static Str get_literal_prefix(Str name) {
  uint32_t length = 1;
  while (length < name.length && !strchr("`'\"", name.bytes[length - 1]))
    length++;
  return str_slice(name, 0, length);
}

static bool contains_text(Str text, Str part) {
  for (uint32_t offset = 0; (offset = str_find(text, offset, part.bytes[0])) != NOT_FOUND; offset++)
    if (str_starts_with(str_slice_from(text, offset), part))
      return true;
  return false;
}

static void reply_occurrences(const Database *database, const Item *item, Name name,
                              Occurrences *occurrences) {
  Text *out = &database->session->reply.value;
  Str text = database_get_text(database, item);
  Str prefix = get_literal_prefix(database_get_name(database, name));
  if (!contains_text(str_slice(text, item->range.start, item->range.end), prefix))
    return;
  list_occurrences(database, item, occurrences);
  for (uint32_t i = 0; i < occurrences->count; i++) {
    Occurrence occurrence = occurrences->items[i];
    if (!str_starts_with(str_slice_from(text, occurrence.range.start), prefix) ||
        resolve_occurrence(database, item, occurrence) != name ||
        !budget_spend(&database->session->budget, COST_OUTPUT))
      continue;
    json_begin_object(out, nullptr);
    json_add_span_fields(out, database_make_span(database, item, occurrence.range));
    json_add_bool(out, "isDeclaration", occurrence.is_declaration);
    if (occurrence.quote)
      json_add_str(out, "quote", (Str){&occurrence.quote, 1});
    json_end_object(out);
  }
}

void handle_references(Session *session, File *file) {
  const Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Occurrences occurrences = {};
  Name name = find_requested_name(database, &occurrences);
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  if (name) {
    Str text = database_get_name(database, name);
    json_add_str(out, "text", text);
    json_add_string(
        out, "role",
        get_role_name(get_name_role(database, text, database_find_statement(database, name) != 0)));
    json_begin_array(out, "references");
    for (uint32_t i = 0; i < database->items.count && budget_is_ok(&session->budget); i++)
      reply_occurrences(database, &database->items.items[i], name, &occurrences);
    json_end_array(out);
  }
  json_end_object(out);
  vec_free(&occurrences);
}
