/* A `$e` or `$d` serves every assertion in its scope, so it is unneeded only if none of them needs
   it. An axiom needs all of its frame. wasm/workspace/lint.js validates each fix by a dry run. */
#include "languages/metamath/check/verify.h"
#include "languages/metamath/inspect/library/occurrences.h"
#include "languages/metamath/inspect/library/operations.h"
#include "languages/metamath/inspect/query.h"

typedef struct {
  Database *database;
  Budget *budget;
  Proof proof;
  U32Vector is_used;    /* by statement: whether a step cites it, or an axiom assumes it */
  Map needed_variables; /* from the index of a `$d` and one of its variables */
  Map needed_groups;
  Occurrences occurrences;
} Linter;

/* Whether the proof that the verifier has just run requires the pair. */
static bool is_pair_required(const Verifier *verifier, Symbol a, Symbol b) {
  const U32Vector *numbers = &verifier->number_by_symbol;
  return max_u32(a, b) < numbers->count && numbers->items[a] && numbers->items[b] &&
         verifier_has_pair(verifier, &verifier->required, numbers->items[a] - 1,
                           numbers->items[b] - 1);
}

/* `axiom_variables` is nullptr for a theorem. */
static void mark_needed_pairs(Linter *linter, const DistinctGroup *group,
                              const Map *axiom_variables) {
  for (; group; group = group->previous) {
    const Symbol *variables = group->variables.symbols;
    uint32_t count = group->variables.length;
    for (uint32_t a = 0; a < count && budget_spend(linter->budget, count); a++) {
      uint64_t key = map_make_key(group->index, variables[a]);
      bool is_needed = false;
      for (uint32_t b = 0; b < count && !is_needed; b++)
        is_needed =
            a != b &&
            (axiom_variables
                 ? map_get(axiom_variables, variables[a]) && map_get(axiom_variables, variables[b])
                 : is_pair_required(&linter->database->verifier, variables[a], variables[b]));
      if (is_needed) {
        map_put(&linter->needed_variables, key, true);
        map_put(&linter->needed_groups, group->index, true);
      }
    }
  }
}

static void mark_axiom(Linter *linter, const Statement *axiom) {
  Map variables = {};
  for (uint32_t i = 0; i < axiom->frame->hypothesis_count; i++) {
    const Statement *hypothesis = database_get_statement(linter->database, axiom->hypotheses[i]);
    linter->is_used.items[axiom->hypotheses[i]] = true;
    if (hypothesis->type == STATEMENT_FLOATING)
      map_put(&variables, hypothesis->expression.symbols[1], true);
  }
  mark_needed_pairs(linter, axiom->distinct, &variables);
  map_free(&variables);
}

static void mark_theorem(Linter *linter, StatementId id, const Statement *theorem) {
  Proof *proof = &linter->proof;
  if (!parse_proof(proof, linter->database, id))
    return;
  for (uint32_t i = 0; i < proof->steps.count; i++)
    if (proof->steps.items[i] < proof->citations.count)
      linter->is_used.items[proof->citations.items[proof->steps.items[i]]] = true;
  if (theorem->distinct && run_proof(linter->database, id, proof) == PROOF_OK)
    mark_needed_pairs(linter, theorem->distinct, nullptr);
}

/* Opens a finding whose fix deletes `removed`. */
static void begin_finding(const Linter *linter, const char *code, Span span, Span removed) {
  Text *out = &linter->database->session->reply.value;
  budget_spend(linter->budget, COST_OUTPUT);
  json_begin_object(out, nullptr);
  json_add_string(out, "code", code);
  json_add_span(out, "span", span);
  json_add_span(out, "removed", removed);
}

static void reply_distinct(Linter *linter, const Item *item) {
  const Database *database = linter->database;
  Text *out = &database->session->reply.value;
  if (!map_get(&linter->needed_groups, item->value)) {
    Span span = database_make_span(database, item, item->range);
    begin_finding(linter, "needless-distinct", span, span);
    json_add_string(out, "message", "no statement in its scope needs this `$d`");
    json_add_string(out, "title", "remove the `$d`");
    json_end_object(out);
    return;
  }
  list_occurrences(database, item, &linter->occurrences);
  for (uint32_t i = 0; i < linter->occurrences.count; i++) {
    Occurrence occurrence = linter->occurrences.items[i];
    Symbol variable = resolve_occurrence(database, item, occurrence);
    if (occurrence.quote || map_get(&linter->needed_variables, map_make_key(item->value, variable)))
      continue;
    Span span = database_make_span(database, item, occurrence.range);
    begin_finding(linter, "needless-distinct", span, span);
    json_format(out, "message", "no statement in its scope needs %q in this `$d`",
                span_get_text(span));
    json_format(out, "title", "remove %q from the `$d`", span_get_text(span));
    json_end_object(out);
  }
}

/* Appendix B of the Metamath book: base 5 in `U` to `Y`, and a last digit in `A` to `T`. */
static void append_step(Text *out, uint32_t index) {
  char digits[16];
  uint32_t count = 0;
  digits[count++] = (char)('A' + index % 20);
  for (index /= 20; index > 0; index = (index - 1) / 5)
    digits[count++] = (char)('U' + (index - 1) % 5);
  while (count > 0)
    text_add_byte(out, digits[--count]);
}

static void add_symbols(Map *symbols, const Statement *statement) {
  for (uint32_t i = 0; i < statement->expression.length; i++)
    map_put(symbols, statement->expression.symbols[i], true);
}

