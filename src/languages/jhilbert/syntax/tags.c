#include "languages/jhilbert/syntax/tags.h"

#include "base/text/scan.h"

/* The first two hide their content. The others do not, but MediaWiki extracts them from the page
   first, so a comment or a <nowiki> that starts in one cannot hide a block after it. */
static const char *const ELEMENTS[TAG_ELEMENTS] = {
    "nowiki", "pre", "ref", "math", "source", "syntaxhighlight", "includeonly"};
constexpr uint32_t HIDING_ELEMENTS = 2;

static bool is_blank(uint32_t c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

uint32_t find_ahead(Str text, uint32_t from, Str literal, uint32_t *last) {
  if (*last >= from)
    return *last;
  while ((from = str_find(text, from, literal.bytes[0])) != NOT_FOUND &&
         !str_starts_with(str_slice_from(text, from), literal))
    from++;
  return *last = from;
}

static bool accept_name(Scanner *scanner, const char *name) {
  uint32_t length = 0;
  for (; name[length]; length++)
    if (to_ascii_lower((char)scan_peek(scanner, length)) != name[length])
      return false;
  scanner->at += length;
  return true;
}

/* In these two, `at` is the offset of a `<`. */
static bool is_start_tag(Str text, uint32_t at, const char *name) {
  Scanner tag = {text, at + 1};
  return accept_name(&tag, name) &&
         (is_blank(scan_peek(&tag, 0)) || scan_accept(&tag, ">") || scan_accept(&tag, "/>"));
}

/* Where the end tag ends, or 0 if it is none. */
static uint32_t skip_end_tag(Str text, uint32_t at, const char *name) {
  Scanner tag = {text, at + 1};
  if (!scan_accept(&tag, "/") || !accept_name(&tag, name))
    return 0;
  scan_while(&tag, is_blank);
  return scan_accept(&tag, ">") ? tag.at : 0;
}

/* Where the element's next end tag ends, or NOT_FOUND. */
static uint32_t find_end_tag(Tags *tags, uint32_t element, uint32_t from) {
  uint32_t *last = &tags->end_tags[element];
  if (*last > from)
    return *last;
  for (; (from = str_find(tags->page, from, '<')) != NOT_FOUND; from++) {
    *last = skip_end_tag(tags->page, from, ELEMENTS[element]);
    if (*last)
      return *last;
  }
  return *last = NOT_FOUND;
}

/* A start tag goes to the first `>`, even one in quotes. 0 if there is none. */
static uint32_t skip_start_tag(Tags *tags, uint32_t at) {
  uint32_t bracket = find_ahead(tags->page, at + 1, STR(">"), &tags->bracket);
  return bracket == NOT_FOUND ? 0 : bracket + 1;
}

static bool is_self_closing(const Tags *tags, uint32_t end) {
  return tags->page.bytes[end - 2] == '/';
}

/* The rest read the tag at `tag->start`, and return false if it is of another type. */
static bool read_block_tag(Tags *tags, Tag *tag) {
  tag->type = TAG_CLOSE;
  tag->end = skip_end_tag(tags->page, tag->start, "jh");
  if (tag->end || !is_start_tag(tags->page, tag->start, "jh"))
    return tag->end > 0;
  uint32_t end = skip_start_tag(tags, tag->start);
  tag->type = end && is_self_closing(tags, end) ? TAG_EMPTY : TAG_OPEN;
  tag->end = end ? end : tag->start + STR("<jh").length; /* it is then a block left open */
  return true;
}

static bool read_comment(Tags *tags, Tag *tag, uint32_t bound) {
  Scanner comment = {tags->page, tag->start};
  if (!scan_accept(&comment, "<!--"))
    return false;
  uint32_t closer = find_ahead(tags->page, comment.at, STR("-->"), &tags->comment_end);
  tag->type = closer < bound ? TAG_HIDDEN : TAG_OPEN_COMMENT;
  tag->end = closer < bound ? closer + STR("-->").length : bound;
  return true;
}

/* An element with no end tag is only its start tag. */
static bool read_element(Tags *tags, Tag *tag, uint32_t bound) {
  char initial = to_ascii_lower((char)scan_peek(&(Scanner){tags->page, tag->start}, 1));
  uint32_t element = 0;
  while (element < TAG_ELEMENTS && (ELEMENTS[element][0] != initial ||
                                    !is_start_tag(tags->page, tag->start, ELEMENTS[element])))
    element++;
  tag->end = element < TAG_ELEMENTS ? skip_start_tag(tags, tag->start) : 0;
  if (!tag->end)
    return false;
  tag->type = TAG_HIDDEN;
  uint32_t end =
      is_self_closing(tags, tag->end) ? NOT_FOUND : find_end_tag(tags, element, tag->end);
  if (end <= bound && element < HIDING_ELEMENTS)
    tag->end = end;
  else if (end <= bound && tag->start >= tags->element_end)
    tags->element_end = end;
  return true;
}

static bool read_tag(Tags *tags, Tag *tag) {
  uint32_t bound = tag->start < tags->element_end ? tags->element_end : tags->page.length;
  return read_block_tag(tags, tag) ||
         (!tags->in_block && (read_comment(tags, tag, bound) || read_element(tags, tag, bound)));
}

Tag tags_read_next(Tags *tags) {
  Tag tag = {.start = tags->at, .text_start = tags->at, .after_source = tags->in_block};
  while ((tag.start = str_find(tags->page, tag.start, '<')) != NOT_FOUND && !read_tag(tags, &tag))
    tag.start++;
  if (tag.start == NOT_FOUND) {
    tag.type = TAG_END;
    tag.start = tag.end = tags->page.length;
  }
  if (tag.type == TAG_OPEN || tag.type == TAG_CLOSE)
    tags->in_block = tag.type == TAG_OPEN;
  tags->at = tag.end;
  return tag;
}

bool contains_block_tag(Str text) {
  for (uint32_t at = 0; (at = str_find(text, at, '<')) != NOT_FOUND; at++)
    if (is_start_tag(text, at, "jh"))
      return true;
  return false;
}
