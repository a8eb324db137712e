# The playground. docs/playground.md is its manual.

.PHONY: site serve browser

site: build $(if $(wildcard web/embed.mk),embed) ## build the playground into dist/site
	@node web/site.js

serve: site ## build the playground and serve it on loopback, at PORT=number if given
	@node web/serve.js dist/site $(PORT)

browser:
	@.ci/install chromium fonts

bench: site browser
