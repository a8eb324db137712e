#include "languages/jhilbert/check/verdict/depends.h"

#include "analysis/avoids.h"
#include "analysis/forbid.h"
#include "base/memory/sorted.h"
#include "languages/jhilbert/check/files/library.h"
#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/link/translate.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/verdict/avoids.h"
#include "languages/jhilbert/check/verdict/trace.h"

static SymbolId get_symbol_id(const Module *module, const Symbol *symbol) {
  return (SymbolId)(symbol - module->table.symbols.items);
}

static SymbolId get_used_symbol(const Module *module, const Command *command, uint32_t index) {
  return command_get_use(module, command, index)->symbols[SPACE_VALUE];
}

static SymbolId find_statement(const Module *module, Str name) {
  module_spend(module, COST_LOOKUP + get_byte_cost(name.length));
  Name interned = names_find(&module->table.names, name);
  SymbolId id = interned ? module_get_meaning(module, interned)->symbols[SPACE_VALUE] : 0;
  return id && is_statement(module_get_symbol(module, id)) ? id : 0;
}

void find_statements(const Module *module, Str name, U32Vector *out) {
  SymbolId id = find_statement(module, name);
  if (id)
    vec_push(out, id);
  Text prefixed = {};
  for (LinkId link = 1; link < module->links.count && module_spend(module, COST_STEP); link++) {
    Str prefix = module_get_str(module, module->links.items[link].prefix);
    if (!prefix.length)
      continue;
    prefixed.count = 0;
    text_format(&prefixed, "%S%S", prefix, name);
    id = find_statement(module, text_to_str(&prefixed));
    if (id && module_get_symbol(module, id)->link == link)
      vec_push(out, id);
  }
  vec_free(&prefixed);
}

SymbolId next_statement_called(const Module *module, Str name, SymbolId id) {
  U32Vector matches = {};
  SymbolId next = 0;
  find_statements(module, name, &matches);
  for (uint32_t i = 0; i < matches.count; i++)
    if (matches.items[i] > id && (!next || matches.items[i] < next))
      next = matches.items[i];
  vec_free(&matches);
  return next;
}

static uint32_t get_command_node(const Module *module, uint32_t command) {
  return module->table.symbols.count + command;
}

static void list_dependencies(void *context, uint32_t node, U32Vector *out) {
  const Module *module = context;
  if (node < module->table.symbols.count) {
    /* An edit can leave a symbol behind whose command no longer exists. */
    if (module_get_symbol(module, node)->command < module->commands.count)
      vec_push(out, get_command_node(module, module_get_symbol(module, node)->command));
    return;
  }
  const Command *command = &module->commands.items[node - module->table.symbols.count];
  for (uint32_t i = 0; i < command->uses.count; i++)
    vec_push(out, get_used_symbol(module, command, i));
  for (uint32_t i = 0; i < command->relied_on.count; i++)
    vec_push(out, module->table.term_symbols.items[command->relied_on.words[i]]);
}

static NodeInfo describe_symbol(void *module, SymbolId id) {
  const Symbol *symbol = module_get_symbol(module, id);
  return (NodeInfo){module_get_str(module, symbol->name), .span = symbol_get_span(module, symbol)};
}

static void find_named_nodes(void *module, Str name, U32Vector *out) {
  find_statements(module, name, out);
}

DependencyGraph get_dependency_graph(Module *module) {
  return (DependencyGraph){.budget = module->budget,
                           .context = module,
                           .declaration_bound = module->table.symbols.count,
                           .node_bound = get_command_node(module, module->commands.count),
                           .list_dependencies = list_dependencies,
                           .describe_node = describe_symbol,
                           .find_named = find_named_nodes};
}

