#include "languages/logic/check/evaluate.h"

Span get_error_span(const Machine *m, uint32_t failing, uint32_t first, uint32_t last) {
  /* This runs for every substitution, so it looks for a line's end and counts no lines. */
  constexpr uint32_t MAX_DISTANCE = 400;
  uint32_t from = get_token(m, min_u32(failing, first)).start;
  uint32_t to = get_token(m, max_u32(failing, first)).start;
  bool near =
      to - from <= MAX_DISTANCE && !has_line_end_between(file_get_text(m->program.file), from, to);
  return near ? join_spans(m, first, last) : get_span(m, failing);
}

uint32_t find_unassigned_word(const Machine *m, Entry entry) {
  uint32_t token = entry.first;
  while (token < entry.last && get_symbol(m, token) == SYMBOL_OPEN_ROUND)
    token++;
  bool unassigned = entry.value.sort == IS_TERM && get_symbol(m, token) == SYMBOL_WORD &&
                    get_node(m, entry.value.handle).name == get_token(m, token).detail;
  return unassigned ? token : 0;
}

bool report_unknown_name(Machine *m, uint32_t token, uint32_t scope, const char *where) {
  add_error(m, "unknown-name", get_error_span(m, token - 1, token, token), "%q has no value %s",
            get_text(m, token), where);
  m->error = (RunError){ERROR_UNKNOWN_NAME, .token = token, .scope = scope};
  return false;
}

bool report_operand(Machine *m, uint32_t token, Entry found, uint32_t expected, const char *side) {
  Report *report = &m->report;
  if (!found.value.sort)
    return report_error(report, "syntax", get_span(m, token), "%q needs %s %s it",
                        get_text(m, token), get_sorts_name(expected), side);
  uint32_t word = find_unassigned_word(m, found);
  if (word) {
    report_error(report, "unknown-name", get_error_span(m, token, word, word),
                 "%q needs %s %s it, but %q has no value here, so it is a numeric variable",
                 get_text(m, token), get_sorts_name(expected), side, get_text(m, word));
    m->error = (RunError){ERROR_UNKNOWN_NAME, .token = word, .scope = m->scope};
    return false;
  }
  report_error(report, "sort-mismatch", get_error_span(m, token, found.first, found.last),
               "%q needs %s %s it, not %s", get_text(m, token), get_sorts_name(expected), side,
               get_sorts_name(found.value.sort));
  m->error = (RunError){ERROR_OPERAND, .operand = found};
  return false;
}

bool report_right_operand(Machine *m) {
  Entry top = peek_entry(m, 0), sign = peek_entry(m, 1);
  uint32_t expected = SYMBOLS[sign.symbol].right;
  if (is_quantifier(sign.symbol) && !sign.binder)
    return report_not_variable(m, sign.first, top,
                               top.value.sort & IS_PHRASE ? top.value.handle : 0);
  if (!expected || expected & top.value.sort)
    return report_pending(m, sign);
  return report_operand(m, sign.first, top, expected, "after");
}

static bool is_bracket(Symbol symbol) { return is_opener(symbol) || symbol == SYMBOL_OPEN_SQUARE; }

bool report_pending(Machine *m, Entry pending) {
  Report *report = &m->report;
  uint32_t token = pending.first;
  Span span = get_span(m, token);
  if (is_bracket(pending.symbol))
    return report_error(report, "syntax", span, "this %q is never closed", get_text(m, token));
  if (is_part_symbol(pending.symbol))
    return report_error(report, "syntax", span,
                        "%q after `;` belongs to the path of a cut, but no `| ✂` follows",
                        get_text(m, token));
  if (pending.symbol == SYMBOL_SLASH && peek_entry(m, 0).value.sort)
    return report_error(report, "syntax", span,
                        "this substitution needs `]` after its replacement");
  if (pending.symbol == SYMBOL_ASSIGN) {
    report_error(report, "no-value", get_error_span(m, token, token - 1, token),
                 "no value ever comes for %q", get_text(m, token - 1));
    report_note(report, NO_SPAN, "a block gives its last phrase, and a function what it returns");
    return false;
  }
  if (is_quantifier(pending.symbol) && !pending.binder)
    return report_error(report, "syntax", span, "%q needs a variable after it", get_text(m, token));
  return report_operand(m, token, pending, SYMBOLS[pending.symbol].right, "after");
}

