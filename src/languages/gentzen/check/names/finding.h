/* The data recorded for an error whose message must display types. */
#pragma once

#include "languages/gentzen/check/program/program.h"

typedef enum {
  FINDING_KERNEL_ERROR,        /* the kernel's, in the definition of `entry` */
  FINDING_NOT_PRINCIPAL,       /* an elimination names the wrong position of `entry` */
  FINDING_MISSING_ELIMINATION, /* with its `header` and `signature` */
  FINDING_LIBRARY_ERROR        /* in `library` */
} FindingKind;

typedef struct {
  FindingKind kind;
  RuleEntry *entry;
  KernelError error;
  bool cyclic;           /* the unification failed its occurs check */
  uint32_t opaque_count; /* the length of `made_opaque` at the time */
  Str header;
  Signature signature;
  const Module *library;
} Finding;

/* To the error just reported. */
void attach_finding(Module *module, Finding finding);

/* Reports a kernel error with its code and range, unless it follows from an earlier error. */
void report_kernel_error(RuleEntry *entry, KernelError error);

/* The file that a function of a rule's proof is written in. */
Module *get_source(const RuleEntry *entry, const Derivation *step);

/* The display name of the rule or function that the invalid invocation invokes. */
Str get_error_head(Program *program, KernelError error);
