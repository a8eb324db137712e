/* The state for formatting one kernel error. */
#pragma once

#include "languages/gentzen/explain/display.h"

typedef struct {
  Program *program;
  Module *module;     /* the one being checked */
  Module *written_in; /* the one that contains the invalid function */
  Report *report;
  const RuleEntry *entry;
  KernelError error;
  bool cyclic;
  const Derivation *step;
  Str head;
} Explainer;

/* Replaces the message of the diagnostic that is being explained. */
void set_message(const Explainer *explainer, const char *format, ...);

/* A variable's name for a message. */
Str get_variable_text(Program *program, const Variable *variable);

/* mismatch.c */
void explain_mismatch(const Explainer *explainer);
