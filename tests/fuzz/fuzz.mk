# The fuzz harness is linked with libFuzzer, which needs clang, or with a main that runs given inputs.

.PHONY: fuzz

FUZZ_HARNESS := $(filter-out %/run_inputs.c,$(wildcard tests/fuzz/*.c))
fuzz_objects = $(patsubst %.c,build/fuzz/objects/%.o,$(FUZZ_HARNESS) $(call sources_of,$1))

build/native/%-inputs: $$(call native_objects,$$(wildcard tests/fuzz/*.c) $$(call sources_of,$$*))
	@gcc $(SANITIZE) $^ -o $@

.PRECIOUS: build/fuzz/objects/%.o
build/fuzz/objects/%.o: %.c
	@mkdir -p $(@D)
	@clang-22 $(NATIVE_FLAGS) -fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@

build/fuzz/%-fuzzer: $$(call fuzz_objects,$$*)
	@clang-22 $(SANITIZE) -fsanitize=fuzzer $^ -o $@

fuzz: export FUZZ_TARGET := $(value TARGET)
fuzz: export FUZZ_SECONDS := $(value SECONDS)
fuzz: export FUZZ_INPUT := $(value INPUT)
fuzz: $(PACKAGES) ## fuzz each target, or TARGET=name, for SECONDS=60; or repeat INPUT=file
	@.ci/install clang-22 libclang-rt-22-dev llvm-22
	@node tests/fuzz/main.js

-include $(shell find build/fuzz/objects -name '*.d' 2>/dev/null)
