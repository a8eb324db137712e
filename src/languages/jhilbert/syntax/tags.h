/* The tags of a wiki page, found as MediaWiki's preprocessor finds them.
   wasm/pages/wiki.js does the same for display; tests/languages/jhilbert/wiki.test.js compares the
   two. */
#pragma once

#include "base/text/text.h"

typedef enum {
  TAG_END,          /* of the page; it is empty */
  TAG_OPEN,         /* <jh> */
  TAG_CLOSE,        /* </jh> */
  TAG_EMPTY,        /* <jh/> */
  TAG_HIDDEN,       /* a whole comment, <nowiki> or <pre>; or the start tag of another element */
  TAG_OPEN_COMMENT, /* a comment with no end, which hides the rest */
} TagType;

typedef struct {
  TagType type;
  uint32_t start, end;
  uint32_t text_start; /* the text before it starts here */
  bool after_source;   /* that text is in a block */
} Tag;

constexpr uint32_t TAG_ELEMENTS = 7;

/* Start with `(Tags){.page = text}`. */
typedef struct {
  Str page;
  uint32_t at;
  bool in_block;
  uint32_t element_end; /* of the <ref> or the like that was entered last */
  /* Cached results of searches, so that markup left open is searched for only once. */
  uint32_t bracket, comment_end, end_tags[TAG_ELEMENTS];
} Tags;

Tag tags_read_next(Tags *tags);

/* Whether a <jh> occurs anywhere in the text, hidden or not. */
bool contains_block_tag(Str text);

/* The next offset of `literal`, or NOT_FOUND. `last` caches the previous result, at first 0; `from`
   is above 0 and never decreases. */
uint32_t find_ahead(Str text, uint32_t from, Str literal, uint32_t *last);
