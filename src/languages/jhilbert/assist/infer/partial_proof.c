#include "languages/jhilbert/assist/infer/partial_proof.h"

#include "languages/jhilbert/assist/infer/stated.h"
#include "languages/jhilbert/explain/replay.h"

static void record_placements(PartialProof *partial, Slice code) {
  graph_spend(&partial->graph, get_byte_cost(code.count));
  u32_extend(&partial->placements, partial->module->table.term_symbols.count);
  for (uint32_t i = 0; i < code.count; i++)
    if (op_get_type(code.words[i]) == OP_TERM)
      partial->placements.items[op_get_handle(code.words[i])] = op_get_placement(code.words[i]) + 1;
}

/* Where a term's name stands is decided by its latest use in this file. */
static void scan_earlier_commands(PartialProof *partial) {
  const Module *module = partial->module;
  for (; partial->scanned_count < partial->command; partial->scanned_count++) {
    const Command *command = &module->commands.items[partial->scanned_count];
    for (SymbolId id = command->symbols; !command->link && id < command->symbols_end; id++) {
      const Symbol *symbol = module_get_symbol(module, id);
      if (symbol->type == SYMBOL_VARIABLE && symbol->handle)
        vec_push(&partial->variables, symbol->handle);
      else if (symbol->handle)
        record_placements(partial, symbol->written.code);
    }
  }
  record_placements(partial,
                    make_slice(&module->draft.formula_code, 0, module->draft.formula_code.count));
  record_placements(partial, get_parsed_proof(&module->draft, module->draft.items.count));
  record_placements(partial, get_parsed_claim(&module->draft).code);
}

bool partial_read(PartialProof *partial, uint32_t command) {
  const ParsedCommand *draft = &partial->module->draft;
  partial->command = command;
  partial->steps.count = partial->first_pending = partial->pending_count = 0;
  partial->stated.count = 0;
  partial->are_hints_removed = false;
  if (!reopen_theorem(partial->module, command))
    return false;
  scan_earlier_commands(partial);
  for (uint32_t item = 0; item < draft->items.count; item++) {
    Op op = get_item_op(draft, item);
    if (op_get_type(op) <= OP_TERM || op == STEP_BLANK) {
      partial->pending_count++;
      continue;
    }
    vec_push(&partial->steps, (Step){op, get_items_range(draft, item, item + 1),
                                     .first_item = partial->first_pending, partial->pending_count});
    if (partial->stated.count < draft->formulas.count &&
        draft->formulas.items[partial->stated.count].item == item) {
      vec_last(&partial->steps).stated = partial->stated.count + 1;
      vec_push(&partial->stated, (StatedStep){.hole = vec_last(&partial->steps)});
    }
    partial->first_pending = item + 1;
    partial->pending_count = 0;
  }
  stated_mark_hints(partial);
  return true;
}

void partial_free(PartialProof *partial) {
  graph_release(&partial->graph);
  vec_free(&partial->steps);
  vec_free(&partial->stated);
  vec_free(&partial->claim);
  vec_free(&partial->stack);
  vec_free(&partial->mandatory);
  vec_free(&partial->pairs);
  vec_free(&partial->placements);
  vec_free(&partial->variables);
}

uint32_t partial_count_holes(const PartialProof *partial) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < partial->steps.count; i++)
    count += partial->steps.items[i].op == STEP_HOLE;
  return count;
}

void partial_splice(PartialProof *partial, uint32_t at, const FoundSteps *found, U32Slice cited) {
  uint32_t own_count = partial->module->draft.hypothesis_count;
  vec_reserve(&partial->steps, found->count);
  Step *steps = partial->steps.items;
  memmove(&steps[at + found->count], &steps[at + 1],
          (partial->steps.count - at - 1) * sizeof *steps);
  partial->steps.count += found->count - 1;
  /* The first step keeps any stray expressions before the hole, so that they get removed. */
  uint32_t stated = steps[at].stated;
  steps[at].was_found = true;
  for (uint32_t i = 0; i < found->count; i++) {
    FoundStep step = found->items[i];
    if (i > 0)
      steps[at + i] = (Step){.range = steps[at].range, .was_found = true};
    steps[at + i].op =
        step.statement
            ? make_op(OP_STATEMENT, module_get_symbol(partial->module, step.statement)->handle)
            : make_op(OP_HYPOTHESIS, step.hypothesis);
    steps[at + i].stated = i + 1 == found->count ? stated : 0;
    if (!step.statement && step.hypothesis >= own_count) {
      steps[at + i].op = STEP_BLANK;
      steps[at + i].cited = cited.words[step.hypothesis - own_count];
    }
  }
}

Slice get_item_code(const ParsedCommand *draft, uint32_t item) {
  uint32_t start = item ? draft->items.items[item - 1] : draft->claim_length;
  return make_slice(&draft->code, start, draft->items.items[item]);
}
