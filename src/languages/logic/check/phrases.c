/* Building phrases and taking them apart. */
#include "languages/logic/check/evaluate.h"

static Phrase make_phrase(Machine *m, PhraseKind kind, Phrase left, Phrase right) {
  return phrase_make(&m->phrases, kind, left, right);
}

static Phrase make_negation(Machine *m, Phrase p) { return make_phrase(m, PHRASE_NOT, p, 0); }

static Phrase make_conjunction(Machine *m, Phrase p, Phrase q) {
  return make_negation(m, make_phrase(m, PHRASE_IMPLIES, p, make_negation(m, q)));
}

static Phrase make_disjunction(Machine *m, Phrase p, Phrase q) {
  Phrase made = make_phrase(m, PHRASE_IMPLIES, make_negation(m, p), q);
  map_put(&m->disjunctions, made, true);
  return made;
}

/* ∀v ¬whole = part + v with Z for v, or the same with * and M. */
static Phrase make_no_solution(Machine *m, uint32_t token, Phrase whole, Phrase part,
                               PhraseKind by) {
  Phrase v = phrase_make_variable(&m->phrases, SORT_TERM, by == PHRASE_SUM ? NAME_Z : NAME_M);
  if (phrase_may_contain(&m->phrases, whole, v) || phrase_may_contain(&m->phrases, part, v)) {
    add_error(m, "sugar-capture", get_span(m, token),
              "%q cannot stand beside %q, which hides a quantifier over that very variable",
              get_variable_name(m, v), get_text(m, token));
    add_note(m, NO_SPAN, "it would be captured and change the meaning: use another");
    return 0;
  }
  Phrase equation = make_phrase(m, PHRASE_EQUALS, whole, make_phrase(m, by, part, v));
  return kernel_generalize(m->kernel, v, make_negation(m, equation));
}

static Phrase build_phrase(Machine *m, uint32_t token, Phrase a, Phrase b) {
  switch (get_symbol(m, token)) {
  case SYMBOL_SUCCESSOR:
    return make_phrase(m, PHRASE_SUCCESSOR, b, 0);
  case SYMBOL_NOT:
    return make_negation(m, b);
  case SYMBOL_TIMES:
    return make_phrase(m, PHRASE_PRODUCT, a, b);
  case SYMBOL_PLUS:
    return make_phrase(m, PHRASE_SUM, a, b);
  case SYMBOL_EQUALS:
    return make_phrase(m, PHRASE_EQUALS, a, b);
  case SYMBOL_UNEQUAL:
    return make_negation(m, make_phrase(m, PHRASE_EQUALS, a, b));
  case SYMBOL_LESS:
    return make_no_solution(m, token, a, b, PHRASE_SUM);
  case SYMBOL_AT_MOST:
    return make_negation(m, make_no_solution(m, token, b, a, PHRASE_SUM));
  case SYMBOL_DIVIDES:
    return make_negation(m, make_no_solution(m, token, b, a, PHRASE_PRODUCT));
  case SYMBOL_AND:
    return make_conjunction(m, a, b);
  case SYMBOL_OR:
    return make_disjunction(m, a, b);
  case SYMBOL_IFF:
    return make_conjunction(m, make_phrase(m, PHRASE_IMPLIES, a, b),
                            make_phrase(m, PHRASE_IMPLIES, b, a));
  case SYMBOL_IMPLIES:
    return make_phrase(m, PHRASE_IMPLIES, a, b);
  case SYMBOL_FORALL:
    return kernel_generalize(m->kernel, a, b);
  default: /* SYMBOL_EXISTS */
    return make_negation(m, kernel_generalize(m->kernel, a, make_negation(m, b)));
  }
}

Value build_value(Machine *m, uint32_t token, Phrase left, Phrase right) {
  return make_value(m, build_phrase(m, token, left, right));
}