bool report_closer(Machine *m, uint32_t token) {
  bool has_value = peek_entry(m, 0).value.sort != 0;
  bool square = get_symbol(m, token) == SYMBOL_CLOSE_SQUARE;
  Entry under = peek_entry(m, has_value ? 1 : 0);
  if (under.symbol == SYMBOL_END)
    return report_token(m, token, "syntax", "this %q closes nothing");
  if (square && under.symbol == SYMBOL_OPEN_SQUARE && !has_value)
    return report_operand(m, token, under, IS_PHRASE, "before");
  if (!is_bracket(under.symbol) || (square && under.symbol == SYMBOL_OPEN_SQUARE))
    return has_value ? report_right_operand(m) : report_pending(m, under);
  add_error(m, "syntax", get_span(m, token), "this %q does not close the %q before it",
            get_text(m, token), get_text(m, under.first));
  add_note(m, get_span(m, under.first), "that was opened here");
  return false;
}

bool report_unused(Machine *m) {
  Entry top = peek_entry(m, 0);
  add_error(m, "unused-value", join_spans(m, top.first, top.last),
            "this is %s, and nothing uses it", get_sorts_name(top.value.sort));
  add_note(m, NO_SPAN,
           top.value.sort == IS_LIST
               ? "pass it on with `| function`, or name it with `name ≔`"
               : "call it as `argument | function`, or name it with `name ≔`");
  return false;
}

bool report_no_value(Machine *m, uint32_t first, uint32_t last) {
  uint32_t sign = peek_entry(m, 0).first;
  report_token(m, sign, "no-value", "%q needs a value, but what follows it gives none");
  add_note(m, join_spans(m, first, last),
           is_call_symbol(get_symbol(m, first - 1)) ? "this function returns nothing"
                                                    : "this gives no value");
  return false;
}

bool report_abandoned(Machine *m, Entry pending, Entry returning) {
  report_token(m, pending.first, "abandoned", "the function returns before this %q is carried out");
  add_note(m, get_span(m, returning.first), "it returns here");
  return false;
}

bool report_usage(Machine *m, uint32_t token, const char *code) {
  Symbol symbol = get_symbol(m, token);
  const char *arguments = symbol == SYMBOL_CUT         ? "phrase; variable; path"
                          : symbol == SYMBOL_INDUCTION ? "statement; variable"
                                                       : "statement; variable; variable";
  return add_error(m, code, get_span(m, token), "%q is written `%s | %S`", get_text(m, token),
                   arguments, get_text(m, token));
}

bool report_not_variable(Machine *m, uint32_t token, Entry operand, Phrase found) {
  add_error(m, "not-a-variable", get_error_span(m, token, operand.first, operand.last),
            "%q needs a numeric variable", get_text(m, token));
  if (found)
    operand.value = make_value(m, found);
  m->error = (RunError){ERROR_OPERAND, .operand = operand};
  return false;
}

bool report_capture(Machine *m, Span span, Capture capture) {
  Str binder = get_variable_name(m, capture.binder);
  add_error(m, "capture", span,
            "%q would be captured: it is free in the replacement for %q, which stands under a "
            "quantifier over %q",
            binder, get_variable_name(m, capture.variable), binder);
  m->error = (RunError){ERROR_CAPTURE, .phrase = capture.replacement};
  return false;
}

bool report_unproven(Machine *m, const char *code, Span span, Phrase expected,
                     const char *message) {
  m->error = (RunError){ERROR_UNPROVEN, .phrase = expected};
  return add_error(m, code, span, "%s", message);
}
