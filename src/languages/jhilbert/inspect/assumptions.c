#include "languages/jhilbert/inspect/assumptions.h"

#include "analysis/axioms.h"
#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/link/binders.h"
#include "languages/jhilbert/check/link/parameters.h"
#include "languages/jhilbert/inspect/traced.h"

typedef struct {
  Text *out;
  const Reachability *search;
  Module *module;
  Name subject;      /* the theorem or export of the request */
  Text name, detail; /* of the next entry */
} Lister;

typedef struct {
  const char *type;
  bool unchecked;
  Span span;
  LinkId link; /* that brought it, if any */
  SymbolId through;
} Entry;

static void reply_entry(Lister *lister, Entry entry) {
  Module *module = lister->module;
  DependencyGraph graph = get_dependency_graph(module);
  reply_assumption(
      lister->out, &graph, lister->search,
      (AssumptionEntry){
          entry.through, entry.type, entry.unchecked, entry.span,
          module_get_path(entry.link ? module->links.items[entry.link].interface : module),
          text_to_str(&lister->name), text_to_str(&lister->detail),
          module_get_str(module, lister->subject)});
  lister->name.count = lister->detail.count = 0;
}

static void list_symbol(Lister *lister, SymbolId id, bool with_axioms) {
  const Module *module = lister->module;
  const Symbol *symbol = module_get_symbol(module, id);
  Entry entry = {.link = symbol->link, .through = id};
  if (symbol->type == SYMBOL_AXIOM && with_axioms) {
    entry.type = "axiom";
    text_append(&lister->name, module_get_str(module, symbol->name));
  } else if (symbol->type == SYMBOL_TERM &&
             !kernel_get_binder(module->kernel, symbol->handle).guessed) {
    entry.type = "annotation";
    append_annotations(&lister->name, module, symbol->handle, ", ");
  } else {
    return;
  }
  entry.span = symbol_get_span(module, symbol);
  reply_entry(lister, entry);
}

static void describe_guesses(Lister *lister, const Command *command) {
  const Module *module = lister->module;
  Text *detail = &lister->detail;
  for (uint32_t i = 0; i < command->relied_on.count; i++) {
    if (!kernel_get_binder(module->kernel, command->relied_on.words[i]).guessed)
      continue;
    text_append(detail, detail->count ? STR(", `#@ ") : STR("guessed: `#@ "));
    append_annotations(detail, module, command->relied_on.words[i], "");
    text_add_byte(detail, '`');
  }
  if (detail->count == 0)
    text_append(detail, STR("its interface relies on a guess"));
}

static void reply_warning(Lister *lister, const Command *command, Assumption assumption,
                          SymbolId id) {
  text_append(&lister->name, module_get_str(lister->module, command->name.name));
  reply_entry(lister, (Entry){ASSUMPTION_CODES[assumption], true,
                              command_get_name_span(lister->module, command), command->link, id});
}

/* The import's statements were written for terms, and are taken to hold of these definitions. */
static void list_defined_terms(Lister *lister, const Command *import, SymbolId id) {
  const Module *module = lister->module;
  const Link *link = &module->links.items[import->link];
  for (Term term = 1;
       term < link->interface->table.term_symbols.count && module_spend(module, COST_STEP);
       term++) {
    const Symbol *declared_term = get_term_symbol(link->interface, term);
    if (declared_term->type != SYMBOL_TERM ||
        !kernel_get_term(module->kernel, link->terms[term]).is_definition)
      continue;
    const Symbol *definition = get_term_symbol(module, link->terms[term]);
    text_append(&lister->name, module_get_str(module, definition->name));
    text_format(&lister->detail, "this definition stands for a term in the import %q",
                module_get_str(module, import->name.name));
    reply_entry(lister, (Entry){"defined-term", false, symbol_get_span(module, definition),
                                definition->link, id});
  }
}

static void list_instance(Lister *lister, const Command *import, SymbolId id) {
  const Module *module = lister->module;
  append_instance_mapping(&lister->detail, module, &module->links.items[import->link]);
  if (!lister->detail.count)
    return;
  text_append(&lister->name, module_get_str(module, import->name.name));
  reply_entry(lister,
              (Entry){"instance", false, command_get_name_span(module, import), import->link, id});
}

static void list_command(Lister *lister, const Command *command, SymbolId id) {
  constexpr uint32_t MAX_NAMES = 500;
  const Link *link = &lister->module->links.items[command->link];
  if (command->assumes >> ASSUMES_GUESS & 1) {
    describe_guesses(lister, command);
    reply_warning(lister, command, ASSUMES_GUESS, id);
  }
  if (command->assumes >> ASSUMES_PARAMETER & 1) {
    text_append(&lister->detail, STR("its parameters lack "));
    append_missing(&lister->detail, lister->module, link, MAX_NAMES);
    reply_warning(lister, command, ASSUMES_PARAMETER, id);
  }
  if (link->keyword == KEYWORD_IMPORT && link->sound) {
    list_defined_terms(lister, command, id);
    list_instance(lister, command, id);
  }
}

/* Every join before the subject is listed, whether or not a step needed it. An unchecked one is
   called so only if the subject depends on one. */
static void list_joins(Lister *lister, uint32_t before, Outcome outcome) {
  const Module *module = lister->module;
  for (uint32_t i = 0; i < before; i++) {
    const Command *command = &module->commands.items[i];
    if (command->taints) {
      text_append(&lister->detail,
                  STR("with it, a kind of bound variables has compound expressions"));
      reply_warning(lister, command, ASSUMES_JOIN, 0);
    }
    for (SymbolId id = command->symbols; id < command->symbols_end; id++) {
      const Symbol *join = module_get_symbol(module, id);
      if (join->type != SYMBOL_JOIN || join->is_alias)
        continue;
      bool unchecked = (command->assumes & outcome.assumes) >> ASSUMES_JOIN & 1;
      text_format(&lister->name, "%S = %S", module_get_kind_name(module, join->handle),
                  module_get_kind_name(module, join->other));
      reply_entry(lister, (Entry){unchecked ? ASSUMPTION_CODES[ASSUMES_JOIN] : "join", unchecked,
                                  symbol_get_span(module, join), .link = join->link});
    }
  }
}

void reply_assumptions(Text *out, Module *module, const Reachability *search, uint32_t command,
                       Outcome outcome) {
  const Command *subject = &module->commands.items[command];
  Lister lister = {out, search, module, .subject = subject->name.name};
  bool is_theorem = subject->keyword == KEYWORD_THM;
  Map listed = {}; /* commands */
  uint32_t before = out->count;
  json_begin_array(out, "assumptions");
  uint32_t opened = out->count;
  for (uint32_t i = 0; i < search->reached.count && budget_is_ok(module->budget); i++) {
    SymbolId id = search->reached.items[i];
    uint32_t declared = module_get_symbol(module, id)->command;
    list_symbol(&lister, id, is_theorem);
    if (!map_get(&listed, declared))
      list_command(&lister, &module->commands.items[declared], id);
    map_put(&listed, declared, 1);
  }
  if (!is_theorem)
    list_command(&lister, subject, 0);
  list_joins(&lister, command, outcome);
  if (is_theorem || out->count > opened)
    json_end_array(out);
  else
    out->count = before;
  map_free(&listed);
  vec_free(&lister.name);
  vec_free(&lister.detail);
}
