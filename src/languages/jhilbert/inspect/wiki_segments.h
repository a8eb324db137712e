/* The `wiki-segments` request: the blocks and comments of a file, read as a wiki page. */
#pragma once

#include "base/protocol/session.h"

/* wasm/pages/wiki.js describes the response. */
void handle_wiki_segments(Session *session, File *file);
