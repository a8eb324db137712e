/* The pass over a program's tokens, and the operations that it calls. Each takes the index of its
   token; one that returns no value has reported an error, or exceeded a limit. */
#pragma once

#include "languages/logic/check/machine.h"

void evaluate_program(Machine *m);

/* stack.c */

/* Records the value of `token`, and attributes to it all theorems proven since the last call. */
void record_trace(Machine *m, uint32_t token, Value value);

/* Replaces the top `taken` entries with the value of the tokens from `first` to `last`, then does
   what that triggers: a binder, a match or a call. False for no value. */
bool push_value(Machine *m, uint32_t taken, Value value, uint32_t first, uint32_t last);

/* Checks that no operator is pending, since the tokens `first` to `last` produced no value. */
bool check_none_pending(Machine *m, uint32_t first, uint32_t last);

/* Counts one more open bracket or call against the nesting limit. */
bool enter_nesting(Machine *m);

/* Ends the innermost call, with a value or without. */
bool leave_call(Machine *m, Value result);

typedef enum { REDUCE_FAILED, REDUCE_DONE, REDUCE_RETURNED } Reduction;

/* Applies the pending operators up to `level`, while their operands have the right sorts. */
Reduction reduce_stack(Machine *m, Level level);

/* names.c */

Value evaluate_word(Machine *m, uint32_t token);
bool assign_name(Machine *m, uint32_t name_token, Entry assigned);
bool import_name(Machine *m, uint32_t name_token);
bool export_name(Machine *m, uint32_t name_token);

/* phrases.c */

/* An operator of phrases, sugar included. `left` is a quantifier's binder, and 0 for a prefix. */
Value build_value(Machine *m, uint32_t token, Phrase left, Phrase right);
Value take_part(Machine *m, uint32_t token, Entry whole);

/* `arguments` is `phrase; v`, and the path is a run of the stack. */
Value cut_phrase(Machine *m, uint32_t token, Entry arguments, const Entry *path, uint32_t length);

/* rules.c */

bool prove_statement(Machine *m, Span span, Phrase statement);
Value apply_modus_ponens(Machine *m, uint32_t token, Entry implication);
Value apply_substitution(Machine *m, Span span, Entry target, Entry pattern, Entry replacement);
Value apply_instantiation(Machine *m, Span span, Entry quantified, Entry term);
Value apply_distribution(Machine *m, uint32_t token, Entry quantified);
Value generalize_vacuously(Machine *m, uint32_t token, Entry statement, Entry variable);
Value apply_schema(Machine *m, uint32_t token, Entry arguments);
Value match_phrases(Machine *m, uint32_t token, Entry special, Entry general);

/* output.c */

bool print_value(Machine *m, uint32_t token, Value value);

/* errors.c: the errors that several operations share. Each report_ function reports an error,
   records in the machine's `error` the data that explain/ needs for its notes, and returns false.
 */

/* An error belongs on the line of the token that fails. This is the tokens from `first` to `last`
   if they start on that line, and otherwise the failing token alone. */
Span get_error_span(const Machine *m, uint32_t failing, uint32_t first, uint32_t last);

/* The word that the entry starts with, if the entry is just that word read as a variable. */
uint32_t find_unassigned_word(const Machine *m, Entry entry);

/* `found` is no value, or none of the `expected` sorts. `side` is "before" or "after". */
bool report_operand(Machine *m, uint32_t token, Entry found, uint32_t expected, const char *side);

/* The value on top does not fit the operator under it. */
bool report_right_operand(Machine *m);

/* An operator or bracket that never gets its operand or closer. */
bool report_pending(Machine *m, Entry pending);
bool report_closer(Machine *m, uint32_t token);
bool report_unused(Machine *m);
bool report_no_value(Machine *m, uint32_t first, uint32_t last);
bool report_abandoned(Machine *m, Entry pending, Entry returning);

/* Reports the usage of `⪮`, `↺` or `✂`. */
bool report_usage(Machine *m, uint32_t token, const char *code);
bool report_not_variable(Machine *m, uint32_t token, Entry operand, Phrase found);
bool report_capture(Machine *m, Span span, Capture capture);
bool report_unknown_name(Machine *m, uint32_t token, uint32_t scope, const char *where);

bool report_unproven(Machine *m, const char *code, Span span, Phrase expected, const char *message);
