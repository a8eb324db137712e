/* Private to the kernel: the mandatory hypotheses and distinct pairs of an assertion. */
#pragma once

#include "languages/metamath/kernel/kernel.h"

/* Sets `frame`, `hypotheses` and `distinct` from what is active. False if a limit is exceeded. */
[[nodiscard]] bool build_frame(Kernel *kernel, Statement *assertion);
