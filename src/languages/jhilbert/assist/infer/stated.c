#include "languages/jhilbert/assist/infer/stated.h"
#include "base/memory/scoped.h"

/* A formula's proof is repeated at each citation, which can take exponential space. */
constexpr uint32_t MAX_EXPANDED_STEPS = 100000;

void stated_mark_hints(PartialProof *partial) {
  SCOPED_VEC U32Vector stack = {}; /* of each result, the number of its stated step or 0 */
  for (uint32_t i = 0; i < partial->steps.count; i++) {
    const Step *step = &partial->steps.items[i];
    if (op_get_type(step->op) == OP_STATEMENT) {
      Claim claim = get_statement_symbol(partial->module, op_get_handle(step->op))->written;
      stack.count -= min_u32(stack.count, claim.hypothesis_count);
    }
    vec_push(&stack, step->stated);
  }
  /* If only stated steps are left, the last one is the result of the proof. */
  if (stack.count > 0 && !slice_contains(make_slice(&stack, 0, stack.count), 0))
    stack.count--;
  for (uint32_t i = 0; i < stack.count; i++)
    if (stack.items[i])
      get_stated_step(partial, stack.items[i])->is_hint = true;
}

static uint32_t find_conclusion_start(const Module *module, Slice code) {
  uint32_t start = code.count;
  for (uint32_t needed = 1; needed > 0; needed--) {
    Op op = code.words[--start];
    if (op_get_type(op) == OP_TERM)
      needed += kernel_get_term(module->kernel, op_get_handle(op)).arity;
  }
  return start;
}

/* A variable that is not in the theorem's statement can be declared distinct from all others. */
static void add_auxiliary_pairs(const Module *module, Slice statement, StatedClaim *claim) {
  SCOPED(map_free) Map seen = {};
  SCOPED_VEC U32Vector variables = {};
  for (uint32_t i = 0; i < statement.count + claim->code.count; i++) {
    Op op = i < statement.count ? statement.words[i] : claim->code.items[i - statement.count];
    if (op_get_type(op) != OP_VARIABLE || map_get(&seen, op))
      continue;
    map_put(&seen, op, 1);
    for (uint32_t j = 0; i >= statement.count && j < variables.count; j++)
      if (module_spend(module, COST_LOOKUP))
        u32_append(&claim->groups, (Variable[]){variables.items[j], op_get_handle(op), 0}, 3);
    vec_push(&variables, op_get_handle(op));
  }
}

void stated_build_claim(const PartialProof *partial, const Step *step, Premises premises,
                        StatedClaim *claim) {
  const ParsedCommand *draft = &partial->module->draft;
  Claim theorem = get_parsed_claim(draft);
  uint32_t start = find_conclusion_start(partial->module, theorem.code);
  claim->code.count = claim->groups.count = claim->numbers.count = 0;
  bool has_hypotheses = premises != PREMISES_STATED;
  u32_append(&claim->code, theorem.code.words, has_hypotheses ? start : 0);
  u32_append(&claim->groups, theorem.groups.words, theorem.groups.count);
  for (uint32_t number = 1; number <= partial->stated.count; number++) {
    const StatedStep *stated = get_stated_step(partial, number);
    if (stated->hole.range.start >= step->range.start)
      break;
    if (!stated->is_proved && premises == PREMISES_PROVED)
      continue;
    Slice formula = get_stated_formula(draft, number);
    u32_append(&claim->code, formula.words, formula.count);
    vec_push(&claim->numbers, number);
  }
  Slice conclusion = step->stated ? get_stated_formula(draft, step->stated)
                                  : (Slice){theorem.code.words + start, theorem.code.count - start};
  u32_append(&claim->code, conclusion.words, conclusion.count);
  claim->hypothesis_count = (has_hypotheses ? theorem.hypothesis_count : 0) + claim->numbers.count;
  module_spend(partial->module, claim->code.count);
  add_auxiliary_pairs(partial->module, theorem.code, claim);
}

void stated_free_claim(StatedClaim *claim) {
  vec_free(&claim->code);
  vec_free(&claim->groups);
  vec_free(&claim->numbers);
}

/* The offset of the last hole that is not a hint, or 0. */
static uint32_t find_last_open_hole(const PartialProof *partial) {
  for (uint32_t i = partial->steps.count; i-- > 0;) {
    const Step *step = &partial->steps.items[i];
    if (step->op == STEP_HOLE && !is_hint(partial, step))
      return step->range.start;
  }
  return 0;
}

/* Appends to `out` the steps at `indices`, which fill one position in the source. Each citation is
   replaced by the steps of its proof, which end at `ends[number]`. */
static void append_expanded(PartialProof *partial, Range indices, const uint32_t *ends,
                            Steps *out) {
  const Step *steps = partial->steps.items, *target = &steps[indices.start];
  /* Pairs of a step's index and the stated step that it ends, with the next step on top. */
  SCOPED_VEC U32Vector worklist = {};
  for (uint32_t i = indices.end; i-- > indices.start;)
    u32_append(&worklist, (uint32_t[]){i, steps[i].stated}, 2);
  for (uint32_t first = out->count; worklist.count > 0 && out->count <= MAX_EXPANDED_STEPS;) {
    uint32_t stated = vec_pop(&worklist);
    Step step = steps[vec_pop(&worklist)];
    if (step.cited) {
      uint32_t last = ends[step.cited];
      get_stated_step(partial, step.cited)->is_cited = true;
      u32_append(&worklist, (uint32_t[]){last, stated ? stated : step.cited}, 2);
      for (uint32_t i = last; i > 0 && steps[i - 1].range.start == steps[last].range.start; i--)
        u32_append(&worklist, (uint32_t[]){i - 1, 0}, 2);
      continue;
    }
    step.stated = stated;
    step.range = target->range;
    step.first_item = target->first_item;
    step.item_count = out->count == first ? target->item_count : 0;
    vec_push(out, step);
  }
}

bool stated_expand(PartialProof *partial) {
  if (partial->stated.count == 0)
    return true;
  uint32_t last_open = find_last_open_hole(partial);
  SCOPED_VEC U32Vector ends = {};
  Steps expanded = {};
  u32_fill_zeros(&ends, partial->stated.count + 1);
  for (uint32_t number = 1; number <= partial->stated.count; number++)
    get_stated_step(partial, number)->is_cited = false;
  const Step *steps = partial->steps.items;
  for (uint32_t first = 0, last = 0; last < partial->steps.count; last++) {
    if (last + 1 < partial->steps.count && steps[last + 1].range.start == steps[first].range.start)
      continue;
    const Step *step = &steps[last];
    bool is_unconsumed = is_hint(partial, step);
    ends.items[step->stated] = last;
    if (step->stated && last_open && (is_unconsumed || step->range.start < last_open))
      vec_push(&expanded, get_stated_step(partial, step->stated)->hole);
    else if (!is_unconsumed)
      append_expanded(partial, (Range){first, last + 1}, ends.items, &expanded);
    first = last + 1;
  }
  module_spend(partial->module, expanded.count * (uint64_t)COST_LOOKUP);
  if (expanded.count > MAX_EXPANDED_STEPS) {
    vec_free(&expanded);
    return false;
  }
  vec_free(&partial->steps);
  partial->steps = expanded;
  partial->are_hints_removed = last_open == 0;
  return true;
}
