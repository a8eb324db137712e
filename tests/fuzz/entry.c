/* runFuzzTarget's entry. The target's row of targets.js comes in the environment. */
#include "fuzz_case.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static Str get_setting(const char *name) {
  const char *value = getenv(name);
  if (!value)
    fuzz_report_failure("start this with `make fuzz`, which sets", make_str(name), STR(""));
  return make_str(value);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  Str input = {(const char *)bytes, (uint32_t)length};
  FuzzCase fuzz_case = {.bundle = bundle_parse(input, get_setting("FUZZ_PATH")),
                        .seed = hash_str(input)};
  for (Str steps = get_setting("FUZZ_STEPS"); steps.length;) {
    uint32_t end = min_u32(str_find(steps, 0, ' '), steps.length);
    fuzz_run_step(&fuzz_case, str_slice(steps, 0, end));
    steps = str_slice_from(steps, min_u32(end + 1, steps.length));
  }
  fuzz_case_free(&fuzz_case);
  return 0;
}
