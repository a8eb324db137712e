#include "languages/metamath/check/update.h"

#include "languages/metamath/check/cursor.h"

/* Whether the item is still one proof or plain comment, without an error, that ends at `new_end`.
   The text before `edit_start` is unchanged. */
static bool is_still_delimited(const Database *database, const Item *item, uint32_t edit_start,
                               uint32_t new_end) {
  File *file = database->sources.items[item->source].file;
  Str text = file_get_text(file);
  if (item->type == ITEM_COMMENT && edit_start > item->range.start + 2) {
    Comment comment = lex_comment(text, item->range.start);
    return comment.type == COMMENT_PLAIN && !comment.error && comment.end == new_end;
  }
  if (item->type != ITEM_STATEMENT || !database_get_info(database, item->value)->is_theorem)
    return false;
  /* The white space after `$=` must be unchanged too, or that keyword could be part of a word. */
  uint32_t proof_start = database_get_proof_range(database, item->value).start;
  if (edit_start < proof_start || !is_metamath_space(text.bytes[proof_start]))
    return false;
  Report errors = {.budget = &database->session->budget};
  Token end = cursor_read_keyword(&(Cursor){&errors, file, item->source, text, proof_start});
  bool is_valid = errors.diagnostics.count == 0;
  report_free(&errors);
  return is_valid && get_keyword(text, end) == '.' && end.end == new_end;
}

bool apply_local_edit(Database *database, uint32_t source_index) {
  Source *source = &database->sources.items[source_index];
  /* The diagnostics of reading hold offsets, and only a new reading would move them. */
  if (source->file->state != FILE_TEXT || database->reading_diagnostic_count > 0)
    return false;
  Str before = blob_to_str(source->blob), after = file_get_text(source->file);
  uint32_t start = str_count_common_prefix(before, after);
  uint32_t end = before.length - str_count_common_suffix(str_slice_from(before, start),
                                                         str_slice_from(after, start));
  uint32_t shift = after.length - before.length; /* wraps around for a deletion */
  const Item *edited = database_find_item(database, source_index, start);
  if (!edited || end > edited->range.end - 2 ||
      !is_still_delimited(database, edited, start, edited->range.end + shift))
    return false;

  Item *item = &database->items.items[edited - database->items.items];
  if (item->type == ITEM_STATEMENT)
    database_get_info(database, item->value)->verification = VERIFICATION_PENDING;
  item->range.end += shift;
  while (++item < database->items.items + database->items.count)
    if (item->source == source_index)
      item->range = (Range){item->range.start + shift, item->range.end + shift};
  blob_release(source->blob);
  *source = (Source){source->file, blob_retain(source->file->blob), source->file->version};
  return true;
}

static bool are_words_equal(const uint32_t *left, const uint32_t *right, uint32_t count) {
  uint32_t size = count * (uint32_t)sizeof *left;
  return str_equal((Str){(const char *)left, size}, (Str){(const char *)right, size});
}

static bool are_expressions_equal(Expression left, Expression right) {
  return left.length == right.length && are_words_equal(left.symbols, right.symbols, left.length);
}

/* Whether a step that cites one has the same effect as a step that cites the other. */
static bool are_statements_equal(const Statement *left, const Statement *right) {
  if (left->type != right->type || !are_expressions_equal(left->expression, right->expression))
    return false;
  const Frame *a = left->frame, *b = right->frame;
  return !a || (a->hypothesis_count == b->hypothesis_count && a->word_count == b->word_count &&
                are_words_equal(a->words, b->words, a->word_count));
}

static bool are_groups_equal(Budget *budget, const DistinctGroup *left,
                             const DistinctGroup *right) {
  for (; left && right; left = left->previous, right = right->previous)
    if (!budget_spend(budget, COST_STEP) ||
        !are_expressions_equal(left->variables, right->variables))
      return false;
  return !left && !right;
}

static Str get_proof_text(const Database *database, StatementId theorem) {
  Range range = database_get_proof_range(database, theorem);
  Str text = database_get_text(database, database_get_item(database, theorem));
  return str_slice(text, range.start, range.end);
}

/* `new_ids` maps each statement of `previous` to the equal one of that label, or to 0. */
static void reuse_proof(Database *database, const Database *previous, StatementId old_id,
                        const StatementId *new_ids) {
  StatementId id = new_ids[old_id];
  const StatementInfo *old_info = database_get_info(previous, old_id);
  const Statement *theorem = database_get_statement(database, id);
  StatementInfo *info = database_get_info(database, id);
  if (theorem->type != STATEMENT_THEOREM || info->has_syntax_error ||
      old_info->verification != VERIFICATION_PASSED ||
      !str_equal(get_proof_text(previous, old_id), get_proof_text(database, id)) ||
      !are_groups_equal(&database->session->budget,
                        database_get_statement(previous, old_id)->distinct, theorem->distinct))
    return;
  StatementId *citations =
      arena_alloc_raw(&database->arena, sizeof *citations * (uint64_t)old_info->citation_count);
  for (uint32_t i = 0; i < old_info->citation_count; i++) {
    citations[i] = new_ids[old_info->citations[i]];
    if (!kernel_can_cite(&database->kernel, id, citations[i]) ||
        (i < theorem->frame->hypothesis_count && citations[i] != theorem->hypotheses[i]))
      return;
  }
  info->citations = citations;
  info->citation_count = old_info->citation_count;
  info->verification = VERIFICATION_PASSED;
}

void reuse_verified_proofs(Database *database, const Database *previous) {
  U32Vector new_ids = {};
  u32_fill_zeros(&new_ids, database_count_statements(previous) + 1);
  for (StatementId old_id = 1; old_id < new_ids.count; old_id++) {
    StatementId id = database_find_statement(database, database_get_info(previous, old_id)->label);
    if (!budget_spend(&database->session->budget, COST_RECORD))
      break;
    if (id && are_statements_equal(database_get_statement(previous, old_id),
                                   database_get_statement(database, id))) {
      new_ids.items[old_id] = id;
      reuse_proof(database, previous, old_id, new_ids.items);
    }
  }
  vec_free(&new_ids);
}
