#include "languages/gentzen/check/types/types.h"

typedef struct {
  const Class *class;
  Range needed_at;
  ResolveBody resolve_body;
  VEC(TypeEntry *) path, open;
  uint32_t visits;
} Search;

/* What a synonym has at its top once expanded; parameter n is HEAD_CONSTRUCTOR + n. */
enum { HEAD_UNKNOWN, HEAD_BEING_FOUND, HEAD_CONSTRUCTOR };

static Type get_argument(const Types *types, Type list, uint32_t number) {
  budget_spend(types->budget, number);
  while (--number)
    list = get_node(types, list)->right;
  return get_node(types, list)->left;
}

static bool find_head(Program *program, TypeEntry *synonym) {
  const Types *types = &program->kernel.types;
  if (synonym->head == HEAD_BEING_FOUND) {
    Module *module = synonym->origin.module;
    add_error(module, "synonym-cycle", synonym->origin.id.range,
              "%q expands to itself, and so to no type", get_id_text(program, synonym->origin.id));
    add_note(module, NO_SPAN, "recursion has to pass a constructor, as in `chain := ++ \\/ chain`");
    return false;
  }
  if (synonym->head != HEAD_UNKNOWN || !budget_enter(program->budget))
    return synonym->head != HEAD_UNKNOWN;
  synonym->head = HEAD_BEING_FOUND;
  bool ok = true;
  Type top = types->synonyms.items[synonym->number].body;
  while (type_can_unfold(types, top)) {
    TypeEntry *inner = program->types.items[get_node(types, top)->symbol];
    ok = find_head(program, inner);
    if (!ok || inner->head == HEAD_CONSTRUCTOR)
      break;
    top = get_argument(types, get_node(types, top)->left, inner->head - HEAD_CONSTRUCTOR);
  }
  const TypeNode *node = get_node(types, top);
  synonym->head = HEAD_CONSTRUCTOR + (node->tag == TYPE_SLOT ? node->symbol : 0);
  budget_leave(program->budget);
  return ok;
}

/* Every synonym that is visited but not resolved is in the component that is being closed. */
static bool check_references(const TypeEntry *synonym) {
  Module *module = synonym->origin.module;
  for (const Reference *reference = synonym->references; reference; reference = reference->next) {
    if (reference->target->broken)
      return false;
    if (reference->target->state == SYNONYM_VISITED && !reference->regular)
      return add_error(module, "synonym-cycle", reference->range,
                       "within its own recursion, %q can only be given parameters as arguments",
                       get_id_text(module->program, reference->target->origin.id));
  }
  return !synonym->broken;
}

static void close_component(Search *search, const TypeEntry *root) {
  uint32_t first = search->open.count - 1;
  while (search->open.items[first] != root)
    first--;
  bool ok = true;
  for (uint32_t i = first; ok && i < search->open.count; i++)
    ok = check_references(search->open.items[i]);
  for (uint32_t i = first; ok && i < search->open.count; i++)
    ok = find_head(root->origin.module->program, search->open.items[i]);
  while (search->open.count > first) {
    TypeEntry *synonym = vec_pop(&search->open);
    synonym->state = SYNONYM_RESOLVED;
    synonym->broken = !ok;
  }
}

static void visit_synonym(Search *search, TypeEntry *synonym) {
  synonym->state = SYNONYM_VISITED;
  synonym->visit = synonym->lowest = search->visits++;
  synonym->broken =
      synonym->broken || !search->resolve_body(synonym, search->class, search->needed_at);
  synonym->unvisited = synonym->references;
  vec_push(&search->path, synonym);
  vec_push(&search->open, synonym);
}

bool search_synonyms(TypeEntry *synonym, const Class *class, Range needed_at,
                     ResolveBody resolve_body) {
  Search search = {.class = class, .needed_at = needed_at, .resolve_body = resolve_body};
  if (synonym->state == SYNONYM_UNREAD)
    visit_synonym(&search, synonym);
  while (search.path.count) {
    TypeEntry *top = vec_last(&search.path);
    if (top->unvisited) {
      TypeEntry *target = top->unvisited->target;
      top->unvisited = top->unvisited->next;
      if (target->state == SYNONYM_UNREAD)
        visit_synonym(&search, target);
      else if (target->state == SYNONYM_VISITED)
        top->lowest = min_u32(top->lowest, target->visit);
      continue;
    }
    if (--search.path.count)
      vec_last(&search.path)->lowest = min_u32(vec_last(&search.path)->lowest, top->lowest);
    if (top->lowest == top->visit)
      close_component(&search, top);
  }
  vec_free(&search.path);
  vec_free(&search.open);
  return !synonym->broken;
}
