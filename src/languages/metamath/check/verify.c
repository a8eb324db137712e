#include "languages/metamath/check/verify.h"

ProofResult run_proof(Database *database, StatementId theorem, const Proof *proof) {
  Verifier *verifier = &database->verifier;
  ProofResult result =
      verifier_begin(verifier, theorem, proof->citations.items, proof->citations.count);
  if (result == PROOF_OK)
    result = verifier_run(verifier, proof->steps.items, proof->steps.count);
  return result == PROOF_OK ? verifier_finish(verifier) : result;
}

static void report_syntax_error(Database *database, StatementId theorem, const Proof *proof) {
  static const char *const FORMATS[] = {
      [PROOF_SYNTAX_EMPTY] = "the proof is empty; write `?` for one that is unfinished",
      [PROOF_SYNTAX_UNKNOWN_LABEL] = "no statement has the label %q",
      [PROOF_SYNTAX_UNCLOSED_LIST] = "the label list of this compressed proof has no `)`",
      [PROOF_SYNTAX_MANDATORY_IN_LIST] =
          "%q is a mandatory hypothesis, so a compressed proof must not list it",
      [PROOF_SYNTAX_INVALID_LETTER] = "a compressed proof has only `A` to `Z` and `?`, not %q",
      [PROOF_SYNTAX_UNFINISHED_NUMBER] = "the number %q does not end with a letter from `A` to `T`",
      [PROOF_SYNTAX_NUMBER_TOO_LARGE] = "the number that starts with %q is too large",
      [PROOF_SYNTAX_MISPLACED_SAVE] = "%q must directly follow the step that it saves",
  };
  Span span =
      database_make_span(database, database_get_item(database, theorem), proof->error_range);
  report_error(&database->report,
               proof->error == PROOF_SYNTAX_UNKNOWN_LABEL ? "unknown-name" : "syntax", span,
               FORMATS[proof->error], span_get_text(span));
}

static void report_invalid_citation(Database *database, StatementId theorem, StatementId cited,
                                    Span span) {
  report_error(&database->report, "unknown-name", span,
               cited == theorem  ? "the proof of %q cannot cite that theorem itself"
               : cited > theorem ? "%q comes after this theorem, so its proof cannot cite it"
                                 : "the hypothesis %q is not active: its block has ended",
               span_get_text(span));
  if (cited != theorem)
    report_note(&database->report, database_get_label_span(database, cited), "it is stated here");
}

/* The step that a failure is reported at; for a failure of the whole proof, the last one. */
static uint32_t find_failed_step(const Verifier *verifier, const Proof *proof, ProofResult result) {
  if (result == PROOF_INCOMPLETE) {
    uint32_t index = 0;
    while (proof->steps.items[index] != STEP_UNKNOWN)
      index++;
    return index;
  }
  return min_u32(verifier->completed_step_count, proof->steps.count - 1);
}

/* `proof` has its ranges. explain/ adds the details of each of these errors. */
static void report_failure(Database *database, StatementId theorem, const Proof *proof,
                           ProofResult result) {
  static const struct {
    const char *code, *format;
  } MESSAGES[] = {
      [PROOF_INCOMPLETE] = {"incomplete", "the proof of %q is unfinished"},
      [PROOF_INVALID_STEP] = {"unknown-name", "a number in the proof of %q is out of range"},
      [PROOF_STACK_UNDERFLOW] = {"stack-underflow", "a step of %q lacks a hypothesis"},
      [PROOF_HYPOTHESIS_MISMATCH] = {"hypothesis-mismatch", "a step of %q has a wrong hypothesis"},
      [PROOF_DISTINCT_VIOLATION] = {"distinct-violation",
                                    "a step of %q has one variable on both sides of a `$d`"},
      [PROOF_STACK_SIZE] = {"stack-leftover", "the proof of %q leaves more than one result"},
      [PROOF_CONCLUSION_MISMATCH] = {"conclusion-mismatch",
                                     "the proof of %q proves another statement"},
      [PROOF_DISTINCT_MISSING] = {"distinct-missing", "the proof of %q needs a further `$d`"},
  };
  const Verifier *verifier = &database->verifier;
  const Item *item = database_get_item(database, theorem);
  if (result == PROOF_INVALID_CITATION) {
    Range range = proof->citation_ranges.items[verifier->failed_index];
    report_invalid_citation(database, theorem, proof->citations.items[verifier->failed_index],
                            database_make_span(database, item, range));
    return;
  }
  Range range = proof->step_ranges.items[find_failed_step(verifier, proof, result)];
  report_error(&database->report, MESSAGES[result].code, database_make_span(database, item, range),
               MESSAGES[result].format, database_get_label(database, theorem));
}

