/* Variables, terms and definitions. */
#include "languages/jhilbert/kernel/state.h"

Kernel *kernel_new(Budget *budget) {
  Kernel *kernel = heap_alloc_zeroed(sizeof *kernel);
  kernel->budget = budget;
  (void)kernel_add_kind(kernel); /* handle 0 of each table is unused */
  vec_push(&kernel->variables, (VariableEntry){});
  vec_push(&kernel->terms, (TermEntry){});
  vec_push(&kernel->statements, (StatementEntry){});
  return kernel;
}

void kernel_free(Kernel *kernel) {
  arena_free(&kernel->arena);
  void *blocks[] = {kernel->kinds.items,
                    kernel->variables.items,
                    kernel->terms.items,
                    kernel->statements.items,
                    kernel->lifts.items,
                    kernel->slots.items,
                    kernel->cells.items,
                    kernel->pairs.items,
                    kernel->template_indices.items,
                    kernel->nodes.items,
                    kernel->locals.items,
                    kernel->table.items,
                    kernel->roots.items,
                    kernel->groups.items,
                    kernel->occurrences.items,
                    kernel->operands.items,
                    kernel->stack.items,
                    kernel->substitution.items,
                    kernel->claim_matches.items,
                    kernel->unproved_citations.items,
                    kernel->obligations.items,
                    kernel->unmet.items,
                    kernel->hidden_pairs.items,
                    kernel->group_rows.items,
                    kernel->hidden_rows.items,
                    kernel->node_rows.items,
                    kernel->seen_members.items,
                    kernel->worklist.items,
                    kernel->reached.items,
                    kernel->is_reached.items,
                    kernel->arguments.items,
                    kernel->is_covered.items,
                    kernel->used_binders.items,
                    kernel};
  for (uint32_t i = 0; i < COUNT_OF(blocks); i++)
    heap_free(blocks[i]);
}

Variable add_variable(Kernel *kernel, VariableInfo facts) {
  vec_push(&kernel->variables, (VariableEntry){.facts = facts});
  return kernel->variables.count - 1;
}

Variable kernel_add_variable(Kernel *kernel, Kind kind) {
  return add_variable(kernel, (VariableInfo){.kind = kind});
}

/* The first argument of an atomic kind is assumed bound in each later one of a compound kind. */
static Binder guess_binder(Kernel *kernel, Slice input_kinds) {
  uint32_t bound = 0, count = 0;
  while (bound < input_kinds.count && !kernel_is_atomic(kernel, input_kinds.words[bound]))
    bound++;
  uint32_t *bindings = arena_new(&kernel->arena, uint32_t, 2 * (input_kinds.count - bound));
  for (uint32_t scope = bound + 1; scope < input_kinds.count; scope++) {
    if (!kernel_is_atomic(kernel, input_kinds.words[scope])) {
      bindings[count++] = bound;
      bindings[count++] = scope;
    }
  }
  return (Binder){{bindings, count}, .guessed = true};
}

bool is_valid_binder(const Binder *binder, uint32_t arity) {
  for (uint32_t i = 0; i < binder->bindings.count; i++)
    if (binder->bindings.words[i] >= arity)
      return false;
  return !binder->same_variable || arity == 1;
}

Term kernel_add_term(Kernel *kernel, Kind result, Slice input_kinds, const Binder *binder) {
  if (binder && !is_valid_binder(binder, input_kinds.count))
    return 0;
  TermEntry entry = {.facts = {result, .arity = input_kinds.count}};
  entry.input_kinds = arena_copy_items(&kernel->arena, input_kinds.words, input_kinds.count);
  if (binder) {
    Slice bindings = binder->bindings;
    entry.binder = *binder;
    entry.binder.bindings.words = arena_copy_items(&kernel->arena, bindings.words, bindings.count);
  }
  Term term = kernel->terms.count;
  vec_push(&kernel->terms, entry);
  kinds_add_term(kernel, term);
  if (!binder) /* only now, as the term has made its own kind compound */
    kernel->terms.items[term].binder = guess_binder(kernel, input_kinds);
  return term;
}