/* 0, and an error at `span`, if the phrase has no such part. */
static Phrase get_part(Machine *m, uint32_t token, Span span, Phrase phrase) {
  Node node = get_node(m, phrase);
  Symbol symbol = get_symbol(m, token);
  if (node.left && (symbol == SYMBOL_DOWN) == !node.right)
    return symbol == SYMBOL_RIGHT ? node.right : node.left;

  add_error(m, "no-such-part", span, "%q asks for a part that is not there", get_text(m, token));
  m->error = (RunError){ERROR_NO_PART, .phrase = phrase};
  return 0;
}

Value take_part(Machine *m, uint32_t token, Entry whole) {
  Value value = whole.value;
  Symbol symbol = get_symbol(m, token);
  if (value.sort != IS_LIST) {
    Phrase part = get_part(m, token, get_span(m, token), value.handle);
    if (!part)
      m->error.operand = whole;
    return make_value(m, part);
  }
  if (symbol == SYMBOL_DOWN || !value.length) {
    report_token(m, token, "no-such-part",
                 symbol == SYMBOL_DOWN ? "%q does not apply to a list: take `↙` or `↘`"
                                       : "%q goes past the end of the list");
    return NO_VALUE;
  }
  if (symbol == SYMBOL_RIGHT)
    return (Value){IS_LIST, value.handle, value.length - 1, value.unchecked};
  budget_spend(m->budget, (uint64_t)value.length * COST_STEP);
  return make_value(m, list_get_element(&m->cells, value, 0));
}

/* Fills `ancestors` with the phrase and each part along the path. */
static bool follow_path(Machine *m, uint32_t token, Phrase phrase, const Entry *path,
                        uint32_t length, U32Vector *ancestors) {
  vec_push(ancestors, phrase);
  for (uint32_t i = 0; i < length && vec_last(ancestors); i++) {
    uint32_t sign = path[i].first;
    vec_push(ancestors,
             get_part(m, sign, get_error_span(m, token, sign, sign), vec_last(ancestors)));
  }
  return vec_last(ancestors) != 0;
}

/* The first of the ancestors, with `replacement` in the place of the last. */
static Phrase replace_at_path(Machine *m, uint32_t token, const Entry *path,
                              const U32Vector *ancestors, Phrase replacement) {
  Sort expected = phrase_get_sort(&m->phrases, vec_last(ancestors)),
       actual = phrase_get_sort(&m->phrases, replacement);
  if (expected != actual) {
    add_error(m, "sort-mismatch", get_span(m, token), "the cut would put %s in the place of %s",
              get_sorts_name(actual), get_sorts_name(expected));
    m->error = (RunError){ERROR_CUT_SORT, .phrase = vec_last(ancestors)};
    return 0;
  }
  Phrase made = replacement;
  for (uint32_t i = ancestors->count - 1; i-- > 0 && made;) {
    Node node = get_node(m, ancestors->items[i]);
    made = path[i].symbol == SYMBOL_RIGHT ? make_phrase(m, node.kind, node.left, made)
                                          : make_phrase(m, node.kind, made, node.right);
  }
  if (!made)
    add_error(m, "not-a-variable", get_span(m, token),
              "the path leads to the variable of a quantifier, which only a variable replaces");
  return made;
}

Value cut_phrase(Machine *m, uint32_t token, Entry arguments, const Entry *path, uint32_t length) {
  if (arguments.value.length != 2) {
    report_usage(m, token, "arity");
    return NO_VALUE;
  }
  Phrase replacement = list_get_element(&m->cells, arguments.value, 1), made = 0;
  SCOPED_VEC U32Vector ancestors = {};
  if (follow_path(m, token, list_get_element(&m->cells, arguments.value, 0), path, length,
                  &ancestors))
    made = replace_at_path(m, token, path, &ancestors, replacement);
  Value result = list_append(&m->cells, EMPTY_LIST, made);
  result = list_append(&m->cells, result, vec_last(&ancestors));
  if (!is_described(m))
    result = list_append(&m->cells, result, replacement);
  return made ? result : NO_VALUE;
}
