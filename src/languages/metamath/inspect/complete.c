/* Completes the labels that a proof may cite, and elsewhere the math symbols. */
#include "base/protocol/completions.h"
#include "base/protocol/operations.h"
#include "languages/metamath/inspect/query.h"

static void offer_labels(Completions *completions, const Database *database, StatementId theorem) {
  Text detail = {};
  for (StatementId id = theorem - 1; id > 0; id--) {
    Str label = database_get_label(database, id);
    if (!kernel_can_cite(&database->kernel, theorem, id) ||
        !completions_accept(completions, label, false))
      continue;
    detail.count = 0;
    append_symbols(&detail, database, database_get_statement(database, id)->expression);
    reply_completion(database->session, label, get_statement_role(database, id),
                     str_slice_from(text_to_str(&detail), 1), (DisplayExpr){});
  }
  vec_free(&detail);
}

static void offer_symbols(Completions *completions, const Database *database) {
  for (Symbol symbol = 1; symbol < database->kernel.symbols.count; symbol++) {
    Str name = database_get_name(database, symbol);
    if (kernel_get_symbol(&database->kernel, symbol).type != SYMBOL_UNDECLARED &&
        completions_accept(completions, name, false))
      reply_completion(database->session, name, get_name_role(database, name, false), STR(""),
                       (DisplayExpr){});
  }
}

void handle_complete(Session *session, File *file) {
  const Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Str text = file_get_text(file);
  uint32_t cursor = session_get_cursor(session, file), start = cursor, end = cursor;
  const Item *item = database_find_item(database, 0, cursor);
  if (!item || item->type <= ITEM_DIRECTIVE)
    return;
  while (start > 0 && !is_metamath_space(text.bytes[start - 1]))
    start--;
  while (end < text.length && !is_metamath_space(text.bytes[end]))
    end++;
  uint32_t proof_offset =
      item->type == ITEM_STATEMENT ? database_get_info(database, item->value)->proof_offset : 0;
  bool is_in_proof = proof_offset && cursor > item->range.start + proof_offset;
  Completions completions = completions_begin(session, (Span){file, start, end}, cursor);
  while (completions_next_pass(&completions)) {
    if (is_in_proof)
      offer_labels(&completions, database, item->value);
    else
      offer_symbols(&completions, database);
  }
}
