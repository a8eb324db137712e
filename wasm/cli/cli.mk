# The command that package.json names. wasm/cli/main.js is the same, but starts more slowly.

COMMAND := dist/cli/proofglass.cjs

build: $(COMMAND)

$(COMMAND): $(shell find wasm -name '*.js') $(PACKAGES)
	@node wasm/cli/bundle.js $@
