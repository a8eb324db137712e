/* The name and the value at a position, read from the traces of the run. */
#include "base/protocol/operations.h"
#include "languages/logic/check/verdict.h"
#include "languages/logic/explain/display.h"
#include "languages/logic/inspect/unevaluated.h"

static void inspect_word(Machine *m, uint32_t token) {
  Trace trace = m->traces[token];
  Binding binding = get_binding(m, trace.detail);
  NameInfo name = {.text = get_text(m, token), .role = ROLE_VARIABLE};
  if (trace.detail) {
    name.role = value_get_role(binding.value);
    name.kind = value_get_kind(binding.value);
  } else {
    name.kind = is_logical_word(name.text) ? STR("logical variable") : STR("numeric variable");
  }
  name.declaration = name.text;
  if (binding.first) {
    name.declaration = span_get_text(join_spans(m, binding.first, binding.last));
    name.declared_at = get_span(m, binding.first);
  }
  reply_name(m->session, name, get_span(m, token));
}

/* Whether a statement was proven when a token ran, and by what. */
static void reply_proven(Machine *m, Phrase statement, uint32_t theorems_then) {
  uint32_t number = kernel_get_number(m->kernel, statement);
  SCOPED_VEC Text text = {};
  if (!number) {
    text_format(&text, "no");
  } else if (!m->proved_at.items[number]) {
    text_format(&text, "yes, it is an axiom");
  } else {
    text_format(&text, "%s by %s on line %u", number <= theorems_then ? "yes," : "not yet; later,",
                get_rule_name(kernel_get_theorem(m->kernel, number).rule),
                program_get_line(&m->program, m->proved_at.items[number]));
  }
  reply_fact(m->session, "proven", text_to_str(&text));
}

static void reply_value(Machine *m, Trace trace) {
  constexpr uint32_t MAX_ELEMENTS = 50;
  Value value = trace.value;
  SCOPED_VEC Text label = {};
  if (value.sort == IS_LIST) {
    text_format(&label, "a list of %u phrase%p", value.length);
    reply_fact(m->session, "value", text_to_str(&label));
  } else if (value.sort == IS_FUNCTION) {
    reply_fact(m->session, "value", STR("a function"));
  }
  SCOPED_VEC U32Vector phrases = {};
  collect_phrases(&m->cells, value, &phrases);
  for (uint32_t i = 0; i < phrases.count && i < MAX_ELEMENTS; i++) {
    label.count = 0;
    text_format(&label, value.sort == IS_LIST ? "element %u" : "value", i + 1);
    reply_labelled_expression(m->session, text_to_str(&label), display_phrase(m, phrases.items[i]));
    if (phrase_get_sort(&m->phrases, phrases.items[i]) == SORT_STATEMENT)
      reply_proven(m, phrases.items[i], trace.theorems);
  }
}

static bool is_rule_word(const Machine *m, uint32_t token) {
  return get_token(m, token).detail == NAME_MP && is_call_symbol(get_symbol(m, token - 1));
}

/* A word that never ran has no value to show, but references and renaming need its assignment. */
static bool inspect_unevaluated(Machine *m, uint32_t token) {
  if (get_symbol(m, token) != SYMBOL_WORD || m->traces[token].value.sort || is_rule_word(m, token))
    return false;
  uint32_t assigned = find_assignment(m, token);
  if (!assigned)
    return false;
  Value value = m->traces[assigned].value;
  NameInfo name = {.text = get_text(m, token), .role = ROLE_DEFINITION};
  if (value.sort) {
    name.role = value_get_role(value);
    name.kind = value_get_kind(value);
  }
  uint32_t last = program_find_line_end(&m->program, assigned);
  name.declaration = span_get_text(join_spans(m, assigned, last));
  name.declared_at = get_span(m, assigned);
  Text *out = &m->session->reply.value;
  json_begin_object(out, nullptr);
  reply_name(m->session, name, get_span(m, token));
  json_add_raw(out, "facts", STR("[]"));
  json_end_object(out);
  return true;
}

void handle_inspect(Session *session, File *file) {
  Machine *m = get_printable_machine(session, file);
  if (!budget_is_ok(m->budget) || inspect_unevaluated(m, find_token_touching_cursor(m)))
    return;
  uint32_t token = find_token_at_cursor(m);
  if (!token)
    return;
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  if (get_symbol(m, token) == SYMBOL_WORD && !is_rule_word(m, token))
    inspect_word(m, token);
  json_begin_array(out, "facts");
  reply_value(m, m->traces[token]);
  json_end_array(out);
  json_end_object(out);
}