SymbolId find_exported_statement(Module *module, const Link *export, SymbolId id) {
  const Symbol *theirs = module_get_symbol(export->interface, id);
  if (theirs->type != SYMBOL_AXIOM)
    return 0;
  Name name =
      link_prefix_name(module, export->prefix, module_get_str(export->interface, theirs->name));
  const Symbol *ours = module_lookup(module, SPACE_VALUE, name);
  return ours && is_statement(ours) ? get_symbol_id(module, ours) : 0;
}

/* The declarations of the trace that depend on a statement which the request forbids. */
static Reachability trace_forbidden(Module *module) {
  Session *session = module->context->session;
  DependencyGraph graph = trace_get_graph(module);
  U32Vector roots = list_forbidden(&graph, session);
  if (request_has(&session->request, "forbid"))
    trace_list_unverified(module, &roots);
  Reachability forbidden = trace_find_dependents(module, &roots);
  vec_free(&roots);
  return forbidden;
}

/* The first statement of an export that `forbidden` has reached, or 0. */
static SymbolId find_forbidden_export(Module *module, const Link *export,
                                      const Reachability *forbidden) {
  for (SymbolId id = 1; export->sound && id < export->interface->table.symbols.count; id++) {
    SymbolId statement = find_exported_statement(module, export, id);
    if (statement && forbidden->parents.items[statement])
      return statement;
  }
  return 0;
}

/* Whether the command is a theorem or an export that depends on a forbidden statement, which is
   reported. An import passes the dependency on to its statements, but does not fail. */
static bool report_if_forbidden(Module *module, uint32_t index, const Reachability *forbidden) {
  const Command *command = &module->commands.items[index];
  SymbolId first = 0;
  if (command->keyword == KEYWORD_THM)
    first = forbidden->parents.items[trace_get_command_node(module, index)];
  else if (command->keyword == KEYWORD_EXPORT)
    first = find_forbidden_export(module, &module->links.items[command->link], forbidden);
  if (first && !module->report.muted && budget_is_ok(module->budget)) {
    DependencyGraph graph = trace_get_graph(module);
    U32Vector chain = get_parent_chain(forbidden, &graph, first);
    NodeInfo subject = {module_get_str(module, command->name.name),
                        .span = command_get_name_span(module, command)};
    report_forbidden_chain(&module->report, &graph, subject, &chain, "is forbidden");
    vec_free(&chain);
  }
  return first;
}

/* Appends a claim for each statement that the annotation names. A name that denotes none is
   reported, since it may be mistyped. */
static void parse_avoids(Module *module, const Annotation *annotation, const Command *theorem,
                         AvoidsClaims *claims) {
  Str line = str_slice(module_get_text(module), 0, annotation->range.end);
  DependencyGraph graph = trace_get_graph(module);
  U32Vector matches = {};
  Token first = annotation_get_subject(line, annotation), word = first;
  for (; word.type == TOKEN_WORD; word = lex_token(line, word.end), matches.count = 0) {
    graph.find_named(graph.context, get_token_text(line, word), &matches);
    if (!matches.count)
      report_unchecked(module, "annotation", get_token_range(word),
                       "avoiding %q has no effect: this file has no such statement",
                       get_token_text(line, word));
    trace_list_unverified(module, &matches);
    for (uint32_t i = 0; theorem->symbols < theorem->symbols_end && i < matches.count; i++)
      vec_push(claims, (AvoidsClaim){theorem->symbols, matches.items[i],
                                     .span = module_make_span(module, get_token_range(word)),
                                     .group = word.start});
  }
  if (first.type != TOKEN_WORD || word.type != TOKEN_END)
    report_unchecked(module, "annotation", annotation->range,
                     "`#@ avoids` must be followed by one or more names, and by nothing else");
  vec_free(&matches);
}

