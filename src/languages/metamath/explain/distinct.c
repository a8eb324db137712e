#include "languages/metamath/explain/distinct.h"

static Symbol find_common_variable(const Replay *replay, Entry left, Entry right) {
  Map variables = {};
  Symbol common = 0;
  const Symbol *store = replay->verifier.store.items;
  for (uint32_t i = 1; i < left.length; i++)
    if (kernel_is_variable(&replay->database->kernel, store[left.start + i]))
      map_put(&variables, store[left.start + i], true);
  for (uint32_t i = 1; i < right.length && !common; i++)
    if (map_get(&variables, store[right.start + i]))
      common = store[right.start + i];
  map_free(&variables);
  return common;
}

void explain_distinct_violation(const Replay *replay, Report *report, StatementId assertion) {
  const Database *database = replay->database;
  const Statement *cited = database_get_statement(database, assertion);
  const Frame *frame = cited->frame;
  const uint32_t *pair =
      frame->words + frame->word_count - 2 * (frame->pair_count - replay->verifier.failed_index);
  const Entry *arguments = replay_get_arguments(replay, assertion);
  Str names[2];
  for (uint32_t i = 0; i < 2; i++)
    names[i] = database_get_name(
        database,
        database_get_statement(database, cited->hypotheses[pair[i]])->expression.symbols[1]);
  Symbol common = find_common_variable(replay, arguments[pair[0]], arguments[pair[1]]);
  replace_step_message(
      replay, report, "its %q and %q must be distinct, but both substitutions have the variable %q",
      names[0], names[1], database_get_name(database, common));
  for (uint32_t i = 0; i < 2; i++)
    report_expression_note(report, NO_SPAN, replay_display(replay, arguments[pair[i]]),
                           "the substitution for %q", names[i]);
}

/* Appends the two variable numbers of each pair that is required and not declared. */
static void collect_missing_pairs(const Verifier *verifier, U32Vector *pairs) {
  uint32_t count = verifier->variables.count;
  for (uint32_t a = 0; a < count && budget_spend(verifier->kernel->budget, count); a++)
    for (uint32_t b = a + 1; b < count; b++)
      if (verifier_has_pair(verifier, &verifier->required, a, b) &&
          !verifier_has_pair(verifier, &verifier->declared, a, b))
        u32_append(pairs, (uint32_t[]){a, b}, 2);
}

/* The index in `pairs` of one that the steps so far require, or NOT_FOUND. */
static uint32_t find_required_pair(const Verifier *verifier, const U32Vector *pairs) {
  budget_spend(verifier->kernel->budget, pairs->count);
  for (uint32_t i = 0; i < pairs->count; i += 2)
    if (verifier_has_pair(verifier, &verifier->required, pairs->items[i], pairs->items[i + 1]))
      return i;
  return NOT_FOUND;
}

static Str get_variable_name(const Replay *replay, uint32_t number) {
  return database_get_name(replay->database, replay->verifier.variables.items[number]);
}

/* A `$d` holds to the end of its block, so the theorem gets its own unless it ends one already. */
static void add_distinct_fix(const Replay *replay, Report *report, const U32Vector *pairs) {
  const Database *database = replay->database;
  const Item *item = database_get_item(database, replay->theorem);
  const Item *description = database_find_description(database, item);
  bool ends_block =
      item + 1 < database->items.items + database->items.count && item[1].type == ITEM_CLOSE_SCOPE;
  Str text = database_get_text(database, item);
  uint32_t start = (description ? description : item)->range.start, line_start = start;
  while (line_start > 0 &&
         (text.bytes[line_start - 1] == ' ' || text.bytes[line_start - 1] == '\t'))
    line_start--;
  /* The white space before the statement is repeated, with its indentation and kind of line end. */
  line_start -= line_start > 0 && text.bytes[line_start - 1] == '\n';
  line_start -= line_start > 0 && text.bytes[line_start - 1] == '\r';
  Str separator = line_start < start ? str_slice(text, line_start, start) : STR(" ");
  Text declarations = {}, inserted = {};
  for (uint32_t i = 0; i < pairs->count; i += 2)
    text_format(&declarations, "%s$d %S %S $.", i ? " " : "",
                get_variable_name(replay, pairs->items[i]),
                get_variable_name(replay, pairs->items[i + 1]));
  text_format(&inserted, "%s%S%S", ends_block ? "" : "${ ", text_to_str(&declarations), separator);
  report_fix(report, database_make_span(database, item, (Range){start, start}),
             text_to_str(&inserted), "add %q", text_to_str(&declarations));
  if (!ends_block)
    report_edit(report,
                database_make_span(database, item, (Range){item->range.end, item->range.end}),
                STR(" $}"));
  vec_free(&declarations);
  vec_free(&inserted);
}

void explain_missing_pairs(Replay *replay, Report *report) {
  U32Vector pairs = {};
  if (verifier_finish(&replay->verifier) == PROOF_DISTINCT_MISSING)
    collect_missing_pairs(&replay->verifier, &pairs);
  replay_restart(replay);
  uint32_t pair = NOT_FOUND, index = 0;
  while (pair == NOT_FOUND && replay_has_next(replay) && replay_run_until(replay, ++index))
    pair = find_required_pair(&replay->verifier, &pairs);
  replay_restart(replay);
  if (pair < pairs.count && replay_run_until(replay, index - 1)) {
    replace_step_message(replay, report, "it needs %q and %q to be distinct, and no `$d` says so",
                         get_variable_name(replay, pairs.items[pair]),
                         get_variable_name(replay, pairs.items[pair + 1]));
    add_distinct_fix(replay, report, &pairs);
  }
  vec_free(&pairs);
}
