#include "languages/jhilbert/check/link/bound_kinds.h"

/* The terms of the interface's parameters count too, whatever meets them here: its statements were
   written for them. */
void list_bound_kinds(Module *module, Link *import) {
  const Kernel *home = import->interface->kernel;
  VEC(BoundKind) list = {};
  Map listed = {};
  for (Term term = 1; term < import->interface->table.term_symbols.count; term++) {
    Binder binder = kernel_get_binder(home, term);
    for (uint32_t i = 0; i < binder.bindings.count && module_spend(module, COST_LOOKUP); i += 2) {
      Kind theirs = kernel_get_input_kind(home, term, binder.bindings.words[i]);
      Kind ours = import->kinds[theirs];
      if (map_get(&listed, map_make_key(ours, binder.guessed)) ||
          !(kernel_is_atomic(home, theirs) || kernel_is_atomic(module->kernel, ours)))
        continue;
      map_put(&listed, map_make_key(ours, binder.guessed), 1);
      vec_push(&list, (BoundKind){ours, import->terms[term], binder.guessed});
    }
  }
  import->bound_kinds = arena_copy_items(&module->arena, list.items, list.count);
  import->bound_kind_count = list.count;
  vec_free(&list);
  map_free(&listed);
}

typedef struct {
  U32Vector kinds;
  bool has_compound;
  uint32_t last_command; /* that has a term, even a lift, which gives one of them */
} Sources;

static bool is_source_kind(Module *module, Kind kind, const Sources *sources) {
  for (uint32_t i = 0; i < sources->kinds.count && module_spend(module, COST_STEP); i++)
    if (kernel_require_same_kind(module->kernel, kind, sources->kinds.items[i]))
      return true;
  return false;
}

static bool is_lift(Kernel *kernel, Term term, BoundKind bound) {
  TermInfo facts = kernel_get_term(kernel, term);
  return kernel_get_binder(kernel, term).same_variable ||
         (bound.guessed && facts.arity == 1 &&
          !kernel_require_same_kind(kernel, kernel_get_input_kind(kernel, term, 0), facts.result));
}

/* Iterates over the terms of the first `count` commands that give one of the sources. */
static void scan_terms(Module *module, BoundKind bound, uint32_t count, Sources *sources) {
  for (uint32_t i = 0; i < count && module_spend(module, COST_STEP); i++) {
    const Command *command = &module->commands.items[i];
    for (SymbolId id = command->symbols;
         id < command->symbols_end && module_spend(module, COST_STEP); id++) {
      const Symbol *term = module_get_symbol(module, id);
      if (term->type != SYMBOL_TERM || term->broken ||
          !is_source_kind(module, kernel_get_term(module->kernel, term->handle).result, sources))
        continue;
      sources->last_command = i;
      if (!is_lift(module->kernel, term->handle, bound))
        sources->has_compound = true;
      else if (!is_source_kind(module, kernel_get_input_kind(module->kernel, term->handle, 0),
                               sources))
        vec_push(&sources->kinds, kernel_get_input_kind(module->kernel, term->handle, 0));
    }
  }
}

/* The caller frees `kinds`. */
static Sources find_sources(Module *module, BoundKind bound, uint32_t count) {
  Sources sources = {};
  vec_push(&sources.kinds, bound.kind);
  for (uint32_t scanned = 0; scanned < sources.kinds.count;) {
    scanned = sources.kinds.count;
    scan_terms(module, bound, count, &sources);
  }
  return sources;
}

/* Whether the first `count` commands give it a compound, and a term in command `from` or later. */
static bool is_compound(Module *module, BoundKind bound, uint32_t from, uint32_t count) {
  if (kernel_is_atomic(module->kernel, bound.kind))
    return false;
  Sources sources = find_sources(module, bound, count);
  vec_free(&sources.kinds);
  return sources.has_compound && sources.last_command >= from;
}

bool has_compounds(Module *module, BoundKind bound) {
  return is_compound(module, bound, 0, module->commands.count);
}

bool had_compounds(Module *module, BoundKind bound) {
  uint32_t now = kernel_get_revision(module->kernel), before = module->commands.count - 1;
  kernel_set_revision(module->kernel, module->commands.items[before - 1].revision);
  bool had = is_compound(module, bound, 0, before);
  kernel_set_revision(module->kernel, now);
  return had;
}

bool gains_compounds(Module *module, BoundKind bound) {
  return is_compound(module, bound, module->commands.count - 1, module->commands.count);
}

bool is_source_of(Module *module, Kind kind, BoundKind bound) {
  Sources sources = find_sources(module, bound, module->commands.count);
  bool found = is_source_kind(module, kind, &sources);
  vec_free(&sources.kinds);
  return found;
}
