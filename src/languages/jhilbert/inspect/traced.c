#include "languages/jhilbert/inspect/traced.h"

#include "analysis/axioms.h"
#include "analysis/choices.h"
#include "base/text/json.h"
#include "languages/jhilbert/check/verdict/trace.h"

/* The symbol of `module` that an interface's kind or term stands for, or nullptr. */
static const Symbol *find_counterpart(const Module *module, const Link *import,
                                      const Symbol *theirs) {
  if (get_namespace(theirs->type) == SPACE_TERM)
    return get_term_symbol(module, import->terms[theirs->handle]);
  if (theirs->type != SYMBOL_KIND)
    return nullptr;
  /* The first of the joined kinds is the one that a `kindbind` gave another name. */
  Kind kind = 1;
  while (module_spend(module, COST_STEP) &&
         !kernel_is_same_kind(module->kernel, kind, import->kinds[theirs->handle]))
    kind++;
  return module_find(module, SPACE_KIND, module_get_kind_name(module, kind));
}

void append_instance_mapping(Text *out, const Module *module, const Link *import) {
  const Module *interface = import->interface;
  for (SymbolId id = 1; import->is_instance && id < interface->table.symbols.count; id++) {
    const Symbol *theirs = module_get_symbol(interface, id), *their_origin = theirs;
    const Symbol *ours = theirs->link ? find_counterpart(module, import, theirs) : nullptr;
    if (!ours || !module_spend(module, COST_OUTPUT))
      continue;
    const Symbol *our_origin = ours;
    const Module *home = symbol_get_module(module, &our_origin);
    symbol_get_module(interface, &their_origin);
    if (our_origin != their_origin)
      text_format(out, "%s%q stands for %q of %S", out->count ? ", " : "",
                  module_get_str(interface, theirs->name), module_get_str(module, ours->name),
                  module_get_path(home));
  }
}

typedef struct {
  Text *out;
  Module *module;
  DependencyGraph graph;
  EdgeList resolved;
  Reachability search;
  Map listed; /* choices, and the keys of imports */
} Lister;

static bool mark_listed(Lister *lister, uint64_t key) {
  bool is_new = !map_get(&lister->listed, key);
  map_put(&lister->listed, key, 1);
  return is_new;
}

/* Lists the import of an exporter that brought `node`, if it is for other kinds or terms. */
static void list_instance(Lister *lister, uint32_t node, const Module *owner, const Link *import) {
  if (owner == lister->module ||
      !mark_listed(lister, map_make_key(owner->validity.serial, import->command)))
    return;
  const Command *command = &owner->commands.items[import->command];
  Text mapping = {};
  append_instance_mapping(&mapping, owner, import);
  if (mapping.count)
    reply_assumption(lister->out, &lister->graph, &lister->search,
                     (AssumptionEntry){node, "instance", false,
                                       command_get_name_span(owner, command),
                                       module_get_path(import->interface),
                                       module_get_str(owner, command->name.name),
                                       .detail = text_to_str(&mapping)});
  vec_free(&mapping);
}

static void list_node(Lister *lister, uint32_t node) {
  SymbolId id = node;
  const Module *owner = trace_get_owner(lister->module, &id);
  const Symbol *symbol = module_get_symbol(owner, id);
  const Link *import = &owner->links.items[symbol->link];
  AssumptionEntry entry = {node, "unverified", true,
                           lister->graph.describe_node(lister->graph.context, node).span,
                           .source = module_get_path(owner)};
  if (!id) {
    entry.detail = STR("this exporter does not check, so the statements that it uses are unknown");
    reply_assumption(lister->out, &lister->graph, &lister->search, entry);
    return;
  }
  if (symbol->type != SYMBOL_AXIOM || !import->sound)
    return;
  list_instance(lister, node, owner, import);
  /* The choice is the last edge that an imported statement was given. */
  U32Vector targets = {};
  list_direct_dependencies(&lister->graph, node, &targets);
  uint32_t choice = targets.count ? targets.items[0] : 0;
  targets.count = 0;
  if (choice >= trace_get_first_choice(lister->module) && !lister->resolved.heads.items[choice] &&
      mark_listed(lister, choice)) {
    list_direct_dependencies(&lister->graph, choice, &targets);
    entry.type = targets.count ? "circular" : "axiom";
    entry.is_unchecked = false;
    entry.source = module_get_path(import->interface);
    reply_assumption(lister->out, &lister->graph, &lister->search, entry);
  }
  vec_free(&targets);
}

void reply_traced(Text *out, Module *module, SymbolId theorem) {
  Lister lister = {out, module, .graph = trace_get_graph(module)};
  lister.resolved = resolve_choices(&lister.graph, trace_get_first_choice(module));
  DependencyGraph resolved = edge_list_get_graph(&lister.resolved, module->budget);
  resolved.declaration_bound = lister.graph.declaration_bound;
  lister.search = find_dependencies(&resolved, theorem);
  json_begin_array(out, "traced");
  for (uint32_t i = 0; i < lister.search.reached.count && budget_is_ok(module->budget); i++)
    list_node(&lister, lister.search.reached.items[i]);
  json_end_array(out);
  edge_list_free(&lister.resolved);
  reachability_free(&lister.search);
  map_free(&lister.listed);
}
