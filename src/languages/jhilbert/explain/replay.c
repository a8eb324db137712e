#include "languages/jhilbert/explain/replay.h"

#include "languages/jhilbert/check/read/reader.h"

/* As module_rewind, but a move to a later command invalidates only the cached words that are
   declared on the way. */
static void move_to_command(Module *module, uint32_t command) {
  WordCache *cache = &module->reading.cache;
  uint32_t previous = module->table.visible_before, generation = cache->generation;
  module_rewind(module, command);
  if (previous > command)
    return;
  cache->generation = generation;
  for (const Command *passed = &module->commands.items[previous]; previous < command;
       previous++, passed++)
    for (SymbolId id = passed->symbols; id < passed->symbols_end; id++)
      word_cache_invalidate(cache, module_get_str(module, module_get_symbol(module, id)->name));
}

bool reopen_theorem(Module *module, uint32_t command) {
  move_to_command(module, command);
  read_command_quietly(module, module_get_text(module),
                       module->commands.items[command].range.start);
  return module->draft.stated && budget_is_ok(module->budget);
}

void replay_begin(Replay *replay, Module *module, uint32_t command) {
  *replay = (Replay){.module = module};
  view_learn_notation(module, command);
  view_read_code(module, get_parsed_claim(&module->draft).code, (Interpretation){}, &replay->claim);
}

void replay_free(Replay *replay) {
  vec_free(&replay->claim);
  vec_free(&replay->stack);
  vec_free(&replay->pending);
  match_free(&replay->match);
}

bool replay_has_next(const Replay *replay, uint32_t step) {
  const ParsedCommand *draft = &replay->module->draft;
  return replay->done < draft->items.count && budget_is_ok(replay->module->budget) &&
         draft->items.items[replay->done] <= draft->claim_length + step;
}

bool replay_until(Replay *replay, uint32_t step) {
  while (replay_has_next(replay, step))
    replay_next(replay);
  return budget_is_ok(replay->module->budget);
}

uint32_t replay_match_statement(Replay *replay, Statement statement) {
  Module *module = replay->module;
  Match *match = &replay->match;
  match_free(match);
  *match = (Match){module, .rule = MATCH_INSTANCE};
  for (uint32_t i = 0; i < replay->pending.count; i++)
    map_put(&match->assignment,
            make_op(OP_VARIABLE, kernel_get_mandatory(module->kernel, statement, i)),
            replay->pending.items[i]);
  Claim claim = get_statement_symbol(module, statement)->written;
  U32Vector patterns = {};
  uint32_t expected = claim.hypothesis_count;
  if (expected > 0)
    view_read_code(module, claim.code, (Interpretation){}, &patterns);
  uint32_t base = replay->stack.count - expected, matched = 0;
  while (matched < expected &&
         match_views(match, patterns.items[matched], replay->stack.items[base + matched].view))
    matched++;
  vec_free(&patterns);
  return matched;
}

View replay_instantiate(Replay *replay, Statement statement, uint32_t index, bool holes) {
  Module *module = replay->module;
  U32Vector views = {};
  view_read_code(module, get_statement_symbol(module, statement)->written.code,
                 (Interpretation){&replay->match.assignment, statement, holes}, &views);
  View instance = views.items[index];
  vec_free(&views);
  return instance;
}

void replay_next(Replay *replay) {
  Module *module = replay->module;
  const ParsedCommand *draft = &module->draft;
  uint32_t item = replay->done++;
  Op op = get_item_op(draft, item);
  if (op_get_type(op) == OP_VARIABLE || op_get_type(op) == OP_TERM) {
    uint32_t start = item ? draft->items.items[item - 1] : draft->claim_length;
    view_read_code(module, make_slice(&draft->code, start, draft->items.items[item]),
                   (Interpretation){}, &replay->pending);
    return;
  }
  Proved proved = {0, ++replay->steps, item - replay->pending.count, item + 1};
  if (op_get_type(op) == OP_HYPOTHESIS) {
    proved.view = replay->claim.items[op_get_handle(op)];
  } else {
    uint32_t count = get_statement_symbol(module, op_get_handle(op))->written.hypothesis_count;
    replay_match_statement(replay, op_get_handle(op));
    proved.view = replay_instantiate(replay, op_get_handle(op), count, false);
    replay->stack.count -= count;
    replay->pending.count = 0;
    if (count > 0)
      proved.first_item = replay->stack.items[replay->stack.count].first_item;
  }
  vec_push(&replay->stack, proved);
}

Range get_items_range(const ParsedCommand *draft, uint32_t first, uint32_t end) {
  return (Range){draft->ranges.items[draft->items.items[first] - 1].start,
                 draft->ranges.items[draft->items.items[end - 1] - 1].end};
}

Op get_item_op(const ParsedCommand *draft, uint32_t item) {
  return draft->code.items[draft->items.items[item] - 1];
}
