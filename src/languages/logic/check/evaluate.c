/* The evaluation of each token. */
#include "languages/logic/check/evaluate.h"

#include "languages/logic/check/unchecked.h"

static bool push_operator(Machine *m, uint32_t token) {
  vec_push(&m->stack, (Entry){.symbol = get_symbol(m, token), .first = token, .last = token});
  return true;
}

/* A value that is one token. */
static bool push_leaf(Machine *m, uint32_t token, Value value) {
  record_trace(m, token, value);
  return push_value(m, 0, value, token, token);
}

/* The result of a token that takes the top entries, the lowest of them a value. */
static bool push_result(Machine *m, uint32_t token, uint32_t taken, Value value) {
  record_trace(m, token, value);
  return push_value(m, taken, value, peek_entry(m, taken - 1).first, token);
}

/* An unused phrase is discarded: it may have been computed only to be proven. */
static bool drop_unused(Machine *m) {
  if (!peek_entry(m, 0).value.sort)
    return true;
  Symbol under = peek_entry(m, 1).symbol;
  if (under != SYMBOL_END && !is_opener(under))
    return report_right_operand(m);
  if (!(peek_entry(m, 0).value.sort & IS_PHRASE))
    return report_unused(m);
  track_drop(m);
  m->stack.count--;
  return true;
}

static bool has_left_operand(Machine *m, uint32_t token) {
  uint32_t expected = SYMBOLS[get_symbol(m, token)].left;
  return peek_entry(m, 0).value.sort & expected ||
         report_operand(m, token, peek_entry(m, 0), expected, "before");
}

static bool may_continue_path(const Machine *m) {
  return peek_entry(m, 0).symbol == SYMBOL_SEMICOLON || is_part_symbol(peek_entry(m, 0).symbol);
}

static bool eval_word(Machine *m, uint32_t token) {
  if (get_token(m, token).detail == NAME_MP && is_call_symbol(peek_entry(m, 0).symbol))
    return push_result(m, token, 2, apply_modus_ponens(m, token, peek_entry(m, 1)));
  if (get_symbol(m, token + 1) == SYMBOL_ASSIGN)
    return push_operator(m, m->next++);
  return push_leaf(m, token, evaluate_word(m, token));
}

static bool eval_part(Machine *m, uint32_t token) {
  if (may_continue_path(m))
    return push_operator(m, token);
  if (!(peek_entry(m, 0).value.sort & IS_DATA))
    return report_operand(m, token, peek_entry(m, 0), IS_DATA, "before");
  return push_result(m, token, 1, take_part(m, token, peek_entry(m, 0)));
}

static bool eval_call(Machine *m, uint32_t token) {
  bool ends_path = may_continue_path(m) && get_symbol(m, token + 1) == SYMBOL_CUT;
  return (ends_path || has_left_operand(m, token)) && push_operator(m, token);
}

static bool eval_cut(Machine *m, uint32_t token) {
  bool called = is_call_symbol(peek_entry(m, 0).symbol);
  uint32_t length = 0;
  while (called && is_part_symbol(peek_entry(m, 1 + length).symbol))
    length++;
  if (!called || peek_entry(m, 1 + length).symbol != SYMBOL_SEMICOLON)
    return report_usage(m, token, "syntax");
  const Entry *path = &m->stack.items[m->stack.count - 1 - length];
  return push_result(m, token, length + 3,
                     cut_phrase(m, token, peek_entry(m, 2 + length), path, length));
}

static bool eval_schema(Machine *m, uint32_t token) {
  if (!is_call_symbol(peek_entry(m, 0).symbol))
    return report_usage(m, token, "syntax");
  return push_result(m, token, 2, apply_schema(m, token, peek_entry(m, 1)));
}

/* `⁇`, `📜` and `℻` leave their operand in place. */
static bool eval_postfix(Machine *m, uint32_t token) {
  if (!has_left_operand(m, token))
    return false;
  Entry top = peek_entry(m, 0);
  Symbol symbol = get_symbol(m, token);
  bool done;
  if (symbol == SYMBOL_PRINT)
    done = print_value(m, token, top.value);
  else if (symbol == SYMBOL_PROVE)
    done = prove_statement(m, get_error_span(m, token, top.first, token), top.value.handle);
  else
    done =
        kernel_get_number(m->kernel, top.value.handle) ||
        report_unproven(m, "unproven", get_error_span(m, token, top.first, token), top.value.handle,
                        "this statement is not proven, so it has no derivation");
  return done && push_result(m, token, 1, top.value);
}

