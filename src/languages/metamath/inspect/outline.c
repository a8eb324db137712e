/* The headings and assertions of the checked file. A heading's extent covers all that is under it.
 */
#include "base/protocol/operations.h"
#include "base/text/scan.h"
#include "languages/metamath/inspect/query.h"

static Token get_marker(Str text, const Item *heading) {
  return lex_token(text, heading->range.start + 2);
}

/* The line after the marker. */
static Range find_title(Str text, const Item *heading) {
  Token first = lex_token(text, get_marker(text, heading).end), last = first;
  for (Token next = lex_token(text, last.end);
       next.end < heading->range.end && !has_line_end_between(text, last.end, next.start);
       next = lex_token(text, last.end))
    last = next;
  return (Range){first.start, last.end};
}

static uint32_t get_level(Str text, const Item *item) {
  return item->type == ITEM_HEADING && item->source == 0
             ? get_heading_level(get_token_text(text, get_marker(text, item)))
             : NOT_FOUND;
}

/* Each item is passed once for each of the four levels at most. */
static uint32_t find_section_end(const Database *database, Str text, const Item *heading) {
  const Item *items_end = database->items.items + database->items.count;
  uint32_t level = get_level(text, heading), end = heading->range.end;
  for (const Item *item = heading + 1; item < items_end && get_level(text, item) > level; item++)
    end = item->source == 0 ? item->range.end : end;
  return end;
}

void handle_outline(Session *session, File *file) {
  const Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Str text = file_get_text(file);
  Span lines = session_get_lines(session, file);
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < database->items.count; i++) {
    const Item *item = &database->items.items[i];
    Span extent = database_make_span(database, item, item->range);
    bool is_before_lines = extent.end < lines.start && item->type != ITEM_HEADING;
    if (item->source != 0 || extent.start > lines.end || is_before_lines)
      continue;
    if (item->type == ITEM_HEADING) {
      Span title = database_make_span(database, item, find_title(text, item));
      extent.end = find_section_end(database, text, item);
      if (title.end < item->range.end)
        reply_outline_item(session, span_get_text(title), ROLE_MODULE, title, extent);
    } else if (item->type == ITEM_STATEMENT &&
               get_statement_role(database, item->value) == ROLE_STATEMENT) {
      reply_outline_item(session, database_get_label(database, item->value), ROLE_STATEMENT,
                         database_get_label_span(database, item->value), extent);
    }
  }
  json_end_array(&session->reply.value);
}
