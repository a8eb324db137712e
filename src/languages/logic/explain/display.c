#include "languages/logic/explain/display.h"

#include "languages/logic/check/verdict.h"

/* How much sugar a node's own operator may use. Unfolding lowers it. */
typedef enum {
  SUGAR_ALL,
  SUGAR_SIMPLE, /* not ⇔, ≤ and ∣, which are made of other sugar */
  SUGAR_NONE
} Sugar;

/* A printer's node is a phrase, its sugar, and the loosest level that needs no parentheses where
   it stands, so that what it unfolds to reads right in the same place. */
constexpr uint32_t LEVEL_BITS = 4;
constexpr uint32_t SUGAR_BITS = 2;

static uint32_t pack_node(Phrase phrase, Sugar sugar, Level max_level) {
  return (phrase << SUGAR_BITS | sugar) << LEVEL_BITS | max_level;
}
static Phrase unpack_phrase(uint32_t node) { return node >> (SUGAR_BITS + LEVEL_BITS); }
static Sugar unpack_sugar(uint32_t node) { return (node >> LEVEL_BITS) % (1 << SUGAR_BITS); }
static Level unpack_max_level(uint32_t node) { return node % (1 << LEVEL_BITS); }

/* The phrase's node if it is of this kind; otherwise one whose parts are 0. */
static Node get_node_as(const Machine *m, Phrase phrase, PhraseKind kind) {
  return get_node(m, phrase_get_kind(&m->phrases, phrase) == kind ? phrase : 0);
}

/* Reads ∀v ¬whole = part + v, or the same with *, as the pair whole, part. */
static bool read_no_solution(const Machine *m, Phrase phrase, PhraseKind by, View *pair) {
  Node all = get_node_as(m, phrase, PHRASE_FORALL);
  Node equation = get_node_as(m, get_node_as(m, all.right, PHRASE_NOT).left, PHRASE_EQUALS);
  Node side = get_node_as(m, equation.right, by);
  *pair = (View){SYMBOL_LESS, equation.left, side.left};
  return side.right && side.right == all.left &&
         get_node(m, all.left).name == (by == PHRASE_SUM ? NAME_Z : NAME_M) &&
         !phrase_may_contain(&m->phrases, equation.left, all.left) &&
         !phrase_may_contain(&m->phrases, side.left, all.left);
}

static View view_negation(const Machine *m, Phrase negated, Sugar sugar) {
  Node inner = get_node(m, negated);
  Phrase negated_right = get_node_as(m, inner.right, PHRASE_NOT).left;
  View pair;
  if (inner.kind == PHRASE_EQUALS)
    return (View){SYMBOL_UNEQUAL, inner.left, inner.right};
  if (!negated_right)
    return (View){SYMBOL_NOT, negated, 0};
  if (inner.kind == PHRASE_IMPLIES) {
    Node forward = get_node_as(m, inner.left, PHRASE_IMPLIES),
         back = get_node_as(m, negated_right, PHRASE_IMPLIES);
    if (sugar == SUGAR_ALL && forward.left && forward.left == back.right &&
        forward.right == back.left)
      return (View){SYMBOL_IFF, forward.left, forward.right};
    return (View){SYMBOL_AND, inner.left, negated_right};
  }
  if (sugar == SUGAR_ALL && read_no_solution(m, negated, PHRASE_SUM, &pair))
    return (View){SYMBOL_AT_MOST, pair.right, pair.left};
  if (sugar == SUGAR_ALL && read_no_solution(m, negated, PHRASE_PRODUCT, &pair))
    return (View){SYMBOL_DIVIDES, pair.right, pair.left};
  return (View){SYMBOL_EXISTS, inner.left, negated_right};
}

