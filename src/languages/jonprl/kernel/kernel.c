#include "languages/jonprl/kernel/kernel.h"

static Sort get_sort(const Signature *signature, BindingId id) {
  return get_binding(signature, id)->valence.sort;
}

static bool is_usable(const Signature *signature, BindingId id, Kind kind) {
  return id && get_binding(signature, id)->in_scope && get_binding(signature, id)->kind == kind;
}

/* Υ_Σ ⊕ Υ holds the symbols in scope, and each earlier operator at the sort opid. */
static bool check_symbol(const Signature *signature, BindingId id, Sort sort) {
  return is_usable(signature, id, KIND_OPERATOR)
             ? sort == SORT_OPID
             : is_usable(signature, id, KIND_SYMBOL) && get_sort(signature, id) == sort;
}

static bool check_binder(const Signature *signature, BindingId id, Kind kind, Sort sort) {
  return get_binding(signature, id)->kind == kind && get_sort(signature, id) == sort;
}

/* An argument binds exactly what its valence says, and its body has the valence's sort. */
static bool check_argument(const Signature *signature, TermId argument, Valence valence) {
  List binders = get_binders(signature, argument);
  uint32_t symbols = valence.symbols.count;
  bool valid = get_term(signature, argument)->sort == valence.sort &&
               binders.count == symbols + valence.variables.count;
  for (uint32_t i = 0; valid && i < binders.count; i++)
    valid = i < symbols
                ? check_binder(signature, binders.items[i], KIND_SYMBOL, valence.symbols.items[i])
                : check_binder(signature, binders.items[i], KIND_VARIABLE,
                               valence.variables.items[i - symbols]);
  return valid;
}

static bool check_sort(const Signature *signature, TermId argument, Sort sort) {
  return check_argument(signature, argument, (Valence){.sort = sort});
}

static bool check_metavariable(const Signature *signature, const Term *term) {
  if (!is_usable(signature, term->head, KIND_METAVARIABLE))
    return false;
  Valence valence = get_binding(signature, term->head)->valence;
  bool valid = term->sort == valence.sort && term->symbols.count == valence.symbols.count &&
               term->children.count == valence.variables.count;
  for (uint32_t i = 0; valid && i < term->symbols.count; i++)
    valid = check_symbol(signature, term->symbols.items[i], valence.symbols.items[i]);
  for (uint32_t i = 0; valid && i < term->children.count; i++)
    valid = check_sort(signature, term->children.items[i], valence.variables.items[i]);
  return valid;
}

static bool check_operator(const Signature *signature, const Term *term) {
  if (!is_usable(signature, term->head, KIND_OPERATOR))
    return false;
  const Entry *entry = get_entry(signature, term->head);
  bool valid = term->sort == entry->sort && term->symbols.count == entry->parameters.count &&
               term->children.count == entry->arguments.count;
  for (uint32_t i = 0; valid && i < term->symbols.count; i++)
    valid = check_symbol(signature, term->symbols.items[i],
                         get_sort(signature, entry->parameters.items[i]));
  for (uint32_t i = 0; valid && i < term->children.count; i++)
    valid = check_argument(signature, term->children.items[i],
                           get_binding(signature, entry->arguments.items[i])->valence);
  return valid;
}

static bool check_vector(const Signature *signature, const Term *term) {
  bool valid = term->sort > VEC_OF && term->symbols.count == 0;
  for (uint32_t i = 0; valid && i < term->children.count; i++)
    valid = check_sort(signature, term->children.items[i], term->sort - VEC_OF);
  return valid;
}

static bool are_all_of_kind(const Signature *signature, List bindings, Kind kind) {
  for (uint32_t i = 0; i < bindings.count; i++)
    if (get_binding(signature, bindings.items[i])->kind != kind)
      return false;
  return true;
}

/* Three ambient operators bind in their last argument: `rec` a tactic variable, a species a
   variable of its index, and `seq` any number of symbols, of any sorts. */
