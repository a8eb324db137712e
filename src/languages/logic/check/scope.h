/* Namespaces. Bindings are only ever added, so a snapshot is a scope and a count of bindings. */
#pragma once

#include "base/text/names.h"
#include "languages/logic/check/value.h"

/* The names of a scope as they were when there were `binding_count` bindings in all. */
typedef struct {
  uint32_t scope, binding_count;
} Snapshot;

typedef struct {
  Snapshot outer; /* a block's parent, or where a call's function was made */
  bool is_block;
} Scope;

typedef struct {
  Name name;
  Value value;
  bool inherited;       /* by inner blocks: a numeral, or exported */
  uint32_t first, last; /* the tokens of its assignment */
  uint32_t earlier;     /* the same binding before it was exported */
} Binding;

/* Scopes and bindings count from 1. */
typedef struct {
  Budget *budget;
  VEC(Scope) scopes;
  VEC(Binding) bindings;
  Map latest;           /* by scope and name */
  U32Vector ever_bound; /* by name: most words are variables, and need no search */
} Scopes;

constexpr uint32_t TOP_SCOPE = 1;

void scopes_init(Scopes *scopes, Budget *budget, const Names *names);
void scopes_free(Scopes *scopes);

static inline Snapshot scope_get_snapshot(const Scopes *scopes, uint32_t scope) {
  return (Snapshot){scope, scopes->bindings.count};
}

uint32_t scope_open(Scopes *scopes, Snapshot outer, bool is_block);

/* The scope around a block; 0 for the top and for a call. */
uint32_t scope_get_parent(const Scopes *scopes, uint32_t scope);

/* The binding that a name has there, or 0. */
uint32_t scope_find(const Scopes *scopes, Snapshot where, Name name);

/* The same, but blocks hide nothing. */
uint32_t scope_find_hidden(const Scopes *scopes, Snapshot where, Name name);

uint32_t scope_bind(Scopes *scopes, uint32_t scope, Binding binding);
