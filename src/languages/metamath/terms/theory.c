#include "languages/metamath/terms/theory.h"

static const Statement *get_statement(const Terms *terms, StatementId id) {
  return database_get_statement(terms->grammar->database, id);
}

/* Terms are numbered on first use, as a graph has a table of them. */
static TermId intern_term(Terms *terms, StatementId rule) {
  if (rule >= terms->term_by_rule.count)
    u32_extend(&terms->term_by_rule, rule + 1);
  if (!terms->term_by_rule.items[rule]) {
    vec_push(&terms->rule_by_term, rule);
    terms->term_by_rule.items[rule] = terms->rule_by_term.count;
  }
  return terms->term_by_rule.items[rule];
}

/* Writes the heads from last to first, which needs no recursion, and then reverses them. */
void encode_formula(Terms *terms, Formula formula, U32Vector *code) {
  const Grammar *grammar = terms->grammar;
  uint32_t start = code->count;
  vec_push(&terms->pending, formula);
  while (terms->pending.count > 0) {
    formula = vec_pop(&terms->pending);
    StatementId rule = get_formula_rule(grammar, formula);
    uint32_t arity = get_formula_arity(grammar, formula);
    if (rule >= WILDCARD)
      vec_push(code, make_head(HEAD_UNKNOWN, rule - WILDCARD));
    else if (!get_statement(terms, rule)->frame)
      vec_push(code, make_head(HEAD_VARIABLE, rule));
    else if (!terms->omits_coercions || arity != 1 ||
             get_statement(terms, rule)->expression.length != 2)
      vec_push(code, make_head(HEAD_TERM, intern_term(terms, rule)));
    for (uint32_t i = 0; i < arity; i++)
      vec_push(&terms->pending, get_formula_arguments(grammar, formula)[i]);
  }
  for (uint32_t low = start, high = code->count - 1; low < high; low++, high--) {
    Head head = code->items[low];
    code->items[low] = code->items[high];
    code->items[high] = head;
  }
}

static void encode_statement(Terms *terms, StatementId id) {
  Formula formula = parse_statement(terms->grammar, id);
  if (formula)
    encode_formula(terms, formula, &terms->code);
  else
    vec_push(&terms->code, make_head(HEAD_VARIABLE, id));
}

static U32Slice take_code(Terms *terms) {
  U32Slice slice = {arena_copy_items(&terms->arena, terms->code.items, terms->code.count),
                    terms->code.count};
  terms->code.count = 0;
  return slice;
}

bool has_parse(Grammar *grammar, StatementId id) {
  const Statement *statement = database_get_statement(grammar->database, id);
  for (uint32_t i = 0; statement->frame && i < statement->frame->hypothesis_count; i++)
    if (!parse_statement(grammar, statement->hypotheses[i]))
      return false;
  return parse_statement(grammar, id) != 0;
}

/* A hypothesis is encoded as an assertion of its own expression. */
static Assertion encode_assertion(Terms *terms, StatementId id) {
  static const Frame EMPTY_FRAME = {};
  const Statement *statement = get_statement(terms, id);
  const Frame *frame = statement->frame ? statement->frame : &EMPTY_FRAME;
  Assertion assertion = {};
  for (uint32_t i = 0; !terms->omits_hypotheses && i < frame->hypothesis_count; i++) {
    if (get_statement(terms, statement->hypotheses[i])->type == STATEMENT_ESSENTIAL) {
      encode_statement(terms, statement->hypotheses[i]);
      assertion.hypothesis_count++;
    }
  }
  encode_statement(terms, id);
  assertion.code = take_code(terms);
  for (uint32_t i = frame->word_count - 2 * frame->pair_count; i < frame->word_count; i += 2) {
    vec_push(&terms->code, statement->hypotheses[frame->words[i]]);
    vec_push(&terms->code, statement->hypotheses[frame->words[i + 1]]);
    vec_push(&terms->code, 0);
  }
  assertion.groups = take_code(terms);
  return assertion;
}

static Assertion get_assertion(void *context, StatementId id) {
  Terms *terms = context;
  while (terms->assertions.count <= id)
    vec_push(&terms->assertions, (Assertion){});
  if (terms->assertions.items[id].code.count == 0)
    terms->assertions.items[id] = encode_assertion(terms, id);
  return terms->assertions.items[id];
}

static void list_citations(void *context, StatementId id, U32Vector *citations) {
  const Grammar *grammar = ((const Terms *)context)->grammar;
  const StatementInfo *info = database_get_info(grammar->database, id);
  for (uint32_t i = get_statement(context, id)->frame->hypothesis_count; i < info->citation_count;
       i++)
    if (is_logical_assertion(grammar, info->citations[i]))
      vec_push(citations, info->citations[i]);
}

static TermEntry get_term(void *context, TermId term) {
  const Terms *terms = context;
  const Statement *rule = get_statement(terms, terms->rule_by_term.items[term - 1]);
  return (TermEntry){rule->expression.symbols[0], .arity = rule->frame->hypothesis_count};
}

static KindId get_variable_kind(void *terms, VariableId variable) {
  return get_statement(terms, variable)->expression.symbols[0];
}

static bool are_kinds_joined(void *, KindId, KindId) { return false; }

Graph create_term_graph(Terms *terms) {
  static const Theory THEORY = {get_term, get_variable_kind, are_kinds_joined,
                                .get_assertion = get_assertion, .list_citations = list_citations};
  return (Graph){&THEORY, terms, .budget = &terms->grammar->database->session->budget};
}

void terms_free(Terms *terms) {
  vec_free(&terms->rule_by_term);
  vec_free(&terms->term_by_rule);
  vec_free(&terms->code);
  vec_free(&terms->pending);
  vec_free(&terms->assertions);
  arena_free(&terms->arena);
}