/* By command: whether it depends on a statement that it claims to avoid. Empty if none does. */
static U32Vector check_avoids(Module *module) {
  const Annotations *all = &module->source.annotations;
  AvoidsClaims claims = {};
  for (uint32_t i = 0; i < all->list.count && budget_is_ok(module->budget); i++) {
    const Annotation *annotation = &all->list.items[i];
    if (annotation->type != ANNOTATION_AVOIDS || module->source.is_interface)
      continue;
    uint32_t index = find_avoids_theorem(module, annotation);
    if (index == NOT_FOUND)
      report_unchecked(module, "annotation", annotation->range,
                       "this annotation has no effect: it must stand above a `thm`, or in one");
    else
      parse_avoids(module, annotation, &module->commands.items[index], &claims);
  }
  DependencyGraph graph = trace_get_graph(module);
  check_avoids_claims(&module->report, &graph, trace_get_first_choice(module), &claims);
  U32Vector violated = {};
  for (uint32_t i = 0; i < claims.count; i++) {
    if (!claims.items[i].is_violated)
      continue;
    u32_extend(&violated, module->commands.count);
    violated.items[module_get_symbol(module, claims.items[i].theorem)->command] = true;
  }
  vec_free(&claims);
  return violated;
}

static void inherit_outcome(Outcome *outcome, Outcome from) {
  outcome->assumes |= from.assumes;
  if (from.status != STATUS_PROVED && outcome->status == STATUS_PROVED)
    outcome->status = STATUS_RESTS_ON_FAILED;
}

/* An annotation is an assumption of the import that brings it, as a statement is. */
static void inherit_outcomes(const Module *module, const Command *command, const Outcomes *earlier,
                             Outcome *outcome) {
  for (uint32_t i = 0; i < command->uses.count; i++)
    inherit_outcome(
        outcome,
        earlier->items[module_get_symbol(module, get_used_symbol(module, command, i))->command]);
  for (uint32_t i = 0; i < command->relied_on.count; i++) {
    uint32_t declared = get_term_symbol(module, command->relied_on.words[i])->command;
    if (declared < earlier->count)
      inherit_outcome(outcome, earlier->items[declared]);
  }
}

/* An import that fails has its error, but what it has brought is still an axiom. */
static TheoremStatus get_own_status(const Module *module, const Command *command) {
  if (command->keyword != KEYWORD_THM)
    return STATUS_PROVED;
  if (command->failed)
    return STATUS_FAILED;
  if (command->proved && kernel_get_status(module->kernel, command->statement) == STATEMENT_PROVED)
    return STATUS_PROVED;
  return command->proved || command->silenced ? STATUS_RESTS_ON_FAILED : STATUS_FAILED;
}

Outcomes compute_outcomes(Module *module) {
  Outcomes outcomes = {};
  U32Vector violated = check_avoids(module);
  Reachability forbidden = trace_forbidden(module);
  bool any_to_inherit = false, voided = false;
  uint32_t tainted = 0;
  vec_reserve(&outcomes, module->commands.count);
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    Outcome outcome = {get_own_status(module, command), command->assumes | tainted};
    if (forbidden.reached.count && report_if_forbidden(module, i, &forbidden))
      outcome.status = STATUS_FAILED;
    if (violated.count && violated.items[i])
      outcome.status = STATUS_FAILED;
    if (any_to_inherit)
      inherit_outcomes(module, command, &outcomes, &outcome);
    if (voided || select_rejected(module->context->session, make_assumes(outcome.assumes)))
      inherit_outcome(&outcome, (Outcome){.status = STATUS_FAILED});
    voided |= command->voids;
    tainted |= (uint32_t)command->taints << ASSUMES_JOIN;
    any_to_inherit |= outcome.status != STATUS_PROVED || outcome.assumes;
    vec_push(&outcomes, outcome);
  }
  reachability_free(&forbidden);
  vec_free(&violated);
  return outcomes;
}

Outcomes compute_outcomes_quietly(Module *module) {
  module->report.muted = true;
  Outcomes outcomes = compute_outcomes(module);
  module->report.muted = false;
  return outcomes;
}

