#include "languages/gentzen/check/types/types.h"

typedef struct {
  Module *module;
  Name pack;
  bool concluding; /* whether this is the conclusion, which is arranged first */
  bool has_pack;   /* the conclusion */
  Map contexts;    /* the conclusion's, by name and side */
  VEC(const TermSyntax *) marked;
} SequentBuilder;

static bool is_context(const SequentBuilder *builder, const TermSyntax *term) {
  return !term->resolved && term->type->name != builder->pack;
}

static bool is_pack(const SequentBuilder *builder, const TermSyntax *term) {
  return term->resolved ? term->contains_pack : !is_context(builder, term);
}

static Term get_position(const SequentBuilder *builder, const TermSyntax *term) {
  return (Term){term->resolved ? term->resolved : PACK_SLOT, term->side,
                is_pack(builder, term) ? PACK_SLOT : 0};
}

/* Keeps the marked terms in the order of their numbers. */
static bool add_marked(SequentBuilder *builder, const TermSyntax *term) {
  Module *module = builder->module;
  if (term->number == 0)
    return add_error(module, "marker", term->range, "positions are numbered from `$1`");
  vec_push(&builder->marked, term);
  const TermSyntax **marked = builder->marked.items;
  uint32_t i = builder->marked.count - 1;
  for (; i && marked[i - 1]->number > term->number; i--)
    marked[i] = marked[i - 1];
  marked[i] = term;
  if (!budget_spend(module->program->budget, get_byte_cost(builder->marked.count - i)))
    return false;
  if (!i || marked[i - 1]->number != term->number)
    return true;
  add_error(module, "marker", term->range, "two terms of this sequent have the same number");
  add_note(module, make_span(module, marked[i - 1]->range),
           "the other one; inputs and outputs are numbered together");
  return false;
}

static bool add_context(SequentBuilder *builder, const TermSyntax *term, Term *context) {
  Program *program = builder->module->program;
  Name name = term->type->name;
  if (builder->concluding)
    map_put(&builder->contexts, map_make_key(name, term->side), true);
  else if (!map_get(&builder->contexts, map_make_key(name, term->side)))
    return add_error(builder->module, "context", term->range,
                     "the context `*%S` must also be on the %s of the conclusion",
                     get_name_text(program, name), term->side == SIDE_INPUT ? "left" : "right");
  *context =
      (Term){.type = type_make_variable(&program->kernel.types, TYPE_RIGID, MARKER_STAR, name),
             .side = term->side};
  return true;
}

static bool check_packs(SequentBuilder *builder, const SequentSyntax *syntax) {
  bool seen = false;
  for (const TermSyntax *term = syntax->terms; term; term = term->next) {
    if (!is_pack(builder, term))
      continue;
    Str name = get_name_text(builder->module->program, builder->pack);
    if (seen)
      return add_error(builder->module, "pack", term->range,
                       "only one term of a sequent may contain the pack `*%S`", name);
    if (!builder->concluding && !builder->has_pack)
      return add_error(builder->module, "pack", term->range,
                       "the pack `*%S` must also be in the conclusion", name);
    seen = builder->has_pack = true;
  }
  return true;
}

/* Unmarked terms come after the marked ones, from left to right. */
static bool build_sequent(SequentBuilder *builder, const SequentSyntax *syntax, Sequent *sequent) {
  Arena *arena = &builder->module->program->arena;
  uint32_t context_count = 0;
  builder->marked.count = 0;
  for (const TermSyntax *term = syntax->terms; term; term = term->next) {
    context_count += is_context(builder, term);
    if (term->marked && !add_marked(builder, term))
      return false;
  }
  Term *terms = arena_new(arena, Term, syntax->count);
  Term *contexts = terms + syntax->count - context_count;
  *sequent = (Sequent){.terms = terms, .contexts = contexts};
  for (uint32_t i = 0; i < builder->marked.count; i++) {
    const TermSyntax *term = builder->marked.items[i];
    if (builder->concluding && term->number != i + 1)
      return add_error(builder->module, "marker", term->range,
                       "a conclusion's positions are numbered without gaps, and `$%u` is missing",
                       i + 1);
    terms[sequent->count++] = get_position(builder, term);
  }
  for (const TermSyntax *term = syntax->terms; term; term = term->next) {
    if (is_context(builder, term)) {
      sequent->open[term->side] = true;
      if (!add_context(builder, term, &contexts[sequent->context_count++]))
        return false;
    } else if (!term->marked) {
      terms[sequent->count++] = get_position(builder, term);
    }
  }
  return check_packs(builder, syntax);
}

bool build_sequents(Module *module, const RuleSyntax *syntax, Name pack, Signature *signature) {
  SequentBuilder builder = {.module = module, .pack = pack, .concluding = true};
  Sequent *premises = arena_new(&module->program->arena, Sequent, syntax->premise_count);
  const SequentSyntax *sequent = syntax->sequents;
  while (sequent->next)
    sequent = sequent->next;
  bool ok = build_sequent(&builder, sequent, &signature->conclusion);
  builder.concluding = false;
  signature->premises = premises;
  signature->premise_count = syntax->premise_count;
  for (sequent = syntax->sequents; ok && sequent->next; sequent = sequent->next)
    ok = build_sequent(&builder, sequent, premises++);
  map_free(&builder.contexts);
  vec_free(&builder.marked);
  return ok;
}
