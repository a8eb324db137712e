#include "languages/jhilbert/syntax/wiki.h"

#include "base/protocol/vfs.h"
#include "base/text/scan.h"
#include "languages/jhilbert/syntax/marker.h"
#include "languages/jhilbert/syntax/prose.h"

/* `opened` is the start tag of the block that contains the tag, or NO_SPAN. */
static void check_tag(Report *report, Span span, TagType type, Span opened) {
  if (opened.file && type == TAG_END) {
    report_error(report, "syntax", opened, "this `<jh>` is never closed by `</jh>`");
  } else if (opened.file && type != TAG_CLOSE) {
    report_error(report, "syntax", span, "this `<jh>` stands inside another block");
    report_note(report, opened, "that block starts here and has no `</jh>`");
  } else if (!opened.file && type == TAG_CLOSE) {
    report_error(report, "syntax", span, "this `</jh>` has no `<jh>` before it");
  } else if (type == TAG_OPEN_COMMENT &&
             contains_block_tag(str_slice(file_get_text(span.file), span.start, span.end))) {
    span.end = span.start + STR("<!--").length;
    report_error(report, "syntax", span, "this comment has no `-->`, so it hides a `<jh>` block");
  }
}

/* With a marker the code is `expected-error`, so that checking a directory does not skip the page.
 */
static void report_no_block(Report *report, File *page, Span marker) {
  if (marker.file)
    report_error(report, "expected-error", marker,
                 "this page says that it must fail, but it has no `<jh>` block");
  else
    report_error(report, "no-block", (Span){page, 0, 0},
                 "this page has no `<jh>` block, so nothing in it was checked");
  Str text = file_get_text(page);
  if (find_ahead(text, 1, STR("&lt;jh"), &(uint32_t){}) != NOT_FOUND)
    report_note(report, NO_SPAN, "its tags are escaped, as in an XML export: save the page's text");
  else if (contains_block_tag(text))
    report_note(report, NO_SPAN, "a tag in a comment, `<nowiki>` or `<pre>` does not count");
}

static Span find_first_marker(File *page) {
  Marker marker;
  bool found = markers_read_next(&(Markers){.tags.page = file_get_text(page)}, &marker);
  return found ? (Span){page, marker.start, marker.end} : NO_SPAN;
}

Blob *wiki_extract_source(File *page, Report *report, Severity unread_severity, Span *marker) {
  Str text = file_get_text(page);
  Blob *blob = blob_new(text.length);
  memset(blob->bytes, ' ', text.length);
  Span opened = NO_SPAN;
  bool has_block = false;
  for (Tags tags = {.page = text};;) {
    Tag tag = tags_read_next(&tags);
    Span span = {page, tag.start, tag.end};
    if (tag.after_source)
      memcpy(blob->bytes + tag.text_start, text.bytes + tag.text_start, tag.start - tag.text_start);
    check_prose(report, page, tag, unread_severity);
    check_tag(report, span, tag.type, opened);
    if (tag.type == TAG_END)
      break;
    blob->bytes[tag.start] = '\n'; /* a tag ends a comment */
    has_block |= tag.type == TAG_OPEN;
    opened = tag.type == TAG_OPEN ? span : tags.in_block ? opened : NO_SPAN;
  }
  *marker = find_first_marker(page);
  if (!has_block && wiki_get_redirect(text).length == 0 && !report_find_first_error(report))
    report_no_block(report, page, *marker);
  return blob;
}

bool wiki_has_block(Str text) {
  for (Tags tags = {.page = text}; tags.at < text.length;)
    if (tags_read_next(&tags).type == TAG_OPEN)
      return true;
  return false;
}

Str wiki_get_redirect(Str text) {
  const Str word = STR("#redirect");
  Scanner scanner = {text, 0};
  scan_while(&scanner, is_ascii_space);
  if (!str_starts_with_folded(str_slice_from(text, scanner.at), word))
    return STR("");
  scanner.at += word.length;
  scan_accept(&scanner, ":");
  scan_while(&scanner, is_ascii_space);
  if (!scan_accept(&scanner, "[["))
    return STR("");
  scan_accept(&scanner, ":");
  uint32_t start = scanner.at;
  /* A section or a caption may follow the title. */
  for (; !scan_is_done(&scanner); scanner.at++)
    if (str_find(STR("]#|\r\n"), 0, (char)scan_peek(&scanner, 0)) != NOT_FOUND)
      return str_slice(text, start, scanner.at);
  return STR("");
}

PageNamespace wiki_get_namespace(Str path) {
  for (Str directory = path_get_directory(path); directory.length > 1;
       directory = path_get_directory(directory)) {
    Str name = path_get_name(directory);
    if (str_is(name, "Interface") || str_is(name, "User interface"))
      return PAGE_INTERFACE;
    if (str_is(name, "Main") || str_is(name, "User module"))
      return PAGE_PROOF;
  }
  return PAGE_ELSEWHERE;
}

bool wiki_is_dump_path(Str path) {
  for (uint32_t level = 0; level < 3; level++) {
    path = path_get_directory(path);
    if (utf8_count_units(path_get_name(path)) > STR(".20").length)
      return false;
  }
  return wiki_get_namespace(path) != PAGE_ELSEWHERE;
}

/* Consumes a namespace of interfaces, and returns its directory or nullptr. */
static const char *read_namespace(Scanner *title) {
  if (scan_accept(title, "Interface:"))
    return "Interface/";
  bool user = scan_accept(title, "User_interface:") || scan_accept(title, "User interface:");
  return user ? "User interface/" : nullptr;
}

bool wiki_is_title(Str locator) { return read_namespace(&(Scanner){locator, 0}) != nullptr; }

static void append_title(Text *path, Str title) {
  for (uint32_t i = 0; i < title.length; i++) {
    char byte = title.bytes[i];
    text_add_byte(path, (char)(byte == '_' ? ' ' : byte == '/' ? 0x1C : byte));
  }
}

bool wiki_append_path(Text *path, Str title, bool flat) {
  Scanner scanner = {title, 0};
  const char *directory = read_namespace(&scanner);
  if (!directory)
    return false;
  text_append(path, make_str(directory));
  title = str_slice_from(title, scanner.at);
  for (uint32_t level = 0, at = 0; !flat && level < 3 && at < title.length; level++) {
    uint32_t start = at, character = utf8_decode_next(title, &at);
    append_title(path,
                 character == ' ' || character == '_' ? STR(".20") : str_slice(title, start, at));
    text_add_byte(path, '/');
  }
  append_title(path, title);
  if (flat)
    text_append(path, STR(".wiki"));
  return true;
}
