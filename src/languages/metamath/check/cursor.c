#include "languages/metamath/check/cursor.h"

#include "base/text/utf8.h"

static void report_invalid_character(Cursor *cursor, uint32_t offset) {
  uint32_t end = offset, character = utf8_decode_next(cursor->text, &end);
  Span span = {cursor->file, offset, end};
  report_error(cursor->report, "syntax", span,
               "the character %U is not allowed: Metamath takes only printable ASCII and white "
               "space, in comments too",
               character);
  if (is_blank_character(character))
    report_fix(cursor->report, span, STR(" "), "replace it with a space");
}

void report_invalid_token(Cursor *cursor, Token token) {
  report_invalid_character(cursor, find_invalid_character(cursor->text, token));
}

Comment cursor_read_comment(Cursor *cursor, Token opener) {
  Comment comment = lex_comment(cursor->text, opener.start);
  Span span = {cursor->file, comment.error_offset, comment.error_offset + 2};
  cursor->offset = comment.end;
  switch (comment.error) {
  case COMMENT_OK:
    break;
  case COMMENT_INVALID_CHARACTER:
    report_invalid_character(cursor, comment.error_offset);
    break;
  case COMMENT_NESTED:
    report_error(cursor->report, "syntax", span, "a comment cannot contain `$(`");
    report_note(cursor->report, cursor_make_span(cursor, opener), "the comment starts here");
    break;
  case COMMENT_UNDELIMITED_END:
    report_error(cursor->report, "syntax", span, "`$)` needs white space on both sides");
    report_fix(cursor->report, span, STR(" $) "), "add the spaces");
    break;
  case COMMENT_UNCLOSED:
    report_error(cursor->report, "syntax", span, "this comment has no closing `$)`");
  }
  return comment;
}

bool check_no_dollar(Cursor *cursor, Token word) {
  Str text = get_token_text(cursor->text, word);
  uint32_t dollar = str_find(text, 0, '$');
  if (dollar == NOT_FOUND)
    return true;
  Span span = cursor_make_span(cursor, word);
  report_error(cursor->report, "syntax", span,
               "%q has a `$`, which only starts a keyword, with white space on both sides", text);
  if (dollar + 2 <= text.length) {
    Text spaced = {};
    text_format(&spaced, "%S%s%S%s%S", str_slice(text, 0, dollar), dollar > 0 ? " " : "",
                str_slice(text, dollar, dollar + 2), dollar + 2 < text.length ? " " : "",
                str_slice_from(text, dollar + 2));
    if (strchr("cvdfeap.={}()[]", text.bytes[dollar + 1]))
      report_fix(cursor->report, span, text_to_str(&spaced), "change it to %q",
                 text_to_str(&spaced));
    vec_free(&spaced);
  }
  return false;
}

Token cursor_read_keyword(Cursor *cursor) {
  while (budget_is_ok(cursor->report->budget)) {
    uint32_t start = find_dollar_or_invalid(cursor->text, cursor->offset);
    if (start < cursor->text.length)
      while (start > cursor->offset && !is_metamath_space(cursor->text.bytes[start - 1]))
        start--;
    cursor->offset = start;
    Token token = cursor_read_raw_token(cursor);
    if (get_keyword(cursor->text, token) == '(')
      cursor_read_comment(cursor, token);
    else if (token.type == TOKEN_KEYWORD || token.type == TOKEN_END)
      return token;
    else if (token.type == TOKEN_WORD)
      check_no_dollar(cursor, token);
  }
  return (Token){TOKEN_END, cursor->offset, cursor->offset};
}
