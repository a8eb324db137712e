#include "languages/automath/check/check.h"

#include "languages/automath/check/unchecked.h"
#include "languages/automath/syntax/detect.h"

static Dialect get_requested_dialect(const Session *session) {
  Dialect dialect = DIALECT_SEMIPAL;
  Str name = request_get_str(&session->request, "dialect");
  while (dialect < DIALECT_AUT_QE && !str_is(name, get_dialect_name(dialect)))
    dialect++;
  return dialect;
}

/* Estimates capacities from the text's length. Growing an array touches its old pages too, and the
   first touch of a page costs more than checking a line. */
static void reserve_tables(Book *book) {
  constexpr uint32_t TEXT_PER_TERM = 16;
  constexpr uint32_t TEXT_PER_ITEM = 40;
  constexpr uint32_t MAX_TEXT = 1 << 20;
  uint32_t length = min_u32(book->lexer.text.length, MAX_TEXT);
  term_reserve(&book->kernel, length / TEXT_PER_TERM);
  vec_reserve(&book->items, length / TEXT_PER_ITEM);
  vec_reserve(&book->line_info, length / TEXT_PER_ITEM);
  vec_reserve(&book->kernel.lines, length / TEXT_PER_ITEM);
}

static uint32_t get_rejected_assumptions(const Session *session) {
  return select_rejected(
      session, (Assumes){ASSUMPTION_CODES, 1U << ASSUMES_BRACES | 1U << ASSUMES_PLACEHOLDER});
}

static Book *book_new(Session *session, File *file, Dialect dialect) {
  Book *book = cache_renew(session, file, sizeof *book);
  book->session = session;
  book->visible_end = UINT32_MAX;
  book->scope_version = book->context_changes = 1;
  book->report.budget = book->explained.budget = &session->budget;
  book->lexer = lexer_new(file_get_text(file), &book->names, is_in_columns(file_get_text(file)));
  book->rejected_assumptions = get_rejected_assumptions(session);
  kernel_init(&book->kernel, &session->budget, dialect);
  reserve_tables(book);
  vec_push(&book->line_info, (LineInfo){});
  vec_push(&book->paragraphs, (Paragraph){.path = STR("")});
  return book;
}

/* Inspection and unfolding add terms; past this share of the memory limit they are discarded. */
static bool has_outgrown_cache(const Book *book) {
  return heap_get_usage() > book->checked_size + book->session->budget.limits[LIMIT_MEMORY] / 4;
}

Book *get_checked_book(Session *session, File *file) {
  Dialect dialect = get_requested_dialect(session);
  Book *book = cache_get_state(session, file);
  if (book && book->kernel.dialect == dialect &&
      book->rejected_assumptions == get_rejected_assumptions(session) && !has_outgrown_cache(book))
    return book;
  book = book_new(session, file, dialect);
  (book->lexer.columns ? read_columns : read_classic)(book);
  propagate_assumptions(book);
  book->checked_size = heap_get_usage();
  return budget_is_ok(&session->budget) ? book : nullptr;
}
