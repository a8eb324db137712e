/* The primitive rules and unchecked assumptions that a rule depends on. */
#include "analysis/axioms.h"
#include "languages/gentzen/check/verdict/verdict.h"
#include "languages/gentzen/inspect/inspect.h"

static void reply_entry(Dependencies *dependencies, const Reachability *used, const Module *module,
                        Range range, AssumptionEntry entry) {
  DependencyGraph graph = get_dependency_graph(dependencies);
  entry.span = module->source.built_in ? NO_SPAN : make_span(module, range);
  entry.source = module->source.file->path;
  reply_assumption(&dependencies->program->session->reply.value, &graph, used, entry);
}

static void reply_axioms(Dependencies *dependencies, const Reachability *used) {
  const Program *program = dependencies->program;
  for (uint32_t i = 0; i < program->rules.count && budget_is_ok(program->budget); i++) {
    const RuleEntry *entry = program->rules.items[i];
    uint32_t node = rule_to_node(program, &entry->rule);
    if (used->parents.items[node] &&
        (entry->kind == RULE_PRIMITIVE || entry->kind == RULE_OF_CLASS))
      reply_entry(dependencies, used, entry->origin.module, entry->origin.id.range,
                  (AssumptionEntry){node, .type = "axiom"});
  }
}

static void reply_unchecked_uses(Dependencies *dependencies, const Reachability *used) {
  SCOPED_VEC Text detail = {};
  for (uint32_t i = 0;
       i < dependencies->unchecked.count && budget_is_ok(dependencies->program->budget); i++) {
    UncheckedUse use = dependencies->unchecked.items[i];
    if (!used->parents.items[use.node])
      continue;
    detail.count = 0;
    describe_unchecked(&detail, dependencies->program, use);
    reply_entry(dependencies, used, use.module, use.range,
                (AssumptionEntry){use.node, get_unchecked_code(use.kind), true,
                                  .detail = text_to_str(&detail)});
  }
}

void handle_axioms(Session *session, File *file) {
  Program *program = program_check(session, file);
  const RuleEntry *entry =
      program && budget_is_ok(&session->budget) ? find_requested_rule(program) : nullptr;
  if (!entry)
    return;
  Text *out = &session->reply.value;
  SCOPED(dependencies_free) Dependencies dependencies = compute_dependencies(program);
  DependencyGraph graph = get_dependency_graph(&dependencies);
  SCOPED(reachability_free)
  Reachability used = find_dependencies(&graph, rule_to_node(program, &entry->rule));
  reply_begin_theorem_result(session, get_id_text(program, entry->origin.id),
                             get_rule_status(program, entry),
                             make_span(program->root, entry->origin.id.range));
  json_add_assumes(out, get_rule_assumes(program, &entry->rule));
  json_begin_array(out, "assumptions");
  reply_axioms(&dependencies, &used);
  reply_unchecked_uses(&dependencies, &used);
  json_end_array(out);
  json_end_object(out);
}
