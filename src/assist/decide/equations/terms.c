#include "assist/decide/equations/terms.h"

FlatTerm flat_make_term(FlatTerms *terms, FlatEntry shape, const FlatTerm *arguments) {
  uint32_t words[2 + MAX_TERM_ARITY] = {shape.head, shape.kind};
  shape.size = 1;
  shape.variable_mask = is_flat_variable(shape) ? 1U << get_head_id(shape.head) : 0;
  for (uint32_t i = 0; i < shape.arity; i++) {
    words[2 + i] = arguments[i];
    shape.size += flat_get_entry(terms, arguments[i]).size;
    shape.variable_mask |= flat_get_entry(terms, arguments[i]).variable_mask;
  }
  if (shape.size > MAX_TERM_SIZE) {
    terms->has_overflowed = true;
    return words[2];
  }
  graph_spend(terms->graph, 2 * COST_LOOKUP);
  FlatTerm term = tuples_intern(&terms->tuples, words, 2 + shape.arity);
  if (term > terms->entries.count) {
    graph_spend(terms->graph, COST_RECORD);
    shape.arguments = tuple_get_words(&terms->tuples, term) + 2;
    vec_push(&terms->entries, shape);
  }
  return term;
}

FlatTerm flat_make_variable(FlatTerms *terms, uint32_t index, KindId kind) {
  return flat_make_term(terms, (FlatEntry){make_head(HEAD_UNKNOWN, index), .kind = kind}, nullptr);
}

FlatTerm flat_replace_argument(FlatTerms *terms, FlatTerm term, uint32_t index, FlatTerm argument) {
  FlatEntry entry = flat_get_entry(terms, term);
  FlatTerm arguments[MAX_TERM_ARITY] = {};
  for (uint32_t i = 0; i < entry.arity; i++)
    arguments[i] = i == index ? argument : entry.arguments[i];
  return flat_make_term(terms, entry, arguments);
}

FlatTerm flat_substitute(FlatTerms *terms, FlatTerm term, const FlatSubstitution *substitution) {
  FlatEntry entry = flat_get_entry(terms, term);
  if (!entry.variable_mask)
    return term;
  if (is_flat_variable(entry)) {
    FlatTerm value = substitution->values[get_head_id(entry.head)];
    return value ? value : term;
  }
  FlatTerm arguments[MAX_TERM_ARITY] = {};
  for (uint32_t i = 0; i < entry.arity; i++)
    arguments[i] = flat_substitute(terms, entry.arguments[i], substitution);
  return flat_make_term(terms, entry, arguments);
}

bool flat_match(FlatTerms *terms, FlatTerm pattern, FlatTerm term, FlatSubstitution *substitution) {
  FlatEntry general = flat_get_entry(terms, pattern), specific = flat_get_entry(terms, term);
  graph_spend(terms->graph, COST_STEP);
  if (!general.variable_mask)
    return pattern == term;
  if (is_flat_variable(general)) {
    FlatTerm *value = &substitution->values[get_head_id(general.head)];
    if (!*value && general.kind == specific.kind)
      *value = term;
    return *value == term;
  }
  bool matches = general.head == specific.head && general.size <= specific.size;
  for (uint32_t i = 0; matches && i < general.arity; i++)
    matches = flat_match(terms, general.arguments[i], specific.arguments[i], substitution);
  return matches;
}

/* `variable` is unbound. */
static bool bind_variable(FlatTerms *terms, FlatTerm variable, FlatTerm term,
                          FlatSubstitution *substitution) {
  FlatTerm value = flat_substitute(terms, term, substitution);
  FlatEntry entry = flat_get_entry(terms, variable), value_entry = flat_get_entry(terms, value);
  if (value_entry.variable_mask & entry.variable_mask || value_entry.kind != entry.kind)
    return value == variable;
  FlatSubstitution binding = {};
  binding.values[get_head_id(entry.head)] = value;
  for (uint32_t i = 0; i < MAX_TERM_VARIABLES; i++)
    if (substitution->values[i])
      substitution->values[i] = flat_substitute(terms, substitution->values[i], &binding);
  substitution->values[get_head_id(entry.head)] = value;
  return graph_spend(terms->graph, COST_LOOKUP) && !terms->has_overflowed;
}

bool flat_unify(FlatTerms *terms, FlatTerm a, FlatTerm b, FlatSubstitution *substitution) {
  if (is_flat_variable(flat_get_entry(terms, a)))
    a = flat_substitute(terms, a, substitution);
  if (is_flat_variable(flat_get_entry(terms, b)))
    b = flat_substitute(terms, b, substitution);
  FlatEntry first = flat_get_entry(terms, a), second = flat_get_entry(terms, b);
  if (a == b)
    return true;
  if (is_flat_variable(first))
    return bind_variable(terms, a, b, substitution);
  if (is_flat_variable(second))
    return bind_variable(terms, b, a, substitution);
  bool unifies = graph_spend(terms->graph, COST_STEP) && first.head == second.head;
  for (uint32_t i = 0; unifies && i < first.arity; i++)
    unifies = flat_unify(terms, first.arguments[i], second.arguments[i], substitution);
  return unifies;
}

void flat_number_variables(FlatTerms *terms, FlatTerm term, FlatSubstitution *renaming,
                           uint32_t *next_index) {
  FlatEntry entry = flat_get_entry(terms, term);
  if (is_flat_variable(entry) && !renaming->values[get_head_id(entry.head)])
    renaming->values[get_head_id(entry.head)] =
        flat_make_variable(terms, (*next_index)++, entry.kind);
  for (uint32_t i = 0; entry.variable_mask && i < entry.arity; i++)
    flat_number_variables(terms, entry.arguments[i], renaming, next_index);
}

void flat_free_terms(FlatTerms *terms) {
  tuples_free(&terms->tuples);
  vec_free(&terms->entries);
}
