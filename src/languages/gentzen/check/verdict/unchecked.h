/* A well-typed rule is valid unless a recursive type, a class or a `!?` lets it prove too much. An
   *unchecked use* is a use of one of these that the argument of
   docs/other-languages/gentzen-soundness.md does not cover. It belongs to one *node*, a type or a
   rule, and passes to every rule that depends on that.
 */
#pragma once

#include "languages/gentzen/check/verdict/graph.h"
#include "languages/gentzen/check/verdict/references.h"

typedef enum {
  UNCHECKED_NEGATIVE_RECURSION,
  UNCHECKED_SPECIAL_ARGUMENTS,
  UNCHECKED_STORED_PACK,
  UNCHECKED_APPLIED_VARIABLE,
  UNCHECKED_RECURSIVE_ELIMINATION,
  UNCHECKED_CIRCULAR_CHOICE,
  UNCHECKED_CHOSEN_PACK
} UncheckedKind;

typedef struct {
  UncheckedKind kind;
  uint32_t node;
  const Module *module;
  Range range;
} UncheckedUse;

typedef VEC(UncheckedUse) UncheckedUses;

static inline uint32_t type_to_node(const TypeEntry *type) { return 1 + type->number; }

static inline uint32_t rule_to_node(const Program *program, const Rule *rule) {
  return 1 + program->types.count + rule->number;
}

static inline uint32_t get_node_bound(const Program *program) {
  return 1 + program->types.count + program->rules.count;
}

/* nullptr for a type. */
static inline const RuleEntry *get_node_rule(const Program *program, uint32_t node) {
  return node > program->types.count ? program->rules.items[node - 1 - program->types.count]
                                     : nullptr;
}

static inline const Origin *get_node_origin(const Program *program, uint32_t node) {
  const RuleEntry *entry = get_node_rule(program, node);
  return entry ? &entry->origin : &program->types.items[node - 1]->origin;
}

static inline Str get_node_name(Program *program, uint32_t node) {
  return get_id_text(program, get_node_origin(program, node)->id);
}

/* types.c: types that may have no truth value. */

/* `uses` has an edge from each type to those that it refers to, and no others yet. */
void flag_types(References *references, HazardGraph *uses, UncheckedUses *unchecked);

/* choice.c: the types that definitions choose for their `!?` markers. An invocation sees a new
   type, which stands for the chosen one at that invocation's `?` types. That is harmless if each
   new type can be replaced by what it stands for, which fails if it then contains itself, or has to
   be each element of a pack at once. */

void flag_choices(Program *program, UncheckedUses *unchecked);

/* descent.c: the recursion that a cut elimination may use: on a part of the value that it takes
 * apart. */

/* The variables of an elimination's proof that hold such parts, by their numbers. Each has a class
   type by the declaration of the primary rule: it is one of that rule's inputs, or what one of its
   premises sends in `premise + [x] …`. The caller frees the map. */
Map find_smaller_values(Program *program, const RuleEntry *elimination);

/* Whether the step invokes a class rule that takes apart one of those. */
bool is_structural_descent(const Program *program, const Map *smaller, const Derivation *step);
