/* What a theorem depends on, and what a file assumes and proves. */
#include "languages/jhilbert/inspect/assumptions.h"
#include "languages/jhilbert/inspect/queries.h"
#include "languages/jhilbert/inspect/reopen.h"
#include "languages/jhilbert/inspect/traced.h"

void inspect_axioms(Session *session, Module *module) {
  uint32_t index = find_requested_theorem(module);
  if (index == NOT_FOUND)
    return;
  const Command *command = &module->commands.items[index];
  Text *out = &session->reply.value;
  DependencyGraph graph = get_dependency_graph(module);
  Reachability search =
      find_dependencies(&graph, command->symbols < command->symbols_end ? command->symbols : 0);
  Outcomes outcomes = compute_outcomes_quietly(module);
  reply_begin_theorem(session, module, index, outcomes.items[index]);
  reply_assumptions(out, module, &search, index, outcomes.items[index]);
  reply_traced(out, module, search.reached.count ? command->symbols : 0);
  json_end_object(out);
  vec_free(&outcomes);
  reachability_free(&search);
}

static void reply_export(Text *out, Module *module, const Link *export, const Outcomes *outcomes) {
  Reachability search = find_export_dependencies(module, export);
  Outcome outcome = outcomes->items[export->command];
  bool ok = export->sound && !module->commands.items[export->command].failed &&
            outcome.status == STATUS_PROVED && !module->source.error_marker.file;
  Map listed = {};
  json_begin_object(out, nullptr);
  json_add_str(out, "path", module_get_path(export->interface));
  json_begin_array(out, "parameters");
  for (LinkId id = 1; export->sound && id < export->interface->links.count; id++)
    json_add_str(out, nullptr, module_get_path(export->interface->links.items[id].interface));
  json_end_array(out);
  json_begin_array(out, "uses");
  for (uint32_t i = 0; i < search.reached.count; i++) {
    const Symbol *symbol = module_get_symbol(module, search.reached.items[i]);
    const Link *import = &module->links.items[symbol->link];
    ok &= outcomes->items[symbol->command].status == STATUS_PROVED;
    outcome.assumes |= outcomes->items[symbol->command].assumes;
    if (symbol->link && !map_get(&listed, import->serial)) {
      map_put(&listed, import->serial, 1);
      json_add_str(out, nullptr, module_get_path(import->interface));
    }
  }
  json_end_array(out);
  reply_assumptions(out, module, &search, export->command, outcome);
  json_add_bool(out, "ok", ok);
  if (export->is_instance)
    json_add_bool(out, "isModel", true);
  json_end_object(out);
  map_free(&listed);
  reachability_free(&search);
}

void inspect_links(Session *session, Module *module) {
  Text *out = &session->reply.value;
  Outcomes outcomes = compute_outcomes_quietly(module);
  uint32_t statements = 0;
  json_begin_object(out, nullptr);
  json_begin_array(out, "imports");
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Link *link = &module->links.items[module->commands.items[i].link];
    statements += module->commands.items[i].keyword == KEYWORD_STMT;
    if (link->interface && link->keyword != KEYWORD_EXPORT)
      json_add_str(out, nullptr, module_get_path(link->interface));
  }
  json_end_array(out);
  json_begin_array(out, "exports");
  for (uint32_t i = 0; i < module->commands.count && budget_is_ok(module->budget); i++) {
    const Link *link = &module->links.items[module->commands.items[i].link];
    if (link->interface && link->keyword == KEYWORD_EXPORT)
      reply_export(out, module, link, &outcomes);
  }
  json_end_array(out);
  json_add_bool(out, "isInterface", module->source.is_interface);
  if (module->source.error_marker.file)
    json_add_bool(out, "expectedToFail", true);
  json_add_number(out, "statements", statements);
  json_end_object(out);
  vec_free(&outcomes);
}
