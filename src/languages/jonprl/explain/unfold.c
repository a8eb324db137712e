/* Each binder that is copied becomes a new binding, so capture cannot happen in the tree. It could
   still happen in the printed text. So a copy is renamed if its name is free in the application, is
   bound around it, or is that of an operator which a further unfolding might bring in. */
#include "languages/jonprl/explain/explain.h"

typedef struct {
  Document *document;
  Signature *signature;
  Map names; /* to NAME_TAKEN or NAME_RELEASED */
  U32Vector stack;
} Unfolder;

enum { NAME_TAKEN = 1, NAME_RELEASED };

/* The first half of a map's keys. In a substitution a symbol leads to a symbol; a metavariable to
   its argument; a variable to a term; and a term to its copy, which keeps shared terms shared. */
enum { KEY_BINDING, KEY_TERM };

static void reserve_if_free(Unfolder *unfolder, const Map *seen, BindingId id) {
  if (id && !map_get(seen, map_make_key(KEY_BINDING, id)))
    map_put(&unfolder->names, get_binding(unfolder->signature, id)->alias, NAME_TAKEN);
}

/* A binding has one binder, so the walk meets that before any use that it binds. */
static void reserve_free_names(Unfolder *unfolder, TermId root) {
  SCOPED(map_free) Map seen = {};
  U32Vector *pending = &unfolder->stack;
  vec_push(pending, root);
  while (pending->count && budget_spend(unfolder->document->budget, COST_LOOKUP)) {
    TermId id = vec_pop(pending);
    if (map_get(&seen, map_make_key(KEY_TERM, id)))
      continue;
    map_put(&seen, map_make_key(KEY_TERM, id), 1);
    const Term *term = get_term(unfolder->signature, id);
    budget_spend(unfolder->document->budget, COST_LOOKUP * (uint64_t)term->symbols.count);
    reserve_if_free(unfolder, &seen, term->head);
    for (uint32_t i = 0; i < term->symbols.count; i++)
      if (term->form == FORM_ABSTRACTION)
        map_put(&seen, map_make_key(KEY_BINDING, term->symbols.items[i]), 1);
      else
        reserve_if_free(unfolder, &seen, term->symbols.items[i]);
    for (uint32_t i = 0; i < term->children.count; i++)
      vec_push(pending, term->children.items[i]);
  }
  vec_free(pending);
}

static bool might_capture(const Unfolder *unfolder, Name name) {
  BindingId same_name = find_operator(unfolder->document, name);
  return map_get(&unfolder->names, name) == NAME_TAKEN ||
         (same_name && get_origin(unfolder->document, same_name)->first_use_in);
}

static BindingId copy_binder(Unfolder *unfolder, Map *substitution, BindingId original) {
  Binding binding = *get_binding(unfolder->signature, original);
  binding.alias = binding.name;
  for (uint32_t number = 1; might_capture(unfolder, binding.alias); number++)
    binding.alias = make_numbered_name(unfolder->document, binding.name, number);
  map_put(&unfolder->names, binding.alias, NAME_TAKEN);
  BindingId copy = binding_add(unfolder->signature, binding);
  Term use = {.form = FORM_VARIABLE, .sort = binding.valence.sort, .head = copy};
  map_put(substitution, map_make_key(KEY_BINDING, original),
          binding.kind == KIND_SYMBOL ? copy : term_add(unfolder->signature, use));
  return copy;
}

static TermId substitute_term(Unfolder *unfolder, Map *substitution, TermId id);

