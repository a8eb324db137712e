# The static pages are built with the embed (see embed.mk), from these sources too.

dist/embed/embed.js: $(wildcard web/static/*/*.*)
