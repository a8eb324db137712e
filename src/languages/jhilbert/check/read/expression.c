/* Expressions and proofs, read into postfix code, and groups. Open lists are kept in the draft, not
   on the call stack. Nearly all of a library's text goes through here. */
#include "languages/jhilbert/check/read/expression.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/lookup.h"
#include "languages/jhilbert/check/read/errors.h"
#include "languages/jhilbert/check/read/formula.h"
#include "languages/jhilbert/check/read/words.h"

/* Each op adds at most one operand and one item, so all four arrays have the code's capacity. */
static void grow_draft(ParsedCommand *draft) {
  vec_reserve(&draft->code, 1);
  vec_reserve(&draft->ranges, draft->code.capacity);
  vec_reserve(&draft->operands, draft->code.capacity - draft->operands.count);
  vec_reserve(&draft->items, draft->code.capacity - draft->items.count);
}

/* Returns the op's index. */
static inline uint32_t emit_op(ParsedCommand *draft, Op op, Range range) {
  uint32_t index = draft->code.count;
  if (index == draft->code.capacity)
    grow_draft(draft);
  draft->code.items[index] = op;
  draft->ranges.items[index] = range;
  draft->code.count = index + 1;
  return index;
}

/* Inlining these two in read_list saves about a twentieth of the time that set_mm takes. */
IN_LINE inline void emit_variable(Module *module, Variable variable, Range range) {
  ParsedCommand *draft = &module->draft;
  uint32_t op = emit_op(draft, make_op(OP_VARIABLE, variable), range);
  draft->operands.items[draft->operands.count++] =
      (Operand){kernel_get_variable(module->kernel, variable).kind, op};
}

IN_LINE inline bool emit_term(Module *module, Op op, uint32_t count, Range range) {
  ParsedCommand *draft = &module->draft;
  Kernel *kernel = module->kernel;
  TermInfo term = kernel_get_term(kernel, op_get_handle(op));
  if (count != term.arity)
    return report_arity(module, op, count, range);
  draft->operands.count -= count;
  for (uint32_t i = 0; i < count; i++) {
    Operand operand = draft->operands.items[draft->operands.count + i];
    if (!kernel_require_same_kind(kernel, operand.kind,
                                  kernel_get_input_kind(kernel, op_get_handle(op), i)))
      return report_kind(module, op, i, operand);
  }
  uint32_t index = emit_op(draft, op, range);
  draft->operands.items[draft->operands.count++] = (Operand){term.result, index};
  return true;
}

/* From just after the "(" at `start` to its ")". The innermost open list is `list`. Its head is its
   first word that names a term; the other words are variables. */
static bool read_list(Module *module, Str text, uint32_t start) {
  ParsedCommand *draft = &module->draft;
  OpenList list = {start, draft->operands.count, 0};
  for (uint32_t at = start + 1;;) {
    Lexeme next = read_lexeme(module, text, at);
    Token token = next.token;
    draft->end = at = token.end;
    if (token.type == TOKEN_WORD) {
      if (!list.head && next.cached->term)
        list.head = op_set_placement(next.cached->term, draft->operands.count - list.first_operand);
      else if (next.cached->variable)
        emit_variable(module, op_get_handle(next.cached->variable), get_token_range(token));
      else
        return report_word(module, text, list.start, list.head, token.start,
                           list.head ? EXPECT_VARIABLE : EXPECT_VARIABLE | EXPECT_TERM);
    } else if (token.type == TOKEN_OPEN) {
      if (draft->lists.count + 1 >= module->budget->limits[LIMIT_NESTING])
        return budget_exceed(module->budget, LIMIT_NESTING);
      vec_push(&draft->lists, list);
      list = (OpenList){token.start, draft->operands.count, 0};
    } else if (token.type == TOKEN_CLOSE) {
      Range range = {list.start, token.end};
      uint32_t count = draft->operands.count - list.first_operand;
      if (!list.head)
        return report_headless(module, range, count);
      if (!emit_term(module, list.head, count, range) || !budget_is_ok(module->budget))
        return false;
      if (draft->lists.count == 0)
        return true;
      list = vec_pop(&draft->lists);
    } else {
      return report_token(module, text, token.start, "`)`");
    }
  }
}

