#include "languages/metamath/assist/usage.h"

#include "analysis/forbid.h"
#include "languages/metamath/inspect/library/dependencies.h"
#include "languages/metamath/terms/theory.h"

enum {
  FLAG_RESTRICTED = 1, /* it is forbidden, or its proof violates a restriction */
  FLAG_EXCLUDED = 2,   /* the selected theorem must not cite it */
  FLAG_DEPENDENT = 4   /* it is the selected theorem, or depends on that */
};

Usage create_usage(Database *database) {
  Session *session = database->session;
  Usage usage = {.database = database};
  u32_fill_zeros(&usage.flags, database_count_statements(database) + 1);
  U32Vector statuses = apply_restrictions(database, &(Report){&session->budget, .muted = true});
  for (StatementId id = 1; id < usage.flags.count; id++) {
    const StatementInfo *info = database_get_info(database, id);
    if (info->verification == VERIFICATION_PASSED && info->status == STATUS_FAILED)
      usage.flags.items[id] = FLAG_RESTRICTED;
  }
  restore_statuses(database, &statuses);
  DependencyGraph graph = get_dependency_graph(database);
  U32Vector forbidden = list_forbidden(&graph, session);
  for (uint32_t i = 0; i < forbidden.count; i++)
    usage.flags.items[forbidden.items[i]] = FLAG_RESTRICTED;
  vec_free(&forbidden);
  list_usage_claims(database, &usage.claims);
  return usage;
}

void usage_free(Usage *usage) {
  vec_free(&usage->flags);
  vec_free(&usage->claims);
  vec_free(&usage->new_citations);
  map_free(&usage->new_citations_by_theorem);
}

void usage_add_proof(Usage *usage, StatementId theorem, const U32Vector *citations) {
  vec_push(&usage->new_citations, citations->count);
  map_put(&usage->new_citations_by_theorem, theorem, usage->new_citations.count);
  u32_append(&usage->new_citations, citations->items, citations->count);
}

/* Gives `id` the flag if one of its citations has it. Returns whether `id` has an accepted proof,
   or needs none. */
static bool inherit_flag(Usage *usage, StatementId id, uint32_t flag) {
  const StatementInfo *info = database_get_info(usage->database, id);
  bool has_passed = info->verification == VERIFICATION_PASSED;
  uint32_t start = has_passed ? 0 : map_get(&usage->new_citations_by_theorem, id);
  const StatementId *citations = start ? usage->new_citations.items + start : info->citations;
  uint32_t count = start ? usage->new_citations.items[start - 1] : info->citation_count;
  budget_spend(&usage->database->session->budget, get_byte_cost(count));
  for (uint32_t i = 0; i < count; i++)
    usage->flags.items[id] |= usage->flags.items[citations[i]] & flag;
  return has_passed || start;
}

/* A claim about a later theorem also restricts each proof that it depends on. */
static void exclude_avoided_statements(Usage *usage, StatementId theorem) {
  uint32_t *flags = usage->flags.items;
  for (StatementId id = 1; id < usage->flags.count; id++)
    flags[id] &= FLAG_RESTRICTED;
  flags[theorem] |= FLAG_DEPENDENT;
  for (StatementId id = theorem + 1; id < usage->flags.count; id++)
    inherit_flag(usage, id, FLAG_DEPENDENT);
  for (uint32_t i = 0; i < usage->claims.count; i += 2)
    if (flags[usage->claims.items[i]] & FLAG_DEPENDENT)
      flags[usage->claims.items[i + 1]] |= FLAG_EXCLUDED;
}

/* Without claims, the flags of the statements before the previous theorem stay valid. */
void usage_select_theorem(Usage *usage, StatementId theorem) {
  uint32_t *flags = usage->flags.items;
  if (usage->claims.count > 0) {
    exclude_avoided_statements(usage, theorem);
    usage->selected = 0;
  }
  for (StatementId id = max_u32(usage->selected, 1); id < theorem; id++)
    if (!inherit_flag(usage, id, FLAG_EXCLUDED) || flags[id] & FLAG_RESTRICTED)
      flags[id] |= FLAG_EXCLUDED;
  usage->selected = theorem;
}

bool usage_allows(const Usage *usage, StatementId id) {
  return !(usage->flags.items[id] & FLAG_EXCLUDED);
}

/* A line may end between any two words of the tag. */
static bool is_discouraged(const Database *database, StatementId id) {
  static const char *const WORDS[] = {"(New", "usage", "is", "discouraged.)"};
  const Item *comment = database_find_description(database, database_get_item(database, id));
  if (!comment)
    return false;
  Str text = database_get_text(database, comment);
  Str prefix = str_slice(text, 0, comment->range.end);
  budget_spend(&database->session->budget,
               get_byte_cost(comment->range.end - comment->range.start));
  for (uint32_t offset = str_find(prefix, comment->range.start, '('); offset < prefix.length;
       offset = str_find(prefix, offset + 1, '(')) {
    uint32_t count = 0;
    for (Token token = lex_token(text, offset);
         count < COUNT_OF(WORDS) &&
         str_starts_with(get_token_text(text, token), make_str(WORDS[count]));
         token = lex_token(text, token.end))
      count++;
    if (count == COUNT_OF(WORDS))
      return true;
  }
  return false;
}

bool is_searchable_statement(Grammar *grammar, StatementId id) {
  return is_logical_assertion(grammar, id) && !is_discouraged(grammar->database, id) &&
         has_parse(grammar, id);
}

U32Vector count_citations(const Database *database, StatementId theorem) {
  U32Vector counts = {};
  u32_fill_zeros(&counts, database_count_statements(database) + 1);
  for (StatementId id = 1; id < theorem; id++) {
    const StatementInfo *info = database_get_info(database, id);
    budget_spend(&database->session->budget, get_byte_cost(info->citation_count));
    for (uint32_t i = 0; i < info->citation_count; i++)
      counts.items[info->citations[i]]++;
  }
  return counts;
}
