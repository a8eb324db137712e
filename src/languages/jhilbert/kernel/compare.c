/* Compares what an interface requires with what the kernel has. The expected form is built in the
   store, and the actual one is matched against it. */
#include "languages/jhilbert/kernel/state.h"

/* A renaming takes variables to variables, and no two to the same one. */
static bool reserve_target(Kernel *kernel, Expr value) {
  if (!is_variable(kernel, value) || get_local(kernel, value)->is_target)
    return false;
  return get_local(kernel, value)->is_target = true;
}

static bool match_renaming(Kernel *kernel, const Template *template) {
  if (!template_match(kernel, template, template->cell_count))
    return false;
  for (uint32_t slot = 1; slot <= template->slot_count; slot++)
    if (kernel->substitution.items[slot] &&
        !reserve_target(kernel, kernel->substitution.items[slot]))
      return false;
  return true;
}

/* Variables that unfolding drops are not matched, so they are paired in the order written. */
static void pair_dropped_variables(Kernel *kernel, const Template *template) {
  uint32_t next = 0;
  for (uint32_t i = 0; i < template->slot_count; i++) {
    const Slot *slot = &template->slots[i];
    if (kernel->substitution.items[i + 1] || is_dummy(kernel, slot->variable))
      continue;
    const Local *locals = kernel->locals.items;
    while (next < kernel->locals.count && (locals[next].is_target || !locals[next].written))
      next++;
    if (next < kernel->locals.count)
      kernel->substitution.items[i + 1] = locals[next++].expr;
  }
}

TargetType kernel_get_target_type(const Kernel *kernel, Variable dummy) {
  const VariableEntry *entry = &kernel->variables.items[dummy];
  return entry->renamed_in == kernel->renaming ? entry->partner : TARGET_NONE;
}

/* Whether the expected statement has hidden pairs for this variable. A dummy with no target is in a
   definition that stands for a term, where a fresh one is closed and so can be renamed apart. */
static bool has_hidden_pairs(const Kernel *kernel, Expr expr) {
  Variable variable = get_local(kernel, expr)->variable;
  TargetType partner = kernel_get_target_type(kernel, variable);
  return partner ? partner == TARGET_FRESH : is_fresh(kernel, variable);
}

static bool is_expected_pair(const Kernel *kernel, Expr a, Expr b) {
  if (!a || !b || a == b)
    return false;
  return is_grouped(kernel, a, b) || has_hidden_pairs(kernel, a) || has_hidden_pairs(kernel, b);
}

/* Each actual pair, written or hidden, must be among the expected ones. */
static Verdict compare_pairs(Kernel *kernel, const StatementEntry *actual) {
  if (actual->pair_count == 0)
    return (Verdict){.fault = ERROR_NONE};
  if (!tabulate_groups(kernel) || !budget_spend(kernel->budget, actual->pair_count))
    return (Verdict){.fault = ERROR_REJECTED};
  pair_dropped_variables(kernel, &actual->template);
  const Slot *slots = actual->template.slots;
  const Expr *substitution = kernel->substitution.items;
  for (uint32_t i = 0; i < actual->pair_count; i++) {
    SlotPair pair = actual->pairs[i];
    if (!is_expected_pair(kernel, substitution[pair.first], substitution[pair.second]))
      return (Verdict){.fault = ERROR_PAIR,
                       .pair = {slots[pair.first - 1].variable, slots[pair.second - 1].variable}};
  }
  return (Verdict){.fault = ERROR_NONE};
}

Verdict kernel_check_statement(Kernel *kernel, Statement statement, Claim claim) {
  const StatementEntry *actual = &kernel->statements.items[statement];
  if (!store_claim(kernel, claim) || !template_begin(kernel, &actual->template))
    return (Verdict){.fault = ERROR_REJECTED};
  if (actual->hypothesis_count != claim.hypothesis_count)
    return (Verdict){.fault = ERROR_HYPOTHESIS};
  for (uint32_t i = 0; i < kernel->roots.count; i++) {
    uint32_t root = i < actual->hypothesis_count ? actual->hypotheses[i] : actual->conclusion;
    if (!template_assign_root(kernel, &actual->template, root, kernel->roots.items[i]))
      return (Verdict){.fault = ERROR_CONCLUSION};
  }
  if (!match_renaming(kernel, &actual->template))
    return (Verdict){.fault = ERROR_CONCLUSION};
  return compare_pairs(kernel, actual);
}

void kernel_begin_renaming(Kernel *kernel) { kernel->renaming++; }

