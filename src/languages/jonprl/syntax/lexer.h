/* From text to tokens. A lexical error is a token too, so that it is reported in reading order. */
#pragma once

#include "base/display/role.h"
#include "base/protocol/session.h"
#include "languages/jonprl/kernel/term.h"

/* A token of one punctuation character has that character as its type. */
enum {
  TOKEN_END,
  TOKEN_NAME,
  TOKEN_KEYWORD, /* eval-goal, rewrite-goal and <= */
  TOKEN_DEF,
  TOKEN_TAC,
  TOKEN_THM,
  TOKEN_BY,
  TOKEN_STRING,
  TOKEN_ARROW,
  TOKEN_ORELSE,
  TOKEN_COMMENT,
  TOKEN_INVALID_CHARACTER,
  TOKEN_INVALID_ESCAPE,
  TOKEN_OPEN_STRING,
  TOKEN_OPEN_COMMENT
};

/* The first names have fixed numbers: the sorts, `vec`, the reserved words, the keywords. */
enum { NAME_VEC = VEC_OF, NAME_DEF, NAME_TAC, NAME_THM, NAME_BY, NAME_FIRST_KEYWORD };

extern const char *const SORT_NAMES[VEC_OF + 1];

typedef struct {
  uint8_t type;
  uint8_t role; /* a guess, until the parser knows better */
  uint32_t start, end;
  Name name;
  BindingId binding; /* what the parser found a name to be */
} Token;

typedef VEC(Token) Tokens;

/* `tokens` always ends with two of TOKEN_END, for looking ahead. */
void lex_file(Session *session, File *file, Names *names, Tokens *tokens, Tokens *comments);

/* The ambient operator that a token names, or KEYWORD_COUNT. */
static inline Form get_keyword(const Token *token) {
  if (token->name < NAME_FIRST_KEYWORD || token->name >= NAME_FIRST_KEYWORD + KEYWORD_COUNT)
    return KEYWORD_COUNT;
  return (Form)(token->name - NAME_FIRST_KEYWORD);
}

static inline bool starts_declaration(const Token *token) {
  return token->type >= TOKEN_DEF && token->type <= TOKEN_THM;
}

/* Such a character is no part of a name, since two names that look alike would then differ. */
bool is_unprintable(uint32_t character);

/* The character that a backslash and `letter` stand for in a string, or 0. */
char decode_escape(uint8_t letter);
