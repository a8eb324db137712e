#include "languages/gentzen/check/verdict/verdict.h"

#include "analysis/forbid.h"

/* A class rule is like an axiom: it may be declared although it is forbidden. */
static bool violates_forbid(const Program *program, const Reachability *forbidden,
                            const RuleEntry *entry) {
  uint32_t node = rule_to_node(program, &entry->rule),
           parent = reachability_get_parent(forbidden, node);
  return parent && (parent != node || entry->kind != RULE_OF_CLASS);
}

static Reachability check_forbidden(Dependencies *dependencies, Report *report) {
  const Program *program = dependencies->program;
  DependencyGraph graph = get_dependency_graph(dependencies);
  Reachability forbidden = find_forbidden(&graph, program->session);
  SCOPED_VEC U32Vector violators = {};
  for (uint32_t i = 0; i < program->root->rules.count; i++)
    if (violates_forbid(program, &forbidden, program->root->rules.items[i]))
      vec_push(&violators, rule_to_node(program, &program->root->rules.items[i]->rule));
  report_forbidden_nodes(report, &graph, &forbidden, &violators, "rule");
  return forbidden;
}

static void reply_rules(Program *program, const Reachability *forbidden) {
  const Module *root = program->root;
  for (uint32_t i = 0; i < root->rules.count; i++) {
    const RuleEntry *entry = root->rules.items[i];
    reply_theorem(program->session, get_id_text(program, entry->origin.id),
                  violates_forbid(program, forbidden, entry) ? STATUS_FAILED
                                                             : get_rule_status(program, entry),
                  make_span(root, entry->origin.id.range));
    reply_assumes(program->session, get_rule_assumes(program, &entry->rule));
  }
}

/* No rule is listed unless it is known what it assumes. So that those before a limit still are,
   finding that out then gets a budget of its own. */
void reply_verdict(Program *program) {
  Session *session = program->session;
  Budget before = session->budget;
  if (!budget_is_ok(&before))
    budget_start(&session->budget);
  session->reply.failed |= program->root->source.failed;
  SCOPED(dependencies_free) Dependencies dependencies = compute_dependencies(program);
  SCOPED(report_free) Report report = {.budget = program->budget};
  report_unchecked_uses(&dependencies, &report);
  SCOPED(reachability_free) Reachability forbidden = check_forbidden(&dependencies, &report);
  report_reply(session, &report);
  if (budget_is_ok(&session->budget))
    reply_rules(program, &forbidden);
  if (!budget_is_ok(&before))
    session->budget = before;
}
