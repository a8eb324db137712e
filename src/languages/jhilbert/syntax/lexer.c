#include "languages/jhilbert/syntax/lexer.h"

#include "base/text/chunk.h"
#include "base/text/invisible.h"
#include "base/text/scan.h"
#include "base/text/utf8.h"

#define LINK_FORM "(NAME LOCATOR (PARAMETER…) PREFIX)"

const KeywordInfo KEYWORDS[KEYWORD_COUNT] = {
    [KEYWORD_THM] = {"thm", "(NAME (GROUP…) ((LABEL EXPR)…) EXPR (STEP…))", false, true},
    [KEYWORD_STMT] = {"stmt", "(NAME (GROUP…) (EXPR…) EXPR)", true, false},
    [KEYWORD_VAR] = {"var", "(KIND NAME…)", true, true},
    [KEYWORD_DEF] = {"def", "((NAME VARIABLE…) EXPR)", true, true},
    [KEYWORD_TERM] = {"term", "(KIND (NAME KIND…))", true, false},
    [KEYWORD_KIND] = {"kind", "(NAME)", true, false},
    [KEYWORD_KINDBIND] = {"kindbind", "(OLD NEW)", true, true},
    [KEYWORD_PARAM] = {"param", LINK_FORM, true, false},
    [KEYWORD_IMPORT] = {"import", LINK_FORM, false, true},
    [KEYWORD_EXPORT] = {"export", LINK_FORM, false, true},
};

Keyword find_keyword(Str word) {
  for (Keyword keyword = KEYWORD_THM; keyword < KEYWORD_COUNT; keyword++)
    if (str_is(word, KEYWORDS[keyword].word))
      return keyword;
  return KEYWORD_NONE;
}

/* U+2028 and U+2029 count as controls: an editor may show a new line where we would read on. */
static bool is_forbidden(uint32_t character) {
  return (is_control_character(character) && !is_ascii_space(character)) || character == 0x2028 ||
         character == 0x2029;
}

/* Greek letters, arrows and mathematical symbols are never blank, forbidden or invisible. */
static bool may_end_word(Str text, uint32_t at) {
  uint8_t first = (uint8_t)text.bytes[at];
  if (first == 0xE2 && at + 1 < text.length)
    return (uint8_t)text.bytes[at + 1] <= 0x81;
  return first != 0xCE && first != 0xCF;
}

static uint32_t find_word_end(Str text, uint32_t at) {
  for (; at < text.length; at++) {
    uint8_t byte = (uint8_t)text.bytes[at];
    if (byte > ')' && byte < 0x7F)
      continue;
    if (byte <= ' ' || byte == '(' || byte == ')' || byte == '#' || byte == 0x7F)
      break;
    if (byte >= 0xC2 && may_end_word(text, at)) {
      uint32_t character = utf8_decode_next(text, &(uint32_t){at});
      if (is_blank_character(character) || is_forbidden(character) || is_invisible(character))
        break;
    }
  }
  return at;
}

bool is_word(Str str) { return str.length > 0 && find_word_end(str, 0) == str.length; }

static bool is_quote(uint32_t character) {
  return character == '"' || character == '\'' || (character >= 0x2018 && character <= 0x201F);
}

bool is_quoted(Str word, Str *inside) {
  uint32_t start = 0;
  if (word.length == 0 || !is_quote(utf8_decode_next(word, &start)) || start == word.length)
    return false;
  uint32_t end = utf8_truncate(word, word.length - 1).length;
  *inside = str_slice(word, start, end);
  return is_quote(utf8_decode_next(word, &end));
}

static Token lex_comment(Str text, uint32_t start) {
  Scanner line = {text, start};
  scan_rest_of_line(&line);
  for (uint32_t at = start; at < line.at;) {
    uint32_t here = at;
    if (is_forbidden(utf8_decode_next(text, &at)))
      return (Token){TOKEN_CONTROL, here, line.at};
  }
  uint32_t invisible = find_invisible_in_comment(text, start, line.at, STR("#@"));
  if (str_starts_with(str_slice_from(text, start), STR("#@"))) {
    /* An annotation consists of names, up to a further `#`. */
    uint32_t remark = str_find(str_slice(text, 0, line.at), start + 1, '#');
    invisible = min_u32(invisible, find_invisible(text, start, min_u32(remark, line.at)));
  }
  return invisible == NOT_FOUND ? (Token){TOKEN_COMMENT, start, line.at}
                                : (Token){TOKEN_CONTROL, invisible, line.at};
}

/* The token includes the rest of the word, and its start is dropped, so neither is looked up. */
static Token lex_invisible(Str text, uint32_t start) {
  uint32_t end = start;
  while (is_invisible_at(text, end)) {
    utf8_decode_next(text, &end);
    end = find_word_end(text, end);
  }
  return (Token){TOKEN_CONTROL, start, end};
}

/* The prose of a wiki page has become long runs of spaces. Skipping chunks saves about a twelfth
   of the time that Wikiproofs takes. */
static uint32_t skip_spaces(Str text, uint32_t at) {
  for (; text.length - at >= CHUNK_SIZE; at += CHUNK_SIZE) {
    uint32_t others = get_match_bits(load_chunk(text.bytes + at) != ' ');
    if (others)
      return at + find_first_match(others);
  }
  return at;
}

Token lex_any_token(Str text, uint32_t at) {
  while (at < text.length) {
    uint8_t byte = (uint8_t)text.bytes[at];
    if (byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t') {
      at = byte == ' ' ? at + 1 : skip_spaces(text, at + 1);
      continue;
    }
    if (byte == '(' || byte == ')')
      return (Token){byte == '(' ? TOKEN_OPEN : TOKEN_CLOSE, at, at + 1};
    if (byte == '#')
      return lex_comment(text, at);
    uint32_t start = at, end = find_word_end(text, at);
    if (end < text.length && (uint8_t)text.bytes[end] > 0x7F && is_invisible_at(text, end))
      return lex_invisible(text, end);
    if (end > start)
      return (Token){TOKEN_WORD, start, end};
    if (is_forbidden(utf8_decode_next(text, &at)))
      return (Token){TOKEN_CONTROL, start, at};
  }
  return (Token){TOKEN_END, text.length, text.length};
}

Token lex_token(Str text, uint32_t at) {
  Token token = lex_any_token(text, at);
  while (token.type == TOKEN_COMMENT)
    token = lex_any_token(text, token.end);
  return token;
}