/* The parsed compressed proof, renumbered for a frame without `removed`. A `$f` that is then no
   longer mandatory moves to the label list. */
static void append_renumbered_proof(const Linter *linter, const Statement *theorem,
                                    StatementId removed, Text *out) {
  const Proof *proof = &linter->proof;
  uint32_t mandatory_count = theorem->frame->hypothesis_count, next_index = 0;
  Map symbols = {};
  add_symbols(&symbols, theorem);
  for (uint32_t i = 0; i < mandatory_count; i++) {
    const Statement *hypothesis = database_get_statement(linter->database, theorem->hypotheses[i]);
    if (hypothesis->type == STATEMENT_ESSENTIAL && theorem->hypotheses[i] != removed)
      add_symbols(&symbols, hypothesis);
  }
  U32Vector indices = {};
  u32_fill_zeros(&indices, proof->citations.count);
  text_append(out, STR(" ("));
  for (uint32_t is_listing = 0; is_listing < 2; is_listing++) {
    for (uint32_t i = 0; i < proof->citations.count; i++) {
      StatementId id = proof->citations.items[i];
      const Statement *cited = database_get_statement(linter->database, id);
      bool is_listed = i >= mandatory_count || (cited->type == STATEMENT_FLOATING &&
                                                !map_get(&symbols, cited->expression.symbols[1]));
      if (id == removed || is_listed != is_listing)
        continue;
      indices.items[i] = next_index++;
      if (is_listed)
        text_format(out, " %S", database_get_label(linter->database, id));
    }
  }
  text_append(out, STR(" ) "));
  for (uint32_t i = 0; i < proof->steps.count; i++) {
    uint32_t step = proof->steps.items[i];
    if (step == STEP_SAVE)
      text_add_byte(out, 'Z');
    else
      append_step(out, step < indices.count ? indices.items[step] : step - 1);
  }
  text_add_byte(out, ' ');
  vec_free(&indices);
  map_free(&symbols);
}

/* Writes the edit that `id` needs if it loses `hypothesis`. Returns why there is none, or nullptr.
 */
static const char *reply_proof_edit(Linter *linter, StatementId id, StatementId hypothesis) {
  const Database *database = linter->database;
  const Statement *theorem = database_get_statement(database, id);
  if (theorem->type != STATEMENT_THEOREM)
    return nullptr;
  if (linter->is_used.items[id])
    return "a proof that cites the theorem supplies this hypothesis";
  if (!parse_proof(&linter->proof, database, id) || !linter->proof.is_compressed)
    return nullptr;
  for (uint32_t i = 0; i < theorem->frame->hypothesis_count; i++)
    if (theorem->hypotheses[i] != hypothesis && !linter->is_used.items[theorem->hypotheses[i]] &&
        database_get_statement(database, theorem->hypotheses[i])->type == STATEMENT_ESSENTIAL)
      return "the compressed proof has several unused hypotheses, whose fixes would overlap";
  Text *out = &database->session->reply.value, text = {};
  append_renumbered_proof(linter, theorem, hypothesis, &text);
  json_begin_object(out, nullptr);
  json_add_span_fields(out, database_make_span(database, database_get_item(database, id),
                                               database_get_proof_range(database, id)));
  json_add_str(out, "text", text_to_str(&text));
  json_end_object(out);
  vec_free(&text);
  return nullptr;
}

static void reply_hypothesis(Linter *linter, const Item *item) {
  const Database *database = linter->database;
  const Statement *hypothesis = database_get_statement(database, item->value);
  if (hypothesis->type != STATEMENT_ESSENTIAL || linter->is_used.items[item->value])
    return;
  Text *out = &database->session->reply.value;
  Span label = database_get_label_span(database, item->value);
  begin_finding(linter, "unused-hypothesis", label,
                database_make_span(database, item, item->range));
  json_format(out, "message", "no proof uses the hypothesis %q", span_get_text(label));
  json_format(out, "title", "remove the hypothesis %q", span_get_text(label));
  StatementId end =
      hypothesis->scope_end ? hypothesis->scope_end : database_count_statements(database) + 1;
  const char *obstacle = nullptr;
  json_begin_array(out, "proofEdits");
  for (StatementId id = item->value + 1;
       id < end && !obstacle && budget_spend(linter->budget, COST_STEP); id++)
    obstacle = reply_proof_edit(linter, id, item->value);
  json_end_array(out);
  if (obstacle)
    json_add_string(out, "obstacle", obstacle);
  json_end_object(out);
}

void handle_lint(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database || report_find_first_error(&database->report))
    return;
  Linter linter = {database, .budget = &session->budget};
  u32_fill_zeros(&linter.is_used, database_count_statements(database) + 1);
  for (StatementId id = 1; id < linter.is_used.count && budget_is_ok(linter.budget); id++) {
    const Statement *statement = database_get_statement(database, id);
    if (statement->type == STATEMENT_AXIOM)
      mark_axiom(&linter, statement);
    else if (statement->type == STATEMENT_THEOREM)
      mark_theorem(&linter, id, statement);
  }
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < database->items.count && budget_is_ok(linter.budget); i++) {
    const Item *item = &database->items.items[i];
    if (item->type == ITEM_DISTINCT)
      reply_distinct(&linter, item);
    else if (item->type == ITEM_STATEMENT)
      reply_hypothesis(&linter, item);
  }
  json_end_array(&session->reply.value);
  proof_free(&linter.proof);
  vec_free(&linter.is_used);
  vec_free(&linter.occurrences);
  map_free(&linter.needed_variables);
  map_free(&linter.needed_groups);
}
