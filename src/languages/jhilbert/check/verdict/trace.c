#include "languages/jhilbert/check/verdict/trace.h"

#include "analysis/choices.h"
#include "languages/jhilbert/check/files/library.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/verdict/depends.h"
#include "languages/jhilbert/check/verdict/exporters.h"

typedef struct {
  uint32_t request;    /* that it belongs to */
  ExporterIndex index; /* outlives the request */
  ExporterSearch search;
  EdgeList edges;                        /* empty unless the search is complete */
  U32Vector symbol_bases, command_bases; /* by module: its first node of each sort */
  U32Vector owners;                      /* by declaration: the index of its module */
  U32Vector unverified;
  Map choice_bases; /* from the digest of an interface to the choice for its symbol 0 */
  uint32_t first_choice;
} Trace;

static void clear_trace(Trace *trace) {
  exporter_search_free(&trace->search);
  edge_list_free(&trace->edges);
  vec_free(&trace->symbol_bases);
  vec_free(&trace->command_bases);
  vec_free(&trace->owners);
  vec_free(&trace->unverified);
  map_free(&trace->choice_bases);
  *trace = (Trace){.index = trace->index};
}

static void release_trace(void *trace) {
  clear_trace(trace);
  exporter_index_free(&((Trace *)trace)->index);
  heap_free(trace);
}

/* nullptr if the trace is the graph of the file alone. */
static Trace *get_trace(const Module *module) {
  const Workspace *workspace = get_workspace(module);
  Trace *trace = workspace->trace;
  return trace && trace->request == workspace->request && trace->edges.heads.count &&
                 trace->search.modules.items[0] == module
             ? trace
             : nullptr;
}

static bool is_verified(const Module *module) {
  for (uint32_t i = 0; i < module->commands.count; i++)
    if (module->commands.items[i].failed || module->commands.items[i].silenced)
      return false;
  return !module_find_first_error(module);
}

/* `export` is a link of the module at `index`, and `base` the first choice of its interface. */
static void add_proofs(Trace *trace, uint32_t index, const Link *export, uint32_t base) {
  Module *module = trace->search.modules.items[index];
  const Module *interface = export->interface;
  for (SymbolId id = 1; id < interface->table.symbols.count; id++) {
    SymbolId proof = find_exported_statement(module, export, id);
    if (proof)
      edge_list_add(&trace->edges, base + id, trace->symbol_bases.items[index] + proof);
  }
}

/* Returns the first choice of the interface, which gets its choices on the first call. */
static uint32_t add_choices(Trace *trace, Module *interface, const U32Vector *verified) {
  uint64_t digest = library_get_digest(interface);
  uint32_t base = map_get(&trace->choice_bases, digest);
  if (base)
    return base;
  base = trace->edges.heads.count;
  map_put(&trace->choice_bases, digest, base);
  u32_extend(&trace->edges.heads, base + interface->table.symbols.count);
  U32Vector exporters = {};
  edge_list_get_targets(&trace->search.exporters, map_get(&trace->search.interface_ids, digest),
                        &exporters);
  uint32_t unverified = NOT_FOUND;
  for (uint32_t i = 0; i < exporters.count; i++) {
    uint32_t index = exporters.items[i] - 1;
    const Module *module = trace->search.modules.items[index];
    /* The importing file has no unverified node. Its errors fail the check in any case. */
    if (!verified->items[index] && index)
      unverified = trace->symbol_bases.items[index];
    for (uint32_t j = 0; verified->items[index] && j < module->commands.count; j++) {
      const Link *link = &module->links.items[module->commands.items[j].link];
      if (link->sound && link->keyword == KEYWORD_EXPORT && !link->is_instance &&
          library_get_digest(link->interface) == digest)
        add_proofs(trace, index, link, base);
    }
    module_spend(module, get_byte_cost(module->commands.count));
  }
  for (SymbolId id = 1; unverified != NOT_FOUND && id < interface->table.symbols.count; id++)
    if (!trace->edges.heads.items[base + id])
      edge_list_add(&trace->edges, base + id, unverified);
  vec_free(&exporters);
  return base;
}

static void add_module_edges(Trace *trace, uint32_t index, const U32Vector *verified) {
  Module *module = trace->search.modules.items[index];
  DependencyGraph graph = get_dependency_graph(module);
  uint32_t symbol_base = trace->symbol_bases.items[index];
  uint32_t command_shift = trace->command_bases.items[index] - graph.declaration_bound;
  U32Vector targets = {};
  for (uint32_t node = 1; node < graph.node_bound; node++) {
    uint32_t source = node + (node < graph.declaration_bound ? symbol_base : command_shift);
    list_direct_dependencies(&graph, node, &targets);
    while (targets.count) {
      uint32_t target = vec_pop(&targets);
      if (target)
        edge_list_add(&trace->edges, source,
                      target + (target < graph.declaration_bound ? symbol_base : command_shift));
    }
  }
  vec_free(&targets);
  for (uint32_t i = 0; i < module->commands.count && budget_is_ok(module->budget); i++) {
    const Command *command = &module->commands.items[i];
    const Link *link = &module->links.items[command->link];
    if (!link->sound || link->keyword != KEYWORD_IMPORT)
      continue;
    uint32_t base = add_choices(trace, link->interface, verified);
    for (SymbolId id = command->symbols; id < command->symbols_end; id++)
      if (module_get_symbol(module, id)->type == SYMBOL_AXIOM)
        edge_list_add(&trace->edges, symbol_base + id, base + module_get_symbol(module, id)->other);
  }
}