/* Every variable that is left once the arguments have their slots is a dummy: an inner
   definition's stays as it is, and one that is written here gets a new one. */
static void add_dummy_slots(Kernel *kernel, Term term, const Slice *fresh) {
  for (uint32_t i = 0; i < kernel->locals.count; i++) {
    Local local = kernel->locals.items[i];
    if (local.is_argument || !kernel->occurrences.items[local.expr])
      continue;
    Kind kind = kernel->nodes.items[local.expr].kind;
    Variable dummy = local.variable;
    if (local.written) {
      VariableInfo facts = {kind, local.variable, .dummy_of = term};
      facts.fresh = fresh ? is_listed(kernel, *fresh, dummy) : kernel_is_atomic(kernel, kind);
      dummy = add_variable(kernel, facts);
    }
    template_add_slot(kernel, local.expr, (Slot){dummy, dummy, kind});
  }
}

Term kernel_add_definition(Kernel *kernel, Slice arguments, Slice definiens, const Slice *fresh) {
  bool used_join_before = kernel->uses_unchecked_join;
  kernel_reset_join_use(kernel);
  bool has_claim = store_claim(kernel, (Claim){.code = definiens});
  TermEntry entry = {.facts = {.arity = arguments.count, true, kernel->uses_unchecked_join}};
  kernel->uses_unchecked_join |= used_join_before;
  if (!has_claim)
    return 0;
  Term term = kernel->terms.count;
  entry.facts.result = kernel->nodes.items[kernel->roots.items[0]].kind;
  for (uint32_t i = 0; i < arguments.count; i++) {
    Local *argument = get_local(kernel, store_variable(kernel, arguments.words[i]));
    if (argument->is_argument)
      return 0;
    argument->is_argument = true;
  }
  template_begin_save(kernel);
  Kind *input_kinds = arena_new(&kernel->arena, Kind, arguments.count);
  bool *is_input_used = arena_new(&kernel->arena, bool, arguments.count);
  for (uint32_t i = 0; i < arguments.count; i++) {
    Variable argument = arguments.words[i];
    Expr expr = store_variable(kernel, argument);
    input_kinds[i] = kernel->nodes.items[expr].kind;
    is_input_used[i] = kernel->occurrences.items[expr] != 0;
    template_add_slot(kernel, expr, (Slot){argument, argument, input_kinds[i]});
  }
  add_dummy_slots(kernel, term, fresh);
  entry.definiens = template_save(kernel);
  entry.root = kernel->template_indices.items[kernel->roots.items[0]];
  entry.input_kinds = input_kinds;
  entry.is_input_used = is_input_used;
  vec_push(&kernel->terms, entry);
  return term;
}

VariableInfo kernel_get_variable(const Kernel *kernel, Variable variable) {
  return kernel->variables.items[variable].facts;
}

TermInfo kernel_get_term(const Kernel *kernel, Term term) {
  return kernel->terms.items[term].facts;
}

Binder kernel_get_binder(const Kernel *kernel, Term term) {
  return kernel->terms.items[term].binder;
}

Kind kernel_get_input_kind(const Kernel *kernel, Term term, uint32_t index) {
  return kernel->terms.items[term].input_kinds[index];
}

bool kernel_is_input_used(const Kernel *kernel, Term term, uint32_t index) {
  const TermEntry *entry = &kernel->terms.items[term];
  return !entry->facts.is_definition || entry->is_input_used[index];
}

Variable kernel_get_dummy(const Kernel *kernel, Term term, uint32_t index) {
  const TermEntry *entry = &kernel->terms.items[term];
  uint32_t slot = entry->facts.arity + index;
  if (slot >= entry->definiens.slot_count)
    return 0;
  return entry->definiens.slots[slot].variable;
}
