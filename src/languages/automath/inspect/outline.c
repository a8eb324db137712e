/* A book's paragraphs and constants. */
#include "base/protocol/operations.h"
#include "languages/automath/check/check.h"

/* For each item that opens a paragraph, where that paragraph ends. */
static void find_paragraph_ends(const Book *book, U32Vector *ends) {
  SCOPED_VEC U32Vector open = {};
  u32_fill_zeros(ends, book->items.count);
  for (uint32_t i = 0; i < book->items.count; i++) {
    const Item *item = &book->items.items[i];
    if (item->kind == ITEM_OPEN)
      vec_push(&open, i);
    ends->items[i] = file_get_text(book->cache_key.file).length;
    while (open.count > book->paragraphs.items[item->paragraph].depth)
      ends->items[vec_pop(&open)] = item->end;
  }
}

void handle_outline(Session *session, File *file) {
  Book *book = get_checked_book(session, file);
  if (!book)
    return;
  SCOPED_VEC U32Vector ends = {};
  SCOPED_VEC Text name = {};
  find_paragraph_ends(book, &ends);
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < book->items.count && budget_is_ok(&session->budget); i++) {
    const Item *item = &book->items.items[i];
    Str path = book->paragraphs.items[item->paragraph].path;
    if (item->kind == ITEM_OPEN && budget_spend(&session->budget, path.length))
      reply_outline_item(session, str_slice(path, 0, path.length - 1), ROLE_MODULE,
                         get_name_span(book, item),
                         book_get_span(book, item->start, ends.items[i]));
    else if (item->kind == ITEM_LINE && get_line(book, item->line)->kind != LINE_VARIABLE)
      reply_outline_item(session, line_get_full_name(book, item->line, &name),
                         line_get_role(book, item->line), get_name_span(book, item),
                         book_get_span(book, item->start, item->end));
  }
  json_end_array(&session->reply.value);
}
