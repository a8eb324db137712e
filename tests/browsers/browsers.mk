# The playground and the embed in Firefox and WebKit. docs/browsers.md describes these tests.

.PHONY: test-browsers

test-browsers: site ## run the playground and an embed in Firefox ESR and WebKitGTK
	@.ci/install firefox-esr webkit2gtk-driver xvfb fonts
	@$(RUN_TESTS) tests/browsers/engines.js
