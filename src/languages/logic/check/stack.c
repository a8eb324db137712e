/* Operations on the stack: pushing values, calls, and reductions. */
#include "languages/logic/check/evaluate.h"
#include "languages/logic/check/unchecked.h"

void record_trace(Machine *m, uint32_t token, Value value) {
  uint32_t theorems = kernel_count_theorems(m->kernel);
  while (m->proved_at.count <= theorems)
    vec_push(&m->proved_at, token);
  m->traces[token].value = value;
  m->traces[token].theorems = theorems;
}

bool enter_nesting(Machine *m) {
  return m->depth++ < m->budget->limits[LIMIT_NESTING] || budget_exceed(m->budget, LIMIT_NESTING);
}

/* The stack ends in the argument, `.` and the function. */
static bool enter_call(Machine *m) {
  Entry callee = peek_entry(m, 0), argument = peek_entry(m, 2);
  Function function = m->functions.items[callee.value.handle];
  m->stack.count -= 3;
  vec_push(&m->calls, (Call){argument, callee.first, callee.last, m->end, m->scope, m->depth,
                             m->stack.count, m->last_aside});
  m->last_aside = 0;
  vec_push(&m->stack, (Entry){.symbol = SYMBOL_END});
  m->scope = scope_open(&m->scopes, function.names, false);
  m->next = function.open_brace + 1;
  m->end = get_token(m, function.open_brace).detail;
  return budget_spend(m->budget, 2 * COST_LOOKUP) && enter_nesting(m);
}

bool leave_call(Machine *m, Value result) {
  Call call = vec_pop(&m->calls);
  m->stack.count = call.height;
  m->next = call.last + 1;
  m->end = call.end;
  m->scope = call.scope;
  m->depth = call.depth;
  m->last_aside = call.last_aside;
  m->last_non_parenthesis = call.last;
  record_trace(m, call.first - 1, result);
  if (!result.sort)
    return check_none_pending(m, call.first, call.last);
  record_trace(m, call.last, result);
  return push_value(m, 0, result, call.argument.first, call.last);
}

/* Pops `taken` entries, whose unchecked assumptions pass to the value that is made of them. */
static void take_entries(Machine *m, uint32_t taken, Value *made) {
  for (; taken; taken--)
    made->unchecked = unchecked_join(vec_pop(&m->stack).value.unchecked, made->unchecked);
}

/* Replaces the top `taken` entries with what the operator at `token` has made of them. */
static bool replace_top(Machine *m, uint32_t taken, uint32_t token, Value value) {
  Entry made = {value, SYMBOL_WORD, peek_entry(m, taken - 1).first, peek_entry(m, 0).last, 0};
  record_trace(m, token, value);
  if (!value.sort)
    return false;
  take_entries(m, taken, &made.value);
  vec_push(&m->stack, made);
  return true;
}

static bool bind_quantifier(Machine *m) {
  Entry variable = vec_pop(&m->stack);
  if (phrase_get_kind(&m->phrases, variable.value.handle) != PHRASE_NUMERIC)
    return report_not_variable(m, peek_entry(m, 0).first, variable, variable.value.handle);
  vec_last(&m->stack).binder = variable.value.handle;
  vec_last(&m->stack).value.unchecked = variable.value.unchecked;
  return true;
}

bool push_value(Machine *m, uint32_t taken, Value value, uint32_t first, uint32_t last) {
  if (!value.sort)
    return false;
  take_entries(m, taken, &value);
  vec_push(&m->stack, (Entry){value, SYMBOL_WORD, first, last, 0});
  for (;;) {
    Entry top = peek_entry(m, 0), under = peek_entry(m, 1);
    if (is_call_symbol(under.symbol))
      return top.value.sort == IS_FUNCTION && peek_entry(m, 2).value.sort ? enter_call(m)
                                                                          : report_right_operand(m);
    if (under.symbol == SYMBOL_MATCH && top.value.sort & IS_PHRASE) {
      if (!replace_top(m, 3, under.first, match_phrases(m, under.first, peek_entry(m, 2), top)))
        return false;
    } else if (!is_quantifier(under.symbol) || under.binder || top.value.sort != IS_TERM) {
      return true;
    } else if (under.symbol == SYMBOL_EXISTS || !is_call_symbol(peek_entry(m, 2).symbol)) {
      return bind_quantifier(m);
    } else if (!replace_top(m, 4, under.first,
                            generalize_vacuously(m, under.first, peek_entry(m, 3), top))) {
      return false;
    }
  }
}

