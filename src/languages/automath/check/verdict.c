#include "languages/automath/check/check.h"
#include "languages/automath/check/unchecked.h"

void reply_definitions(Book *book, const U32Vector *forbidden_links) {
  constexpr uint32_t MAX_BYTES_AFTER_LIMIT = 8 << 20;
  Session *session = book->session;
  SCOPED_VEC Text name = {};
  /* After a limit the last line is incomplete, and full names may be too long to write. */
  uint32_t count = book->items.count;
  if (count && !budget_is_ok(&session->budget))
    count--;
  for (uint32_t i = 0; i < count; i++) {
    const Item *item = &book->items.items[i];
    if (item->kind != ITEM_LINE)
      continue;
    session->reply.failed |= get_line(book, item->line)->tainted;
    if (get_line(book, item->line)->kind != LINE_DEFINITION)
      continue;
    if (!budget_is_ok(&session->budget) && session->reply.theorems.count > MAX_BYTES_AFTER_LIMIT)
      break;
    bool forbidden = item->line < forbidden_links->count && forbidden_links->items[item->line];
    reply_theorem(session, line_get_full_name(book, item->line, &name),
                  forbidden ? STATUS_FAILED : line_get_status(book, item->line),
                  get_name_span(book, item));
    reply_assumes(session, line_get_assumes(book, item->line));
  }
}

void reply_primitives(const Book *book) {
  uint32_t count = 0;
  for (uint32_t line = 1; line < book->kernel.lines.count; line++)
    count += get_line(book, line)->kind == LINE_PRIMITIVE;
  if (!count)
    return;
  Text *out = &book->session->reply.value;
  json_begin_object(out, nullptr);
  json_add_number(out, "primitives", count);
  json_end_object(out);
}
