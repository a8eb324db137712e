#include "languages/metamath/syntax/lexer.h"

#include "base/text/scan.h"

Token lex_invalid_token(Str text, uint32_t start, uint32_t offset) {
  while (offset < text.length && !is_metamath_space(text.bytes[offset]))
    offset++;
  return (Token){TOKEN_INVALID, start, offset};
}

uint32_t find_dollar_or_invalid(Str text, uint32_t offset) {
  /* The zero bytes of the padding end the loop. */
  for (;; offset += CHUNK_SIZE) {
    Chunk chunk = load_chunk(text.bytes + offset);
    Matches unprintable = (Chunk)(chunk - ' ') > '~' - ' ';
    for (uint32_t bits = get_match_bits((unprintable & (chunk != '\n')) | (chunk == '$')); bits;
         bits &= bits - 1)
      if (!is_metamath_space(text.bytes[offset + find_first_match(bits)]))
        return offset + find_first_match(bits);
  }
}

uint32_t find_invalid_character(Str text, Token token) {
  uint32_t offset = token.start;
  while (offset < token.end && is_printable(text.bytes[offset]))
    offset++;
  return offset;
}

uint32_t get_heading_level(Str line) {
  static const char *const MARKERS[] = {"####", "#*#*", "=-=-", "-.-."};
  for (uint32_t i = 0; i < COUNT_OF(MARKERS); i++)
    if (line.length >= 4 && memcmp(line.bytes, MARKERS[i], 4) == 0)
      return i + 1;
  return 0;
}

static void set_first_error(Comment *comment, CommentError error, uint32_t offset) {
  if (comment->error == COMMENT_OK) {
    comment->error = error;
    comment->error_offset = offset;
  }
}

/* Whether the two characters at `offset` are a token of their own. */
static bool is_delimited(Str text, uint32_t offset) {
  return is_metamath_space(text.bytes[offset - 1]) &&
         (offset + 2 >= text.length || is_metamath_space(text.bytes[offset + 2]));
}

Comment lex_comment(Str text, uint32_t start) {
  Comment comment = {.end = text.length};
  if (get_heading_level(get_token_text(text, lex_token(text, start + 2))))
    comment.type = COMMENT_HEADING;
  for (uint32_t offset = start + 2; (offset = find_dollar_or_invalid(text, offset)) < text.length;
       offset++) {
    char next = text.bytes[offset + 1];
    if (text.bytes[offset] != '$') {
      set_first_error(&comment, COMMENT_INVALID_CHARACTER, offset);
    } else if (next == '(') {
      set_first_error(&comment, COMMENT_NESTED, offset);
    } else if (next == ')') {
      if (!is_delimited(text, offset))
        set_first_error(&comment, COMMENT_UNDELIMITED_END, offset);
      comment.end = offset + 2;
      return comment;
    } else if ((next == 't' || next == 'j') && is_delimited(text, offset)) {
      comment.type = next == 't' ? COMMENT_TYPESETTING : COMMENT_DIRECTIVE;
    }
  }
  comment.error = COMMENT_UNCLOSED;
  comment.error_offset = start;
  return comment;
}

Token find_previous_token(Str text, uint32_t offset) {
  while (offset > 0 && is_metamath_space(text.bytes[offset - 1]))
    offset--;
  uint32_t end = offset;
  while (offset > 0 && !is_metamath_space(text.bytes[offset - 1]))
    offset--;
  return (Token){TOKEN_WORD, offset, end};
}

bool is_valid_label(Str label) {
  for (uint32_t i = 0; i < label.length; i++)
    if (!is_word_byte((uint8_t)label.bytes[i]) && label.bytes[i] != '-' && label.bytes[i] != '.')
      return false;
  return label.length > 0;
}
