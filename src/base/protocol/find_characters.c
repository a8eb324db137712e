#include "base/protocol/find_characters.h"

#include "base/text/look_alike.h"
#include "base/text/scan.h"
#include "base/text/utf8.h"

typedef struct {
  bool finds_invalid;
  Str punctuation;
  Str text;      /* the file, up to the end of the request's lines */
  Span match;    /* the last character found */
  char intended; /* the ASCII character that it resembles */
} Search;

static Search start_search(Session *session, File *file) {
  Span lines = session_get_lines(session, file);
  return (Search){.finds_invalid = request_has(&session->request, "invalid"),
                  .punctuation = request_get_str(&session->request, "punctuation"),
                  .text = str_slice(file_get_text(file), 0, lines.end),
                  .match = {file, lines.start, lines.start}};
}

static bool find_next_match(Search *search) {
  while (search->match.end < search->text.length) {
    search->match.start = search->match.end;
    uint32_t character = utf8_decode_next(search->text, &search->match.end);
    if (search->finds_invalid && character == REPLACEMENT_CHARACTER)
      return true;
    uint32_t intended = look_alike_get_intended(character, LOOK_ALIKE_PUNCTUATION);
    search->intended = (char)intended;
    if (intended != character && str_find(search->punctuation, 0, search->intended) != NOT_FOUND)
      return true;
  }
  return false;
}

static bool is_exempt(const Search *search, Highlight token) {
  if (search->finds_invalid)
    return token.role == ROLE_COMMENT;
  char first = search->text.bytes[token.start];
  return token.role == ROLE_COMMENT || token.role == ROLE_TERM || token.role == ROLE_DEFINITION ||
         token.role == ROLE_STATEMENT ||
         (token.role == ROLE_STRING && (first == '"' || first == '\''));
}

bool has_requested_character(Session *session, File *file) {
  Search search = start_search(session, file);
  return find_next_match(&search);
}

void reply_found_characters(Session *session, File *file, NextHighlight next, void *highlighter) {
  constexpr uint32_t MAX_MATCHES = 1000;
  Search search = start_search(session, file);
  Text *out = &session->reply.value;
  Highlight token = {};
  bool has_token = true;
  json_begin_array(out, nullptr);
  for (uint32_t count = 0; count < MAX_MATCHES && find_next_match(&search);) {
    while (has_token && token.end <= search.match.start)
      has_token = budget_spend(&session->budget, COST_RECORD) && next(highlighter, &token);
    if (has_token && token.start <= search.match.start && is_exempt(&search, token))
      continue;
    json_begin_object(out, nullptr);
    json_add_span_fields(out, search.match);
    json_add_str(out, "typed", span_get_text(search.match));
    json_add_str(out, "text", (Str){&search.intended, !search.finds_invalid});
    json_end_object(out);
    count++;
  }
  json_end_array(out);
}