static bool cites_invalid_statement(const Database *database, StatementId theorem,
                                    const Proof *proof) {
  StatementId cited = proof->citations.items[database->verifier.failed_index];
  return cited < theorem && database_get_statement(database, cited)->type == STATEMENT_INVALID;
}

/* Out of line, since V8 optimizes a function only for its next call. */
OUT_OF_LINE static Verification verify_theorem(Database *database, StatementId theorem,
                                               Proof *proof) {
  StatementInfo *info = database_get_info(database, theorem);
  proof->keeps_ranges = false;
  bool is_parsed = parse_proof(proof, database, theorem);
  info->citations =
      arena_copy_items(&database->arena, proof->citations.items, proof->citations.count);
  info->citation_count = proof->citations.count;
  ProofResult result = is_parsed ? run_proof(database, theorem, proof) : PROOF_OK;
  if (!budget_is_ok(&database->session->budget))
    return VERIFICATION_PENDING;
  if (is_parsed && result == PROOF_OK)
    return VERIFICATION_PASSED;
  if (result == PROOF_INVALID_CITATION && cites_invalid_statement(database, theorem, proof))
    return VERIFICATION_SKIPPED;
  proof->keeps_ranges = true;
  if (parse_proof(proof, database, theorem))
    report_failure(database, theorem, proof, result);
  else
    report_syntax_error(database, theorem, proof);
  report_attach(&database->report, &(ProofFailure){theorem, result}, sizeof(ProofFailure));
  return result == PROOF_INCOMPLETE ? VERIFICATION_INCOMPLETE : VERIFICATION_FAILED;
}

/* The statements that a proof cites precede it, so their statuses are known. */
static TheoremStatus compute_status(const Database *database, const StatementInfo *info,
                                    bool has_earlier_failure) {
  if (info->verification != VERIFICATION_PASSED)
    return info->verification == VERIFICATION_SKIPPED ? STATUS_RESTS_ON_FAILED : STATUS_FAILED;
  for (uint32_t i = 0; has_earlier_failure && i < info->citation_count; i++)
    if (database_get_info(database, info->citations[i])->status != STATUS_PROVED)
      return STATUS_RESTS_ON_FAILED;
  return STATUS_PROVED;
}

void verify_proofs(Database *database) {
  Session *session = database->session;
  Proof proof = {};
  bool has_failure = false;
  for (StatementId id = 1; id <= database_count_statements(database); id++) {
    StatementInfo *info = database_get_info(database, id);
    StatementType type = database_get_statement(database, id)->type;
    if (info->has_syntax_error) {
      info->verification = VERIFICATION_FAILED;
    } else if (type != STATEMENT_THEOREM) {
      info->verification = type == STATEMENT_INVALID ? VERIFICATION_SKIPPED : VERIFICATION_PASSED;
    } else if (info->verification != VERIFICATION_PASSED && budget_is_ok(&session->budget)) {
      session->progress = database_get_label_span(database, id);
      info->verification = verify_theorem(database, id, &proof);
    }
    info->status = compute_status(database, info, has_failure);
    has_failure |= info->status != STATUS_PROVED;
  }
  proof_free(&proof);
}
