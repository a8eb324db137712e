/* Tokens and keywords. */
#pragma once

#include "base/text/text.h"

typedef enum {
  TOKEN_END,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_WORD,
  TOKEN_COMMENT,
  TOKEN_CONTROL /* starts with a control or invisible character; in a comment, ends the line */
} TokenType;

typedef struct {
  TokenType type;
  uint32_t start, end;
} Token;

/* The next token from `at` on, comments included. */
Token lex_any_token(Str text, uint32_t at);

/* The same without comments. */
Token lex_token(Str text, uint32_t at);

/* Whether the string would be read as one word. */
bool is_word(Str str);

/* Whether a word starts and ends with quotes, straight or curly, and what is between them. */
bool is_quoted(Str word, Str *inside);

static inline Str get_token_text(Str text, Token token) {
  return (Str){text.bytes + token.start, token.end - token.start};
}

typedef enum {
  KEYWORD_NONE,
  KEYWORD_THM,
  KEYWORD_STMT,
  KEYWORD_VAR,
  KEYWORD_DEF,
  KEYWORD_TERM,
  KEYWORD_KIND,
  KEYWORD_KINDBIND,
  KEYWORD_PARAM,
  KEYWORD_IMPORT,
  KEYWORD_EXPORT,
  KEYWORD_COUNT
} Keyword;

typedef struct {
  const char *word;
  const char *form; /* what follows the word, for messages */
  bool in_interface, in_proof_file;
} KeywordInfo;

extern const KeywordInfo KEYWORDS[KEYWORD_COUNT];

Keyword find_keyword(Str word);
static inline bool is_link_keyword(Keyword keyword) { return keyword >= KEYWORD_PARAM; }
