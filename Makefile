# `make help` lists the targets. Each installs what it needs first.

.DEFAULT_GOAL := build
.DELETE_ON_ERROR:
.SECONDEXPANSION:
.PHONY: help node build modules check test-tools test test-slow lint lint-c lint-js format bench clean
.PHONY: FORCE

LANGUAGES := $(notdir $(wildcard src/languages/*))
# The linker drops what a language does not use of these.
BASE := $(sort $(shell find src -path src/languages -prune -o -name '*.c' -print))
sources_of = $(BASE) $(sort $(shell find src/languages/$1 -name '*.c'))
MODULES := $(LANGUAGES:%=dist/wasm/%.wasm)
PACKAGES := node_modules/.package-lock.json
JOBS := $(shell getconf _NPROCESSORS_ONLN)
BIN := node_modules/.bin
PARALLEL := --no-print-directory -s -j$(JOBS)

CFLAGS_COMMON := -std=c23 -Wall -Wextra -Werror -Isrc
# Evaluated once, by the first recipe that compiles or links.
EMCC = $(eval EMCC := $(or $(shell .ci/find-emcc),$(error Emscripten is not available)))$(EMCC)
WASM_FEATURES := -flto -msimd128 -mbulk-memory
# The stack's size is relied on in src/base/memory/budget.c. The undefined symbols are those of host.h.
# -O2 makes the modules a third larger, and a check of set_mm under a tenth faster.
OPTIMIZE := -Os
# Every page starts with JHilbert's module, so that is optimized for size alone, except for the files
# of its inner loops. The result is a tenth smaller than with -Os, and checks set_mm as fast.
COLD_SOURCES := src/languages/jhilbert/% src/analysis/% src/assist/% src/base/% src/grade/% wasm/%
HOT_SOURCES := src/assist/terms/% src/base/text/names src/base/display/graph \
  $(addprefix src/languages/jhilbert/,syntax/lexer check/module/word_cache inspect/tokens inspect/classify \
  $(addprefix check/read/,reader expression words) \
  $(addprefix kernel/,proof store template statement distinct rows save conclude))
# Emscripten turns inlining off under -Os, even for the smallest function.
WASM_COMPILE := $(CFLAGS_COMMON) $(OPTIMIZE) -sINLINING_LIMIT=0 $(WASM_FEATURES)
WASM_LINK := $(OPTIMIZE) --no-entry -Wl,--no-stack-first -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH -sMALLOC=emmalloc \
  -sTOTAL_STACK=1mb -sINITIAL_MEMORY=2mb -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0

objects = $(patsubst %.c,build/wasm/%.o,$(wildcard $(1)))

# A recipe that writes its target only if the flags differ from those in it. Objects depend on such
# a file, so that they are compiled again when their flags change, and not at every edit of a makefile.
record_flags = mkdir -p $(@D); echo '$1' | cmp -s - $@ || echo '$1' > $@

help: ## list the targets
	@grep -hE '^[a-z_.%-]+:.*## ' $(MAKEFILE_LIST) | sed -E 's/:.*## /\t/' | expand -t 23

# Node's version is checked before anything is installed or built.
node:
	@.ci/install node npm

build: $(PACKAGES) modules ## build the modules; the CLI is then wasm/cli/main.js

modules: node
	@.ci/install emcc
	@$(MAKE) $(PARALLEL) $(MODULES)

$(PACKAGES): package-lock.json | node
	npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

build/wasm/flags: FORCE
	@.ci/install emcc
	@$(call record_flags,$(WASM_COMPILE) $(WASM_LINK) $(COLD_SOURCES) $(HOT_SOURCES))

build/wasm/%.o: %.c build/wasm/flags
	@mkdir -p $(@D)
	@$(EMCC) $(WASM_COMPILE) $(if $(filter $(COLD_SOURCES),$(filter-out $(HOT_SOURCES),$*)),-Oz) -MMD -MP -c $< -o $@

dist/wasm/%.wasm: $$(call objects,wasm/exports.c $$(call sources_of,$$*))
	@mkdir -p $(@D)
	@echo "building $@" >&2
	@$(EMCC) $(WASM_FEATURES) $(WASM_LINK) $^ -o $@

.SECONDARY: $(call objects,wasm/exports.c $(shell find src -name '*.c'))
-include $(shell find build/wasm -name '*.d' 2>/dev/null)

# A path may hold any character, so it reaches the shell as a variable, never as command text.
check: export PROOFGLASS_FILE := $(or $(value FILE),corpus)
check: build ## check corpus/, or FILE=path
	@node wasm/cli/main.js check -- "$$PROOFGLASS_FILE"

# The timeout is in milliseconds, so that a hang fails.
TEST_TIMEOUT := 600000
# Node can deadlock while an optimising compiler thread waits for a collection (nodejs/node#54918).
RUN_TESTS = node --no-concurrent-recompilation --test \
  --test-concurrency=$(JOBS) --test-timeout=$(TEST_TIMEOUT) \
  --test-reporter=spec --test-reporter-destination=stdout \
  --test-reporter=./tests/support/skipped.js --test-reporter-destination=stdout

# These hold inputs, which are neither linted nor formatted.
TEST_INPUTS := tests/cases/% tests/faults/%
TESTS := 'tests/**/*.test.js'

test-tools: node
	@.ci/install chromium fonts git metamath metamath-databases mkdocs-material neovim

test: site test-tools ## run the tests, or TESTS=files
	@$(RUN_TESTS) $(TESTS)

test-slow: site native test-tools ## run the sanitizers, the package's tests and the other slow suites
	@$(RUN_TESTS) 'tests/**/*.slow.js'

C_FILES = $(filter-out $(TEST_INPUTS),$(shell find src wasm tests -name '*.[ch]'))

compile_commands.json: FORCE | node ## tell clangd and other editors' tools how the C is compiled
	@node .ci/compile-commands.js '$(CFLAGS_COMMON)' $(filter %.c,$(C_FILES)) > $@

lint: lint-c lint-js ## clang-format, clang-tidy, Prettier, ESLint and tsc

lint-c: node
	@.ci/install clang-format-22 clang-tidy-22
	@echo clang-format; clang-format-22 --dry-run --Werror $(C_FILES)
	@echo clang-tidy; printf '%s\n' $(filter %.c,$(C_FILES)) | \
	  xargs -P $(JOBS) -I {} clang-tidy-22 --quiet {} -- $(CFLAGS_COMMON) -fno-caret-diagnostics

JS_FILES = $(filter-out $(TEST_INPUTS),$(shell find .ci wasm web tests -name '*.js' -o -name '*.ts'))
PRETTIER := $(BIN)/prettier --log-level warn

lint-js: $(PACKAGES)
	@echo prettier; $(PRETTIER) --check $(JS_FILES)
	@echo eslint; $(BIN)/eslint --config .ci/eslint.config.js --max-warnings 0 $(filter %.js,$(JS_FILES))
	@echo tsc; for project in $(shell find wasm web -name tsconfig.json 2>/dev/null); do \
	  $(BIN)/tsc --project $$project || exit 1; done

format: $(PACKAGES) ## format the C and JavaScript sources
	@.ci/install clang-format-22
	@clang-format-22 -i $(C_FILES)
	@$(PRETTIER) --write $(JS_FILES)

BENCHMARKS = $(sort $(wildcard tests/bench/*.bench.js))

bench: build ## measure speed and size, or run BENCHMARKS=files; AGAINST=commit compares
	@status=0; for benchmark in $(BENCHMARKS); do node $$benchmark || status=1; done; exit $$status

clean: ## remove everything built
	rm -rf build dist compile_commands.json

include $(wildcard wasm/*/*.mk web/*.mk tests/*/*.mk)