static bool check_ambient_argument(const Signature *signature, const Term *term,
                                   uint32_t position) {
  TermId argument = term->children.items[position];
  Valence valence = {.sort = get_argument_sort(term->form, position, term->index)};
  Sort bound = term->form == FORM_REC ? SORT_TAC : term->index;
  bool last = position + 1 == term->children.count;
  if (last && term->form == FORM_SEQ)
    return get_term(signature, argument)->sort == valence.sort &&
           are_all_of_kind(signature, get_binders(signature, argument), KIND_SYMBOL);
  if (last && (term->form == FORM_REC || term->form == FORM_SPECIES))
    valence.variables = (List){&bound, 1};
  return check_argument(signature, argument, valence);
}

static bool check_ambient(const Signature *signature, const Term *term) {
  const Ambient *ambient = &AMBIENT[term->form];
  bool valid = term->sort == ambient->sort && term->children.count == ambient->arity &&
               term->symbols.count == (ambient->takes_symbol ? 1 : 0);
  if (valid && ambient->takes_symbol)
    valid = check_symbol(signature, term->symbols.items[0], term->index);
  for (uint32_t i = 0; valid && i < term->children.count; i++)
    valid = check_ambient_argument(signature, term, i);
  return valid;
}

/* Whether a node has the sort that it claims, if its children have theirs. */
static bool check_node(const Signature *signature, const Term *term) {
  switch (term->form) {
  case FORM_VARIABLE:
    return is_usable(signature, term->head, KIND_VARIABLE) &&
           get_sort(signature, term->head) == term->sort &&
           term->symbols.count + term->children.count == 0;
  case FORM_METAVARIABLE:
    return check_metavariable(signature, term);
  case FORM_OPERATOR:
    return check_operator(signature, term);
  case FORM_ABSTRACTION:
    return term->children.count == 1 && check_sort(signature, term->children.items[0], term->sort);
  case FORM_VECTOR:
    return check_vector(signature, term);
  default:
    return check_ambient(signature, term);
  }
}

/* Brings bindings into scope, or takes them out. False if one is there already. */
static bool set_scope(Signature *signature, List bindings, bool in_scope) {
  for (uint32_t i = 0; i < bindings.count; i++) {
    Binding *binding = get_binding(signature, bindings.items[i]);
    if (binding->in_scope == in_scope)
      return false;
    binding->in_scope = in_scope;
  }
  return true;
}

typedef struct {
  TermId term;
  bool leaving;
} Visit;

/* A script nests as deep as it is long, so the walk keeps its own stack. */
static bool check_tree(Signature *signature, Budget *budget, TermId root) {
  VEC(Visit) visits = {};
  vec_push(&visits, (Visit){root, false});
  bool valid = true;
  while (valid && visits.count) {
    Visit visit = vec_pop(&visits);
    const Term *term = get_term(signature, visit.term);
    valid = budget_spend(budget, COST_LOOKUP) &&
            set_scope(signature, get_binders(signature, visit.term), !visit.leaving);
    if (visit.leaving)
      continue;
    valid = valid && check_node(signature, term);
    if (term->form == FORM_ABSTRACTION)
      vec_push(&visits, (Visit){visit.term, true});
    for (uint32_t i = 0; i < term->children.count; i++)
      vec_push(&visits, (Visit){term->children.items[i], false});
  }
  vec_free(&visits);
  return valid;
}

bool kernel_extend(Signature *signature, Budget *budget, Entry entry) {
  Binding *declared = get_binding(signature, entry.binding);
  bool valid =
      declared->kind == KIND_OPERATOR && !declared->in_scope &&
      are_all_of_kind(signature, entry.parameters, KIND_SYMBOL) &&
      are_all_of_kind(signature, entry.arguments, KIND_METAVARIABLE) &&
      set_scope(signature, entry.parameters, true) && set_scope(signature, entry.arguments, true) &&
      check_sort(signature, entry.term, entry.sort) && check_tree(signature, budget, entry.term);
  if (!valid)
    return false;
  set_scope(signature, entry.parameters, false);
  set_scope(signature, entry.arguments, false);
  declared->in_scope = true;
  declared->entry = signature->entries.count;
  vec_push(&signature->entries, entry);
  return true;
}
