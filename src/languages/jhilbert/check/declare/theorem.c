/* A theorem is recorded whether or not its proof holds, so that later ones can still be checked. */
#include "languages/jhilbert/check/declare/theorem.h"
#include "languages/jhilbert/check/link/binders.h"
#include "languages/jhilbert/check/link/guesses.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/lookup.h"

static void list_uses(Module *module, Command *command, Slice proof) {
  U32Vector *cited = &module->reading.cited;
  cited->count = 0;
  vec_reserve(cited, proof.count);
  for (uint32_t i = 0; i < proof.count; i++)
    if (op_get_type(proof.words[i]) == OP_STATEMENT)
      cited->items[cited->count++] = op_get_handle(proof.words[i]);
  command->uses = module_copy_words(module, cited);
}

const Violation *find_worst_violation(const Module *module) {
  uint32_t count;
  const Violation *violation = kernel_get_violations(module->kernel, &count),
                  *most_severe = violation;
  for (uint32_t i = 1; i < count; i++)
    if (violation[i].reason > most_severe->reason)
      most_severe = &violation[i];
  return most_severe;
}

typedef struct {
  const char *code, *message;
} ErrorText;

static const ErrorText PROOF_ERRORS[] = {
    [ERROR_EXPRESSION_BEFORE_HYPOTHESIS] = {"mandatory-count", "an expression is left unused"},
    [ERROR_MANDATORY_COUNT] = {"mandatory-count", "a step has the wrong number of expressions"},
    [ERROR_MANDATORY_KIND] = {"kind-mismatch", "a step has an expression of the wrong kind"},
    [ERROR_UNDERFLOW] = {"stack-underflow", "a step needs more results than the stack holds"},
    [ERROR_HYPOTHESIS] = {"hypothesis-mismatch", "a step's hypotheses do not match the stack"},
    [ERROR_LEFTOVER] = {"stack-leftover", "the proof does not end with exactly one result"},
    [ERROR_CONCLUSION] = {"conclusion-mismatch", "the result is not the claim"},
    [ERROR_DISTINCT] = {"distinct-missing", "a distinct pair is not declared"},
};

static const ErrorText VIOLATION_ERRORS[] = {
    [VIOLATION_UNDECLARED] = {"distinct-missing", "a distinct pair is not declared"},
    [VIOLATION_UNBOUND] = {"unbound-dummy", "a dummy that must be bound is free"},
    [VIOLATION_NAMELESS] = {"distinct-missing", "a distinct pair cannot be declared"},
    [VIOLATION_FOLDED] = {"distinct-missing", "a dummy hides a distinct pair"},
    [VIOLATION_RENAMED] = {"dummy-captured", "a variable that is not simply bound becomes a dummy"},
    [VIOLATION_CAPTURED] = {"dummy-captured", "a step captures a dummy"},
    [VIOLATION_SAME] = {"distinct-violation", "a step needs a variable to be distinct from itself"},
};

/* The error is decided and complete here. An explanation only adds details. */
static void report_proof_error(Module *module, Verdict verdict, Slice proof) {
  const ParsedCommand *draft = &module->draft;
  if (verdict.fault == ERROR_REJECTED)
    return; /* the reader lets nothing ill-formed through, so this is a limit */
  const Violation *violation =
      verdict.fault == ERROR_DISTINCT ? find_worst_violation(module) : nullptr;
  ErrorText error_text =
      violation ? VIOLATION_ERRORS[violation->reason] : PROOF_ERRORS[verdict.fault];
  uint32_t step = violation ? violation->step : verdict.step;
  Word name = draft->words.items[0];
  add_error(module, error_text.code,
            step < proof.count ? draft->ranges.items[draft->claim_length + step] : name.range,
            "in the proof of %n, %s", name.name, error_text.message);
  record_finding(module, (Finding){.type = FINDING_PROOF});
}

/* Each hole is an error. With none, the first `_` is. */
static void report_gaps(Module *module, Slice proof) {
  const ParsedCommand *draft = &module->draft;
  Op gap = draft->hole_count ? STEP_HOLE : STEP_BLANK;
  for (uint32_t i = 0; i < proof.count; i++) {
    if (proof.words[i] != gap)
      continue;
    add_error(module, "incomplete", draft->ranges.items[draft->claim_length + i],
              gap == STEP_HOLE ? "the proof of %n has a hole"
                               : "the proof of %n has an expression that is still to be filled in",
              draft->words.items[0].name);
    record_finding(module, (Finding){.type = FINDING_PROOF});
    if (gap == STEP_BLANK)
      return;
  }
}

static Statement check_proof(Module *module, Command *command, bool was_parsed) {
  const ParsedCommand *draft = &module->draft;
  Slice proof = get_parsed_proof(draft, draft->items.count);
  Verdict verdict = kernel_check_proof(module->kernel, get_parsed_claim(draft), proof);
  Statement statement = kernel_add_theorem(module->kernel);
  list_uses(module, command, proof);
  /* The kernel stops at the first gap, and a proof that has gaps may leave out expressions too. */
  bool has_gaps = draft->hole_count + draft->blank_count > 0;
  bool is_wrong =
      verdict.fault &&
      !(has_gaps && (verdict.fault == ERROR_REJECTED || verdict.fault == ERROR_MANDATORY_COUNT));
  /* A proof gets one error. A wrong step before the offset where parsing stopped takes precedence.
   */
  if (!was_parsed && is_wrong && verdict.step < proof.count)
    report_truncate(&module->report, command->diagnostics_end);
  if (is_wrong && (was_parsed || verdict.step < proof.count))
    report_proof_error(module, verdict, proof);
  if (has_gaps && was_parsed)
    report_gaps(module, proof);
  command->statement = statement;
  command->proved = was_parsed && statement && verdict.status != STATEMENT_FAILED;
  if (command->proved) {
    binders_record(module);
    report_guesses(module, draft->words.items[0].name, draft->words.items[0].range);
  }
  return statement;
}

void declare_theorem(Module *module, bool was_parsed) {
  const ParsedCommand *draft = &module->draft;
  Command *command = module_get_command(module);
  Word name = draft->words.items[0];

  Statement statement = draft->stated ? check_proof(module, command, was_parsed) : 0;
  Symbol *theorem = lookup_declare(module, name, SYMBOL_THEOREM);
  if (!theorem || !statement)
    return;
  theorem->written = module_copy_claim(module, get_parsed_claim(draft));
  module_set_handle(module, theorem, statement);
}
