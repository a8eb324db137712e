/* Words, assignment, import and export. */
#include "languages/logic/check/evaluate.h"

static bool record_reference(Machine *m, uint32_t token, uint32_t binding) {
  m->traces[token].detail = binding;
  record_trace(m, token, get_binding(m, binding).value);
  return true;
}

Value evaluate_word(Machine *m, uint32_t token) {
  uint32_t binding = m->traces[token].detail =
      find_binding(m, m->scope, get_token(m, token).detail);
  if (binding)
    return get_binding(m, binding).value;
  Sort sort = is_logical_word(get_text(m, token)) ? SORT_STATEMENT : SORT_TERM;
  Name name = get_token(m, token).detail;
  Value variable = make_value(m, phrase_make_variable(&m->phrases, sort, name));
  variable.unchecked.look_alike = m->look_alikes.items[name];
  return variable;
}

static bool report_duplicate(Machine *m, uint32_t token, uint32_t binding, const char *where) {
  add_error(m, "duplicate-name", get_span(m, token), "%q already has a value %s",
            get_text(m, token), where);
  uint32_t first = get_binding(m, binding).first;
  if (first)
    add_note(m, get_span(m, first), "it was assigned here, and names never change");
  else
    add_note(m, NO_SPAN, "it is the number zero");
  return false;
}

bool assign_name(Machine *m, uint32_t name_token, Entry assigned) {
  Str word = get_text(m, name_token);
  if (is_logical_word(word))
    return add_error(m, "syntax", get_span(m, name_token),
                     "%q starts with `'`, so it is a logical variable and cannot be assigned",
                     word);
  uint32_t taken = find_binding(m, m->scope, get_token(m, name_token).detail);
  if (taken)
    return report_duplicate(m, name_token, taken, "here");
  Binding binding = {.name = get_token(m, name_token).detail,
                     .value = assigned.value,
                     .inherited = is_numeral(word) && !is_described(m),
                     .first = name_token,
                     .last = assigned.last};
  return budget_spend(m->budget, get_byte_cost(word.length)) &&
         record_reference(m, name_token, scope_bind(&m->scopes, m->scope, binding));
}

bool import_name(Machine *m, uint32_t name_token) {
  uint32_t parent = scope_get_parent(&m->scopes, m->scope);
  if (!parent) {
    add_error(m, "outside-block", join_spans(m, name_token - 1, name_token),
              "there is nothing to import from: this is not inside a block, `{ … }`");
    if (m->calls.count)
      add_note(m, NO_SPAN, "a function sees all the names that were there before it");
    return false;
  }
  uint32_t outer = find_binding(m, parent, get_token(m, name_token).detail),
           own = find_binding(m, m->scope, get_token(m, name_token).detail);
  if (!outer)
    return report_unknown_name(m, name_token, parent, "in the namespace around this block");
  Binding binding = get_binding(m, outer);
  if (!budget_spend(m->budget, (uint64_t)binding.value.length * COST_STEP))
    return false;
  if (own && !are_values_equal(&m->cells, get_binding(m, own).value, binding.value))
    return report_duplicate(m, name_token, own, "here");
  if (!own || (binding.inherited && !get_binding(m, own).inherited))
    own = scope_bind(&m->scopes, m->scope, binding);
  return record_reference(m, name_token, own);
}

bool export_name(Machine *m, uint32_t name_token) {
  uint32_t own = find_binding(m, m->scope, get_token(m, name_token).detail),
           parent = scope_get_parent(&m->scopes, m->scope);
  if (!own)
    return report_unknown_name(m, name_token, m->scope, "here");
  if (!parent && is_described(m))
    return add_error(m, "outside-block", join_spans(m, name_token - 1, name_token),
                     "there is nowhere to export to: this is not inside a block, `{ … }`");
  Binding binding = get_binding(m, own);
  if (parent) {
    uint32_t taken = find_binding(m, parent, get_token(m, name_token).detail);
    if (taken)
      return report_duplicate(m, name_token, taken, "in the namespace around this block");
    scope_bind(&m->scopes, parent, binding);
  }
  if (!binding.inherited && !is_described(m)) {
    binding.inherited = true;
    own = scope_bind(&m->scopes, m->scope, binding);
  }
  return record_reference(m, name_token, own);
}
