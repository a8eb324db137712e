#include "languages/metamath/assist/statements.h"

#include "languages/metamath/assist/usage.h"

/* The part of the memory limit that each loaded symbol must have, with the search's own share. */
constexpr uint32_t BYTES_PER_SYMBOL = 200;
/* The same for each recorded use of a statement in a proof. */
constexpr uint32_t BYTES_PER_USE = 300;
/* A statement at most this many before the theorem is loaded however rarely it is cited. */
constexpr uint32_t NEAR_DISTANCE = 2000;
constexpr uint32_t MAX_SYMBOLS_PER_CITATION = 1 << 14;

static uint32_t count_symbols(const Database *database, StatementId id) {
  const Statement *assertion = database_get_statement(database, id);
  uint32_t count = assertion->expression.length;
  budget_spend(&database->session->budget, assertion->frame->hypothesis_count);
  for (uint32_t i = 0; i < assertion->frame->hypothesis_count; i++) {
    const Statement *hypothesis = database_get_statement(database, assertion->hypotheses[i]);
    count += hypothesis->type == STATEMENT_ESSENTIAL ? hypothesis->expression.length : 0;
  }
  return count + 2 * assertion->frame->pair_count;
}

static uint32_t get_symbols_per_citation(const StatementLoader *loader, StatementId id,
                                         uint32_t symbol_count) {
  return min_u32(symbol_count / (1 + loader->citation_counts.items[id]), MAX_SYMBOLS_PER_CITATION);
}

StatementLoader create_statement_loader(Terms *terms, StatementId last_theorem) {
  const Database *database = terms->grammar->database;
  uint64_t capacity = database->session->budget.limits[LIMIT_MEMORY] / BYTES_PER_SYMBOL;
  StatementLoader loader = {terms,
                            {.graph = create_term_graph(terms)},
                            .next = 1,
                            .citation_counts = count_citations(database, last_theorem),
                            .spare_symbol_count = capacity / 4};
  U32Vector histogram = {};
  u32_fill_zeros(&histogram, MAX_SYMBOLS_PER_CITATION + 1);
  for (StatementId id = 1; id < last_theorem; id++) {
    uint32_t count = is_logical_assertion(terms->grammar, id) ? count_symbols(database, id) : 0;
    histogram.items[get_symbols_per_citation(&loader, id, count)] += count;
  }
  uint64_t total = histogram.items[0];
  while (loader.max_symbols_per_citation < MAX_SYMBOLS_PER_CITATION &&
         total + histogram.items[loader.max_symbols_per_citation + 1] <= capacity)
    total += histogram.items[++loader.max_symbols_per_citation];
  vec_free(&histogram);
  return loader;
}

/* Gives the rules the logical steps of a verified proof. A reused step counts as a hypothesis. */
static void add_proof(StatementLoader *loader, StatementId theorem) {
  const Grammar *grammar = loader->terms->grammar;
  const Proof *proof = &loader->proof;
  parse_proof(&loader->proof, grammar->database, theorem);
  budget_spend(&grammar->database->session->budget, (uint64_t)proof->steps.count * 2);
  loader->steps.count = loader->saved.count = 0;
  bool is_logical = false;
  for (uint32_t i = 0; i < proof->steps.count; i++) {
    uint32_t step = proof->steps.items[i];
    StatementId used = 0;
    if (step == STEP_SAVE) {
      vec_push(&loader->saved, is_logical);
      continue;
    }
    if (step < proof->citations.count) {
      used = proof->citations.items[step];
      const Statement *statement = database_get_statement(grammar->database, used);
      is_logical = statement->type == STATEMENT_ESSENTIAL || is_logical_assertion(grammar, used);
      used = statement->frame ? used : 0;
    } else {
      is_logical = loader->saved.items[step - proof->citations.count];
    }
    if (is_logical)
      vec_push(&loader->steps, used);
  }
  rules_add_proof(&loader->rules, theorem, to_slice(&loader->steps));
}

void load_next_statement(StatementLoader *loader, StatementId theorem) {
  Grammar *grammar = loader->terms->grammar;
  StatementId id = loader->next++;
  if (!is_logical_assertion(grammar, id))
    return;
  uint32_t count = count_symbols(grammar->database, id);
  if (get_symbols_per_citation(loader, id, count) > loader->max_symbols_per_citation) {
    if (theorem - id > NEAR_DISTANCE || count > loader->spare_symbol_count)
      return;
    loader->spare_symbol_count -= count;
  }
  if (!is_searchable_statement(grammar, id))
    return;
  rules_add_statement(&loader->rules, id);
  const StatementInfo *info = database_get_info(grammar->database, id);
  uint32_t max_use_count = grammar->database->session->budget.limits[LIMIT_MEMORY] / BYTES_PER_USE;
  max_use_count += theorem - id <= NEAR_DISTANCE ? max_use_count / 8 : 0;
  if (info->is_theorem && info->verification == VERIFICATION_PASSED &&
      loader->rules.uses.count < max_use_count)
    add_proof(loader, id);
}

void statement_loader_free(StatementLoader *loader) {
  rules_free(&loader->rules);
  vec_free(&loader->citation_counts);
  proof_free(&loader->proof);
  vec_free(&loader->steps);
  vec_free(&loader->saved);
}
