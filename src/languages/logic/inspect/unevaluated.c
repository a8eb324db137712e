/* Follows one name through the text, by the rules of check/names.c. Where an assignment ends
   depends on the sorts of values, so that is a guess: at the first operand that follows another. */
#include "languages/logic/inspect/unevaluated.h"

/* What the name means at one depth of brackets. */
typedef struct {
  uint32_t assigned;    /* the token of its assignment, or 0 */
  uint32_t pending;     /* that of an assignment whose value is still being read */
  uint32_t quantifiers; /* those whose variable has not ended yet */
  bool inherited;
  Symbol opener; /* SYMBOL_LAMBDA for a function's body */
} Frame;

typedef VEC(Frame) Frames;

static bool ends_operand(Symbol symbol) {
  const SymbolInfo *info = &SYMBOLS[symbol];
  return !info->right && !is_opener(symbol) && symbol != SYMBOL_LAMBDA && symbol != SYMBOL_IMPORT &&
         symbol != SYMBOL_EXPORT;
}

static void end_sentence(const Machine *m, Frame *frame) {
  if (!frame->pending)
    return;
  frame->assigned = frame->pending;
  frame->inherited = is_numeral(get_text(m, frame->pending)) && !is_described(m);
  frame->pending = 0;
}

static void open_frame(Frames *frames, Symbol opener) {
  Frame outer = vec_last(frames), inner = {.opener = opener};
  if (opener != SYMBOL_OPEN_BRACE || outer.inherited) {
    inner.assigned = outer.assigned;
    inner.inherited = outer.inherited;
  }
  vec_push(frames, inner);
}

/* Parentheses are no namespace, so what was assigned in them stays. */
static void close_frame(const Machine *m, Frames *frames) {
  Frame inner = vec_pop(frames);
  end_sentence(m, &inner);
  if (inner.opener == SYMBOL_OPEN_ROUND) {
    vec_last(frames).assigned = inner.assigned;
    vec_last(frames).inherited = inner.inherited;
  }
}

/* The frame around the innermost namespace if that is a block, or nullptr. */
static Frame *get_parent(Frames *frames) {
  uint32_t depth = frames->count - 1;
  while (frames->items[depth].opener == SYMBOL_OPEN_ROUND)
    depth--;
  return frames->items[depth].opener == SYMBOL_OPEN_BRACE ? &frames->items[depth - 1] : nullptr;
}

static void follow_name(const Machine *m, Frames *frames, uint32_t token) {
  Frame *frame = &vec_last(frames), *parent = get_parent(frames);
  Symbol before = get_symbol(m, token - 1);
  budget_spend(m->budget, get_byte_cost(frames->count));
  if (get_symbol(m, token + 1) == SYMBOL_ASSIGN) {
    frame->pending = token;
  } else if (before == SYMBOL_IMPORT && parent && !frame->assigned) {
    frame->assigned = parent->assigned;
  } else if (before == SYMBOL_EXPORT) {
    if (parent && !parent->assigned) {
      parent->assigned = frame->assigned;
      parent->inherited = frame->inherited;
    }
    frame->inherited = !is_described(m);
  }
}

static void follow_token(const Machine *m, Frames *frames, uint32_t token, Name name) {
  Symbol symbol = get_symbol(m, token), before = get_symbol(m, token - 1);
  Frame *frame = &vec_last(frames);
  if (SYMBOLS[symbol].reduces == LEVEL_FRESH && symbol != SYMBOL_ASSIGN && ends_operand(before)) {
    if (frame->quantifiers)
      frame->quantifiers--;
    else
      end_sentence(m, frame);
  }
  if (is_quantifier(symbol) && !is_call_symbol(before))
    frame->quantifiers++;
  else if (is_opener(symbol))
    open_frame(frames, before == SYMBOL_LAMBDA ? SYMBOL_LAMBDA : symbol);
  else if ((symbol == SYMBOL_CLOSE_BRACE || symbol == SYMBOL_CLOSE_ROUND) && frames->count > 1)
    close_frame(m, frames);
  else if (symbol == SYMBOL_WORD && get_token(m, token).detail == name)
    follow_name(m, frames, token);
}

/* One pass serves every occurrence of `name`, since a search for references inspects them all. */
static void cache_assignments(Machine *m, Name name) {
  SCOPED_VEC Frames frames = {};
  vec_push(&frames, (Frame){});
  for (uint32_t token = 1;
       token + 1 < m->program.tokens.count && budget_spend(m->budget, COST_STEP); token++) {
    follow_token(m, &frames, token, name);
    if (get_symbol(m, token) == SYMBOL_WORD && get_token(m, token).detail == name)
      map_put(&m->assignments, token, vec_last(&frames).assigned + 1);
  }
}

uint32_t find_assignment(Machine *m, uint32_t word) {
  if (get_symbol(m, word + 1) == SYMBOL_ASSIGN)
    return word;
  if (!map_get(&m->assignments, word))
    cache_assignments(m, get_token(m, word).detail);
  return budget_is_ok(m->budget) ? map_get(&m->assignments, word) - 1 : 0;
}
