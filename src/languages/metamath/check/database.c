#include "languages/metamath/check/database.h"

Database *database_create(Session *session, Names *names) {
  Database *database = heap_alloc_zeroed(sizeof *database);
  database->session = session;
  database->names = names;
  database->kernel.budget = database->report.budget = database->explained.budget = &session->budget;
  database->verifier.kernel = &database->kernel;
  return database;
}

void database_clear_caches(Database *database) {
  report_truncate(&database->explained, 0); /* it refers to cached formulas */
  while (database->caches.count > 0) {
    Cache cache = vec_pop(&database->caches);
    cache.type->release(cache.data);
    heap_free(cache.data);
  }
}

void database_free(Database *database) {
  if (!database)
    return;
  database_clear_caches(database);
  for (uint32_t i = 0; i < database->sources.count; i++)
    blob_release(database->sources.items[i].blob);
  verifier_free(&database->verifier);
  kernel_free(&database->kernel);
  vec_free(&database->root);
  vec_free(&database->sources);
  vec_free(&database->absent_files);
  vec_free(&database->items);
  vec_free(&database->infos);
  vec_free(&database->statement_by_name);
  vec_free(&database->declaration_by_name);
  vec_free(&database->caches);
  arena_free(&database->arena);
  report_free(&database->report);
  report_free(&database->explained);
  heap_free(database);
}

void *database_get_cache(Database *database, const CacheType *type) {
  for (uint32_t i = 0; i < database->caches.count; i++)
    if (database->caches.items[i].type == type)
      return database->caches.items[i].data;
  vec_push(&database->caches, (Cache){type, heap_alloc_zeroed(type->size)});
  return vec_last(&database->caches).data;
}

Span database_get_label_span(const Database *database, StatementId id) {
  const Item *item = database_get_item(database, id);
  uint32_t start = item->range.start;
  return database_make_span(database, item,
                            (Range){start, start + database_get_label(database, id).length});
}

Range database_get_proof_range(const Database *database, StatementId theorem) {
  Range range = database_get_item(database, theorem)->range;
  return (Range){range.start + database_get_info(database, theorem)->proof_offset, range.end - 2};
}

const Item *database_find_item(const Database *database, uint32_t source, uint32_t offset) {
  const Item *found = nullptr;
  budget_spend(&database->session->budget, database->items.count / 8);
  for (uint32_t i = 0; i < database->items.count; i++) {
    const Item *item = &database->items.items[i];
    if (item->source != source)
      continue;
    if (item->range.start > offset)
      break;
    found = item;
  }
  return found;
}

const Item *database_find_description(const Database *database, const Item *item) {
  const Item *previous = item > database->items.items ? item - 1 : nullptr;
  return previous && previous->type == ITEM_COMMENT && previous->source == item->source ? previous
                                                                                        : nullptr;
}

static bool item_declares(const Database *database, const Item *item, Str spelling) {
  Str text = database_get_text(database, item);
  Token token = lex_code_token(text, item->range.start);
  while (token.end < item->range.end && !str_equal(get_token_text(text, token), spelling))
    token = lex_code_token(text, token.end);
  return token.end < item->range.end;
}

const Item *database_find_declaration(const Database *database, Symbol symbol, const Item *user) {
  const Item *items = database->items.items;
  uint32_t count = symbol < database->declaration_by_name.count
                       ? database->declaration_by_name.items[symbol]
                       : 0;
  if (count <= (uint32_t)(user - items) + 1)
    return count ? &items[count - 1] : nullptr;
  /* A variable that is declared again later. */
  for (count = (uint32_t)(user - items) + 1; count > 0; count--)
    if (items[count - 1].type == ITEM_VARIABLES &&
        item_declares(database, &items[count - 1], database_get_name(database, symbol)))
      return &items[count - 1];
  return nullptr;
}
