# The JavaScript that is generated for the loader: the table of every language.json, and the decoder.

LANGUAGE_TABLE := dist/languages/table.js

$(LANGUAGE_TABLE): wasm/loader/generate-languages.js src/languages $(LANGUAGES:%=src/languages/%/language.json) | node
	@node $< $(@D)

DECODER := dist/decoder/decoder.js

$(DECODER): wasm/loader/bundle-decoder.js $(PACKAGES)
	@node $< $@

# No module can be loaded without these two, and every bundle contains them.
$(MODULES): | $(LANGUAGE_TABLE) $(DECODER)
modules lint-js dist/cli/proofglass.cjs dist/embed/embed.js: $(LANGUAGE_TABLE) $(DECODER)
