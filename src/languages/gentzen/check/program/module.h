/* One file of a program, and what it declares. */
#pragma once

#include "languages/gentzen/check/program/entry.h"
#include "languages/gentzen/syntax/source.h"

typedef struct Program Program;

/* A name outside the bodies of rules, for inspection. */
typedef struct {
  Range range;
  Namespace space;
  void *entity;
} NameUse;

typedef struct {
  const Origin *origin;
  Role role;
  const Range *definition; /* a rule's */
} OutlineItem;

struct Module {
  Program *program;
  Source source;
  uint32_t version; /* of its file */
  Module *importer;
  bool finished;

  Scope *scope;
  VEC(const Item *) exports;
  VEC(RuleEntry *) rules;
  VEC(TypeEntry *) types;
  RuleEntry *main;
  Map declared_twice; /* so that the second definition is not one more error */
  bool has_macros;
  bool incomplete; /* an error has lost some names, so unknown names are not reported */

  /* For inspection. */
  VEC(OutlineItem) outline;
  VEC(NameUse) name_uses;
};

/* A class, while it is being checked. */
typedef struct {
  Module *module;
  Scope *scope;
  Map parameters; /* from the names of its new types' parameters to their kinds, plus 1 */
  Map defined;    /* the rules that it defines */
  uint32_t first_type, first_rule; /* among the module's */
  bool has_stray_elimination;
} Class;

static inline Span make_span(const Module *module, Range range) {
  return source_make_span(&module->source, range);
}

static inline Span get_origin_span(const Origin *origin) {
  return make_span(origin->module, origin->id.range);
}

/* Reports an error, and is always false. Notes and fixes then add details. */
#define add_error(module, ...) source_add_error(&(module)->source, __VA_ARGS__)
#define add_note(module, ...) report_note(&(module)->source.report, __VA_ARGS__)
#define add_fix(module, ...) report_fix(&(module)->source.report, __VA_ARGS__)