static TermId substitute_in_argument(Unfolder *unfolder, Map *substitution, TermId argument) {
  Signature *signature = unfolder->signature;
  List binders = get_binders(signature, argument);
  if (binders.count == 0)
    return substitute_term(unfolder, substitution, argument);
  TermId cached = map_get(substitution, map_make_key(KEY_TERM, argument));
  if (cached)
    return cached;
  uint32_t first = unfolder->stack.count;
  for (uint32_t i = 0; i < binders.count && budget_spend(unfolder->document->budget, COST_RECORD);
       i++)
    vec_push(&unfolder->stack, copy_binder(unfolder, substitution, binders.items[i]));
  List copies = list_take(signature, &unfolder->stack, first);
  TermId body = substitute_term(unfolder, substitution, get_body(signature, argument));
  for (uint32_t i = 0; i < copies.count; i++)
    map_put(&unfolder->names, get_binding(signature, copies.items[i])->alias, NAME_RELEASED);
  TermId copy = term_abstract(signature, copies, body);
  if (copy)
    map_put(substitution, map_make_key(KEY_TERM, argument), copy);
  return copy;
}

/* `body`, with the symbols and children of `use` in the place of the bindings. */
static TermId instantiate_body(Unfolder *unfolder, List symbols, List others, Term use,
                               TermId body) {
  SCOPED(map_free) Map substitution = {};
  for (uint32_t i = 0; i < symbols.count; i++)
    map_put(&substitution, map_make_key(KEY_BINDING, symbols.items[i]), use.symbols.items[i]);
  for (uint32_t i = 0; i < others.count; i++)
    map_put(&substitution, map_make_key(KEY_BINDING, others.items[i]), use.children.items[i]);
  return substitute_term(unfolder, &substitution, body);
}

/* M{u}[t], where M stands for {a}[x].body, is the body with u for a and t for x. */
static TermId apply_argument(Unfolder *unfolder, TermId argument, Term use) {
  List symbols, variables;
  split_binders(unfolder->signature, argument, &symbols, &variables);
  if (symbols.count + variables.count == 0)
    return argument;
  return instantiate_body(unfolder, symbols, variables, use,
                          get_body(unfolder->signature, argument));
}

static TermId copy_term(Unfolder *unfolder, Map *substitution, Term term) {
  uint32_t first = unfolder->stack.count;
  for (uint32_t i = 0; i < term.symbols.count; i++) {
    BindingId symbol = map_get(substitution, map_make_key(KEY_BINDING, term.symbols.items[i]));
    vec_push(&unfolder->stack, symbol ? symbol : term.symbols.items[i]);
  }
  term.symbols = list_take(unfolder->signature, &unfolder->stack, first);
  for (uint32_t i = 0; i < term.children.count; i++) {
    TermId child = substitute_in_argument(unfolder, substitution, term.children.items[i]);
    if (!child)
      return 0;
    vec_push(&unfolder->stack, child);
  }
  term.children = list_take(unfolder->signature, &unfolder->stack, first);
  TermId value = map_get(substitution, map_make_key(KEY_BINDING, term.head));
  return value ? apply_argument(unfolder, value, term) : term_add(unfolder->signature, term);
}

static TermId substitute_term(Unfolder *unfolder, Map *substitution, TermId id) {
  Budget *budget = unfolder->document->budget;
  TermId copy = map_get(substitution, map_make_key(KEY_TERM, id));
  if (copy)
    return copy;
  Term term = *get_term(unfolder->signature, id);
  if (!budget_spend(budget, COST_RECORD + COST_LOOKUP * ((uint64_t)term.symbols.count +
                                                         term.children.count)) ||
      !budget_enter(budget))
    return 0;
  copy = copy_term(unfolder, substitution, term);
  budget_leave(budget);
  if (copy)
    map_put(substitution, map_make_key(KEY_TERM, id), copy);
  return copy;
}

TermId unfold_operator(Document *document, TermId application) {
  Unfolder unfolder = {.document = document, .signature = &document->signature};
  Term use = *get_term(unfolder.signature, application);
  const Entry *entry = get_entry(unfolder.signature, use.head);
  reserve_free_names(&unfolder, application);
  TermId result =
      instantiate_body(&unfolder, entry->parameters, entry->arguments, use, entry->term);
  map_free(&unfolder.names);
  vec_free(&unfolder.stack);
  return budget_is_ok(document->budget) ? result : 0;
}
