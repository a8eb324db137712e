/* The rules and schemas as a program uses them. The kernel decides; the checks here are repeated
   there, and only select the error message. */
#include "languages/logic/check/evaluate.h"

static Node get_entry_node(const Machine *m, Entry entry) {
  return get_node(m, entry.value.sort & IS_PHRASE ? entry.value.handle : 0);
}

/* Converts the result of a kernel call that can fail only by a capture. */
static Value check_capture(Machine *m, Span span, Phrase result) {
  if (!result)
    report_capture(m, span, kernel_get_capture(m->kernel));
  return make_value(m, result);
}

static Value report_wrong_shape(Machine *m, Span span, Entry found, const char *message) {
  add_error(m, "wrong-shape", span, "%s", message);
  m->error = (RunError){ERROR_OPERAND, .operand = found};
  return NO_VALUE;
}

/* The dialect `described` looks a statement up, and searches for no more general theorem. */
static bool find_proof(Machine *m, Phrase statement) {
  return is_described(m) ? kernel_get_number(m->kernel, statement) != 0
                         : search_prove(&m->fingerprints, m->kernel, &m->phrases, statement);
}

bool prove_statement(Machine *m, Span span, Phrase statement) {
  return find_proof(m, statement) ||
         report_unproven(m, "unproven", span, statement,
                         is_described(m)
                             ? "this statement is not proven"
                             : "this statement is not proven, nor an instance of one that is");
}

Value apply_modus_ponens(Machine *m, uint32_t token, Entry implication) {
  Node node = get_entry_node(m, implication);
  Phrase whole = implication.value.handle;
  Span span = get_span(m, token);
  if (node.kind != PHRASE_IMPLIES)
    return report_wrong_shape(m, span, implication, "modus ponens needs an implication, `A ⇒ B`");
  if (!kernel_get_number(m->kernel, whole)) {
    report_unproven(m, "unproven-implication", span, whole,
                    "modus ponens needs the implication itself to be proven, and it is not");
    m->error = (RunError){ERROR_UNPROVEN_IMPLICATION, implication, .phrase = whole};
    return NO_VALUE;
  }
  if (!find_proof(m, node.left)) {
    report_unproven(
        m, "unproven-antecedent", span, node.left,
        "modus ponens needs the left side of the implication to be proven, and it is not");
    m->error = (RunError){ERROR_UNPROVEN_ANTECEDENT, implication, .phrase = node.left};
    return NO_VALUE;
  }
  return make_value(m, kernel_apply_modus_ponens(m->kernel, whole));
}

/* Lists each variable of `pattern`, repeats included, followed by its subphrase of `actual`. */
static bool collect_pairs(Machine *m, Phrase pattern, Phrase actual, U32Vector *pairs) {
  Node pattern_node = get_node(m, pattern), target_node = get_node(m, actual);
  if (!pattern_node.left) {
    if (pattern_node.name)
      u32_append(pairs, (Phrase[]){pattern, actual}, 2);
    return true;
  }
  if (pattern == actual && !pattern_node.variables)
    return true;
  if (pattern_node.kind != target_node.kind || !budget_spend(m->budget, COST_LOOKUP) ||
      !budget_enter(m->budget))
    return false;
  bool fits = collect_pairs(m, pattern_node.left, target_node.left, pairs) &&
              collect_pairs(m, pattern_node.right, target_node.right, pairs);
  budget_leave(m->budget);
  return fits;
}

static Value substitute_pattern(Machine *m, Span span, Phrase target, Phrase pattern,
                                Phrase actual) {
  SCOPED_VEC U32Vector pairs = {};
  if (!collect_pairs(m, pattern, actual, &pairs)) {
    add_error(m, "pattern-mismatch", span,
              "what follows `/` does not have the shape of the pattern before it");
    m->error = (RunError){ERROR_NO_MATCH, .phrase = actual, .pattern = pattern};
    return NO_VALUE;
  }
  for (uint32_t i = 0; i < pairs.count && target; i += 2)
    target = kernel_substitute(m->kernel, target, pairs.items[i], pairs.items[i + 1]);
  return check_capture(m, span, target);
}

Value apply_substitution(Machine *m, Span span, Entry target, Entry pattern, Entry replacement) {
  Phrase phrase = target.value.handle, from = pattern.value.handle, to = replacement.value.handle;
  if (pattern.value.sort != replacement.value.sort) {
    add_error(m, "sort-mismatch", span, "this would put %s in the place of %s",
              get_sorts_name(replacement.value.sort), get_sorts_name(pattern.value.sort));
    m->error =
        (RunError){ERROR_SORTS, .operand = pattern.value.sort == IS_TERM ? pattern : replacement};
    return NO_VALUE;
  }
  if (phrase_is_variable(&m->phrases, from))
    return check_capture(m, span, kernel_substitute(m->kernel, phrase, from, to));
  if (!is_described(m))
    return substitute_pattern(m, span, phrase, from, to);
  add_error(m, "not-a-variable", span, "a substitution needs a variable before `/`");
  m->error = (RunError){ERROR_OPERAND, .operand = pattern};
  return NO_VALUE;
}

