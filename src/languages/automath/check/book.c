#include "languages/automath/check/book.h"

const char *get_dialect_name(Dialect dialect) {
  static const char *const NAMES[] = {"semipal", "pal", "aut-68", "aut-qe"};
  return NAMES[dialect];
}

void book_free(void *state) {
  Book *book = state;
  names_free(&book->names);
  kernel_free(&book->kernel);
  report_free(&book->report);
  report_free(&book->explained);
  vec_free(&book->items);
  vec_free(&book->line_info);
  vec_free(&book->paragraphs);
  map_free(&book->children);
  map_free(&book->members);
  vec_free(&book->bindings);
  arena_free(&book->paths);
  tuples_free(&book->views);
  map_free(&book->strengthened);
  heap_free(book);
}

Role line_get_role(const Book *book, uint32_t line) {
  static const Role ROLES[] = {ROLE_VARIABLE, ROLE_TERM, ROLE_DEFINITION};
  return ROLES[get_line(book, line)->kind];
}

TheoremStatus line_get_status(const Book *book, uint32_t line) {
  if (book->line_info.items[line].failed ||
      book->line_info.items[line].own_assumptions & book->rejected_assumptions)
    return STATUS_FAILED;
  if (get_line(book, line)->tainted ||
      book->line_info.items[line].assumptions & book->rejected_assumptions)
    return STATUS_RESTS_ON_FAILED;
  /* A primitive notion or a variable is assumed, and SEMIPAL has nothing to prove. */
  bool proves =
      get_line(book, line)->kind == LINE_DEFINITION && book->kernel.dialect != DIALECT_SEMIPAL;
  return proves ? STATUS_PROVED : STATUS_WELL_FORMED;
}

Str line_get_full_name(const Book *book, uint32_t line, Text *buffer) {
  buffer->count = 0;
  text_append(buffer, book->paragraphs.items[book->line_info.items[line].paragraph].path);
  text_append(buffer, line_get_name(book, line));
  budget_spend(book->kernel.budget, buffer->count);
  return text_to_str(buffer);
}

bool line_has_name(const Book *book, uint32_t line, Str name) {
  Str own = line_get_name(book, line);
  if (!own.length || !budget_spend(book->kernel.budget, get_byte_cost(name.length)) ||
      str_count_common_suffix(own, name) < own.length)
    return false;
  Str prefix = str_slice(name, 0, name.length - own.length);
  Str path = book->paragraphs.items[book->line_info.items[line].paragraph].path;
  return str_count_common_suffix(path, prefix) == prefix.length &&
         (path.length == prefix.length || path.bytes[path.length - prefix.length - 1] == '.');
}

const Item *book_find_item(const Book *book, uint32_t offset) {
  uint32_t low = 0, high = book->items.count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (book->items.items[middle].start <= offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low ? &book->items.items[low - 1] : nullptr;
}

/* A constant before a variable, then the outermost, then the first. */
static uint32_t find_line_by_name(const Book *book, Str name) {
  uint32_t best = 0, best_rank = UINT32_MAX;
  for (uint32_t line = 1; line < book->line_info.count; line++) {
    uint32_t rank = book->paragraphs.items[book->line_info.items[line].paragraph].depth;
    if (get_line(book, line)->kind == LINE_VARIABLE)
      rank += book->paragraphs.count;
    if (rank < best_rank && line_has_name(book, line, name)) {
      best = line;
      best_rank = rank;
    }
  }
  return best;
}

uint32_t book_find_requested_line(const Book *book) {
  if (!book->items.count)
    return 0;
  const Request *request = &book->session->request;
  if (request_has(request, "name"))
    return find_line_by_name(book, request_get_str(request, "name"));
  uint32_t cursor = session_get_cursor(book->session, book->cache_key.file);
  const Item *item = book_find_item(book, cursor), *end = book->items.items + book->items.count;
  if (item && item->kind == ITEM_LINE && !has_line_end_between(book->lexer.text, item->end, cursor))
    return item->line;
  /* In the indicator or the bars before a line. */
  for (item = item ? item + 1 : book->items.items; item < end; item++) {
    if (has_line_end_between(book->lexer.text, cursor, item->start))
      break;
    if (item->kind == ITEM_LINE)
      return item->line;
    cursor = item->start;
  }
  return 0;
}

Term get_head(const Book *book, Term term) {
  for (; term->tag == TERM_APPLICATION; term = term->parts[FUNCTION])
    budget_spend(book->kernel.budget, COST_STEP);
  return term;
}