static bool eval_slash(Machine *m, uint32_t token) {
  if (!has_left_operand(m, token))
    return false;
  Symbol under = peek_entry(m, 1).symbol;
  if (under == SYMBOL_OPEN_SQUARE)
    return push_operator(m, token);
  if (SYMBOLS[under].level && SYMBOLS[under].level < LEVEL_SENTENCE)
    return report_right_operand(m);
  return add_error(m, "syntax", get_span(m, token),
                   "`/` belongs in a substitution, once: `phrase[variable / replacement]`");
}

static bool eval_close_square(Machine *m, uint32_t token) {
  Entry top = peek_entry(m, 0);
  Symbol under = top.value.sort ? peek_entry(m, 1).symbol : SYMBOL_END;
  if (!(top.value.sort & IS_PHRASE) || (under != SYMBOL_SLASH && under != SYMBOL_OPEN_SQUARE))
    return report_closer(m, token);
  uint32_t taken = under == SYMBOL_SLASH ? 5 : 3, opener = peek_entry(m, taken - 2).first;
  Span span = get_error_span(m, token, opener, token);
  Value value = under == SYMBOL_SLASH
                    ? apply_substitution(m, span, peek_entry(m, 4), peek_entry(m, 2), top)
                    : apply_instantiation(m, span, peek_entry(m, 2), top);
  m->depth--;
  bool pushed = push_result(m, token, taken, value);
  record_trace(m, opener, value);
  return pushed;
}

static bool eval_close(Machine *m, uint32_t token, Symbol opening) {
  Value value = peek_entry(m, 0).value;
  Entry opener = peek_entry(m, value.sort ? 1 : 0);
  if (opener.symbol != opening)
    return report_closer(m, token);
  m->depth--;
  if (opening == SYMBOL_OPEN_BRACE)
    m->scope = scope_get_parent(&m->scopes, m->scope);
  record_trace(m, opener.first, value);
  record_trace(m, token, value);
  if (value.sort)
    return push_value(m, 2, value, opener.first, token);
  m->stack.count--;
  return m->last_non_parenthesis < opener.first || check_none_pending(m, opener.first, token);
}

static bool eval_lambda(Machine *m, uint32_t token) {
  Token brace = get_token(m, token + 1);
  if (brace.symbol != SYMBOL_OPEN_BRACE)
    return report_token(m, token, "syntax", "%q needs a body in braces after it");
  if (!brace.detail)
    return add_error(m, "syntax", get_span(m, token + 1), "this `{` is never closed");
  Value function = {.sort = IS_FUNCTION, .handle = m->functions.count};
  Snapshot names = scope_get_snapshot(&m->scopes, m->scope);
  vec_push(&m->functions, (Function){token + 1, names});
  m->traces[brace.detail].names = names;
  m->next = brace.detail + 1;
  record_trace(m, token, function);
  return push_value(m, 0, function, token, brace.detail);
}

static bool is_in_function(Machine *m, uint32_t token) {
  return m->calls.count ||
         report_token(m, token, "outside-function",
                      "%q means something only in the body of a function, `λ{ … }`");
}

static bool eval_previous(Machine *m, uint32_t token) {
  for (uint32_t depth = 0; peek_entry(m, depth).symbol != SYMBOL_END; depth++) {
    if (!budget_spend(m->budget, COST_STEP))
      return false;
    if (peek_entry(m, depth).symbol != SYMBOL_SEMICOLON)
      continue;
    Value before = peek_entry(m, depth + 1).value;
    if (before.sort != IS_LIST)
      return push_leaf(m, token, before);
    if (!before.length)
      break;
    Value last = make_value(m, list_get_element(&m->cells, before, before.length - 1));
    last.unchecked = before.unchecked;
    return push_leaf(m, token, last);
  }
  return report_token(m, token, "no-previous",
                      "%q is the phrase before the last `;`, and there is none here");
}

