#include "languages/jonprl/kernel/term.h"

const Ambient AMBIENT[AMBIENT_COUNT] = {
    [FORM_PROVE] = {"prove", SORT_THM, .arity = 2, {SORT_EXP, SORT_TAC}},
    [FORM_EXTRACT] = {"extract", SORT_EXP, .arity = 1, {SORT_THM}},
    [FORM_AX] = {"Ax", .sort = SORT_EXP},
    [FORM_BASE] = {"Base", SORT_EXP, .default_index = SORT_EXP},
    [FORM_UNIV] = {"Univ", SORT_EXP, .arity = 1, {SORT_LVL}},
    [FORM_EQUIVALENT] = {"~", SORT_EXP, SORT_EXP, .arity = 2, {SORT_OF_INDEX, SORT_OF_INDEX}},
    [FORM_APPROXIMATES] = {"<=", SORT_EXP, SORT_EXP, .arity = 2, {SORT_OF_INDEX, SORT_OF_INDEX}},
    [FORM_EQUAL] = {"=", SORT_EXP, SORT_EXP, .arity = 3, {SORT_OF_INDEX, SORT_OF_INDEX, SORT_EXP}},
    [FORM_MEMBER] = {"member", SORT_EXP, SORT_EXP, .arity = 2, {SORT_OF_INDEX, SORT_EXP}},
    [FORM_SQUASH] = {"Squash", SORT_EXP, .arity = 1, {SORT_EXP}},
    [FORM_LBASE] = {"lbase", .sort = SORT_LVL},
    [FORM_LSUC] = {"lsuc", SORT_LVL, .arity = 1, {SORT_LVL}},
    [FORM_ID] = {"id", .sort = SORT_TAC},
    [FORM_FAIL] = {"fail", .sort = SORT_TAC},
    [FORM_AUTO] = {"auto", .sort = SORT_TAC},
    [FORM_INTRO] = {"intro", .sort = SORT_TAC},
    [FORM_CSYM] = {"csym", .sort = SORT_TAC},
    [FORM_CEVAL] = {"ceval", .sort = SORT_TAC},
    [FORM_EVAL_GOAL] = {"eval-goal", .sort = SORT_TAC},
    [FORM_EQ] = {"eq", .sort = SORT_TAC},
    [FORM_CSTEP] = {"cstep", .sort = SORT_TAC},
    [FORM_HYP] = {"hyp", SORT_TAC, SORT_EXP, .takes_symbol = true},
    [FORM_ELIM] = {"elim", SORT_TAC, SORT_EXP, .takes_symbol = true},
    [FORM_UNHIDE] = {"unhide", SORT_TAC, SORT_EXP, .takes_symbol = true},
    [FORM_WITNESS] = {"witness", SORT_TAC, SORT_EXP, .arity = 1, {SORT_OF_INDEX}},
    [FORM_REWRITE_GOAL] = {"rewrite-goal", SORT_TAC, SORT_EXP, .arity = 1, {SORT_OF_INDEX}},
    [FORM_TRACE] = {"trace", SORT_TAC, SORT_STR, .arity = 1, {SORT_OF_INDEX}},
    [FORM_REC] = {"rec", SORT_TAC, .arity = 1, {SORT_TAC}},
    [FORM_SPECIES] = {"species", SORT_EXP, SORT_EXP, .arity = 2, {SORT_EXP, SORT_EXP}},
    [FORM_VECTOR] = {.name = "vector"}, /* of any sort and length */
    [FORM_STRING] = {"string", .sort = SORT_STR},
    [FORM_ORELSE] = {"orelse", SORT_TAC, .arity = 2, {SORT_TAC, SORT_TAC}},
    [FORM_SEQ] = {"seq", SORT_TAC, .arity = 2, {SORT_MTAC, SORT_TAC}},
    [FORM_ALL] = {"all", SORT_MTAC, .arity = 1, {SORT_TAC}},
    [FORM_EACH] = {"each", SORT_MTAC, .arity = 1, {VEC_OF + SORT_TAC}},
    [FORM_FOCUS] = {"focus", SORT_MTAC, .arity = 1, {SORT_TAC}},
};

BindingId binding_add(Signature *signature, Binding binding) {
  vec_push(&signature->bindings, binding);
  return signature->bindings.count;
}

TermId term_add(Signature *signature, Term term) {
  vec_push(&signature->terms, term);
  return signature->terms.count;
}

List list_copy(Signature *signature, const uint32_t *items, uint32_t count) {
  return (List){arena_copy_items(&signature->arena, items, count), count};
}

List list_take(Signature *signature, U32Vector *stack, uint32_t first) {
  uint32_t count = stack->count - first;
  stack->count = first;
  return count ? list_copy(signature, stack->items + first, count) : (List){};
}

TermId term_abstract(Signature *signature, List binders, TermId body) {
  if (!body || binders.count == 0)
    return body;
  return term_add(signature, (Term){.form = FORM_ABSTRACTION,
                                    .sort = get_term(signature, body)->sort,
                                    .symbols = binders,
                                    .children = list_copy(signature, &body, 1)});
}

List get_binders(const Signature *signature, TermId argument) {
  const Term *term = get_term(signature, argument);
  return term->form == FORM_ABSTRACTION ? term->symbols : (List){};
}

TermId get_body(const Signature *signature, TermId argument) {
  const Term *term = get_term(signature, argument);
  return term->form == FORM_ABSTRACTION ? term->children.items[0] : argument;
}

void split_binders(const Signature *signature, TermId argument, List *symbols, List *variables) {
  *variables = get_binders(signature, argument);
  *symbols = (List){variables->items, 0};
  while (variables->count && get_binding(signature, variables->items[0])->kind == KIND_SYMBOL) {
    *variables = (List){variables->items + 1, variables->count - 1};
    symbols->count++;
  }
}

void signature_free(Signature *signature) {
  vec_free(&signature->bindings);
  vec_free(&signature->terms);
  vec_free(&signature->entries);
  arena_free(&signature->arena);
}
