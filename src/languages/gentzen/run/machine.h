/* Runs a checked program in slices, in constant stack. */
#pragma once

#include "languages/gentzen/check/program/program.h"

typedef enum {
  MACHINE_RUNNING,
  MACHINE_NEEDS_INPUT,
  MACHINE_DONE,
  MACHINE_FAULT /* a value was not what its type promised, which the kernel rules out */
} MachineState;

/* The program has no errors, and exports `main`. */
Machine *machine_start(Program *program);

/* More input, once the last has been read; or its end. */
void machine_add_input(Machine *machine, Str input, bool end);

/* Runs for a few milliseconds, or until a limit is exceeded. */
MachineState machine_run(Machine *machine, Text *output);

/* nullptr is allowed. */
void machine_free(Machine *machine);