static bool may_stay_pending(Symbol symbol) {
  return symbol == SYMBOL_END || symbol == SYMBOL_ASSIGN || is_opener(symbol);
}

bool check_none_pending(Machine *m, uint32_t first, uint32_t last) {
  return may_stay_pending(peek_entry(m, 0).symbol) || report_no_value(m, first, last);
}

/* The stack ends in `↵` and its value. */
static bool return_from_call(Machine *m) {
  Entry sign = peek_entry(m, 1);
  for (uint32_t depth = 2; peek_entry(m, depth).symbol != SYMBOL_END; depth++)
    if (!may_stay_pending(peek_entry(m, depth).symbol))
      return report_abandoned(m, peek_entry(m, depth), sign);
  record_trace(m, sign.first, peek_entry(m, 0).value);
  return leave_call(m, track_return(m, peek_entry(m, 0)));
}

/* The stack ends in `⊦` or `≔`, and its value. */
static bool finish_sentence(Machine *m) {
  Entry top = peek_entry(m, 0), sign = peek_entry(m, 1);
  bool asserts = sign.symbol == SYMBOL_ASSERT, done;
  if (asserts) {
    m->traces[sign.first].detail = top.last;
    done = prove_statement(m, join_spans(m, sign.first, top.last), top.value.handle);
  } else {
    done = assign_name(m, sign.first - 1, top);
  }
  record_trace(m, sign.first, top.value);
  track_sentence(m, sign.first, top);
  if (!done)
    return false;
  m->stack.count -= 2;
  return check_none_pending(m, asserts ? sign.first : sign.first - 1, top.last);
}

static Value append_phrase(Machine *m, Value start, Phrase phrase) {
  Value list = start.sort == IS_LIST ? start : list_append(&m->cells, EMPTY_LIST, start.handle);
  return list_append(&m->cells, list, phrase);
}

static bool apply_operator(Machine *m) {
  Entry top = peek_entry(m, 0), sign = peek_entry(m, 1);
  if (SYMBOLS[sign.symbol].level == LEVEL_SENTENCE)
    return finish_sentence(m);
  if (!SYMBOLS[sign.symbol].left)
    return replace_top(m, 2, sign.first, build_value(m, sign.first, sign.binder, top.value.handle));
  Value left = peek_entry(m, 2).value;
  return replace_top(m, 3, sign.first,
                     sign.symbol == SYMBOL_SEMICOLON
                         ? append_phrase(m, left, top.value.handle)
                         : build_value(m, sign.first, left.handle, top.value.handle));
}

/* An operator's left operand was checked when the operator came. */
static inline bool can_apply(const Machine *m, Level level) {
  uint32_t sort = peek_entry(m, 0).value.sort;
  if (!sort)
    return false;
  Entry sign = peek_entry(m, 1);
  const SymbolInfo *info = &SYMBOLS[sign.symbol];
  return info->level && info->level <= level && info->right & sort &&
         (sign.binder || !is_quantifier(sign.symbol));
}

Reduction reduce_stack(Machine *m, Level level) {
  while (can_apply(m, level)) {
    m->session->progress = get_span(m, peek_entry(m, 1).first);
    if (peek_entry(m, 1).symbol == SYMBOL_RETURN)
      return return_from_call(m) ? REDUCE_RETURNED : REDUCE_FAILED;
    if (!budget_spend(m->budget, COST_LOOKUP) || !apply_operator(m))
      return REDUCE_FAILED;
    Entry made = peek_entry(m, 0);
    if (made.value.sort && !push_value(m, 1, made.value, made.first, made.last))
      return REDUCE_FAILED;
  }
  return REDUCE_DONE;
}
