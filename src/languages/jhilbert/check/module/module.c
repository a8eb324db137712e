#include "languages/jhilbert/check/module/module.h"
#include "base/memory/scoped.h"

Module *module_new(Context *context, Budget *budget) {
  Module *module = heap_alloc_zeroed(sizeof *module);
  module->context = context;
  module->budget = module->report.budget = module->page_report.budget = budget;
  module->report.directives = (Directives){module, write_handle};
  module->kernel = kernel_new(budget);
  module->table.visible_before = UINT32_MAX;
  module_extend_meanings(module);
  vec_push(&module->table.symbols, (Symbol){});
  vec_push(&module->links, (Link){});
  return module;
}

void module_free(Module *module) {
  blob_release(module->source.text);
  report_free(&module->page_report);
  report_free(&module->report);
  symbol_table_free(&module->table);
  kernel_free(module->kernel);
  free_parsed_command(&module->draft);
  annotations_free(&module->source.annotations);
  arena_free(&module->arena);
  vec_free(&module->commands);
  vec_free(&module->links);
  vec_free(&module->reading.cited);
  map_free(&module->reading.guess_reporters);
  vec_free(&module->reading.library_names);
  heap_free(module->reading.cache.slots);
  heap_free(module);
}

void module_extend_meanings(Module *module) {
  while (module->table.meanings.count < names_get_bound(&module->table.names))
    vec_push(&module->table.meanings, (Meaning){});
}

Name module_intern(Module *module, Str str) {
  Name name = names_intern(&module->table.names, str);
  module_extend_meanings(module);
  return name;
}

Symbol *module_add(Module *module, Symbol symbol) {
  symbol.command = module->commands.count - 1;
  if (symbol.name)
    module_get_meaning(module, symbol.name)->symbols[get_namespace(symbol.type)] =
        module->table.symbols.count;
  vec_push(&module->table.symbols, symbol);
  if (symbol.link)
    word_cache_clear(&module->reading.cache);
  else
    word_cache_invalidate(&module->reading.cache, module_get_str(module, symbol.name));
  module_get_command(module)->symbols_end = module->table.symbols.count;
  module_spend(module, COST_LOOKUP);
  return &vec_last(&module->table.symbols);
}

void module_set_handle(Module *module, Symbol *symbol, uint32_t handle) {
  bool by_name = symbol->type == SYMBOL_KIND || symbol->type == SYMBOL_VARIABLE;
  U32Vector *table = symbol->type == SYMBOL_KIND       ? &module->table.kind_names
                     : symbol->type == SYMBOL_VARIABLE ? &module->table.variable_names
                     : is_statement(symbol)            ? &module->table.statement_symbols
                                                       : &module->table.term_symbols;
  u32_extend(table, handle + 1);
  table->items[handle] = by_name ? symbol->name : (SymbolId)(symbol - module->table.symbols.items);
  symbol->handle = handle;
  symbol->broken = handle == 0;
}

void module_join(Module *module, Symbol join, bool unchecked) {
  kernel_join_kinds(module->kernel, join.handle, join.other, unchecked);
  module_add(module, join);
}

Claim module_copy_claim(Module *module, Claim claim) {
  claim.code.words = arena_copy_items(&module->arena, claim.code.words, claim.code.count);
  claim.groups.words = arena_copy_items(&module->arena, claim.groups.words, claim.groups.count);
  return claim;
}

Slice module_copy_words(Module *module, const U32Vector *words) {
  return (Slice){arena_copy_items(&module->arena, words->items, words->count), words->count};
}

Meaning *command_get_use(const Module *module, const Command *command, uint32_t index) {
  SymbolId cited = module->table.statement_symbols.items[command->uses.words[index]];
  return module_get_meaning(module, module_get_symbol(module, cited)->name);
}

static void restore_revision(Module *module, uint32_t command) {
  kernel_set_revision(module->kernel, command ? module->commands.items[command - 1].revision : 0);
}

void module_rewind(Module *module, uint32_t command) {
  word_cache_clear(&module->reading.cache);
  module->table.visible_before = command;
  restore_revision(module, command);
}

void module_resume(Module *module) {
  if (module->table.visible_before != UINT32_MAX)
    word_cache_clear(&module->reading.cache);
  module->table.visible_before = UINT32_MAX;
  restore_revision(module, module->commands.count);
}

bool module_was_atomic(Module *module, Kind kind) {
  uint32_t now = kernel_get_revision(module->kernel);
  restore_revision(module, module->commands.count - 1);
  bool atomic = kernel_is_atomic(module->kernel, kind);
  kernel_set_revision(module->kernel, now);
  return atomic;
}

uint32_t module_find_command(const Module *module, uint32_t offset) {
  uint32_t low = 0, high = module->commands.count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (module->commands.items[middle].range.start <= offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low ? low - 1 : NOT_FOUND;
}

/* An interface passes on only what it declares itself, so one step leads to the declaration. */
const Module *symbol_get_module(const Module *module, const Symbol **symbol) {
  if (!(*symbol)->link)
    return module;
  const Module *interface = module->links.items[(*symbol)->link].interface;
  *symbol = module_get_symbol(interface, (*symbol)->other);
  return interface;
}

Span symbol_get_span(const Module *module, const Symbol *symbol) {
  bool is_join = symbol->type == SYMBOL_JOIN; /* it has no name, so its command will do */
  module = is_join ? module : symbol_get_module(module, &symbol);
  Range range = module->commands.items[symbol->command].range;
  if (!is_join)
    range = (Range){range.start + symbol->other,
                    range.start + symbol->other + module_get_str(module, symbol->name).length};
  return module_make_span(module, range);
}

const Diagnostic *module_find_first_error(const Module *module) {
  const Diagnostic *error = report_find_first_error(&module->page_report);
  return error ? error : report_find_first_error(&module->report);
}

Str module_get_kind_name(const Module *module, Kind kind) {
  return module_get_str(module, module->table.kind_names.items[kind]);
}

const Symbol *get_variable_owner(const Module *module, VariableInfo facts) {
  return facts.dummy_of ? get_term_symbol(module, facts.dummy_of)
                        : get_statement_symbol(module, facts.private_to);
}

void append_variable_name(Text *out, const Module *module, Variable variable) {
  VariableInfo facts = kernel_get_variable(module->kernel, variable);
  Variable written = facts.original ? facts.original : variable;
  text_append(out, module_get_str(module, module->table.variable_names.items[written]));
  if (facts.original)
    text_format(out, "@%S", module_get_str(module, get_variable_owner(module, facts)->name));
}

Str module_get_str(const Module *module, Name name) {
  return names_get_str(&module->table.names, name);
}

Symbol *module_find(const Module *module, Space space, Str str) {
  return module_lookup(module, space, names_find(&module->table.names, str));
}

Span command_get_name_span(const Module *module, const Command *command) {
  return module_make_span(module, command_get_name_range(command));
}

bool module_spend(const Module *module, uint64_t units) {
  return budget_spend(module->budget, units);
}

Str module_get_text(const Module *module) { return blob_to_str(module->source.text); }

void write_handle(void *context, Text *out, char directive, uint32_t handle) {
  const Module *module = context;
  SCOPED_VEC Text text = {};
  if (directive == 'w')
    append_variable_name(&text, module, handle);
  else
    text_append(&text, directive == 'k' ? module_get_kind_name(module, handle)
                                        : module_get_str(module, handle));
  text_format(out, "%q", text_to_str(&text));
}
