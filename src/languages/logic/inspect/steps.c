/* The derivation of a proven statement, from the kernel's record of how each was first proven. */
#include <stdlib.h>

#include "base/memory/sorted.h"
#include "base/protocol/operations.h"
#include "languages/logic/check/verdict.h"
#include "languages/logic/explain/display.h"

typedef struct {
  Phrase statement;
  uint32_t token;
} Target;

static Target make_target(Value value, uint32_t token) {
  return (Target){value.sort == IS_STATEMENT ? value.handle : 0, token};
}

static Target find_assertion(Machine *m, Str expected) {
  Target found = {};
  SCOPED_VEC Text name = {};
  for (uint32_t token = 1; token < m->program.tokens.count && !found.statement; token++) {
    if (get_symbol(m, token) != SYMBOL_ASSERT)
      continue;
    name.count = 0;
    write_assertion_name(m, token, &name);
    if (!budget_spend(m->budget, COST_OUTPUT + (uint64_t)name.count * COST_LOOKUP))
      break;
    if (str_equal(text_to_str(&name), expected))
      found = make_target(m->traces[token].value, token);
  }
  return found;
}

/* A name at the top; else the first assertion so written; else the first such name anywhere. */
static Target find_named(Machine *m, Str expected) {
  const Binding *bindings = m->scopes.bindings.items;
  Name name = names_find(&m->program.names, expected);
  Binding top = bindings[find_binding(m, TOP_SCOPE, name)];
  Target found = make_target(top.value, top.first);
  if (!found.statement)
    found = find_assertion(m, expected);
  for (uint32_t i = 1; i < m->scopes.bindings.count && !found.statement; i++)
    if (bindings[i].name == name)
      found = make_target(bindings[i].value, bindings[i].first);
  return found;
}

/* The last `⊦` at or before `token`, or 0. */
static uint32_t find_preceding_assertion(Machine *m, uint32_t token) {
  if (!m->assertions.count) {
    vec_push(&m->assertions, 0);
    for (uint32_t i = 1; i < m->program.tokens.count && budget_spend(m->budget, COST_STEP); i++)
      if (get_symbol(m, i) == SYMBOL_ASSERT)
        vec_push(&m->assertions, i);
  }
  return m->assertions.items[u32_count_below(&m->assertions, token + 1) - 1];
}

/* Within an assertion, the statement asserted; elsewhere, the one at the cursor. */
static Target find_at_cursor(Machine *m) {
  uint32_t offset = session_get_cursor(m->session, m->program.file),
           token = find_token_at_cursor(m);
  uint32_t sign = find_preceding_assertion(m, program_find_token_before(&m->program, offset));
  Trace trace = m->traces[sign];
  if (sign && trace.value.sort && offset <= get_token(m, trace.detail).end)
    return make_target(trace.value, sign);
  return make_target(m->traces[token].value, token);
}

static void write_substitution(Machine *m, Matcher *matcher, Theorem theorem) {
  if ((theorem.rule != RULE_SUBSTITUTION && theorem.rule != RULE_INSTANCE) ||
      !match_instance(matcher, kernel_get_theorem(m->kernel, theorem.premises[0]).statement,
                      theorem.statement))
    return;
  for (uint32_t i = 0; i < matcher->variables.count && budget_is_ok(m->budget); i++) {
    Phrase variable = matcher->variables.items[i], value = match_get_value(matcher, variable);
    if (value != variable)
      reply_labelled_expression(m->session, get_variable_name(m, variable),
                                display_phrase(m, value));
  }
}

/* `theorems` are those of the table, in ascending order. */
static uint32_t get_step_number(const U32Vector *theorems, uint32_t number) {
  return u32_count_below(theorems, number) + 1;
}

static void write_step(Machine *m, Matcher *matcher, uint32_t number, const U32Vector *theorems) {
  Text *out = &m->session->reply.value;
  Theorem theorem = kernel_get_theorem(m->kernel, number);
  uint32_t proof_token = m->proved_at.items[number];
  reply_begin_step(m->session, get_step_number(theorems, number),
                   make_str(get_rule_name(theorem.rule)),
                   theorem.premises[0] ? ROLE_KEYWORD : ROLE_STATEMENT,
                   proof_token ? get_span(m, proof_token) : NO_SPAN);
  json_begin_array(out, "substitution");
  write_substitution(m, matcher, theorem);
  json_end_array(out);
  json_begin_array(out, "from");
  for (uint32_t i = 0; i < COUNT_OF(theorem.premises) && theorem.premises[i]; i++)
    json_add_number(out, nullptr, get_step_number(theorems, theorem.premises[i]));
  json_end_array(out);
  json_add_expression(m->session, out, "result", display_phrase(m, theorem.statement));
  json_end_object(out);
}