static View make_view(const Machine *m, Phrase phrase, Sugar sugar) {
  static const uint8_t PLAIN[] = {
      [PHRASE_NUMERIC] = SYMBOL_WORD,        [PHRASE_ZERO] = SYMBOL_WORD,
      [PHRASE_SUCCESSOR] = SYMBOL_SUCCESSOR, [PHRASE_SUM] = SYMBOL_PLUS,
      [PHRASE_PRODUCT] = SYMBOL_TIMES,       [PHRASE_LOGICAL] = SYMBOL_WORD,
      [PHRASE_EQUALS] = SYMBOL_EQUALS,       [PHRASE_NOT] = SYMBOL_NOT,
      [PHRASE_IMPLIES] = SYMBOL_IMPLIES,     [PHRASE_FORALL] = SYMBOL_FORALL};
  Node node = get_node(m, phrase);
  View view = {PLAIN[node.kind], node.left, node.right}, less;
  if (sugar == SUGAR_NONE || is_described(m))
    return view;
  if (node.kind == PHRASE_NOT)
    return view_negation(m, node.left, sugar);
  /* Most phrases of the form ¬P ⇒ Q are not meant as disjunctions. */
  if (map_get(&m->disjunctions, phrase))
    return (View){SYMBOL_OR, get_node(m, node.left).left, node.right};
  return read_no_solution(m, phrase, PHRASE_SUM, &less) ? less : view;
}

View get_display_view(const Machine *m, Phrase phrase) { return make_view(m, phrase, SUGAR_ALL); }

static void lay_out_operand(Layout *layout, Phrase operand, Level max_level) {
  layout_add_child(layout, pack_node(operand, SUGAR_ALL, max_level));
}

static void lay_out_operator(Layout *layout, View view) {
  const SymbolInfo *info = &SYMBOLS[view.symbol];
  Str sign = make_str(info->spellings[0]);
  Level level = info->level;
  if (info->role == ROLE_DEFINITION)
    layout->definition = sign;
  if (!info->left) {
    layout_add_token(layout, info->role, sign);
    lay_out_operand(layout, view.left, level);
    if (view.right) {
      layout_add_punctuation(layout, " ");
      lay_out_operand(layout, view.right, level);
    }
    return;
  }
  bool groups_left = info->reduces == level;
  lay_out_operand(layout, view.left, groups_left ? level : level - 1);
  layout_add_punctuation(layout, " ");
  layout_add_token(layout, info->role, sign);
  layout_add_punctuation(layout, " ");
  /* Nothing follows the right side of an implication, so a quantifier may run on there. */
  if (view.symbol == SYMBOL_IMPLIES)
    level = LEVEL_QUANTIFIER;
  lay_out_operand(layout, view.right, groups_left ? level - 1 : level);
}

static void describe_node(void *context, uint32_t node, Layout *layout) {
  const Machine *m = context;
  Phrase phrase = unpack_phrase(node);
  View view = make_view(m, phrase, unpack_sugar(node));
  bool enclosed = SYMBOLS[view.symbol].level > unpack_max_level(node);
  layout->kind = phrase_get_sort(&m->phrases, phrase) == SORT_TERM ? STR("term") : STR("statement");
  if (enclosed)
    layout_add_punctuation(layout, "(");
  if (view.symbol != SYMBOL_WORD)
    lay_out_operator(layout, view);
  else if (phrase_is_variable(&m->phrases, phrase))
    layout_add_token(layout, ROLE_VARIABLE, get_variable_name(m, phrase));
  else
    layout_add_token(layout, ROLE_NUMBER, STR("0"));
  if (enclosed)
    layout_add_punctuation(layout, ")");
}

static uint32_t unfold_node(void *context, uint32_t node) {
  Symbol symbol = make_view(context, unpack_phrase(node), unpack_sugar(node)).symbol;
  bool layered = symbol == SYMBOL_IFF || symbol == SYMBOL_AT_MOST || symbol == SYMBOL_DIVIDES;
  return pack_node(unpack_phrase(node), layered ? SUGAR_SIMPLE : SUGAR_NONE,
                   unpack_max_level(node));
}

Machine *get_printable_machine(Session *session, File *file) {
  Machine *m = get_checked_machine(session, file);
  m->printer = (Printer){m, describe_node, unfold_node};
  return m;
}

DisplayExpr display_phrase(const Machine *m, Phrase phrase) {
  return make_display_expr(&m->printer, pack_node(phrase, SUGAR_ALL, LEVEL_QUANTIFIER));
}

DisplayExpr display_bare(const Machine *m, Phrase phrase) {
  return make_display_expr(&m->printer, pack_node(phrase, SUGAR_NONE, LEVEL_QUANTIFIER));
}

void write_assertion_name(const Machine *m, uint32_t token, Text *out) {
  constexpr uint32_t MAX_NODES = 60;
  Trace trace = m->traces[token];
  if (trace.has_aside)
    expression_write_text(out, display_phrase(m, trace.value.handle), MAX_NODES);
  else
    write_assertion_text(m, token, out);
}
