/* The verdict on a checked program. It depends on the options, so it is found for each request. */
#pragma once

#include "base/protocol/assumes.h"
#include "languages/gentzen/check/verdict/unchecked.h"

/* Adds the rules of the file to the reply, with what they assume and whether they depend on a
 * forbidden declaration. */
void reply_verdict(Program *program);

/* dependencies.c: what each rule depends on, across all the files of a program. */

typedef struct {
  Program *program;
  /* A rule uses the rules that it invokes and the types in its declaration, since no other type
     can enter its proof. A class rule uses the eliminations that it runs. A type uses the types
     that define it. */
  HazardGraph uses;
  U32Vector last_users;    /* by node: the source of the latest edge into it */
  UncheckedUses unchecked; /* at most one of a kind for a node */
} Dependencies;

/* Also sets `program->assumes`. Both are incomplete if a limit is exceeded. */
Dependencies compute_dependencies(Program *program);
void dependencies_free(Dependencies *dependencies);

/* `uses`, with the names and spans of its nodes. */
DependencyGraph get_dependency_graph(Dependencies *dependencies);

/* Computes the dependencies only if no request has done so yet. */
Assumes get_rule_assumes(Program *program, const Rule *rule);

/* A rule that depends on an unchecked assumption is well formed, never proved. */
TheoremStatus get_rule_status(Program *program, const RuleEntry *entry);

/* The code of the warning that reports an unchecked use. */
const char *get_unchecked_code(UncheckedKind kind);

/* warn.c: the warnings that report unchecked uses. */

/* Warns of each unchecked use in the checked file, and of each in a library that one of the
   file's rules depends on. */
void report_unchecked_uses(Dependencies *dependencies, Report *report);

/* Appends what the warning says. */
void describe_unchecked(Text *out, Program *program, UncheckedUse use);
