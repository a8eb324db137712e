#include "languages/jhilbert/check/link/parameters.h"

#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/link/satisfy.h"
#include "languages/jhilbert/check/link/translate.h"
#include "languages/jhilbert/check/module/diagnose.h"

typedef struct {
  Module *module;
  const Link *link;
  U32Vector missing, uses;
  LinkId first_missing; /* the interface's `param` */
} Search;

/* Whether the given link is an import of the very interface that the `param` names, with the same
   meaning for each of its kinds and terms. It has then brought every statement. */
static bool is_same_import(Module *module, const Link *link, const Link *param, const Link *given) {
  const Module *interface = param->interface;
  if (given->keyword != KEYWORD_IMPORT || given->serial != param->serial)
    return false;
  module_spend(module, get_byte_cost(interface->table.kind_names.count +
                                     interface->table.term_symbols.count));
  for (Kind kind = 1; kind < interface->table.kind_names.count; kind++)
    if (!kernel_require_same_kind(module->kernel, link->kinds[param->kinds[kind]],
                                  given->kinds[kind]))
      return false;
  for (Term term = 1; term < interface->table.term_symbols.count; term++)
    if (link->terms[param->terms[term]] != given->terms[term])
      return false;
  return true;
}

/* An imported statement counts only if it has a dependency: a theorem or a warning that its own
   import depends on. Otherwise every theorem would depend on all the axioms of all parameters. */
static bool has_dependencies(const Command *import) {
  return import->assumes || import->uses.count;
}

static void use_same_import(Search *search, const Link *given) {
  Module *module = search->module;
  const Command *import = &module->commands.items[given->command];
  for (SymbolId id = import->symbols; has_dependencies(import) && id < import->symbols_end; id++) {
    Symbol *ours = module_get_symbol(module, id);
    if (ours->type == SYMBOL_AXIOM && (ours->handle || link_statement(module, ours))) {
      vec_push(&search->uses, ours->handle);
      return;
    }
  }
}

/* A statement of the import itself cannot satisfy its parameter. */
static bool has_statement(Search *search, const Link *through, const Symbol *theirs, Name name) {
  Module *module = search->module;
  Symbol *ours = module_lookup(module, SPACE_VALUE, name);
  if (!ours || !is_statement(ours) || ours->broken || ours->command == search->link->command)
    return false;
  if (!ours->handle && !link_statement(module, ours))
    return false;
  Arena mark = module->arena;
  Claim claim;
  bool met = link_translate(module, through, &theirs->written, &claim) &&
             satisfy_claim(module, ours, claim).fault == ERROR_NONE;
  arena_rewind(&module->arena, mark);
  if (met &&
      (ours->type == SYMBOL_THEOREM || has_dependencies(&module->commands.items[ours->command])))
    vec_push(&search->uses, ours->handle);
  return met;
}

/* The parameter's interface is translated through the interface that takes it. */
static void compare_statements(Search *search, LinkId id, const Link *given) {
  Module *module = search->module;
  const Link *link = search->link, *param = &link->interface->links.items[id];
  const Module *interface = param->interface;
  Link through = {.interface = param->interface};
  link_add_tables(module, &through);
  for (Kind kind = 1; kind < interface->table.kind_names.count; kind++)
    through.kinds[kind] = link->kinds[param->kinds[kind]];
  for (Term term = 1; term < interface->table.term_symbols.count; term++)
    through.terms[term] = link->terms[param->terms[term]];
  for (SymbolId i = 1; i < interface->table.symbols.count && module_spend(module, COST_STEP); i++) {
    const Symbol *theirs = module_get_symbol(interface, i);
    if (theirs->type != SYMBOL_AXIOM || !module_spend(module, COST_OUTPUT))
      continue;
    Name name = link_prefix_name(module, given->prefix, module_get_str(interface, theirs->name));
    if (has_statement(search, &through, theirs, name))
      continue;
    vec_push(&search->missing, name);
    search->first_missing = search->first_missing ? search->first_missing : id;
  }
}

void append_missing(Text *out, const Module *module, const Link *link, uint32_t max_count) {
  for (uint32_t i = 0; i < min_u32(link->missing.count, max_count); i++)
    text_format(out, "%s%q", i ? ", " : "", module_get_str(module, link->missing.words[i]));
  if (link->missing.count > max_count)
    text_format(out, " and %u more", link->missing.count - max_count);
}

static void report_missing(const Search *search) {
  constexpr uint32_t MOST_IN_MESSAGE = 5;
  constexpr uint32_t MOST_IN_NOTE = 500;
  Module *module = search->module;
  const Link *link = search->link, *param = &link->interface->links.items[search->first_missing];
  Text names = {};
  append_missing(&names, module, link, MOST_IN_MESSAGE);
  report_assumption(
      module, ASSUMES_PARAMETER,
      module->draft.words.items[WORD_FIRST_PARAMETER + search->first_missing - 1].range,
      "the parameters of %n call for %u statement%p that this file lacks or states "
      "otherwise: %S",
      link->locator, link->missing.count, text_to_str(&names));
  report_note(
      &module->report,
      module_make_span(link->interface, link->interface->commands.items[param->command].range),
      "the interface may be true only of terms that obey the statements of %q",
      module_get_str(link->interface, param->locator));
  names.count = 0;
  append_missing(&names, module, link, MOST_IN_NOTE);
  if (link->missing.count > MOST_IN_MESSAGE)
    note(module, "they are %S", text_to_str(&names));
  vec_free(&names);
}

void parameters_check_statements(Module *module, Link *link) {
  Search search = {module, .link = link};
  Map arguments = {};
  for (LinkId id = 1; id < link->interface->links.count && budget_is_ok(module->budget); id++) {
    const Link *given = link_get_argument(module, id);
    bool is_same = is_same_import(module, link, &link->interface->links.items[id], given);
    /* One import for two parameters identifies terms that the interface keeps apart. */
    link->is_instance |= !is_same || given->is_instance || map_get(&arguments, given->command + 1);
    map_put(&arguments, given->command + 1, 1);
    if (is_same)
      use_same_import(&search, given);
    else
      compare_statements(&search, id, given);
  }
  link->missing = module_copy_words(module, &search.missing);
  if (link->keyword == KEYWORD_IMPORT)
    module_get_command(module)->uses = module_copy_words(module, &search.uses);
  if (link->missing.count > 0)
    report_missing(&search);
  map_free(&arguments);
  vec_free(&search.missing);
  vec_free(&search.uses);
}
