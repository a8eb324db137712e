/* From a claim as written to a statement. */
#include "languages/jhilbert/kernel/state.h"

/* Where the last expression of a postfix program starts. */
static uint32_t find_last_expression(const Kernel *kernel, Slice code) {
  uint32_t start = code.count;
  for (uint64_t needed = 1; needed > 0 && start > 0; needed--) {
    Op op = code.words[--start];
    needed += op_get_type(op) == OP_TERM ? kernel->terms.items[op_get_handle(op)].facts.arity : 0;
  }
  return start;
}

static bool build_written(Kernel *kernel, Slice code, uint32_t start, uint32_t end) {
  if (store_expressions(kernel, code.words, start, end) < end)
    return false;
  /* Only dummies come into the store without being written. */
  for (uint32_t i = 0; i < kernel->locals.count; i++) {
    Local *local = &kernel->locals.items[i];
    local->written = local->fixed = !is_dummy(kernel, local->variable);
    local->written_in_hypothesis |= local->written && end < code.count;
  }
  return true;
}

void clear_claim(Kernel *kernel) {
  store_clear(kernel);
  kernel->has_claim = false;
  kernel->status = STATEMENT_FAILED;
}

bool store_claim(Kernel *kernel, Claim claim) {
  clear_claim(kernel);
  uint32_t conclusion = claim.hypothesis_count ? find_last_expression(kernel, claim.code) : 0;
  if (!budget_spend(kernel->budget, COST_STEP + claim.code.count) ||
      !build_written(kernel, claim.code, 0, conclusion) ||
      !build_written(kernel, claim.code, conclusion, claim.code.count) ||
      kernel->operands.count != claim.hypothesis_count + 1)
    return false;
  kernel->roots.count = kernel->groups.count = 0;
  u32_append(&kernel->roots, kernel->operands.items, kernel->operands.count);
  u32_append(&kernel->groups, claim.groups.words, claim.groups.count);
  kernel->operands.count = 0;
  kernel->claim_nodes = kernel->nodes.count;
  kernel->claim_locals = kernel->locals.count;
  return kernel->has_claim = true;
}

/* A variable that is written in a hypothesis but lost in unfolding it is neither mandatory nor
   matched. It stays private to the statement. */
static void add_slots(Kernel *kernel, Statement statement) {
  for (uint32_t i = 0; i < kernel->claim_locals; i++) {
    Local local = kernel->locals.items[i];
    Slot slot = {local.variable, local.variable, kernel->nodes.items[local.expr].kind};
    if (local.written_in_hypothesis && !(kernel->occurrences.items[local.expr] & IN_HYPOTHESIS))
      slot.unassigned =
          add_variable(kernel, (VariableInfo){slot.kind, local.variable, .private_to = statement});
    template_add_slot(kernel, local.expr, slot);
  }
}

static void save_roots(Kernel *kernel, StatementEntry *entry) {
  const uint32_t *indices = kernel->template_indices.items;
  entry->hypothesis_count = kernel->roots.count - 1;
  uint32_t *hypotheses = arena_new(&kernel->arena, uint32_t, entry->hypothesis_count);
  for (uint32_t i = 0; i < entry->hypothesis_count; i++)
    hypotheses[i] = indices[kernel->roots.items[i]];
  entry->hypotheses = hypotheses;
  entry->conclusion = indices[vec_last(&kernel->roots)];
}

/* Mandatory are the variables written in the conclusion and in no hypothesis, left to right. */
static void save_mandatory(Kernel *kernel, StatementEntry *entry) {
  uint32_t *mandatory = arena_new(&kernel->arena, uint32_t, kernel->claim_locals);
  for (uint32_t i = 0; i < kernel->claim_locals; i++)
    if (kernel->locals.items[i].written && !kernel->locals.items[i].written_in_hypothesis)
      mandatory[entry->mandatory_count++] = i + 1;
  entry->mandatory = mandatory;
}

static uint32_t get_written_slot(const Kernel *kernel, Variable variable) {
  Expr expr = kernel->variables.items[variable].expr;
  return expr && get_local(kernel, expr)->written ? get_local_index(kernel, expr) + 1 : 0;
}