bool read_expression(Module *module, Str text, Token first) {
  if (first.type == TOKEN_OPEN)
    return read_list(module, text, first.start);
  if (first.type != TOKEN_WORD)
    return report_token(module, text, first.start, "an expression");
  Op variable = read_lexeme_uncached(module, text, first.start).cached->variable;
  if (!variable)
    return report_word(module, text, 0, 0, first.start, EXPECT_VARIABLE);
  emit_variable(module, op_get_handle(variable), get_token_range(first));
  return true;
}

/* `?` and `_` are gaps only where they are not names. 0 for any other word. */
static Op parse_gap(Module *module, Str text, Token token) {
  Str word = get_token_text(text, token);
  if (token.start == module->draft.being_typed)
    return STEP_HOLE;
  Op gap = str_is(word, "?") ? STEP_HOLE : str_is(word, "_") ? STEP_BLANK : 0;
  if (!gap || module_find(module, SPACE_VALUE, word) || module_find(module, SPACE_TERM, word))
    return 0;
  module->draft.hole_count += gap == STEP_HOLE;
  module->draft.blank_count += gap == STEP_BLANK;
  return gap;
}

/* Whether the list that `open` starts is `(? FORMULA)`. If so, consumes the `?`. */
static bool accept_stated_step(Module *module, Str text, Token open) {
  char next = text.bytes[open.end];
  if (next != '?' && next != '#' && (uint8_t)next > ' ')
    return false;
  Token token = lex_token(text, open.end);
  if (!str_is(get_token_text(text, token), "?") || module_find(module, SPACE_VALUE, STR("?")) ||
      module_find(module, SPACE_TERM, STR("?")))
    return false;
  module->draft.end = token.end;
  return true;
}

bool read_proof(Module *module, Str text) {
  ParsedCommand *draft = &module->draft;
  while (budget_is_ok(module->budget)) {
    Lexeme next = read_lexeme(module, text, draft->end);
    Token token = next.token;
    draft->end = token.end;
    if (token.type == TOKEN_WORD) {
      Op step = next.cached->step ? next.cached->step : parse_gap(module, text, token);
      if (!step)
        return report_word(module, text, 0, 0, token.start, EXPECT_STEP);
      emit_op(draft, step, get_token_range(token));
    } else if (token.type != TOKEN_OPEN) {
      return token.type == TOKEN_CLOSE || report_token(module, text, token.start, "a step or `)`");
    } else if (accept_stated_step(module, text, token)) {
      if (!read_stated_formula(module, text))
        return false;
      draft->hole_count++;
      emit_op(draft, STEP_HOLE, (Range){token.start, draft->end});
    } else if (!read_list(module, text, token.start)) {
      return false;
    }
    draft->items.items[draft->items.count++] = draft->code.count;
  }
  return false;
}

/* { "(" VARIABLE… ")" } ")" */
bool read_group_list(Module *module, Str text) {
  ParsedCommand *draft = &module->draft;
  for (bool in_group = false; budget_is_ok(module->budget);) {
    Lexeme next = read_lexeme(module, text, draft->end);
    Token token = next.token;
    Variable member = 0;
    draft->end = token.end;
    if (token.type == TOKEN_OPEN && !in_group) {
      in_group = true;
      module->table.pass++;
      continue;
    }
    if (token.type == TOKEN_WORD && in_group) {
      member = op_get_handle(next.cached->variable);
      if (!member)
        return report_word(module, text, 0, 0, token.start, EXPECT_VARIABLE);
      Meaning *meaning = module_get_meaning(module, module->table.variable_names.items[member]);
      if (meaning->seen == module->table.pass)
        return add_error(module, "distinct-violation", get_token_range(token),
                         "%w is twice in this group, and cannot be distinct from itself", member);
      meaning->seen = module->table.pass;
    } else if (token.type != TOKEN_CLOSE || !in_group) {
      return token.type == TOKEN_CLOSE ||
             report_token(module, text, token.start,
                          in_group ? "a variable"
                                   : "a group in its own parentheses, as in `((x p))`");
    }
    in_group = member != 0;
    vec_push(&draft->groups, member);
  }
  return false;
}
