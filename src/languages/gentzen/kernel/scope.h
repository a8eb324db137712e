/* What names stand for in a file, a class or a library.

   A *scope* holds *bindings*, each from a name in one of three namespaces to an *entity*: a type,
   a rule or a macro. Rules `r/a` and `r/b` are *variants* of the name `r`. Bindings are numbered in
   the *order* of their definitions. An *environment* is a scope cut off at such a number, which is
   what keeps a rule from invoking itself. A zeroed scope is empty. */
#pragma once

#include "base/memory/map.h"
#include "base/text/names.h"

typedef enum { SPACE_TYPE, SPACE_RULE, SPACE_MACRO, SPACE_COUNT } Namespace;

typedef struct {
  Namespace space;
  Name name, variant;
  uint32_t order; /* when it came into this scope */
  void *entity;
  uint32_t earlier_variant; /* its index, from 1 */
} Binding;

typedef struct Scope {
  const struct Scope *outer;
  VEC(Binding) bindings;
  Map index;
} Scope;

/* The bindings of a scope that came before `order`. */
typedef struct {
  const Scope *scope;
  uint32_t order;
} Environment;

/* The name must be new to the scope. */
void scope_add(Scope *scope, Binding binding);

/* Searches outer scopes too. The pointer is valid until the next addition; nullptr if not found. */
const Binding *scope_find(const Scope *scope, Namespace space, Name name, Name variant);

/* An iterator over the rules of a name: all its variants, unless `variant` is set. */
typedef struct {
  const Scope *scope;
  Name name, variant;
  const Binding *binding;
} Variants;

/* Start with `binding` nullptr. False when there are no more. */
bool variants_advance(Variants *variants);

void scope_free(Scope *scope);
