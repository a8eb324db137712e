# Every language, built natively by GCC under AddressSanitizer, UBSan and LeakSanitizer.

.PHONY: native sanitize

SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
NATIVE_FLAGS := $(CFLAGS_COMMON) -O1 -g1 -fno-omit-frame-pointer $(SANITIZE)
native_objects = $(patsubst %.c,build/native/objects/%.o,$1)

.PRECIOUS: build/native/objects/%.o
build/native/objects/%.o: %.c build/native/flags
	@mkdir -p $(@D)
	@gcc $(NATIVE_FLAGS) -MMD -MP -c $< -o $@

build/native/flags: FORCE
	@.ci/install gcc
	@$(call record_flags,$(NATIVE_FLAGS))

build/native/%-replay: $$(call native_objects,tests/native/replay.c $$(call sources_of,$$*))
	@gcc $(SANITIZE) $^ -o $@

native: node
	@$(MAKE) $(PARALLEL) $(LANGUAGES:%=build/native/%-replay) $(LANGUAGES:%=build/native/%-inputs)

sanitize: build native ## run TESTS=files with every request repeated under the sanitizers
	@$(RUN_TESTS) --import ./tests/native/shadow.js $(TESTS)

-include $(shell find build/native/objects -name '*.d' 2>/dev/null)
