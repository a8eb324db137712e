/* Types as a shared graph, and their unification.

   A type is the index of a node. There are three kinds of variable: a *slot* is a bound variable
   of a rule type or synonym, which instantiation replaces; an *unknown* is a unification variable;
   and a *rigid* type is a Skolem constant, equal only to itself. A *synonym* equals its expansion
   unless it is *opaque*, and may be recursive, so unification treats a pair that it has visited
   as equal. The *trail* lists the unknowns that were assigned, so that an attempt can be undone. */
#pragma once

#include "base/memory/map.h"
#include "base/text/names.h"

typedef uint32_t Type; /* 0 is none */

typedef enum {
  TYPE_NONE,
  TYPE_NUMBER,
  TYPE_UNIT,
  TYPE_PAUSE,
  TYPE_SLOT,    /* what instantiation replaces; `symbol` is its index */
  TYPE_ATOM,    /* `symbol` is its name */
  TYPE_NAMED,   /* a `???` or class type; `symbol` is its number */
  TYPE_SYNONYM, /* `symbol` is its number, `left` its arguments, `link` its expansion once made */
  TYPE_QUOTED,  /* a `{…}`; `symbol` stands for its tokens, `link` for this occurrence */
  TYPE_RIGID,   /* equal only to this very node; `symbol` and `link` serve to show it */
  TYPE_UNKNOWN, /* `link` is its value, once it has one */
  TYPE_NOT,
  TYPE_LOOP,
  TYPE_LIST,
  TYPE_BOX,
  TYPE_AND,
  TYPE_OR,
  TYPE_APPLY,
  TYPE_ARGUMENTS /* `left`, and then those of `right` */
} TypeTag;

/* These nodes are always there. Slot 0 of every rule type is its pack. */
enum { NUMBER_TYPE = 1, UNIT_TYPE, PAUSE_TYPE, PACK_SLOT };

typedef enum { MARKER_ANY, MARKER_FRESH, MARKER_STAR } Marker; /* ?a  !?a  *a */

typedef struct {
  uint8_t tag, marker;
  bool has_slot : 1;
  bool has_unknown : 1; /* if not, it surely holds none that is open */
  bool tentative : 1;   /* an unknown whose value may still be undone */
  uint32_t symbol;
  Type left, right;
  uint32_t link, visit;
} TypeNode;

typedef struct {
  Type body; /* its parameters are the slots from 1 */
  bool opaque;
} Synonym;

typedef struct {
  Budget *budget;
  VEC(TypeNode) nodes;
  VEC(Synonym) synonyms; /* by the number of a type's name */
  Map argument_lists, synonym_uses;
  /* No node below this reaches an unknown at or above it, which spares most occurs checks. */
  Type fresh_from;
  U32Vector trail; /* the unknowns that have been given values, for undoing */
  bool cyclic;     /* whether the last unification met an unknown inside its own value */
  bool lenient;    /* asks "could they ever be equal?": nothing is opaque, and cycles pass */
  U32Vector pairs, stack;
  Map visited_pairs;
  uint32_t round, visit;
} Types;

void types_init(Types *types, Budget *budget);
void types_free(Types *types);

/* The pointer is valid only until the next type is made. */
static inline TypeNode *get_node(const Types *types, Type type) {
  return &types->nodes.items[type];
}

Type type_make(Types *types, TypeTag tag, uint32_t symbol, Type left, Type right);
Type type_make_variable(Types *types, TypeTag tag, Marker marker, Name name);

/* The TYPE_ARGUMENTS list of the items, which this frees. */
Type type_make_list(Types *types, U32Vector *items);

/* Replaces each slot by its entry in `values`. */
Type type_instantiate(Types *types, Type type, const Type *values);

/* Follows unknowns to their values. */
Type type_resolve(const Types *types, Type type);

/* A synonym's expansion, one level, even if it is opaque. */
Type type_unfold(Types *types, Type type);
bool type_can_unfold(const Types *types, Type type);

/* Resolves and unfolds until a constructor, a variable or an opaque type is at the top. */
Type type_reduce_head(Types *types, Type type);

/* After a failure some unknowns may have values: undo them with types_undo. */
[[nodiscard]] bool types_unify(Types *types, Type a, Type b);
void types_undo(Types *types, uint32_t trail_count);

/* Empties the trail, keeping the values. */
void types_commit(Types *types);