/* The inner definitions have been compared already, so their dummies must stay themselves. One that
   the expected definiens introduces needs an actual dummy that has no target yet. */
static bool rename_dummy(Kernel *kernel, Variable actual, const Local *expected, Slice fresh) {
  if (!expected->written)
    return expected->variable == actual;
  if (kernel_get_target_type(kernel, actual))
    return false;
  VariableEntry *entry = &kernel->variables.items[actual];
  entry->renamed_in = kernel->renaming;
  entry->partner = is_listed(kernel, fresh, expected->variable) ? TARGET_FRESH : TARGET_LOOSE;
  return true;
}

bool kernel_check_definition(Kernel *kernel, Term term, Slice arguments, Slice definiens,
                             Slice fresh) {
  const TermEntry *actual = &kernel->terms.items[term];
  if (!actual->facts.is_definition || actual->facts.arity != arguments.count ||
      !store_claim(kernel, (Claim){.code = definiens}))
    return false;
  Expr *substitution = template_begin(kernel, &actual->definiens);
  if (!substitution)
    return false;
  for (uint32_t i = 0; i < arguments.count; i++)
    substitution[i + 1] = store_variable(kernel, arguments.words[i]);
  if (!template_assign_root(kernel, &actual->definiens, actual->root, kernel->roots.items[0]) ||
      !match_renaming(kernel, &actual->definiens))
    return false;
  for (uint32_t i = arguments.count; i < actual->definiens.slot_count; i++) {
    Variable dummy = actual->definiens.slots[i].variable;
    if (!rename_dummy(kernel, dummy, get_local(kernel, substitution[i + 1]), fresh))
      return false;
  }
  return true;
}

static bool has_binding(const Kernel *kernel, Slice bindings, const uint32_t expected[2]) {
  budget_spend(kernel->budget, bindings.count);
  for (uint32_t i = 0; i < bindings.count; i += 2)
    if (bindings.words[i] == expected[0] && bindings.words[i + 1] == expected[1])
      return true;
  return false;
}

/* A term must bind at least as much. */
static bool check_term_binder(Kernel *kernel, Term term, Binder expected) {
  Binder actual = kernel->terms.items[term].binder;
  if (expected.same_variable && !actual.same_variable)
    return false;
  for (uint32_t i = 0; i < expected.bindings.count && budget_is_ok(kernel->budget); i += 2)
    if (!has_binding(kernel, actual.bindings, &expected.bindings.words[i]))
      return false;
  return use_binder(kernel, term);
}

/* A definiens must expose neither the bound argument nor, to that variable, a scope of it. */
static bool check_definition_binder(Kernel *kernel, Term term, Binder expected) {
  const Slot *arguments = kernel->terms.items[term].definiens.slots;
  Expr definiens = store_definiens(kernel, term);
  if (!definiens)
    return false;
  if (expected.same_variable &&
      !check_lifted_variable(kernel, definiens, store_variable(kernel, arguments[0].variable)))
    return false;
  for (uint32_t i = 0; i < expected.bindings.count; i += 2) {
    Expr bound = store_variable(kernel, arguments[expected.bindings.words[i]].variable);
    Expr scope = store_variable(kernel, arguments[expected.bindings.words[i + 1]].variable);
    walk_exposed(kernel, bound, definiens);
    if (is_node_reached(kernel, bound) || is_node_reached(kernel, scope))
      return false;
  }
  return true;
}

bool kernel_check_binder(Kernel *kernel, Term term, Binder expected) {
  TermInfo facts = kernel->terms.items[term].facts;
  clear_claim(kernel);
  if (!is_valid_binder(&expected, facts.arity))
    return false;
  bool satisfied;
  do
    satisfied = facts.is_definition ? check_definition_binder(kernel, term, expected)
                                    : check_term_binder(kernel, term, expected);
  while (!satisfied && binders_enable_guesses(kernel));
  return satisfied;
}

static Variable search_unbound_dummy(Kernel *kernel, Term definition) {
  Variable dummy;
  for (uint32_t i = 0; (dummy = kernel_get_dummy(kernel, definition, i)); i++)
    if (is_fresh(kernel, dummy) && !check_closed(kernel, dummy))
      break;
  return dummy;
}

Variable kernel_check_dummies(Kernel *kernel, Term definition) {
  clear_claim(kernel);
  Variable dummy;
  do
    dummy = search_unbound_dummy(kernel, definition);
  while (dummy && binders_enable_guesses(kernel));
  return dummy;
}