Value apply_instantiation(Machine *m, Span span, Entry quantified, Entry term) {
  if (get_entry_node(m, quantified).kind != PHRASE_FORALL)
    return report_wrong_shape(m, span, quantified,
                              "`[term]` instantiates a statement of the form `∀x P`");
  if (term.value.sort != IS_TERM) {
    add_error(m, "sort-mismatch", span,
              "a quantifier is instantiated with a term, but this is a statement");
    return NO_VALUE;
  }
  return check_capture(
      m, span, kernel_add_instantiation(m->kernel, quantified.value.handle, term.value.handle));
}

Value apply_distribution(Machine *m, uint32_t token, Entry quantified) {
  Phrase result = kernel_add_distribution(m->kernel, quantified.value.handle);
  return result ? make_value(m, result)
                : report_wrong_shape(m, get_span(m, token), quantified,
                                     "distribution needs a statement of the form `∀x A ⇒ B`");
}

Value generalize_vacuously(Machine *m, uint32_t token, Entry statement, Entry variable) {
  Phrase x = variable.value.handle, result = 0;
  if (is_described(m)) {
    add_error(m, "syntax", get_span(m, token), "%q needs a function after it",
              get_text(m, token - 1));
  } else if (statement.value.sort != IS_STATEMENT) {
    report_operand(m, token, statement, IS_STATEMENT, "before");
  } else if (get_entry_node(m, variable).kind != PHRASE_NUMERIC) {
    report_not_variable(m, token, variable, x);
  } else {
    result = kernel_add_vacuous(m->kernel, statement.value.handle, x);
    if (!result) {
      add_error(m, "free-variable", join_spans(m, token, variable.last),
                "`P ⇒ ∀x P` is an axiom only if the variable is not free in P, and %q is",
                get_variable_name(m, x));
      m->error = (RunError){ERROR_OPERAND, .operand = statement};
    }
  }
  return make_value(m, result);
}

/* A statement, and then numeric variables. */
static bool read_arguments(Machine *m, uint32_t token, Entry list, Phrase *out, uint32_t count) {
  if (list.value.length != count) {
    report_usage(m, token, "arity");
    m->error = (RunError){ERROR_OPERAND, .operand = list};
    return false;
  }
  for (uint32_t i = 0; i < count; i++) {
    out[i] = list_get_element(&m->cells, list.value, i);
    if (i > 0 && phrase_get_kind(&m->phrases, out[i]) != PHRASE_NUMERIC)
      return report_not_variable(m, token, list, out[i]);
  }
  if (phrase_get_sort(&m->phrases, out[0]) == SORT_STATEMENT)
    return true;
  add_error(m, "sort-mismatch", get_error_span(m, token, list.first, token),
            "the list for %q must start with a statement, not a term", get_text(m, token));
  list.value = make_value(m, out[0]);
  m->error = (RunError){ERROR_OPERAND, .operand = list};
  return false;
}

Value apply_schema(Machine *m, uint32_t token, Entry arguments) {
  bool induction = get_symbol(m, token) == SYMBOL_INDUCTION;
  Phrase values[3] = {};
  if (!read_arguments(m, token, arguments, values, induction ? 2 : 3))
    return NO_VALUE;
  return check_capture(
      m, get_span(m, token),
      induction ? kernel_add_induction(m->kernel, values[0], values[1])
                : kernel_add_indiscernibility(m->kernel, values[0], values[1], values[2]));
}

Value match_phrases(Machine *m, uint32_t token, Entry special, Entry general) {
  if (kernel_match_instance(m->kernel, general.value.handle, special.value.handle))
    return special.value;
  SCOPED(matcher_free) Matcher matcher = {.phrases = &m->phrases};
  (void)match_instance(&matcher, general.value.handle, special.value.handle); /* sets `capture` */
  if (matcher.capture.binder) {
    report_capture(m, get_span(m, token), matcher.capture);
  } else {
    report_token(m, token, "not-an-instance",
                 "the phrase before %q is not an instance of the one after it");
    m->error =
        (RunError){ERROR_NO_MATCH, .phrase = special.value.handle, .pattern = general.value.handle};
    if (general.value.sort != special.value.sort)
      m->error.operand = general;
  }
  return NO_VALUE;
}
