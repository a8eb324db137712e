#include "languages/jhilbert/assist/answer/statements.h"

#include <string.h>

#include "base/memory/scoped.h"
#include "base/memory/sorted.h"
#include "languages/jhilbert/check/link/translate.h"
#include "languages/jhilbert/check/read/reader.h"
#include "languages/jhilbert/check/verdict/depends.h"

bool is_usable_statement(Module *module, const U32Vector *forbidden, SymbolId id) {
  Symbol *symbol = module_get_symbol(module, id);
  return is_statement(symbol) && !symbol->broken &&
         !(id < forbidden->count && forbidden->items[id]) &&
         (symbol->handle || link_statement(module, symbol));
}

static void add_proof(StatementLoader *loader, const Command *command) {
  Module *module = loader->module;
  if (!read_command_quietly(module, module_get_text(module), command->range.start))
    return;
  Slice proof = get_parsed_proof(&module->draft, module->draft.items.count);
  U32Vector steps = {};
  module_spend(module, proof.count * (uint64_t)COST_LOOKUP);
  for (uint32_t i = 0; i < proof.count; i++) {
    Op op = proof.words[i];
    if (op_get_type(op) > OP_TERM && op != STEP_BLANK)
      vec_push(&steps, op_get_type(op) == OP_STATEMENT
                           ? module->table.statement_symbols.items[op_get_handle(op)]
                           : 0);
  }
  rules_add_proof(&loader->rules, command->symbols, to_slice(&steps));
  vec_free(&steps);
}

void loader_add_command(StatementLoader *loader) {
  uint32_t index = loader->command_count++;
  const Command *command = &loader->module->commands.items[index];
  if (index == 0)
    loader->forbidden = mark_forbidden_symbols(loader->module);
  for (SymbolId id = command->symbols; id < command->symbols_end; id++) {
    if (!is_usable_statement(loader->module, &loader->forbidden, id))
      continue;
    rules_add_statement(&loader->rules, id);
    if (command->keyword != KEYWORD_THM)
      continue;
    add_proof(loader, command);
    if (!command->proved && !map_get(&loader->finished, index))
      vec_push(&loader->unproved, id);
  }
}

/* Finding the dependents reads the whole graph, and neighbouring theorems mostly avoid the same. */
void loader_list_avoided(StatementLoader *loader, uint32_t theorem, U32Vector *out) {
  SCOPED_VEC U32Vector nodes = list_avoided_nodes(loader->module, theorem);
  if (!nodes.count)
    return;
  if (nodes.count != loader->avoided_nodes.count ||
      memcmp(nodes.items, loader->avoided_nodes.items, nodes.count * sizeof *nodes.items) != 0) {
    SCOPED_VEC U32Vector marks = mark_avoided_symbols(loader->module, theorem);
    loader->avoided_nodes.count = loader->avoided_symbols.count = 0;
    u32_append(&loader->avoided_nodes, nodes.items, nodes.count);
    for (SymbolId id = 1; id < min_u32(marks.count, loader->module->table.symbols.count); id++)
      if (marks.items[id])
        vec_push(&loader->avoided_symbols, id);
  }
  u32_append(out, loader->avoided_symbols.items,
             u32_count_below(&loader->avoided_symbols, loader->rules.stats.id_bound));
}

void loader_free(StatementLoader *loader) {
  vec_free(&loader->avoided_nodes);
  vec_free(&loader->avoided_symbols);
  rules_free(&loader->rules);
  vec_free(&loader->forbidden);
  map_free(&loader->finished);
  vec_free(&loader->unproved);
}