/* A statement keeps the declared pairs whose two variables are written in it, and the hidden. */
static void save_pairs(Kernel *kernel, StatementEntry *entry) {
  const U32Vector *groups = &kernel->groups;
  kernel->pairs.count = 0;
  for (uint32_t i = 0; i < groups->count; i++) {
    uint32_t first = get_written_slot(kernel, groups->items[i]);
    for (uint32_t j = i + 1; first && j < groups->count && groups->items[j]; j++) {
      if (!budget_spend(kernel->budget, COST_LOOKUP))
        return;
      uint32_t second = get_written_slot(kernel, groups->items[j]);
      if (second)
        vec_push(&kernel->pairs, (SlotPair){first, second});
    }
  }
  entry->written_pair_count = kernel->pairs.count;
  for (uint32_t i = 0; i < kernel->hidden_pairs.count; i++)
    vec_push(&kernel->pairs, kernel->hidden_pairs.items[i]);
  entry->pair_count = kernel->pairs.count;
  entry->pairs = arena_copy_items(&kernel->arena, kernel->pairs.items, entry->pair_count);
}

Statement kernel_add_theorem(Kernel *kernel) {
  if (!kernel->has_claim)
    return 0;
  Statement statement = kernel->statements.count;
  StatementEntry entry = {.status = kernel->status};
  template_begin_save(kernel);
  add_slots(kernel, statement);
  entry.template = template_save(kernel);
  save_roots(kernel, &entry);
  save_mandatory(kernel, &entry);
  save_pairs(kernel, &entry);
  if (!budget_is_ok(kernel->budget))
    return 0;
  if (entry.status == STATEMENT_DEPENDS_ON_FAILED) {
    entry.unproved_count = kernel->unproved_citations.count;
    entry.unproved_citations =
        arena_copy_items(&kernel->arena, kernel->unproved_citations.items, entry.unproved_count);
  }
  vec_push(&kernel->statements, entry);
  return statement;
}

/* An axiom is assumed to hold only where each fresh dummy is not free in any other variable. */
static void hide_all_pairs(Kernel *kernel, Slice also_fresh) {
  mark_occurrences(kernel);
  const Local *locals = kernel->locals.items;
  const uint32_t *occurs = kernel->occurrences.items;
  for (uint32_t dummy = 0; dummy < kernel->claim_locals; dummy++) {
    Variable variable = locals[dummy].variable;
    if (!occurs[locals[dummy].expr] ||
        !(is_fresh(kernel, variable) || is_listed(kernel, also_fresh, variable)))
      continue;
    for (uint32_t other = 0;
         other < kernel->claim_locals && budget_spend(kernel->budget, COST_LOOKUP); other++)
      if (other != dummy && occurs[locals[other].expr])
        vec_push(&kernel->hidden_pairs, (SlotPair){dummy + 1, other + 1});
  }
}

Statement kernel_add_axiom(Kernel *kernel, Claim claim, Slice also_fresh) {
  bool used_join_before = kernel->uses_unchecked_join; /* the import has checked its kinds */
  bool has_claim = store_claim(kernel, claim);
  kernel->uses_unchecked_join = used_join_before;
  if (!has_claim)
    return 0;
  hide_all_pairs(kernel, also_fresh);
  kernel->status = STATEMENT_AXIOM;
  return kernel_add_theorem(kernel);
}

bool kernel_has_hidden_pairs(const Kernel *kernel, Statement statement) {
  const StatementEntry *entry = &kernel->statements.items[statement];
  return entry->pair_count > entry->written_pair_count;
}

bool kernel_has_compound_pair(const Kernel *kernel, Statement statement) {
  const StatementEntry *entry = &kernel->statements.items[statement];
  const Slot *slots = entry->template.slots;
  budget_spend(kernel->budget, entry->pair_count);
  for (uint32_t i = 0; i < entry->pair_count; i++)
    if (!kernel_is_atomic(kernel, slots[entry->pairs[i].first - 1].kind) &&
        !kernel_is_atomic(kernel, slots[entry->pairs[i].second - 1].kind))
      return true;
  return false;
}

bool kernel_has_variable(const Kernel *kernel, Statement statement, Variable variable) {
  const Template *template = &kernel->statements.items[statement].template;
  budget_spend(kernel->budget, template->slot_count);
  for (uint32_t i = 0; i < template->slot_count; i++)
    if (template->slots[i].variable == variable)
      return true;
  return false;
}

Variable kernel_get_mandatory(const Kernel *kernel, Statement statement, uint32_t index) {
  const StatementEntry *entry = &kernel->statements.items[statement];
  if (index >= entry->mandatory_count)
    return 0;
  return entry->template.slots[entry->mandatory[index] - 1].variable;
}

Variable kernel_get_unassigned(const Kernel *kernel, Statement statement, Variable variable) {
  const Template *template = &kernel->statements.items[statement].template;
  budget_spend(kernel->budget, template->slot_count);
  for (uint32_t i = 0; i < template->slot_count; i++)
    if (template->slots[i].variable == variable)
      return template->slots[i].unassigned;
  return variable;
}