static bool eval_import_or_export(Machine *m, uint32_t token) {
  if (get_symbol(m, token + 1) != SYMBOL_WORD)
    return report_token(m, token, "syntax", "%q needs a name after it");
  return get_symbol(m, token) == SYMBOL_IMPORT ? import_name(m, m->next++)
                                               : export_name(m, m->next++);
}

static bool eval_token(Machine *m, uint32_t token, Symbol symbol) {
  switch (symbol) {
  case SYMBOL_WORD:
    return eval_word(m, token);
  case SYMBOL_LEFT:
  case SYMBOL_RIGHT:
  case SYMBOL_DOWN:
    return eval_part(m, token);
  case SYMBOL_DOT:
  case SYMBOL_BAR:
    return eval_call(m, token);
  case SYMBOL_SLASH:
    return eval_slash(m, token);
  case SYMBOL_OPEN_BRACE:
    m->scope = scope_open(&m->scopes, scope_get_snapshot(&m->scopes, m->scope), true);
    return enter_nesting(m) && push_operator(m, token);
  case SYMBOL_OPEN_ROUND:
    return enter_nesting(m) && push_operator(m, token);
  case SYMBOL_OPEN_SQUARE:
    return has_left_operand(m, token) && enter_nesting(m) && push_operator(m, token);
  case SYMBOL_CLOSE_BRACE:
    return eval_close(m, token, SYMBOL_OPEN_BRACE);
  case SYMBOL_CLOSE_ROUND:
    return eval_close(m, token, SYMBOL_OPEN_ROUND);
  case SYMBOL_CLOSE_SQUARE:
    return eval_close_square(m, token);
  case SYMBOL_ASSIGN:
    return report_token(m, token, "syntax", "%q needs a name before it");
  case SYMBOL_LAMBDA:
    return eval_lambda(m, token);
  case SYMBOL_ARGUMENT:
    return is_in_function(m, token) && push_leaf(m, token, vec_last(&m->calls).argument.value);
  case SYMBOL_RETURN:
    return is_in_function(m, token) && push_operator(m, token);
  case SYMBOL_PREVIOUS:
    return eval_previous(m, token);
  case SYMBOL_IMPORT:
  case SYMBOL_EXPORT:
    return eval_import_or_export(m, token);
  case SYMBOL_DISTRIBUTE:
    return has_left_operand(m, token) &&
           push_result(m, token, 1, apply_distribution(m, token, peek_entry(m, 0)));
  case SYMBOL_EQUAL_SUBSTITUTION:
  case SYMBOL_INDUCTION:
    return eval_schema(m, token);
  case SYMBOL_CUT:
    return eval_cut(m, token);
  case SYMBOL_PROVE:
  case SYMBOL_PRINT:
  case SYMBOL_PROOF:
    return eval_postfix(m, token);
  case SYMBOL_STOP:
    return add_error(m, "stopped", get_span(m, token),
                     "the program stops here, so the rest is not checked");
  default:
    return (!SYMBOLS[symbol].left || has_left_operand(m, token)) && push_operator(m, token);
  }
}

/* Runs one token. False when the run is over. */
static bool eval_next(Machine *m) {
  uint32_t token = m->next++;
  Symbol symbol = token == m->end ? SYMBOL_END : get_symbol(m, token);
  Level level = SYMBOLS[symbol].reduces;
  Reduction reduction = reduce_stack(m, level);
  if (reduction != REDUCE_DONE)
    return reduction == REDUCE_RETURNED;
  m->session->progress = get_span(m, token);
  if (!budget_spend(m->budget, 2 * COST_LOOKUP) || (level == LEVEL_FRESH && !drop_unused(m)))
    return false;
  if (symbol == SYMBOL_END)
    return peek_entry(m, 0).symbol == SYMBOL_END ? m->calls.count && leave_call(m, NO_VALUE)
                                                 : report_pending(m, peek_entry(m, 0));
  if (symbol != SYMBOL_OPEN_ROUND && symbol != SYMBOL_CLOSE_ROUND)
    m->last_non_parenthesis = token;
  uint32_t calls = m->calls.count;
  bool running = eval_token(m, token, symbol);
  uint32_t scope = m->calls.count > calls ? vec_last(&m->calls).scope : m->scope;
  m->traces[token].names = scope_get_snapshot(&m->scopes, scope);
  return running;
}

void evaluate_program(Machine *m) {
  while (eval_next(m))
    continue;
}
