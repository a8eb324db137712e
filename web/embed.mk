# The embed (dist/embed), and the static pages of `proofglass html`, which share its views (dist/html).

.PHONY: embed

EMBED_SOURCES := $(wildcard web/embed/*.* web/static/*.* web/static/*/*.* web/shared/*.* web/shared/*/*.* \
  wasm/*.js wasm/display/*.js wasm/loader/*.js wasm/pages/*.js)

build: embed

embed: dist/embed/embed.js $(patsubst web/%,dist/%,$(wildcard web/grammars/*.json)) modules ## build the embed into dist/embed
	@$(MAKE) $(PARALLEL) $(MODULES:dist/wasm/%=dist/embed/%) dist/embed/jhilbert-assist.wasm

dist/embed/%.wasm: dist/wasm/%.wasm
	@cp $< $@

# A page starts with a JHilbert module that lacks assist/; web/embed/checker.js says why.
READER_SOURCES := wasm/exports.c wasm/jhilbert-reader.c \
  $(filter-out src/languages/jhilbert/language.c src/languages/jhilbert/assist/% src/languages/jhilbert/convert/% src/languages/jhilbert/format/% src/languages/jhilbert/grade/%,$(call sources_of,jhilbert))

dist/embed/jhilbert.wasm: $(call objects,$(READER_SOURCES))
	@echo "building $@" >&2
	@$(EMCC) $(WASM_FEATURES) $(WASM_LINK) $^ -o $@

dist/embed/jhilbert-assist.wasm: dist/wasm/jhilbert.wasm
	@cp $< $@

dist/embed/embed.js: $(EMBED_SOURCES) $(PACKAGES)
	@echo "building $@" >&2
	@node web/static/build.js
	@node web/embed/build.js

dist/grammars/%: web/grammars/%
	@mkdir -p $(@D)
	@cp $< $@
