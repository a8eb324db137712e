.PHONY: mutate

KERNEL_ALONE := $(wildcard src/languages/jhilbert/kernel/*.c) $(addprefix src/base/memory/,arena.c budget.c heap.c vec.c)

build/native/kernel-test: $(call native_objects,tests/soundness/kernel_test.c $(KERNEL_ALONE))
	@gcc $(SANITIZE) $^ -o $@

UNEXPLAINED := $(filter-out %/language.c src/languages/jhilbert/explain/% src/languages/jhilbert/inspect/% src/languages/jhilbert/assist/% src/languages/jhilbert/convert/%, \
  $(shell find src/languages/jhilbert -name '*.c'))

build/verdict-only.wasm: $(call objects,wasm/exports.c $(BASE) $(UNEXPLAINED) tests/soundness/verdict_only.c)
	@$(EMCC) $(WASM_FEATURES) $(WASM_LINK) $^ -o $@

mutate: dist/wasm/jhilbert.wasm ## remove each check of the kernel, import and export, and see a test fail
	@.ci/install gcc
	@node tests/soundness/mutate/main.js
