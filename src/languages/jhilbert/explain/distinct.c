/* Errors about distinct variables and dummies. */
#include "languages/jhilbert/check/declare/theorem.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/explain/explain.h"

/* What the statement's two variables stand for at the step. */
static void note_values(Replay *replay, const Violation *unmet) {
  Module *module = replay->module;
  replay_until(replay, unmet->step + 1);
  const Name *names = module->table.variable_names.items;
  for (uint32_t i = 0; i < 2; i++) {
    View value = map_get(&replay->match.assignment, make_op(OP_VARIABLE, unmet->declared[i]));
    Op op = value ? view_get_op(module, value) : 0;
    bool have_names =
        max_u32(op_get_handle(op), unmet->declared[i]) < module->table.variable_names.count;
    bool reads_the_same =
        op == make_op(OP_VARIABLE, unmet->declared[i]) ||
        (op_get_type(op) == OP_VARIABLE && have_names && names[op_get_handle(op)] &&
         names[op_get_handle(op)] == names[unmet->declared[i]]);
    if (value && !reads_the_same)
      note_view(module, NO_RANGE, value, "at this step its %w is", unmet->declared[i]);
  }
}

/* Declares every missing pair at once, provided that this is all that is wrong. */
static void suggest_groups(Module *module, const Violation *unmet, uint32_t count) {
  const ParsedCommand *draft = &module->draft;
  Text groups = {};
  Map listed = {};
  for (uint32_t i = 0; i < count; i++) {
    Variable a = unmet[i].pair[0], b = unmet[i].pair[1];
    uint64_t key = map_make_key(min_u32(a, b), max_u32(a, b));
    if (unmet[i].reason != VIOLATION_UNDECLARED || map_get(&listed, key) ||
        !module_spend(module, COST_RECORD))
      continue;
    map_put(&listed, key, 1);
    text_format(&groups, " (%S %S)", module_get_str(module, module->table.variable_names.items[a]),
                module_get_str(module, module->table.variable_names.items[b]));
  }
  uint32_t end = draft->groups_range.end - 1;
  Str bare = str_slice_from(text_to_str(&groups), min_u32(1, groups.count));
  add_fix(module, end, end, draft->groups.count ? text_to_str(&groups) : bare,
          "add %q to the distinct groups", bare);
  map_free(&listed);
  vec_free(&groups);
}

static void explain_capture(Replay *replay, const Violation *unmet, Range step,
                            const Symbol *statement) {
  Module *module = replay->module;
  Variable dummy = unmet->declared[0], other = unmet->declared[1];
  replace_message(module, step,
                  "%n holds only where its dummy %w is not free in %w, but here %w is in both",
                  statement->name, dummy, other, unmet->pair[0]);
  note_values(replay, unmet);
  explain_dummy_in_definiens(module, dummy);
  explain_statement(module, statement->handle);
}

static void explain_pair(Replay *replay, const Violation *unmet, Range step,
                         const Symbol *statement) {
  Module *module = replay->module;
  Variable first = unmet->pair[0], second = unmet->pair[1];
  ViolationReason reason = unmet->reason;
  if (reason == VIOLATION_SAME)
    replace_message(module, step,
                    "%n needs two expressions with no variable in common, but %w is in both",
                    statement->name, first);
  else
    replace_message(
        module, step, "%n needs %w and %w to be distinct, but %s", statement->name, first, second,
        reason == VIOLATION_UNDECLARED ? "the theorem does not declare that"
        : reason == VIOLATION_NAMELESS ? "a variable without a name cannot be declared so"
                                       : "the theorem cannot keep that, as a dummy hides it");
  bool is_hidden = kernel_get_variable(module->kernel, unmet->declared[0]).dummy_of;
  note_symbol(module, module, statement,
              is_hidden ? "%n requires its dummy %w not to be free in its %w"
                        : "%n requires its %w and %w to have no variable in common",
              statement->name, unmet->declared[0], unmet->declared[1]);
  note_values(replay, unmet);
  explain_dummy(module, first);
  if (second != first)
    explain_dummy(module, second);
  explain_dummy(module, unmet->dummy);
  if (reason == VIOLATION_FOLDED)
    note(module, "a compound expression can take that dummy's place");
}

/* The proof has come to its claim, but only through a dummy that does not allow for that. */
static void explain_end(Replay *replay, const Violation *unmet) {
  Module *module = replay->module;
  Word name = module->draft.words.items[0];
  if (unmet->reason == VIOLATION_RENAMED)
    replace_message(
        module, name.range,
        "%n turns %w into the dummy %w, but a step needs them distinct, and this does more "
        "than rename a bound variable",
        name.name, unmet->pair[0], unmet->dummy);
  else
    replace_message(
        module, name.range,
        "%n needs the dummy %w to be distinct from %w, but its definition does not bind it",
        name.name, unmet->dummy, unmet->pair[1]);
  if (replay_until(replay, unmet->step))
    note_view(module, NO_RANGE, replay->stack.items[0].view, "the proof's result is");
  explain_dummy_in_definiens(module, unmet->dummy);
  if (unmet->reason == VIOLATION_RENAMED)
    note(module, "renaming requires both variables to be bound, and neither to be free in any "
                 "argument of a term that binds the other");
  else
    note(module, "if a term here binds it, say so with `#@ binder` in that term's interface");
}

void explain_violations(Replay *replay) {
  Module *module = replay->module;
  const ParsedCommand *draft = &module->draft;
  const Violation *worst = find_worst_violation(module);
  if (worst->reason == VIOLATION_RENAMED || worst->reason == VIOLATION_UNBOUND) {
    explain_end(replay, worst);
    return;
  }
  uint32_t at = draft->claim_length + worst->step, count;
  const Symbol *statement = get_statement_symbol(module, op_get_handle(draft->code.items[at]));
  if (worst->reason == VIOLATION_CAPTURED)
    explain_capture(replay, worst, draft->ranges.items[at], statement);
  else
    explain_pair(replay, worst, draft->ranges.items[at], statement);
  const Violation *all = kernel_get_violations(module->kernel, &count);
  if (worst->reason == VIOLATION_UNDECLARED)
    suggest_groups(module, all, count);
}