static void build_graph(Trace *trace) {
  const ExporterSearch *search = &trace->search;
  U32Vector verified = {};
  u32_fill_zeros(&verified, search->modules.count);
  for (uint32_t i = 0; i < search->modules.count; i++) {
    verified.items[i] = is_verified(search->modules.items[i]);
    if (i && !verified.items[i])
      vec_push(&trace->unverified, trace->owners.count);
    vec_push(&trace->symbol_bases, trace->owners.count);
    for (SymbolId id = 0; id < search->modules.items[i]->table.symbols.count; id++)
      vec_push(&trace->owners, i);
  }
  trace->first_choice = trace->owners.count;
  for (uint32_t i = 0; i < search->modules.count; i++) {
    vec_push(&trace->command_bases, trace->first_choice);
    trace->first_choice += search->modules.items[i]->commands.count;
  }
  u32_fill_zeros(&trace->edges.heads, trace->first_choice);
  for (uint32_t i = 0; i < search->modules.count; i++)
    add_module_edges(trace, i, &verified);
  vec_free(&verified);
}

static bool has_restrictions(const Module *module) {
  const Annotations *annotations = &module->source.annotations;
  for (uint32_t i = 0; i < annotations->list.count; i++)
    if (annotations->list.items[i].type == ANNOTATION_AVOIDS)
      return true;
  return request_has(&module->context->session->request, "forbid");
}

bool trace_load(Module *module, bool is_required) {
  Workspace *workspace = get_workspace(module);
  if (is_suspended(module->context))
    return false;
  if (module->source.is_interface || !(is_required || has_restrictions(module)))
    return true;
  if (!workspace->trace)
    workspace->trace = heap_alloc_zeroed(sizeof(Trace));
  workspace->release_trace = release_trace;
  Trace *trace = workspace->trace;
  if (trace->request != workspace->request || trace->edges.heads.count)
    clear_trace(trace);
  trace->request = workspace->request;
  if (exporter_search_run(&trace->search, &trace->index, module))
    build_graph(trace);
  return !is_suspended(module->context);
}

static Module *get_owner(const Trace *trace, uint32_t *node) {
  uint32_t index = trace->owners.items[*node];
  *node -= trace->symbol_bases.items[index];
  return trace->search.modules.items[index];
}

Module *trace_get_owner(Module *module, uint32_t *node) {
  const Trace *trace = get_trace(module);
  return trace ? get_owner(trace, node) : module;
}

static void list_traced_dependencies(void *trace, uint32_t node, U32Vector *out) {
  edge_list_get_targets(&((Trace *)trace)->edges, node, out);
}

static NodeInfo describe_traced_node(void *trace, uint32_t node) {
  Module *owner = get_owner(trace, &node);
  if (node)
    return get_dependency_graph(owner).describe_node(owner, node);
  const Diagnostic *error = module_find_first_error(owner);
  return (NodeInfo){module_get_path(owner), .span = error ? error->span : NO_SPAN,
                    .is_unverified = true};
}

static void find_traced_statements(void *context, Str name, U32Vector *out) {
  const Trace *trace = context;
  for (uint32_t i = 0; i < trace->search.modules.count; i++) {
    uint32_t first = out->count;
    find_statements(trace->search.modules.items[i], name, out);
    for (; first < out->count; first++)
      out->items[first] += trace->symbol_bases.items[i];
  }
}

DependencyGraph trace_get_graph(Module *module) {
  Trace *trace = get_trace(module);
  if (!trace)
    return get_dependency_graph(module);
  return (DependencyGraph){.budget = module->budget,
                           .context = trace,
                           .declaration_bound = trace->owners.count,
                           .node_bound = trace->edges.heads.count,
                           .list_dependencies = list_traced_dependencies,
                           .describe_node = describe_traced_node,
                           .find_named = find_traced_statements};
}

uint32_t trace_get_first_choice(Module *module) {
  const Trace *trace = get_trace(module);
  return trace ? trace->first_choice : get_dependency_graph(module).node_bound;
}

uint32_t trace_get_command_node(Module *module, uint32_t command) {
  return trace_get_graph(module).declaration_bound + command;
}

void trace_list_unverified(Module *module, U32Vector *out) {
  const Trace *trace = get_trace(module);
  for (uint32_t i = 0; trace && i < trace->unverified.count; i++)
    vec_push(out, trace->unverified.items[i]);
}

Reachability trace_find_dependents(Module *module, const U32Vector *roots) {
  DependencyGraph graph = trace_get_graph(module);
  return find_unavoidable_dependents(&graph, trace_get_first_choice(module), roots);
}
