/* Notes that several diagnostics share. */
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/explain/explain.h"

void explain_dummy(Module *module, Variable variable) {
  VariableInfo facts = kernel_get_variable(module->kernel, variable);
  if (!facts.original)
    return;
  const Symbol *owner = get_variable_owner(module, facts);
  note_symbol(module, module, owner,
              facts.dummy_of
                  ? "%w is a dummy of %n: it is in the definiens, but is not an argument"
                  : "%w is private to %n: it is in a hypothesis only where unfolding drops it",
              variable, owner->name);
}

void explain_definiens(Module *module, Term definition, Span span) {
  View definiendum = view_make_definiendum(module, definition);
  View definiens = view_unfold(module, definiendum);
  if (definiens)
    report_expression_note(&module->report, span, view_to_display(module, definiens),
                           "%v is defined as", definiendum);
}

void explain_dummy_in_definiens(Module *module, Variable dummy) {
  explain_dummy(module, dummy);
  explain_definiens(module, kernel_get_variable(module->kernel, dummy).dummy_of, NO_SPAN);
}

static View make_claim_view(Module *module, Claim claim) {
  U32Vector views = {};
  view_read_code(module, claim.code, (Interpretation){}, &views);
  View view = views.count == 1 ? views.items[0]
                               : view_make_sequent(module, make_slice(&views, 0, views.count));
  vec_free(&views);
  return view;
}

void explain_statement(Module *module, Statement statement) {
  const Symbol *symbol = get_statement_symbol(module, statement);
  View view = make_claim_view(module, symbol->written);
  report_expression_note(&module->report, symbol_get_span(module, symbol),
                         view_to_display(module, view), "%n states", symbol->name);
}

static bool compare_claims(Match *match, Claim expected_claim, Claim actual_claim) {
  Module *module = match->module;
  View found = make_claim_view(module, actual_claim),
       expected = make_claim_view(module, expected_claim);
  bool differ = !match_views(match, expected, found);
  match_report(match, expected, found, differ);
  match_free(match);
  return differ;
}

void explain_statements(Module *module, Claim expected_claim, Claim actual_claim) {
  compare_claims(&(Match){module, .rule = MATCH_RENAMING}, expected_claim, actual_claim);
}

void explain_definitions(Module *module, Claim expected_claim, Claim actual_claim) {
  Match match = {module, .rule = MATCH_RENAMING};
  for (uint32_t i = 0; i < expected_claim.groups.count; i++)
    match_views(&match, view_make_variable(module, expected_claim.groups.words[i]),
                view_make_variable(module, actual_claim.groups.words[i]));
  if (!compare_claims(&match, expected_claim, actual_claim))
    note(module, "they differ in their dummies, which must correspond one to one across the whole "
                 "interface");
}