static int compare_u32(const void *a, const void *b) {
  uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
  return (first > second) - (first < second);
}

/* The theorem `last` and all that it depends on, in the order in which they were proven. */
static U32Vector list_needed_theorems(Machine *m, uint32_t last) {
  U32Vector needed = {};
  SCOPED(map_free) Map seen = {};
  vec_push(&needed, last);
  for (uint32_t next = 0; next < needed.count && budget_spend(m->budget, COST_LOOKUP); next++) {
    Theorem theorem = kernel_get_theorem(m->kernel, needed.items[next]);
    for (uint32_t i = 0; i < COUNT_OF(theorem.premises); i++) {
      if (!theorem.premises[i] || map_get(&seen, theorem.premises[i]))
        continue;
      map_put(&seen, theorem.premises[i], true);
      vec_push(&needed, theorem.premises[i]);
    }
  }
  qsort(needed.items, needed.count, sizeof *needed.items, compare_u32);
  return needed;
}

static void write_steps(Machine *m, uint32_t last) {
  SCOPED_VEC U32Vector theorems = list_needed_theorems(m, last);
  SCOPED(matcher_free) Matcher matcher = {.phrases = &m->phrases};
  for (uint32_t i = 0; i < theorems.count && budget_spend(m->budget, 6 * COST_OUTPUT); i++)
    write_step(m, &matcher, theorems.items[i], &theorems);
}

/* An assertion's own assumptions; for a name, those of its value that have had a warning. */
static Assumes get_assumes(const Machine *m, Target target) {
  if (get_symbol(m, target.token) == SYMBOL_ASSERT)
    return make_assumes(m->traces[target.token].unchecked);
  uint32_t binding =
      get_symbol(m, target.token) == SYMBOL_WORD ? m->traces[target.token].detail : 0;
  Unchecked unchecked = get_binding(m, binding).value.unchecked;
  if (unchecked.dropped && !m->dropped.items[unchecked.dropped - 1].assertion)
    unchecked.dropped = 0;
  return make_assumes(unchecked);
}

/* A statement has failed only if the program needed it to be proven. */
static TheoremStatus get_status(const Machine *m, Phrase statement) {
  if (kernel_get_number(m->kernel, statement))
    return STATUS_PROVED;
  ErrorKind kind = m->error.kind;
  bool needed = kind == ERROR_UNPROVEN || kind == ERROR_UNPROVEN_IMPLICATION ||
                kind == ERROR_UNPROVEN_ANTECEDENT;
  return needed && m->error.phrase == statement ? STATUS_FAILED : STATUS_WELL_FORMED;
}

static void begin_response(Machine *m, Target target, TheoremStatus status) {
  constexpr uint32_t MAX_NODES = 30;
  Token token = get_token(m, target.token);
  Binding binding = {};
  if (token.symbol == SYMBOL_WORD)
    binding = get_binding(m, m->traces[target.token].detail);
  SCOPED_VEC Text name = {};
  if (token.symbol == SYMBOL_ASSERT)
    write_assertion_name(m, target.token, &name);
  else if (binding.value.sort == IS_STATEMENT)
    text_append(&name, get_text(m, target.token));
  else
    expression_write_text(&name, display_phrase(m, target.statement), MAX_NODES);
  Assumes assumes = get_assumes(m, target);
  reply_begin_theorem_result(m->session, text_to_str(&name),
                             downgrade_status(m->session, status, assumes),
                             get_span(m, target.token));
  json_add_assumes(&m->session->reply.value, assumes);
}

void handle_steps(Session *session, File *file) {
  Machine *m = get_printable_machine(session, file);
  if (!budget_is_ok(m->budget))
    return;
  Target target = request_has(&session->request, "name")
                      ? find_named(m, request_get_str(&session->request, "name"))
                      : find_at_cursor(m);
  if (!target.statement)
    return;
  uint32_t number = kernel_get_number(m->kernel, target.statement);
  Text *out = &session->reply.value;
  expression_graph_begin_table(&session->reply.graph);
  begin_response(m, target, get_status(m, target.statement));
  json_add_raw(out, "hypotheses", STR("[]"));
  json_add_expression(session, out, "goal", display_phrase(m, target.statement));
  json_begin_array(out, "steps");
  if (number)
    write_steps(m, number);
  json_end_array(out);
  json_end_object(out);
}
