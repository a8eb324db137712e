#include "languages/jhilbert/syntax/prose.h"

#include "base/diagnostics/invisible.h"
#include "base/text/scan.h"
#include "languages/jhilbert/syntax/lexer.h"

static bool accept_token(Str text, Token *token, TokenType type) {
  *token = lex_token(text, token->end);
  return token->type == type;
}

/* "(" NAME "(" { "(" VARIABLE… ")" } ")" "(" follows `*token`, which is left at the last token
   read. No sentence that only mentions `thm` goes on like this. */
static bool accept_theorem_heading(Str text, Token *token) {
  if (!accept_token(text, token, TOKEN_OPEN) || !accept_token(text, token, TOKEN_WORD) ||
      !accept_token(text, token, TOKEN_OPEN))
    return false;
  while (accept_token(text, token, TOKEN_OPEN)) {
    while (accept_token(text, token, TOKEN_WORD)) {
    }
    if (token->type != TOKEN_CLOSE)
      return false;
  }
  return token->type == TOKEN_CLOSE && accept_token(text, token, TOKEN_OPEN);
}

/* Reports the first theorem in `span`: one missing pair of tags gives one diagnostic. */
static void report_unread_theorem(Report *report, Span span, Severity severity) {
  const Str keyword = STR("thm");
  Str text = str_slice(file_get_text(span.file), 0, span.end);
  for (uint32_t start = span.start; (start = str_find(text, start, 't')) != NOT_FOUND;) {
    Token token = {TOKEN_WORD, start + 1, start + keyword.length};
    if (str_starts_with(str_slice_from(text, start), keyword) &&
        (start == 0 || !is_word_byte((uint8_t)text.bytes[start - 1])) &&
        accept_theorem_heading(text, &token)) {
      report_add(report, severity, "unread-block", (Span){span.file, start, start + keyword.length},
                 "this theorem is outside every `<jh>` block, so it was not checked");
      report_note(report, NO_SPAN,
                  "put it between `<jh>` and `</jh>`, or in `<nowiki>` if it is only quoted");
      return;
    }
    /* Only a token that may be `thm` is searched again, which keeps the time linear. */
    start = token.end - token.start > keyword.length ? token.end : token.start;
  }
}

/* A <pre> displays its text as code. One that contains `<jh>` or `<nowiki>` quotes markup. */
static bool is_code_listing(Str element) {
  return str_starts_with_folded(element, STR("<pre")) && !contains_block_tag(element) &&
         find_ahead(element, 1, STR("<nowiki>"), &(uint32_t){}) == NOT_FOUND;
}

void check_prose(Report *report, File *page, Tag tag, Severity unread_severity) {
  Str text = file_get_text(page);
  uint32_t control =
      find_direction_control(text, tag.after_source ? tag.start : tag.text_start, tag.end);
  if (control != NOT_FOUND)
    report_invisible(report, page, control);
  if (!tag.after_source)
    report_unread_theorem(report, (Span){page, tag.text_start, tag.start}, unread_severity);
  if (tag.type == TAG_HIDDEN && is_code_listing(str_slice(text, tag.start, tag.end)))
    report_unread_theorem(report, (Span){page, tag.start, tag.end}, unread_severity);
}
