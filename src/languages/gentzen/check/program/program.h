/* A file with the libraries that it imports, and the results of checking them. */
#pragma once

#include "analysis/graph.h"
#include "base/protocol/cache.h"
#include "languages/gentzen/check/program/module.h"

constexpr uint32_t BUILTIN_COUNT = 3;

typedef struct Machine Machine;

/* A display node of a sequent or rule type; see explain/display.c. */
typedef struct {
  uint8_t kind, side;
  Name label;
  uint32_t first, count;
} Shape;

struct Program {
  CacheKey cache_key;
  Session *session;
  Budget *budget;
  Kernel kernel;
  Names names;
  Arena arena, syntax;
  Tokens written, expanded; /* of the definition being read */
  uint32_t order;           /* counts definitions, in all files */
  Module *root, *current;
  Span progress; /* in the root */
  VEC(Module *) modules;
  VEC(Scope *) scopes;
  Map libraries;      /* from a name to its scope's number, from 1 */
  Map module_of_name; /* from a name to the number of its file's module, from 1 */
  VEC(RuleEntry *) rules;
  VEC(TypeEntry *) types;
  uint32_t position_count;
  Map eliminations; /* from the numbers of two class positions to that of their rule, from 1 */
  File builtin_files[BUILTIN_COUNT];
  const TypeEntry *iosys;
  bool file_missing;
  U32Vector made_opaque; /* the numbers of types, in the order in which exports hid them */

  /* Kept for explain/ and run/, and never read in checking. */
  Report explained;
  Printer printer;
  VEC(Shape) shapes;
  uint32_t retained_shapes; /* those that diagnostics refer to */
  Machine *machine;
  Span main_span; /* where a running program's errors are reported */

  /* Caches for inspect/, each empty until it is first computed. */
  U32Vector assumes;                   /* by node: the members of its Assumes; see verdict.h */
  EdgeList rule_index, name_use_index; /* see inspect/position_index.c */
  U32Vector item_starts;               /* see inspect/binder.c */
};

static inline Str get_name_text(const Program *program, Name name) {
  return names_get_str(&program->names, name);
}
static inline RuleEntry *get_entry(const Program *program, const Rule *rule) {
  return program->rules.items[rule->number];
}
Str get_id_text(Program *program, Id id);

Scope *scope_new(Program *program, const Scope *outer);

/* Makes a file the one that is being checked. */
Module *module_begin(Program *program, File *file, Name library);

/* From now on, a synonym equals only itself. */
void make_opaque(Program *program, const TypeEntry *type);

/* All but its machine. */
void program_free(Program *program);