U32Vector mark_forbidden_symbols(Module *module) {
  Reachability forbidden = trace_forbidden(module);
  vec_free(&forbidden.reached);
  return forbidden.parents;
}

U32Vector list_avoided_nodes(Module *module, uint32_t theorem) {
  const Annotations *all = &module->source.annotations;
  const Command *commands = module->commands.items;
  /* A theorem's annotations lie between the starts of its two neighbours. */
  uint32_t start = theorem > 0 ? commands[theorem - 1].range.start : 0;
  uint32_t end =
      theorem + 1 < module->commands.count ? commands[theorem + 1].range.start : UINT32_MAX;
  DependencyGraph graph = trace_get_graph(module);
  U32Vector roots = {};
  for (uint32_t i = vec_count_below(&all->list, range.start, start); i < all->list.count; i++) {
    const Annotation *annotation = &all->list.items[i];
    if (annotation->range.start >= end || !module_spend(module, COST_STEP))
      break;
    if (annotation->type != ANNOTATION_AVOIDS || find_avoids_theorem(module, annotation) != theorem)
      continue;
    Str line = str_slice(module_get_text(module), 0, annotation->range.end);
    for (Token word = annotation_get_subject(line, annotation); word.type == TOKEN_WORD;
         word = lex_token(line, word.end))
      graph.find_named(graph.context, get_token_text(line, word), &roots);
    trace_list_unverified(module, &roots);
  }
  return roots;
}

U32Vector mark_avoided_symbols(Module *module, uint32_t theorem) {
  U32Vector roots = list_avoided_nodes(module, theorem);
  Reachability avoided = trace_find_dependents(module, &roots);
  vec_free(&roots);
  vec_free(&avoided.reached);
  return avoided.parents;
}

Reachability find_export_dependencies(Module *module, const Link *export) {
  Reachability search = {};
  if (!export->sound)
    return search;
  const Module *interface = export->interface;
  Slice relied_on = module->commands.items[export->command].relied_on;
  for (uint32_t i = 0; i < relied_on.count; i++)
    reachability_add_root(&search, module->table.term_symbols.items[relied_on.words[i]]);
  for (SymbolId id = 1; id < interface->table.symbols.count && budget_is_ok(module->budget); id++)
    reachability_add_root(&search, find_exported_statement(module, export, id));
  DependencyGraph graph = get_dependency_graph(module);
  reachability_run(&search, &graph);
  return search;
}

static void check_export(Module *module, const Command *command) {
  const Link *export = &module->links.items[command->link];
  Reachability search = find_export_dependencies(module, export);
  for (uint32_t i = 0; i < search.reached.count; i++) {
    const Symbol *used = module_get_symbol(module, search.reached.items[i]);
    if (used->type != SYMBOL_AXIOM || !used->link ||
        library_get_digest(module->links.items[used->link].interface) !=
            library_get_digest(export->interface))
      continue;
    SymbolId start = search.reached.items[i];
    while (search.parents.items[start] != start)
      start = search.parents.items[start];
    report_unchecked(module, "circular-export", command_get_name_range(command),
                     "this export of %n rests on statements that were imported from it",
                     export->locator);
    note_symbol(module, module, module_get_symbol(module, start),
                "%n is exported, and depends on the imported %n",
                module_get_symbol(module, start)->name, used->name);
    note_range(module, command_get_name_range(&module->commands.items[used->command]),
               "the import is here");
    break;
  }
  reachability_free(&search);
}

/* An interface is known by its text, as several paths may lead to it. */
void check_circular_exports(Module *module) {
  Map imported = {};
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    const Link *link = &module->links.items[command->link];
    if (link->sound && link->keyword == KEYWORD_IMPORT)
      map_put(&imported, library_get_digest(link->interface), 1);
    else if (link->sound && map_get(&imported, library_get_digest(link->interface)) &&
             budget_is_ok(module->budget))
      check_export(module, command);
  }
  map_free(&imported);
}
