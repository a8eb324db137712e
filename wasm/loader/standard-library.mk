# The standard library: each shipped JHilbert interface, and the proof file of the same name.

STANDARD_LIBRARY := dist/languages/std.js
STANDARD_INTERFACES := $(wildcard corpus/jhilbert/*.jhi)
STANDARD_SOURCES := $(sort $(STANDARD_INTERFACES) $(wildcard $(STANDARD_INTERFACES:.jhi=.jh)))

$(STANDARD_LIBRARY): wasm/loader/generate-standard-library.js $(STANDARD_SOURCES) | node
	@node $< $@ $(STANDARD_SOURCES)

$(MODULES): | $(STANDARD_LIBRARY)
modules lint-js dist/cli/proofglass.cjs dist/embed/embed.js: $(STANDARD_LIBRARY)
