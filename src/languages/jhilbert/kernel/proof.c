/* The proof machine. */
#include "languages/jhilbert/kernel/state.h"

/* Finds the one assignment under which the pending expressions are the mandatory variables and
   the top of the stack is the hypotheses. */
static ProofError find_assignment(Kernel *kernel, const StatementEntry *used, uint32_t *index) {
  const uint32_t *hypotheses = used->hypotheses, *mandatory = used->mandatory;
  const Slot *slots = used->template.slots;
  Expr *substitution = template_begin(kernel, &used->template);
  if (!substitution)
    return ERROR_REJECTED;
  for (uint32_t i = 0; i < kernel->operands.count; i++) {
    Expr operand = substitution[mandatory[i]] = kernel->operands.items[i];
    *index = i;
    if (!kernel_require_same_kind(kernel, kernel->nodes.items[operand].kind,
                                  slots[mandatory[i] - 1].kind))
      return ERROR_MANDATORY_KIND;
  }
  if (used->hypothesis_count == 0)
    return ERROR_NONE;
  if (kernel->stack.count < used->hypothesis_count)
    return ERROR_UNDERFLOW;
  const Expr *proved = &kernel->stack.items[kernel->stack.count - used->hypothesis_count];
  for (uint32_t i = 0; i < used->hypothesis_count; i++)
    if (!template_assign_root(kernel, &used->template, hypotheses[i], proved[i]))
      return ERROR_HYPOTHESIS;
  return template_match(kernel, &used->template, used->template.hypothesis_cells)
             ? ERROR_NONE
             : ERROR_HYPOTHESIS;
}

static bool require_pairs(Kernel *kernel, const StatementEntry *used, uint32_t step) {
  const Slot *slots = used->template.slots;
  const Expr *substitution = kernel->substitution.items;
  for (uint32_t i = 0; i < used->pair_count; i++) {
    if (!budget_spend(kernel->budget, COST_LOOKUP))
      return false;
    SlotPair pair = used->pairs[i];
    vec_push(&kernel->obligations,
             (Obligation){{substitution[pair.first], substitution[pair.second]},
                          {slots[pair.first - 1].variable, slots[pair.second - 1].variable},
                          step,
                          .hidden = i >= used->written_pair_count});
  }
  return true;
}

/* stack: … hypotheses -> … conclusion, under the same assignment; the pending list is used up. */
static ProofError use_statement(Kernel *kernel, Statement statement, Verdict *verdict) {
  const StatementEntry *used = &kernel->statements.items[statement];
  if (kernel->operands.count != used->mandatory_count)
    return ERROR_MANDATORY_COUNT;
  ProofError fault = find_assignment(kernel, used, &verdict->index);
  if (fault)
    return fault;
  template_build(kernel, &used->template);
  if (!require_pairs(kernel, used, verdict->step))
    return ERROR_REJECTED;
  kernel->operands.count = 0;
  kernel->stack.count -= used->hypothesis_count;
  vec_push(&kernel->stack, kernel->substitution.items[used->conclusion]);
  if (!is_established(used))
    vec_push(&kernel->unproved_citations, statement);
  return ERROR_NONE;
}

static ProofError use_hypothesis(Kernel *kernel, uint32_t index) {
  if (index + 1 >= kernel->roots.count)
    return ERROR_REJECTED;
  if (kernel->operands.count > 0)
    return ERROR_EXPRESSION_BEFORE_HYPOTHESIS;
  vec_push(&kernel->stack, kernel->roots.items[index]);
  return ERROR_NONE;
}

static ProofError run_proof(Kernel *kernel, Slice proof, Verdict *verdict) {
  for (uint32_t step = 0; (verdict->step = step) < proof.count; step++) {
    Op op = proof.words[step];
    ProofError fault = ERROR_NONE;
    if (op_get_type(op) == OP_STATEMENT) {
      fault = use_statement(kernel, op_get_handle(op), verdict);
    } else if (op_get_type(op) == OP_HYPOTHESIS) {
      fault = use_hypothesis(kernel, op_get_handle(op));
    } else {
      uint32_t end = store_expressions(kernel, proof.words, step, proof.count);
      if (end < proof.count && op_get_type(proof.words[end]) <= OP_TERM)
        return ERROR_REJECTED;
      step = end - 1;
    }
    if (fault)
      return fault;
  }
  return ERROR_NONE;
}

/* A proof ends with exactly one result and no expression pending. */
static ProofError finish_proof(Kernel *kernel) {
  if (kernel->stack.count != 1 || kernel->operands.count > 0)
    return ERROR_LEFTOVER;
  bool concluded = match_conclusion(kernel, kernel->stack.items[0], vec_last(&kernel->roots));
  return concluded ? ERROR_NONE : ERROR_CONCLUSION;
}

Verdict kernel_check_proof(Kernel *kernel, Claim claim, Slice proof) {
  Verdict verdict = {.fault = ERROR_REJECTED};
  if (!store_claim(kernel, claim) || !budget_spend(kernel->budget, proof.count))
    return verdict;
  verdict.fault = run_proof(kernel, proof, &verdict);
  if (!verdict.fault)
    verdict.fault = finish_proof(kernel);
  check_obligations(kernel, verdict.fault ? 0 : kernel->stack.items[0], proof.count);
  if (kernel->unmet.count > 0) {
    verdict.fault = ERROR_DISTINCT;
    if (kernel->unmet.items[0].reason >= VIOLATION_CAPTURED)
      verdict.step = kernel->unmet.items[0].step;
  }
  if (!budget_is_ok(kernel->budget))
    verdict.fault = ERROR_REJECTED;
  if (verdict.fault)
    kernel->hidden_pairs.count = 0; /* they would only cause further errors where it is cited */
  else if (kernel->unproved_citations.count > 0)
    verdict.status = STATEMENT_DEPENDS_ON_FAILED;
  else
    verdict.status = STATEMENT_PROVED;
  kernel->status = verdict.status;
  return verdict;
}

bool kernel_is_fixed(const Kernel *kernel, Variable variable) {
  Expr expr = kernel->variables.items[variable].expr;
  return expr && get_local(kernel, expr)->fixed;
}

bool kernel_try_statement(Kernel *kernel, Statement statement) {
  const StatementEntry *entry = &kernel->statements.items[statement];
  uint32_t index;
  return kernel->has_claim && kernel->operands.count <= entry->mandatory_count &&
         find_assignment(kernel, entry, &index) == ERROR_NONE;
}
