/* What the two halves of the kernel share. prove.c opens a *function*: it binds the variables of
   its sequent. invoke.c checks the *invocation* that is its body. The *prover* is their state while
   one definition is checked; kernel.h defines the other terms. */
#pragma once

#include "languages/gentzen/kernel/kernel.h"

typedef struct {
  Kernel *kernel;
  Proof *proof;
  Environment environment;
  const Variable *scope;
  const Function *function; /* the one being checked; nullptr for one that was supplied */
  uint32_t fresh_count;     /* numbers the `!?` types, to tell them apart when shown */
  VEC(Derivation *) builds; /* those whose rule parameters are still to be checked */
  KernelError error;
} Prover;

/* Always false. */
static inline bool prover_set_error(Prover *prover, ErrorKind kind, const Derivation *step,
                                    uint32_t index) {
  prover->error = (KernelError){.kind = kind,
                                .step = step,
                                .function = prover->function,
                                .environment = prover->environment,
                                .index = index};
  return false;
}

/* nullptr if the id names no variable. */
static inline const Variable *prover_find_variable(const Prover *prover, Id id) {
  const Kernel *kernel = prover->kernel;
  return !id.variant && id.name < kernel->variables.count ? kernel->variables.items[id.name]
                                                          : nullptr;
}

/* Checks the body of the function just opened, all but its premises. If that function was
   supplied, `step->callee` is set already. */
[[nodiscard]] bool check_invocation(Prover *prover, Derivation *step);
