/* The one way to extend a signature. The parser checks sorts as it reads, in order to explain;
   the kernel trusts none of that, and checks the finished tree. term.h defines the terms.

   An entry has parameters Υ, which are symbols; arguments Θ, which are metavariables; a sort τ; and
   a body M. Υ_Σ is the earlier operators, taken as symbols. The judgement below says that with
   these in scope, and no variables, M has the sort τ. */
#pragma once

#include "languages/jonprl/kernel/term.h"

/* Rule 1.12: adds the entry if its operator is new and Θ ▷ Υ_Σ ⊕ Υ ‖ · ⊢ M : τ. After a false
   result the signature must not be extended again. */
[[nodiscard]] bool kernel_extend(Signature *signature, Budget *budget, Entry entry);
